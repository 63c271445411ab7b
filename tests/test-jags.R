# mixanchor against JAGS, on the same anchored model and prior.

chains <- 4

# About 400 means and sds are compared, so chance takes one past this in about one run of 400.
most_errors <- 4.5

by_chain <- function(draws, statistic) {
  apply(draws, 2, function(column) suppressWarnings(statistic(matrix(column, ncol = chains))))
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

compare_with_jags <- function(model, start, draws, ours = model) {
  sampler <- compile_jags(model, start, chains, seed = 1)
  nodes <- sample_jags(sampler, draws, warmup = 200, allocations = TRUE)
  theirs <- jags_draws(nodes, model)
  fit <- fit_model(ours, chains = chains, draws = 2 * draws, seed = 1)
  testthat::expect_equal(colnames(as.matrix(fit)), colnames(theirs))
  ours <- with_moments(as.matrix(fit))
  theirs <- with_moments(theirs)
  ess <- vapply(list(ours, theirs), function(x) min(by_chain(x, posterior::ess_mean)), 0)
  # Chains that had not mixed would have errors wide enough to excuse anything.
  testthat::expect_gt(min(ess), 200)
  c(moment_errors(ours, theirs), membership_errors(fit, node_draws(nodes$s), model, ess))
}

expect_agreement <- function(errors) {
  testthat::expect_lt(max(abs(errors)), most_errors, label = names(which.max(abs(errors))))
}

test_that("the mammals match JAGS", {
  start <- list(beta = cbind(c(3.4, 4, 4.6), c(0.7, 0.7, 0.9)), sigma = 0.3, weight = rep(1 / 3, 3))
  expect_agreement(compare_with_jags(mammals_model(), start, draws = 5000))
})

cases <- list(
  list(options = "variances", k = 3, units = 60),
  list(options = "binomial", k = 3, units = 45),
  list(options = c("poisson", "offset"), k = 2, units = 40),
  list(options = "grouped", k = 3, units = 24),
  list(options = "shared", k = 3, units = 60),
  list(options = "concomitant", k = 3, units = 45),
  list(options = "weights", k = 3, units = 40),
  list(options = c("variances", "shared", "concomitant", "weights", "offset"), k = 2, units = 30),
  list(options = c("binomial", "grouped", "shared", "concomitant", "weights"), k = 2, units = 24),
  list(options = c("student", "variances"), k = 2, units = 40),
  list(options = c("negbinomial", "offset"), k = 2, units = 40),
  list(options = c("Gamma", "variances", "shared"), k = 2, units = 30),
  list(options = c("limits", "grouped"), k = 2, units = 16),
  list(options = c("student", "limits", "weights"), k = 2, units = 20),
  list(options = c("poisson", "zeros", "concomitant"), k = 2, units = 40),
  list(options = c("negbinomial", "zeros", "grouped", "variances"), k = 2, units = 16),
  list(options = c("Gamma", "zeros"), k = 2, units = 40),
  list(options = c("limits", "zeros", "grouped"), k = 2, units = 20)
)

for (case in cases) {
  test_that(paste("a model with", toString(case$options), "matches JAGS"), {
    model <- withr::with_seed(1, do.call(option_example, case))
    # JAGS is slow where nothing is conjugate.
    slow <- any(c("student", "negbinomial", "Gamma", "zeros") %in% case$options)
    expect_agreement(compare_with_jags(model, model$truth, draws = if (slow) 1500 else 3500))
  })
}

test_that("the comparison tells apart two priors that differ a little", {
  model <- withr::with_seed(1, option_example(character(), k = 2, units = 40))
  other <- model
  other$prior$shape <- model$prior$shape + 1
  errors <- compare_with_jags(model, model$truth, draws = 2000, ours = other)
  expect_gt(abs(errors[["mean.sigma"]]), most_errors)
})
