# mixanchor against JAGS, on the same anchored model and prior.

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
  list(options = c("lognormal", "variances", "flat"), k = 3, units = 40),
  list(options = c("binomial", "probit"), k = 2, units = 20),
  list(options = c("binomial", "cloglog", "shared"), k = 2, units = 20),
  list(options = c("limits", "grouped"), k = 2, units = 16),
  list(options = c("student", "limits", "weights"), k = 2, units = 20),
  list(options = c("poisson", "zeros", "concomitant"), k = 2, units = 40),
  list(options = c("negbinomial", "zeros", "grouped", "variances"), k = 2, units = 16),
  list(options = c("beta", "variances"), k = 2, units = 20),
  list(options = c("Gamma", "zeros"), k = 2, units = 40),
  list(options = c("limits", "zeros", "grouped"), k = 2, units = 20),
  list(options = c("transformed", "grouped", "shared"), k = 2, units = 14),
  list(options = c("poisson", "row_zeros", "grouped"), k = 2, units = 16),
  # `make growth` has more with random effects.
  list(options = c("slope", "proportional", "weights"), k = 2, units = 15),
  list(options = c("intercept", "poisson", "zeros"), k = 2, units = 25)
)

for (case in cases) {
  test_that(paste("a model with", toString(case$options), "matches JAGS"), {
    model <- withr::with_seed(1, do.call(option_example, case))
    # JAGS is slow where nothing is conjugate.
    slow <- any(
      !model$family %in% c("gaussian", "lognormal", "binomial", "poisson"), model$link != "logit",
      c("zeros", "row_zeros") %in% case$options
    )
    draws <- if ("slope" %in% case$options) 500 else if (slow) 1500 else 3500
    expect_agreement(compare_with_jags(model, model$truth, draws))
  })
}

test_that("a normal and a count response with random effects and missing rows match JAGS", {
  truth <- list(
    marker = list(beta = rbind(c(-0.4, 0.4), c(1, 0)), sigma = 0.4, sd = 0.4),
    count = list(beta = rbind(c(2.2, -0.1), c(1.4, 0.2)), sd = 0.5), weight = c(0.45, 0.55)
  )
  joint <- withr::with_seed(1, simulate_joint(joint_design(24), truth))
  sureness <- rank(Reduce(`+`, response_densities(truth, joint)) %*% c(-1, 1))
  label <- ifelse(sureness <= 3, 1, ifelse(sureness > 21, 2, NA))
  theirs <- sample_joint_jags(joint, label, truth, draws = 2000)
  fit <- fit_joint(joint, label, chains = jags_chains, draws = 400, seed = 1)
  expect_equal(colnames(as.matrix(fit)), joint_labels)
  draws <- list(as.matrix(fit), theirs$draws)
  ess <- vapply(draws, function(x) min(by_chain(x, posterior::ess_mean)), 0)
  expect_gt(min(ess), 200)
  expect_agreement(c(
    moment_errors(draws[[1]], draws[[2]]),
    share_errors(mixanchor::membership(fit), theirs$allocations, ess)
  ))
})

test_that("the comparison tells apart two priors that differ a little", {
  model <- withr::with_seed(1, option_example(character(), k = 2, units = 40))
  other <- model
  other$prior$shape <- model$prior$shape + 1
  errors <- compare_with_jags(model, model$truth, draws = 2000, ours = other)
  expect_gt(abs(errors[["mean.sigma"]]), most_errors)
})
