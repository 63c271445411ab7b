test_that("simulate() treats the random stream as stats::simulate() does", {
  fit <- model_fit("plain")
  withr::local_seed(1)
  before <- .Random.seed
  seeded <- simulate(fit, 2, seed = 5)
  expect_identical(.Random.seed, before)
  expect_identical(simulate(fit, 2, seed = 5), seeded)
  expect_identical(attributes(seeded), attributes(simulate(lm(y ~ x, model_data), 2, seed = 5))[
    names(attributes(seeded))
  ])

  free <- simulate(fit)
  expect_identical(attr(free, "seed"), before)
  expect_false(identical(simulate(fit)$sim_1, free$sim_1))
  withr::local_seed(1)
  expect_identical(simulate(fit), free)
})

test_that("there can be more simulations than draws, but not none", {
  expect_length(simulate(model_fit("plain"), 401, seed = 1), 401)
  expect_refusal(simulate(model_fit("plain"), 0), "`nsim`")
})

test_that("successes and failures add up to the trials", {
  expect_equal(rowSums(simulate(model_fit("binomial"), seed = 1)$sim_1), model_data$trials)
})

test_that("a subject's rows share a component, and other rows do not", {
  first_two <- function(name) {
    simulated <- t(simulate(model_fit(name), 400, seed = 1))
    cor(simulated[, 1], simulated[, 2])
  }
  expect_gt(first_two("grouped"), 0.8)
  expect_lt(abs(first_two("plain")), 4 / sqrt(400))
})
