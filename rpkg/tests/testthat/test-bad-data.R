data <- transform(on_lines(), id = rep(1:12, each = 5), count = rep(0:5, 10))
changed <- function(name, values) replace(data, name, list(values))
one_changed <- function(name, value) changed(name, replace(data[[name]], 7, value))

test_that("infinite values are traced to their column and row", {
  zero <- one_changed("z", 0)
  for (formula in c(log(z) ~ x, y ~ log(z), y ~ scale(log(z)), y ~ poly(log(z), 2))) {
    expect_refusal(mixanchor(formula, zero, 2), "`log(z)` is infinite in row 7", "log of zero")
  }
  expect_refusal(mixanchor(y ~ x, zero, 2, concomitant = ~ log(z)), "row 7")
  expect_refusal(mixanchor(count ~ x, zero, 2, poisson, offset = log(z)), "`offset`", "row 7")
  expect_refusal(mixanchor(y ~ x, one_changed("x", 1e200), 2), "`x` is beyond 1e100 in row 7")
})

test_that("data with nothing to fit are refused", {
  expect_refusal(mixanchor(y ~ x, changed("y", 2), 2), "`y` is constant")
  expect_refusal(mixanchor(cbind(0 * count, 0) ~ x, data, 2, binomial), "has no trials")
  expect_refusal(mixanchor(y ~ x, data[0, ], 2), "`data` has no rows")
  expect_refusal(mixanchor(y ~ x, data, 2, subset = x > 100), "`subset` keeps none")
  expect_refusal(mixanchor(y ~ x, changed("x", NA), 2), "`x` is missing", "every one")
  expect_refusal(mixanchor(y ~ x, data[1:2, ], 1), "only 2 rows")
  expect_refusal(mixanchor(y ~ x | line, data, 3), "only 2 subjects")
  expect_refusal(mixanchor(y ~ x, one_changed("x", NA), 2, na.action = na.fail), "`x`", "row 7")
})

test_that("numbers and dates that were read as text are refused", {
  texts <- list(
    "n/a" = replace(data$x, 7, "n/a"), "n/a" = factor(replace(data$x, 7, "n/a")),
    "n/a" = replace(data$count, 7, "n/a"), "#DIV/0!" = replace(data$count, 7, "#DIV/0!"),
    "1,5" = paste0(1:60, ",5"), "1,5" = paste0(1:3, ",5"), "1.5" = paste0(1:60, ".5"),
    "$1,000" = paste0("$", 1:60, ",000"), "1.5 kg" = paste0(1:60, ".5 kg"),
    "1%" = paste0(1:60, "%"), "2020-01-01" = format(as.Date("2020-01-01") + 0:29)
  )
  for (at in seq_along(texts)) {
    expect_refusal(
      mixanchor(y ~ x, changed("x", texts[[at]]), 2), "`x`", "read as text", names(texts)[at]
    )
  }
  expect_refusal(mixanchor(y ~ log(z), one_changed("z", "n/a"), 2), "`z`", "\"n/a\" in row 7")
  expect_refusal(
    suppressWarnings(mixanchor(y ~ I(x^2), changed("x", texts[[2]]), 2)), "\"n/a\" in row 7"
  )
  expect_refusal(mixanchor(y ~ x, one_changed("y", "n/a"), 2), "`y`", "\"n/a\" in row 7")
  expect_refusal(mixanchor(y ~ x, one_changed("z", "?"), 2, concomitant = ~z), "`z`", "row 7")
})

test_that("codes and factors made on purpose are not taken for numbers", {
  for (codes in list(c("1", "2", "3"), c("0.5 mg", "1.0 mg"), month.abb, paste0("s", 1:12))) {
    expect_length(coef(quick_fit(y ~ x, changed("x", codes), 1)), length(codes))
  }
  expect_length(coef(quick_fit(y ~ x, changed("x", factor(1:12 / 2)), 1)), 12)
  expect_length(coef(quick_fit(y ~ factor(x), changed("x", paste0(1:12, ",5")), 1)), 12)
})

