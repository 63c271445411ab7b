formula_after <- function(name, change, fit = model_fit(name)) {
  deparse1(update(fit, change, evaluate = FALSE)$formula)
}

test_that("a dot keeps the grouping, and a whole formula replaces it", {
  expect_identical(formula_after("grouped", . ~ . + z), "y ~ x + z | id")
  expect_identical(formula_after("grouped", ~ . - x), "y ~ 1 | id")
  expect_identical(formula_after("grouped", "log(.) ~ . | ."), "log(y) ~ x | id")
  expect_identical(formula_after("grouped", . ~ . | truth), "y ~ x | truth")
  expect_identical(formula_after("grouped", . ~ x), "y ~ x")
  expect_identical(formula_after("plain", . ~ . | id), "y ~ x | id")
  expect_identical(formula_after("shared", . ~ . + w), "y ~ x + w")
})

test_that("arguments are changed, added and restored", {
  fit <- model_fit("shared")
  call <- update(fit, k = 3, thin = 2, shared = NULL, prior = NULL, evaluate = FALSE)
  expect_identical(list(call$k, call$thin), list(3, 2))
  expect_false(any(c("shared", "prior") %in% names(call)))
  expect_refusal(update(model_fit("plain"), . ~ ., 3), "needs a name")
  expect_refusal(update(model_fit("plain"), 3), "`formula.` must be a formula")
})

test_that("a fit can be updated inside a function, and outside the one that made it", {
  make <- function(data) {
    cube <- function(x) x^3
    model <- y ~ cube(x) | id
    mixanchor(model, data, k = 2, seed = 1)
  }
  extend <- function(fit) {
    rows <- model_data
    extra <- rows$z
    update(fit, . ~ . + extra, data = rows)
  }
  direct <- mixanchor(y ~ I(x^3) + z | id, model_data, k = 2, seed = 1)
  expect_values(coef(extend(make(model_data))), coef(direct))
})

test_that("a dot in the old formula stands for the columns that it stood for", {
  fit <- mixanchor(y ~ . | id, model_data[c("y", "x", "z", "id")], k = 2, seed = 1)
  expect_identical(deparse1(update(fit, . ~ . - z, evaluate = FALSE)$formula), "y ~ x | id")
})
