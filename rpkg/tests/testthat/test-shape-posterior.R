test_that("the shape of counts that are nearly Poisson has the posterior of a grid", {
  counts <- data.frame(y = c(2, 5, 3, 1, 4, 7, 3, 2, 0, 4, 6, 3, 2, 5, 1, 3))
  fit <- mixanchor(
    y ~ 1, counts, 1, mix_negbinomial(),
    prior = mix_prior(0, 4, overdispersion = 1), draws = 5000, seed = 1
  )
  # The prior of 1 / sqrt(shape) is exponential.
  grid <- expand.grid(eta = seq(0, 2.4, 0.02), root = seq(0.0025, 2, 0.005))
  mass <- dnorm(grid$eta, 0, 2) * dexp(grid$root)
  for (y in counts$y) {
    mass <- mass * dnbinom(y, 1 / grid$root^2, mu = exp(grid$eta))
  }
  root <- 1 / sqrt(as.matrix(fit)[, "shape"])
  for (below in c(0.05, 0.2, 0.5)) {
    expect_lt(abs(mean(root < below) - weighted.mean(grid$root < below, mass)), 0.02)
  }
})
