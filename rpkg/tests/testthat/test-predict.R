new <- data.frame(x = c(-1, NA, 0.5), row.names = c("a", "b", "c"))

test_that("each kind of prediction has its shape, and incomplete rows are NA", {
  fit <- model_fit("given")
  limits <- c("fit", "lwr", "upr")
  expect_identical(is.na(predict(fit, new)), c(a = FALSE, b = TRUE, c = FALSE))
  expect_identical(dimnames(predict(fit, new, interval = "credible")), list(letters[1:3], limits))
  both <- predict(fit, new, "component", "prediction")
  expect_identical(dimnames(both), list(letters[1:3], c("high", "low"), limits))
  expect_identical(both[, , "fit"], predict(fit, new, "component"))
  expect_true(all(is.na(both["b", , ])))
  for (i in 1:2) {
    alone <- new[i, , drop = FALSE]
    expect_equal(predict(fit, alone), predict(fit, new)[i])
    expect_equal(predict(fit, alone, "component", "prediction"), both[i, , , drop = FALSE])
  }
  expect_identical(dim(predict(model_fit("one"), new, "component", "credible")), c(3L, 1L, 3L))
})

test_that("prediction limits are quantiles of the predictive mixture", {
  fit <- update(model_fit("variances"), draws = 2000)
  hand <- by_hand("variances", as.matrix(fit))
  sigma <- as.matrix(fit)[, c("sigma[1]", "sigma[2]")]
  below <- function(value, j) pnorm(value, hand$means[[j]][, 3], sigma[, j])
  mixture <- function(value) {
    mean(hand$weights[[1]][, 3] * below(value, 1) + hand$weights[[2]][, 3] * below(value, 2))
  }
  error <- 4 * sqrt(0.1 * 0.9 / 4000)
  limits <- predict(fit, model_data[3, ], interval = "prediction", level = 0.8)
  expect_lt(abs(mixture(limits[, "lwr"]) - 0.1), error)
  expect_lt(abs(mixture(limits[, "upr"]) - 0.9), error)
  limits <- predict(fit, model_data[3, ], "component", "prediction", level = 0.8)
  expect_lt(abs(mean(below(limits[, 2, "lwr"], 2)) - 0.1), error)
})

test_that("a prediction interval is the same each time, and leaves R's stream alone", {
  fit <- model_fit("plain")
  withr::local_seed(1)
  before <- .Random.seed
  first <- predict(fit, new, interval = "prediction")
  expect_identical(predict(fit, new, interval = "prediction"), first)
  expect_identical(.Random.seed, before)
})

test_that("new binomial responses are out of the row's trials", {
  fit <- model_fit("binomial")
  limits <- predict(fit, data.frame(x = 0, successes = 0, trials = 7), "component", "prediction")
  expect_equal(7 * limits[, , -1], round(7 * limits[, , -1]))
  expect_gt(limits[, 1, "upr"], 0)
  expect_lt(limits[, 1, "upr"], 1)
  expect_refusal(predict(fit, new, interval = "prediction"), "no column `successes` or `trials`")
})

test_that("bad arguments are named", {
  fit <- model_fit("plain")
  expect_refusal(predict(fit, type = "link"), "`type` must be")
  expect_refusal(predict(fit, interval = "credible", level = 95), "`level`")
  expect_refusal(predict(fit, ndraws = 401), "`ndraws`")
  expect_refusal(predict(fit, new_data = new), "no argument `new_data`")
  expect_refusal(residuals(fit, "pearson"), "`type` must be")
})

test_that("a row of no trials has no residual", {
  data <- model_data
  data[2, c("successes", "trials")] <- 0
  fit <- update(model_fit("binomial"), data = data)
  expect_identical(residuals(fit)[["r2"]], NA_real_)
  expect_true(all(is.finite(as_label_switching(fit, 2)$data)))
})
