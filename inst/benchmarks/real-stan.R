heading(
  "Real posteriors against Stan", "The real models with independent rows, constant weights and no",
  "separate modes, under the default prior and the same anchors, on one thread. Stan starts at our",
  "posterior medians and runs one chain with each metric, of which the better counts; on NMES1988,",
  "a short one with the diagonal. Our time includes choosing the anchors. Effective draws are the",
  "least among all parameters."
)

source("inst/benchmarks/harness/real-models.R")

stan_families <- c(
  mammals = 1, birthwt = 1, "CPS1985, all terms" = 1, CASchools = 2, bioChemists = 3, quine = 4,
  NMES1988 = 4
)

real_program <- function(fit, family) {
  medians <- apply(as.matrix(fit), 2, stats::median)
  named <- function(prefix) unname(medians[startsWith(names(medians), prefix)])
  prior <- rstantools::prior_summary(fit)
  x <- stats::model.matrix(fit)
  y <- stats::model.response(stats::model.frame(fit))
  anchors <- mixanchor::anchor_points(fit)
  root <- sqrt(prior$variance) * attr(prior, "form")$factor
  beta <- matrix(named("beta"), ncol(x))
  init <- list(
    standard = solve(root, beta - prior$mean), weight = prop.table(named("weight")),
    log_precision = as.array(-2 * log(named("sigma"))),
    log_shape = as.array(log(c(named("shape"), named("df") - 1)))
  )
  data <- list(
    family = family, n = nrow(x), k = ncol(beta), p = ncol(x), x = x, y = y,
    precisions = length(init$log_precision), shapes = length(init$log_shape),
    count = if (family > 2) y else integer(nrow(x)), centre = prior$mean, root = root,
    label = replace(integer(nrow(x)), anchors$row, as.integer(anchors$component)),
    shape = c(prior$shape, 1)[1], rate = c(prior$rate, 1)[1]
  )
  list(data = data, init = init, beta = beta)
}

measure_real_stan <- function(fit, family, metric, draws) {
  program <- real_program(fit, family)
  compiled <- compiled_stan("real.stan")
  run <- function(iterations) {
    suppressWarnings(rstan::sampling(
      compiled, program$data,
      chains = 1, iter = iterations, warmup = iterations / 5, init = function() program$init,
      seed = 1, control = list(metric = metric), refresh = 0
    ))
  }
  run(5)
  call <- timed(run(1.25 * draws))
  sampled <- as.matrix(call$value)
  beta <- sampled[, startsWith(colnames(sampled), "beta")]
  gap <- abs(apply(beta, 2, stats::median) - program$beta) / apply(beta, 2, stats::sd)
  judged <- sampled[, !grepl("^(standard|lp__)", colnames(sampled))]
  c(seconds = call$seconds, mixing_figures(judged, 1, judged = ""), gap = max(gap))
}

compare <- function(name) {
  large <- nrow(real_models[[name]]$data) > 2000
  fit_real(name, seed = 0, draws = 100, thin = 1)
  draws <- sized(2000, 20)
  ours <- time_warm(
    function(seed) fit_real(name, seed = seed, draws = draws),
    function(fit) mixing_figures(as.matrix(fit), 4, judged = ""),
    times = if (large) 1 else 3, warm = if (large) 0 else 2
  )
  stan <- peer(paste0("real-stan-", make.names(name)), {
    fit <- fit_real(name, seed = 1, draws = if (large) draws / 4 else draws, thin = 1)
    runs <- lapply(c("diag_e", if (!large) "dense_e"), function(metric) {
      measure_real_stan(fit, stan_families[[name]], metric, draws * if (large) 0.4 else 2)
    })
    runs[[which.max(vapply(runs, draws_a_second, 0))]]
  })
  data.frame(
    model = name, "our ESS a second" = draws_a_second(ours), "Stan's" = draws_a_second(stan),
    "its ESS" = unname(stan["ess"]), ratio = times_as_fast(ours, stan),
    "largest gap in medians, in sds" = unname(stan["gap"]), check.names = FALSE
  )
}

table <- do.call(rbind, lapply(names(stan_families), compare))
print_table(table)
print_targets(
  at_least("the geometric mean, times Stan's", exp(mean(log(table$ratio))), 50),
  at_least("NMES1988, times Stan's", table$ratio[table$model == "NMES1988"], 10)
)
