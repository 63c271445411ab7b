# A chain must come back from the long tail of a dispersion that the data bound on one side only.

source("../inst/studies/growth/drop-out.R", local = TRUE)

least_ess <- function(fit) min(summary(fit)$parameters[c("ess_bulk", "ess_tail")])

test_that("the shapes of two classes of Poisson counts mix", {
  for (seed in 1:3) {
    counts <- withr::with_seed(seed, {
      x <- rnorm(1000)
      data.frame(x, y = rpois(1000, exp(1 + 1.5 * rbinom(1000, 1, 0.5) + 0.3 * x)))
    })
    fit <- mixanchor::mixanchor(y ~ x, counts, 2, mixanchor::mix_negbinomial(), seed = seed)
    expect_gt(least_ess(fit), 300)
  }
})

test_that("a slope's variance that may be zero, and a correlation that may be one, mix", {
  # Of 200 cohorts, these three mix worst without the random walk: under 25 effective draws.
  for (seed in c(67, 171, 176)) {
    cohort <- withr::with_seed(seed, drop_out_cohort(300))
    fit <- mixanchor::mixanchor(y ~ time + (time | id), cohort, k = 3, seed = seed)
    expect_gt(least_ess(fit), 300)
  }
})

test_that("the far tail of a shape has its share of the draws, from every seed", {
  counts <- withr::with_seed(1, data.frame(y = rpois(300, 6)))
  # The exact posterior, on a grid of the log shape. The mean hardly depends on it.
  u <- seq(-3, 36, 0.01)
  density <- vapply(u, function(at) {
    sum(dnbinom(counts$y, exp(at), mu = mean(counts$y), log = TRUE)) - exp(-at / 2) - at / 2
  }, 0)
  far <- exp(u[which(cumsum(prop.table(exp(density - max(density)))) > 0.98)[1]])
  for (seed in 1:8) {
    fit <- mixanchor::mixanchor(y ~ 1, counts, 1, mixanchor::mix_negbinomial(), seed = seed)
    expect_lt(abs(mean(as.matrix(fit)[, "shape"] > far) - 0.02), 4.5 * sqrt(0.02 / 2000))
  }
})
