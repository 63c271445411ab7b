# Debian has neither package, so these run under `make test-current`.

test_that("the overall effect counts the concomitants and the zeros, and a class's does not", {
  skip_if_not_installed("marginaleffects")
  fit <- quick_fit(
    I(count * row_kept) ~ x, model_data, 2, poisson(),
    zero_inflated = TRUE, concomitant = ~w
  )
  mean_at <- function(...) rowMeans(rstantools::posterior_epred(fit, transform(model_data, ...)))
  found <- marginaleffects::avg_comparisons(fit, variables = list(w = c(0, 1)))
  change <- mean_at(w = 1) - mean_at(w = 0)
  expected <- quantile(change, c(0.5, 0.025, 0.975), names = FALSE)
  expect_equal(c(found$estimate, found$conf.low, found$conf.high), expected)
  expect_setequal(marginaleffects::avg_slopes(fit)$term, c("x", "w"))

  by_class <- marginaleffects::avg_slopes(fit, variables = "x", type = "component")
  expect_identical(as.character(by_class$group), c("1", "2", "zero"))
  beta <- as.matrix(fit)[, c("beta[2,(Intercept)]", "beta[2,x]")]
  slope <- beta[, 2] * rowMeans(exp(beta %*% rbind(1, model_data$x)))
  expect_equal(by_class$estimate[2:3], c(median(slope), 0), tolerance = 1e-4)
})

test_that("levels and responses are groups, and random effects are averaged over", {
  skip_if_not_installed("marginaleffects")
  data <- transform(model_data, grade = cut(y, 3, c("a", "b", "c"), ordered_result = TRUE))
  fit <- quick_fit(list(mix_response(grade ~ x, mix_ordinal()), y ~ x), data, 2)
  found <- marginaleffects::avg_predictions(fit)
  expect_identical(as.character(found$group), c("grade: a", "grade: b", "grade: c", "y"))
  expect_equal(
    found$estimate, c(proportions(table(data$grade)), mean(data$y)), tolerance = 0.15,
    ignore_attr = TRUE
  )
  mixed <- quick_fit(count ~ x + (1 | id), model_data, 1, poisson())
  draws <- as.matrix(mixed)
  expected <- exp(draws[, "beta[1,(Intercept)]"] + draws[, "sd[(Intercept)]"]^2 / 2)
  at_zero <- marginaleffects::predictions(mixed, marginaleffects::datagrid(x = 0))
  expect_equal(at_zero$estimate, median(expected), tolerance = 0.01)
})

test_that("modelsummary gives a column for each class, with intervals", {
  skip_if_not_installed("modelsummary")
  fit <- quick_fit(y ~ x, model_data, 2, shared = ~z)
  table <- modelsummary::modelsummary(
    fit, "data.frame",
    shape = term ~ component, statistic = "conf.int", metrics = "RMSE"
  )
  expect_true("RMSE" %in% table$term)
  own <- table[table$term == "x", ]
  expect_equal(ncol(own), 5)
  expected <- tidy(fit, conf.int = TRUE)
  expected <- expected[expected$parameter == "beta[2,x]", ]
  expect_identical(own[[5]], c(
    sprintf("%.3f", expected$estimate),
    sprintf("[%.3f, %.3f]", expected$conf.low, expected$conf.high)
  ))
})
