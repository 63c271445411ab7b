# How far a fit's posterior lies from JAGS's, in Monte Carlo errors.

jags_chains <- 4

# About 450 means and sds are compared, so chance takes one past this in about one run of 300.
most_errors <- 4.5

by_chain <- function(draws, statistic) {
  suppressWarnings(apply(draws, 2, function(column) statistic(matrix(column, ncol = jags_chains))))
}

# The differences of each parameter's mean and sd, in Monte Carlo errors.
moment_errors <- function(ours, theirs) {
  errors <- function(statistic, error) {
    (by_chain(ours, statistic) - by_chain(theirs, statistic)) /
      sqrt(by_chain(ours, error)^2 + by_chain(theirs, error)^2)
  }
  c(mean = errors(mean, posterior::mcse_mean), sd = errors(stats::sd, posterior::mcse_sd))
}

# JAGS's share of draws in each component, against ours. An indicator has the variance p (1 - p),
# and mixes no worse than the slowest parameter, through which alone it remembers the past. The
# arcsine makes that variance a quarter for every p, however rare.
membership_errors <- function(fit, allocations, model, ess) {
  arrays <- model_arrays(model)
  first_row <- arrays$row[!duplicated(arrays$unit)]
  ours <- mixanchor::membership(fit)
  ours <- ours[if ("id" %in% names(model$data)) seq_along(first_row) else first_row, ]
  share_errors(ours, allocations, ess)
}

share_errors <- function(ours, allocations, ess) {
  theirs <- vapply(seq_len(ncol(ours)), function(j) colMeans(allocations == j), ours[, 1])
  arcsine <- function(p) asin(sqrt(pmin(p, 1)))
  c(membership = (arcsine(ours) - arcsine(theirs)) / sqrt(sum(1 / ess) / 4))
}

# A negative binomial's shape has no posterior mean, but its inverse root has.
with_moments <- function(draws) {
  shapes <- startsWith(colnames(draws), "shape")
  draws[, shapes] <- 1 / sqrt(draws[, shapes])
  draws
}

# Quadrature makes our draws dear, so a model with random effects takes `effect_draws`.
compare_with_jags <- function(model, start, draws, ours = model, effect_draws = 500) {
  sampler <- compile_jags(model, start, jags_chains, seed = 1)
  nodes <- sample_jags(sampler, draws, warmup = 200, allocations = TRUE)
  theirs <- jags_draws(nodes, model)
  draws <- if (is.null(model$effects)) 2 * draws else effect_draws
  # Data this small give sound reasons to warn.
  fit <- suppressWarnings(
    fit_model(ours, chains = jags_chains, draws = draws, seed = 1),
    classes = "mixanchor_warning"
  )
  testthat::expect_equal(colnames(as.matrix(fit)), colnames(theirs))
  ours <- with_moments(as.matrix(fit))
  theirs <- with_moments(theirs)
  ess <- vapply(list(ours, theirs), function(x) min(by_chain(x, posterior::ess_mean)), 0)
  # Chains that had not mixed would have errors wide enough to excuse anything.
  testthat::expect_gt(min(ess), 200)
  c(moment_errors(ours, theirs), membership_errors(fit, node_draws(nodes$s), model, ess))
}
