test_that("a hundred starts find the best known optimum of six lines from most seeds", {
  found <- vapply(1:8, function(seed) {
    compare_k(log(brain_g) ~ log(body_g), mammals, k = 6, starts = 100, seed = seed)$logLik
  }, numeric(1))
  expect_gt(stats::median(found), -66.58)
})

test_that("a posterior with many modes warns, and one with a clear best does not", {
  # Counts with no components in them, and eleven coefficients for each of five to bend.
  rugged <- withr::with_seed(1, data.frame(y = rnbinom(200, 1, mu = 200), matrix(rnorm(2000), 200)))
  warns <- function(...) {
    tryCatch(is.null(select_anchors(...)), mixanchor_warning_modes = function(warning) TRUE)
  }
  seeds <- 1:5
  expect_gte(sum(sapply(seeds, function(s) warns(y ~ ., rugged, 5, family = poisson, seed = s))), 3)
  expect_false(any(sapply(seeds, function(s) {
    warns(log(brain_g) ~ log(body_g), mammals, 3, seed = s)
  })))
})
