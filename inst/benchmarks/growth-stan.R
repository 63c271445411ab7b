heading(
  "A growth mixture against Stan", "300 subjects of 1 to 6 rows, three classes, and a random",
  "intercept and slope, on one thread. Stan sums out both classes and effects. Effective draws are",
  "the least among all the parameters."
)

set.seed(1)
model <- option_example("slope", k = 3, units = sized(300, 40))

growth_program <- function(model, start) {
  arrays <- model_arrays(model)
  x <- arrays$x[, 2]
  basis <- effect_basis(arrays)
  standard <- tcrossprod(solve(basis, effect_root(start, 1, 2)))
  list(
    file = "growth.stan",
    data = c(model$prior[c("shape", "rate", "concentration", "sd_scale")], list(
      n = length(arrays$label), k = model$k, label = replace(arrays$label, is.na(arrays$label), 0),
      products = rowsum(cbind(1, x, x^2, arrays$y, x * arrays$y, arrays$y^2), arrays$unit),
      basis = basis, centre = model$prior$mean, spread = model$prior$variance
    )),
    init = list(scale = sqrt(diag(standard)), r = stats::cov2cor(standard)[1, 2]),
    parameters = c("beta", "weight", "sigma", "deviation", "correlation"),
    means = flatten_parameters(start, arrays)
  )
}

ours <- measure_mixanchor(model, judged = "")
stan <- lapply(c(diagonal = "diag_e", dense = "dense_e"), function(metric) {
  peer(
    paste0("growth-stan-", metric),
    measure_stan(model, 1, sized(2000, 200), metric, program = growth_program)
  )
})

print_samplers(list(mixanchor = ours, Stan = stan$diagonal, "Stan, dense metric" = stan$dense))
print_targets(
  at_least("effective draws a second, times Stan's", times_as_fast(ours, stan$diagonal), 50),
  at_least("the same, with Stan's dense metric", times_as_fast(ours, stan$dense), 50)
)
