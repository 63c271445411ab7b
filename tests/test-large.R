# With over 100,000 rows, one pass over the data evaluates several Crank-Nicolson proposals.

test_that("two lines far apart, with 110,000 rows, have the posterior that lm() implies", {
  data <- withr::with_seed(1, {
    x <- runif(110000)
    line <- sample(2, 110000, replace = TRUE)
    data.frame(x, line = factor(line), y = c(0, 20)[line] + c(1, -1)[line] * x + rnorm(110000))
  })
  fit <- function(threads) {
    mixanchor(y ~ x, data, 2, chains = 1, draws = 4000, seed = 1, threads = threads)
  }
  both <- fit(2)
  draws <- as.matrix(both)
  # Laplace's approximation is all but exact, so warm-up and the other moves must take little.
  expect_lt(both$sampler$passes, 1.25 * 4000)
  expect_identical(as.matrix(fit(1)), draws)

  known <- coef(summary(lm(y ~ 0 + line + line:x, data)))[c(1, 3, 2, 4), ]
  expect_lt(max(abs(colMeans(draws[, 1:4]) - known[, 1]) / known[, 2]), 0.08)
  expect_lt(max(abs(apply(draws[, 1:4], 2, sd) / known[, 2] - 1)), 0.05)
})
