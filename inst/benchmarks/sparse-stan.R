heading(
  "Many predictors against Stan", "300 rows of two classes, and 100 correlated predictors of which",
  "four matter, on one thread and with the same anchors. Stan cannot sample a spike and slab,",
  "so it has the regularised horseshoe, and starts near the posterior mean. Seconds are the",
  "processor's, and ours include the search for a start. Effective draws are the least among all",
  "the parameters."
)

source("inst/studies/sparse/settings.R")
set.seed(1)
truth <- simulate_many(300, sized(100, 20), 2, "gaussian")
prior <- mixanchor::mix_prior(nonzero = 5)
anchors <- mixanchor::select_anchors(truth$all, truth$data, 2, prior = prior, seed = 1, threads = 1)

processor_seconds <- function(expression) sum(system.time(expression)[1:2])

fit_ours <- function(seed) {
  mixanchor::mixanchor(
    truth$all, truth$data, 2,
    anchors = anchors, prior = prior, seed = seed, threads = 1
  )
}

first <- fit_ours(0)
runs <- lapply(seq_len(sized(3, 1)), function(seed) {
  seconds <- processor_seconds(fit <- fit_ours(seed))
  c(seconds = seconds, mixing_figures(as.matrix(fit), 4, judged = ""))
})
ours <- apply(do.call(rbind, runs), 2, stats::median)

measure_horseshoe <- function(draws) {
  x <- as.matrix(truth$data[-1])
  points <- mixanchor::anchor_points(first)
  label <- replace(integer(nrow(x)), points$row, as.integer(points$component))
  data <- list(n = nrow(x), k = 2, p = ncol(x), x = x, y = truth$data$y, label = label, nonzero = 5)
  slopes <- t(coef(first)[, -1])
  large <- abs(slopes) > 0.1
  init <- list(
    intercept = coef(first)[, 1], z = slopes * large, local = 1 + 999 * large, global = 1, slab = 1,
    sigma = 0.8, weight = mixanchor::mixing_weights(first)
  )
  compiled <- compiled_stan("horseshoe.stan")
  seconds <- processor_seconds(
    fit <- rstan::sampling(
      compiled, data,
      chains = 1, iter = 1.25 * draws, warmup = draws / 4, init = list(init), seed = 1, refresh = 0
    )
  )
  sampled <- as.matrix(fit, pars = c("beta", "intercept", "sigma", "weight"))
  gap <- max(abs(colMeans(sampled)[seq_along(slopes)] - slopes))
  cat(sprintf("The two posterior means of any slope differ by at most %.2f.\n\n", gap))
  c(seconds = seconds, mixing_figures(sampled, 1, judged = ""))
}

stan <- peer("sparse-stan", measure_horseshoe(sized(2000, 100)))
print_samplers(list(mixanchor = ours, Stan = stan))
print_targets(at_least("effective draws a second, times Stan's", times_as_fast(ours, stan), 30))
