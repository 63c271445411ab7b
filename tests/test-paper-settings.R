source("../inst/studies/paper/settings.R", local = TRUE)

test_that("the settings have the true values that the paper prints", {
  published <- read.csv("../inst/studies/paper/paper_simulation.csv")
  expect_named(paper_settings, unique(published$setting))
  for (name in names(paper_settings)) {
    setting <- paper_settings[[name]]
    ours <- c(t(cbind(setting$beta, setting$weights)), setting$sigma^2)
    expect_equal(signif(ours, 4), with(published, mean[setting == name & method == "true"]))
  }
})

test_that("least squares within the true components recovers a setting", {
  setting <- modifyList(paper_settings$D, list(n = 30000))
  data <- simulate_setting(setting, seed = 1)
  expect_lt(max(abs(cor(data[2:4]) - setting$correlation)), 4 / sqrt(setting$n))
  for (j in 1:3) {
    estimates <- coef(summary(lm(y ~ x1 + x2 + x3, data, subset = component == j)))
    expect_lt(max(abs(estimates[, 1] - setting$beta[j, ]) / estimates[, 2]), 4)
  }
})

test_that("the Rand index counts agreeing pairs, and matching undoes a permutation", {
  withr::local_seed(1)
  a <- sample(3, 30, replace = TRUE)
  b <- sample(4, 30, replace = TRUE)
  expect_equal(rand_index(a, b), mean((dist(a) == 0) == (dist(b) == 0)))
  truth <- matrix(rnorm(10), 5)
  shuffle <- c(2, 3, 1, 5, 4)
  expect_equal(match_components(truth[shuffle, ], truth), order(shuffle))
})
