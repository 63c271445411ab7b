skip_if_not_installed("mice")

fit <- quick_fit(y ~ x, later_data, 2, draws = 200)
gappy <- later_data[c("x", "y", "w", "later", "event")]
gappy$w[1:60] <- NA
imputed <- mice::mice(gappy, m = 3, printFlag = FALSE, seed = 1)
completed <- mice::complete(imputed, "all")

# `draws` has a matrix for each imputation.
expect_rubin <- function(results, draws) {
  pooled <- summary(testthat::expect_silent(mice::pool(results)))
  estimates <- sapply(draws, colMeans)
  within <- rowMeans(sapply(draws, function(each) apply(each, 2, var)))
  testthat::expect_equal(as.character(pooled$term), rownames(estimates))
  testthat::expect_equal(pooled$estimate, unname(rowMeans(estimates)))
  testthat::expect_equal(pooled$std.error^2, unname(within + 4 / 3 * apply(estimates, 1, var)))
  testthat::expect_true(all(pooled$df < 400))
}

test_that("predictors of class are pooled by Rubin's rules, from a list or from with()", {
  results <- lapply(completed, function(data) class_predictors(fit, ~w, data))
  expect_rubin(results, lapply(results, as.matrix))
  expect_rubin(with(imputed, class_predictors(fit, ~w)), lapply(results, as.matrix))
  expect_equal(glance(results[[1]]), data.frame(k = 2, nobs = 400, df.residual = 398))
})

test_that("so are outcomes, with their differences and log ratios", {
  results <- with(imputed, distal_outcome(fit, event ~ 1, family = binomial()))
  expect_rubin(results, lapply(results$analyses, function(result) {
    means <- as.matrix(result)
    cbind(
      means,
      `difference[2-1]` = means[, 2] - means[, 1],
      `log_ratio[2/1]` = qlogis(means[, 2]) - qlogis(means[, 1])
    )
  }))
  results <- with(imputed, distal_outcome(fit, later ~ w))
  expect_rubin(results, lapply(results$analyses, function(result) {
    draws <- as.matrix(result)
    cbind(draws, `difference[2-1]` = draws[, 2] - draws[, 1])
  }))
})

test_that("other questions, and exchanged classes, are not pooled", {
  ask <- function(fit, formula) distal_outcome(fit, formula, completed[[1]], ndraws = 20)
  first <- ask(fit, later ~ 1)
  expect_refusal(mice::pool(list(first, ask(fit, w ~ 1))), "Results 1 and 2")
  exchanged <- quick_fit(-y ~ x, later_data, 2, draws = 200)
  expect_refusal(mice::pool(list(first, ask(exchanged, later ~ 1))), "is most like")
  expect_refusal(tidy(first, conf.lvl = 0.9), "`conf.lvl`")
})

test_that("with() checks its rows against the fit", {
  expect_refusal(with(later_data[400:1, ], class_predictors(fit, ~w)), "does not line up")
  expect_refusal(with(later_data["w"], class_predictors(fit, ~w)), "no fitted variable")
})
