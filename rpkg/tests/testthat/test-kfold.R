skip_if_not_installed("loo")

test_that("each fold is judged by a fit to the rest", {
  fit <- quick_fit(y ~ x, model_data, 1, draws = 1000, prior = mix_prior(mean = 0, variance = 1e4))
  folds <- rep(1:3, 40)
  found <- loo::kfold(fit, folds = folds)
  # Under a flat prior a new row is Student's t about least squares.
  expected <- unsplit(f = folds, lapply(1:3, function(fold) {
    held <- model_data[folds == fold, ]
    line <- predict(lm(y ~ x, model_data[folds != fold, ]), held, se.fit = TRUE)
    scale <- sqrt(line$se.fit^2 + line$residual.scale^2)
    dt((held$y - line$fit) / scale, line$df, log = TRUE) - log(scale)
  }))
  expect_lt(max(abs(found$pointwise[, "elpd_kfold"] - expected)), 0.06)
  expect_gt(found$estimates["p_kfold", "Estimate"], 0)
  expect_output(print(found), "3-fold")
})

test_that("subjects are held out whole, under any anchors, and fits can be compared", {
  one <- quick_fit(y ~ x | id, model_data, 1)
  given <- quick_fit(
    y ~ x | id, model_data, 2, anchors = list(which(model_data$truth == 1)[1], NULL)
  )
  chosen <- quick_fit(y ~ x | id, model_data, 2, anchors = anchor_em(starts = 3))
  each <- lapply(list(one, given, chosen), loo::kfold, K = 3)
  expect_equal(nrow(each[[2]]$pointwise), 40)
  elpd <- vapply(each, function(one) one$estimates["elpd_kfold", "Estimate"], 0)
  expect_equal(elpd[2], elpd[3], tolerance = 0.05)
  expect_equal(loo::loo_compare(each[-2])[2, "elpd_diff"], elpd[1] - elpd[3], ignore_attr = TRUE)
})

test_that("it refuses bad folds, weights, and a fold that cannot be fitted", {
  fit <- quick_fit(y ~ I(id == "s01"), model_data, 1)
  expect_refusal(loo::kfold(fit, K = 1), "`K`")
  expect_refusal(loo::kfold(fit, folds = 1:2), "`folds`", "120")
  expect_refusal(loo::kfold(fit, folds = rep(1:2, each = 60)), "Every fold is needed", "fold 1")
  expect_refusal(loo::kfold(quick_fit(y ~ x, model_data, 1, weights = times)), "has a weight")
})
