# Three classes of 25 subjects: two are flat, and the middle one is a parabola.
visits <- withr::with_seed(1, {
  visits <- expand.grid(t = 2000:2004, id = 1:75)
  visits$truth <- (visits$id - 1) %/% 25 + 1
  visits$sex <- factor(c("f", "m")[visits$id %% 2 + 1])
  visits$y <- c(-3, 0, 4)[visits$truth] + (visits$truth == 2) * 0.4 * (visits$t - 2001)^2 +
    0.5 * (visits$sex == "m") + rnorm(375, sd = 0.3)
  visits
})
shapes <- list(curved = ~., low = ~1, high = ~1)
fit_shapes <- function(terms = shapes, ..., formula = y ~ t + I(t^2) | id) {
  suppressMessages(mixanchor(
    formula, visits, component_terms = terms, shared = ~sex, chains = 2, draws = 300, seed = 1, ...
  ))
}
known <- lm(y ~ 0 + factor(truth) + sex + I((truth == 2) * t) + I((truth == 2) * t^2), visits)
fit <- fit_shapes()

test_that("each class takes its terms, and matches least squares with the classes known", {
  expect_equal(as.integer(suppressMessages(allocation(fit))), rep(c(2, 1, 3), each = 25))
  expect_identical(rownames(coef(fit)), names(shapes))
  expect_identical(unname(coef(fit)[-1, c("t", "I(t^2)")]), matrix(0, 2, 2))
  expect_false(any(c("beta[low,t]", "beta[high,I(t^2)]") %in% colnames(as.matrix(fit))))
  expect_equal(attr(logLik(fit), "df"), 6 + 1 + 2)
  expect_equal(unname(fitted(fit, "own")), unname(fitted(known)), tolerance = 0.01)
  expect_output(print(fit), "component low has no t or I\\(t\\^2\\)")
})

test_that("case deletion finds which cluster takes which terms", {
  for (terms in list(shapes[1:2], shapes[2:1])) {
    two <- visits[visits$truth < 3, ]
    chosen <- anchor_points(select_anchors(
      y ~ t + I(t^2) | id, two, 2, anchor_cdw(1), component_terms = terms, seed = 1
    ))
    expect_equal(as.character(chosen$component), c("low", "curved")[two$truth[chosen$row]])
  }
})

test_that("given anchors go by name, and only like components need them", {
  given <- fit_shapes(anchors = list(high = "70"))
  expect_equal(membership(given), membership(fit))
  expect_refusal(fit_shapes(anchors = list(curved = "30")), "low and high have the same terms")
  expect_refusal(fit_shapes(anchors = list(top = "70")), "\"top\"", "`component_terms`")
})

test_that("relabelling exchanges only like components", {
  free <- fit_shapes(anchors = anchor_none())
  expect_gt(sd(as.matrix(free)[, "beta[low,(Intercept)]"]), 3)
  for (method in c("STEPHENS", "ECR", "ECR-ITERATIVE-1", "PRA", "AIC", "DATA-BASED", "SJW")) {
    relabelled <- relabel_draws(free, method)
    own <- grep("curved", colnames(as.matrix(free)))
    expect_identical(as.matrix(relabelled)[, own], as.matrix(free)[, own])
    expect_equal(coef(relabelled)[-1, ], coef(fit)[-1, ], tolerance = 0.01)
  }
  unlike <- suppressWarnings(fit_shapes(shapes[1:2], anchors = anchor_none()))
  expect_no_match(capture_output(print(unlike)), "labels switch")
})

test_that("components take their terms with them to a new order", {
  named <- name_components(fit, c(a = "low", b = "curved", c = "high"))
  expect_equal(unname(coef(named)), unname(coef(fit)[c(2, 1, 3), ]))
  expect_equal(as.matrix(named)[, "beta[b,t]"], as.matrix(fit)[, "beta[curved,t]"])
  expect_equal(predict(named), predict(fit))
})

test_that("other packages see zeros for the absent coefficients", {
  skip_if_not_installed("posterior")
  skip_if_not_installed("emmeans")
  expect_equal(mean(posterior::as_draws_rvars(fit)$beta), coef(fit), ignore_attr = TRUE)
  slopes <- summary(emmeans::emtrends(fit, ~component, "t"))
  expect_equal(slopes$t.trend[2:3], c(0, 0))
})

test_that("a categorical component lacks a term at every level", {
  visits$band <- cut(visits$y, c(-Inf, -2, 2, Inf), c("a", "b", "c"))
  banded <- suppressWarnings(mixanchor(
    band ~ t | id, visits, family = mix_categorical(), component_terms = list(~1, ~t),
    chains = 1, draws = 20, thin = 1, seed = 1
  ))
  expect_equal(colnames(coef(banded))[coef(banded)[1, ] == 0], c("b:t", "c:t"))
  expect_true(all(coef(banded)[2, ] != 0))
})

test_that("terms that cannot be meant are refused", {
  expect_refusal(fit_shapes(~t, k = 2), "`component_terms` must be a list")
  expect_refusal(fit_shapes(k = 2), "3 formulas", "`k` is 2")
  expect_refusal(fit_shapes(list(~age, ~.)), "`age`", "`I(t^2)`")
  expect_refusal(fit_shapes(list(~t, ~.), formula = y ~ poly(t, 2)), "term by term")
  expect_refusal(fit_shapes(list(~0, ~.)), "no term")
  expect_refusal(fit_shapes(list(~ 0 + t, ~.)), "code a factor")
  expect_refusal(fit_shapes(list(a = ~1, ~.)), "name for each")
  expect_refusal(compare_k(y ~ t, visits, component_terms = shapes), "`component_terms`", "BIC")
  expect_message(
    select_anchors(y ~ t | id, visits, 3, component_terms = shapes, shared = ~sex, seed = 1),
    "Every component has the shared `sex`"
  )
})
