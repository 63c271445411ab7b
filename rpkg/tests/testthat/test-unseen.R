# A class that has no members at some value of a predictor.

# The falling class is seen up to week 3, or in this `share` of its subjects to the end.
dropping_out <- function(seed, share = 0) {
  withr::with_seed(seed, {
    falls <- runif(200) < 0.4
    data <- expand.grid(t = 0:5, id = 1:200)
    data$y <- 10 + rnorm(200)[data$id] - falls[data$id] * data$t + rnorm(1200)
    leaves <- falls & runif(200) >= share
    transform(data, week = factor(t))[!(leaves[data$id] & data$t > 3), ]
  })
}

unseen_in <- function(formula, data, ...) {
  problem_of(quick_fit(formula, data, 2, ..., draws = 100, warmup = 200), "unseen")
}

test_that("a visit that no member attended warns, by the class's name", {
  for (seed in 1:3) {
    expect_match(unseen_in(y ~ week + (1 | id), dropping_out(seed)), "1 .* `week` is 4 or 5")
  }
  expect_match(unseen_in(y ~ poly(t, 5) + (1 | id), dropping_out(1)), "`t` is 4 or 5")
  fit <- quick_fit(y ~ week + (1 | id), dropping_out(1), 2, draws = 100, warmup = 200)
  expect_output(print(name_components(fit, c("falling", "flat"))), "falling has next to no")
})

test_that("a straight line, or a few members who stay, do not warn", {
  for (seed in 1:3) {
    expect_length(unseen_in(y ~ t + (1 | id), dropping_out(seed)), 0)
    expect_length(unseen_in(y ~ week + (1 | id), dropping_out(seed, 0.15)), 0)
  }
})

test_that("known labels show an empty cell, unless its coefficient is shared", {
  data <- subset(on_lines(200), line == 1 | g != "c")
  expect_match(unseen_in(y ~ x + g, data, anchors = data$line), "2 .* rows where `g` is c")
  expect_length(unseen_in(y ~ x, data, anchors = data$line, shared = ~g), 0)
})