test_that("collinear columns are named", {
  expect_refusal(mixanchor(y ~ x + z + I(x - z), data, 2), "`I(x - z)` is collinear with `x`, `z`")
  expect_refusal(mixanchor(y ~ x + z, changed("z", 5), 2), "`z` is collinear with `(Intercept)`")
  expect_refusal(mixanchor(y ~ x, data, 2, concomitant = ~ z + I(2 * z)), "`I(2 * z)`")
  expect_refusal(mixanchor(y ~ g, data, 2, subset = g == "a"), "`g` is \"a\" in every row")
})

test_that("too many columns are refused before they are built, and blamed on their term", {
  named <- data.frame(y = 1:2e5, name = paste0("n", 1:1e5))
  expect_refusal(mixanchor(y ~ name, named, 2), "limit is 500", "`name` makes 99,999")
  expect_refusal(mixanchor(y ~ 1, named, 2, concomitant = ~name), "limit is 50.", "`name`")
  crossed <- data.frame(y = 1:1200, a = gl(400, 3), b = gl(300, 4))
  expect_refusal(mixanchor(y ~ a * b, crossed, 2), "120,000 coefficients", "`a:b`")
  expect_refusal(mixanchor(y ~ name, named[1:30, ], 2), "only 30 rows", "30 levels")
})

test_that("formulas that mean something else, or nothing, are refused", {
  for (formula in c(y ~ x || id, y ~ x * (1 | id) | g)) {
    expect_refusal(mixanchor(formula, data, 2), "random effects cannot stand")
  }
  expect_refusal(mixanchor(y ~ x, data, 2, shared = ~ (1 | id)), "`shared`", "cannot stand")
  for (formula in c(y ~ x | id + g, y ~ x | 1, y ~ x | ., y ~ x | (1 | id))) {
    expect_refusal(mixanchor(formula, data, 2), "one grouping variable")
  }
  expect_refusal(mixanchor(y ~ x | cbind(id, line), data, 2), "must be one column")
  expect_refusal(mixanchor(y ~ x + y, data, 2), "`y` is the response")
  expect_refusal(mixanchor(y ~ x, data, 2, shared = ~ y:z), "`y` is the response")
  expect_refusal(mixanchor(y ~ x, data, 2, concomitant = ~y), "`y` is the response")
  expect_refusal(mixanchor(y ~ x + 2, data, 2), "inside I()")
  expect_refusal(mixanchor(~x, data, 2), "no response")
  expect_refusal(mixanchor(y ~ x, data, 2, shared = ~ 1 + x), "no coefficient of their own")
  expect_refusal(mixanchor(y ~ log(X), data, 2), "`X` is not a column", "Did you mean `x`?")
  expect_refusal(mixanchor(y ~ weights, data, 2), "`weights` is not a column", "which has `y`")
  expect_refusal(mixanchor(y ~ nowhere(x), data, 2), "`nowhere(x)` cannot be evaluated")
  expect_refusal(mixanchor(y ~ x | id, data, 2, concomitant = ~z), "`z` varies within subject")
})

test_that("responses and weights that their family cannot have are named by row", {
  expect_refusal(mixanchor(count ~ x, one_changed("count", -1), 2, poisson), "row 7", "negative")
  expect_refusal(mixanchor(count ~ x, one_changed("count", 1.5), 2, poisson), "row 7", "whole")
  expect_refusal(
    mixanchor(cbind(count, 5 - count) ~ x, one_changed("count", 6), 2, binomial, subset = -1),
    "more successes than trials", "row 7"
  )
  expect_refusal(mixanchor(z ~ x, data, 2, binomial), "0 or 1", "cbind(successes, failures)")
  expect_refusal(mixanchor(g ~ x, data, 2, binomial), "3 levels")
  expect_refusal(mixanchor(I(cbind(y, z)) ~ x, data, 2), "one column")
  expect_refusal(mixanchor(y ~ x, one_changed("id", -1), 2, weights = id), "`weights`", "row 7")
  expect_refusal(mixanchor(y ~ x, data, 2, weights = z), "frequencies")
})
