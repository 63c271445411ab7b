# zero_inflated = ~ terms, beyond test-contract.R.

test_that("subjects give each class its own zeros, and single rows share them", {
  names <- function(name) grep("zero", colnames(as.matrix(model_fit(name))), value = TRUE)
  own <- sprintf("beta[%d,zero:%s]", c(1, 1, 2, 2), c("(Intercept)", "z"))
  expect_equal(names("row_zeros"), own)
  expect_equal(names("row_zeros_gamma"), c("beta[zero:(Intercept)]", "beta[zero:z]"))
})

test_that("new rows need the zeros' variables, and the linear predictor leaves them out", {
  fit <- model_fit("row_zeros_gamma")
  expect_refusal(predict(fit, data.frame(x = 0)), "`z`")
  expect_equal(colnames(model.matrix(fit)), c("(Intercept)", "x"))
  skip_if_not_installed("rstantools")
  expect_values(
    rstantools::posterior_linpred(fit, newdata = data.frame(x = 0, z = 3), component = 2),
    as.matrix(fit)[, "beta[2,(Intercept)]"]
  )
})

test_that("components with terms of their own all have the zeros' terms", {
  fit <- quick_fit(
    count * row_kept ~ x | id, model_data, 2, family = poisson(), zero_inflated = ~x, thin = 1,
    component_terms = list(flat = ~1, sloping = ~x)
  )
  expect_equal(unname(coef(fit)["flat", ] == 0), c(FALSE, TRUE, FALSE, FALSE))
})

test_that("zeros that cannot be modelled are refused by name", {
  refused <- function(formula, zeros = ~1, family = poisson()) {
    quick_fit(formula, model_data, 2, family = family, zero_inflated = zeros)
  }
  expect_refusal(refused(y * row_kept ~ x, family = gaussian()), "poisson()", "no such model")
  expect_refusal(refused(hit ~ x | id, family = binomial()), "single trial")
  expect_refusal(refused(times ~ x), "has no zeros")
  expect_refusal(refused(count ~ x, count ~ z), "one-sided")
  expect_refusal(refused(count ~ x, ~0), "no terms")
  expect_refusal(refused(count ~ x, ~ (1 | id)), "`zero_inflated`", "random effects")
  expect_refusal(refused(count ~ x, ~ offset(z)), "offset")
  expect_refusal(refused(count ~ x, ~count), "is the response")
  expect_refusal(refused(count ~ x, ~ z + I(2 * z)), "zero:I(2 * z)", "collinear")
})

test_that("one group with zeros at some visits is told of them, and then has k = 1", {
  data <- expand.grid(t = 0:5, id = 1:300)
  data$y <- withr::with_seed(3, rbinom(1800, 1, 0.65) * rpois(1800, exp(1.3 + 0.1 * data$t)))
  compared <- function(zeros) {
    compare_k(y ~ t | id, data, 1:3, family = "poisson", zero_inflated = zeros,
              starts = 5, seed = 1)
  }
  for (zeros in c(FALSE, TRUE)) {
    expect_warning(compared(zeros), "by row.*zero_inflated = ~ 1", class = "mixanchor_warning")
  }
  expect_equal(which.min(compared(~1)$BIC), 1)
})
