# Code run beside large objects that a fit has no use for.
beside_ballast <- function(code) {
  home <- list2env(list(data = on_lines()), parent = parent.frame())
  for (name in c("ballast", "value", "result", "knot")) {
    home[[name]] <- numeric(1e5)
  }
  eval(substitute(code), home)
}

expect_light <- function(object) testthat::expect_lt(length(serialize(object, NULL)), 2e5)

test_that("a fit keeps nothing of its caller's environment but what its formulas use", {
  expect_light(beside_ballast(quick_fit(y ~ x | g, data, 2, shared = ~z, concomitant = ~g)))
  expect_light(beside_ballast(select_anchors(y ~ poly(x, 2), data, 2, seed = 1)))
  expect_light(beside_ballast(quick_fit(y ~ sapply(x, function(value) value^2), data, 2)))
  expect_light(beside_ballast({
    settings <- list(knot = 0)
    bend <- function(value) {
      result <- value - settings$knot
      pmax(result, 0)
    }
    quick_fit(y ~ bend(x), data, 2)
  }))
  expect_light(beside_ballast(do.call(mixanchor, list(
    y ~ x, data, 1,
    family = function() gaussian(), shared = ~z, na.action = function(frame) na.omit(frame),
    draws = 500
  ))))
})

test_that("local functions keep what they use, even if a column has its name", {
  data <- on_lines()
  fit <- local({
    z <- 10
    even <- function(value, times) if (times == 0) value + z else odd(value, times - 1)
    odd <- function(value, times) even(2 * value, times - 1)
    quick_fit(y ~ even(x, 4), data, 1)
  })
  fit <- unserialize(serialize(fit, NULL))
  expect_equal(unname(predict(fit, data.frame(x = 1, z = 0))), sum(coef(fit) * c(1, 14)))
})
