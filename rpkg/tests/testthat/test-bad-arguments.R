data <- transform(on_lines(), id = rep(1:12, each = 5))
fit_with <- function(..., k = 2) mixanchor(y ~ x, data, k, ...)

test_that("each bad argument is named", {
  bad <- list(
    k = list(0, 2.5, "2", NA, 51, 1:3, NULL), chains = list(0, 1001), draws = list(0, 1e10, Inf),
    warmup = list(-1), thin = list(0), threads = list(0, 1.5), seed = list("a", 1e10, 1:2),
    progress = list(NA), variance = list("x", "co", 1), prior = list(list(mean = 0), NULL),
    family = list(Gamma(), "normal", binomial("cauchit")), shared = list("z", y ~ z),
    concomitant = list("z"), weights = list(1:3, "id"), offset = list(1:3),
    subset = list(data$z, 100, "nobody"), na.action = list(3),
    anchors = list("em", NULL, c(1, 40), data)
  )
  for (name in names(bad)) {
    for (value in bad[[name]]) {
      arguments <- list(y ~ x, data, k = 2)
      arguments[name] <- list(value)
      expect_refusal(do.call(mixanchor, arguments), paste0("`", name, "`"))
    }
  }
  expect_refusal(mixanchor(y ~ x, data), "`k`", "missing")
  expect_refusal(mixanchor(data, y ~ x, 2), "`formula`", "not a data frame")
  expect_refusal(mixanchor(y ~ x, "rows.csv", 2), "`data` must be a data frame")
  expect_refusal(select_anchors(y ~ x, data, 2, anchors = anchor_em()), "no argument `anchors`")
  expect_refusal(select_anchors(y ~ x, data, 2, "em"), "`method`")
})

test_that("a result too large for an array is refused, with no overflow", {
  expect_refusal(fit_with(draws = 2^31 - 1, chains = 1000), "Lower `draws`")
  expect_refusal(fit_with(draws = 2^30, chains = 4), "Lower `draws`")
  # Choosing so many anchors would fail too, so the refusal comes before the choice.
  for (method in list(anchor_em(100), anchor_cdw(100), anchor_random(100))) {
    expect_refusal(fit_with(anchors = method), "`m` asks for")
    expect_refusal(fit_with(anchors = method, draws = 2^30), "Lower `draws`")
  }
})

test_that("anchors that cannot hold the labels are refused", {
  expect_refusal(fit_with(anchors = list(a = 1:2, b = 2:3)), "row 2 in both \"a\" and \"b\"")
  expect_refusal(mixanchor(y ~ x | id, data, 2, anchors = list(1, 2)), "subject \"1\" in both")
  expect_refusal(fit_with(anchors = list(1, 1e5)), "row 100000", "1 to 60")
  expect_refusal(fit_with(anchors = list(0, 2)), "row 0")
  expect_refusal(fit_with(anchors = list(1.5, 2)), "not 1.5")
  expect_refusal(fit_with(anchors = list(data$line == 1, 2)), "which()")
  expect_refusal(fit_with(anchors = list("nobody", 2)), "\"nobody\"")
  expect_refusal(fit_with(anchors = list(a = 1, a = 2)), "two components \"a\"")
  expect_refusal(fit_with(anchors = list(1), k = 3), "covers 1 component", "at least 2")
  expect_refusal(fit_with(anchors = rep(NA, 60)), "covers 0 components")
  expect_refusal(fit_with(anchors = data$g), "3 components (\"a\", \"b\" and \"c\")")
  expect_refusal(fit_with(anchors = list(3, 2), subset = -3), "row 3", "`subset`")
  gappy <- transform(data, x = replace(x, 3, NA))
  expect_refusal(mixanchor(y ~ x, gappy, 2, anchors = list(3, 2)), "row 3", "missing value")
  for (method in list(anchor_em(31), anchor_cdw(31), anchor_random(31))) {
    expect_refusal(fit_with(anchors = method), "62 anchors", "only 60 rows")
  }
  expect_refusal(fit_with(anchors = anchor_em(1:3)), "`m` has 3 counts")
  selection <- select_anchors(y ~ x, data, 2, seed = 1)
  expect_refusal(fit_with(anchors = selection, k = 3), "selected for 2 components")
  expect_refusal(mixanchor(y ~ x, data[-1, ], 2, anchors = selection), "60 rows")
})

test_that("impossible priors are refused", {
  for (name in c("variance", "shape", "rate", "concentration")) {
    for (value in list(0, -1, NA, Inf, "1", diag(2))) {
      expect_refusal(do.call(mix_prior, setNames(list(value), name)), paste0("`", name, "`"))
    }
  }
  expect_refusal(fit_with(prior = mix_prior(mean = 1:3)), "3 values", "`(Intercept)` and `x`")
  expect_refusal(fit_with(prior = mix_prior(mean = c(slope = 1))), "named `slope`")
  expect_refusal(fit_with(prior = mix_prior(mean = c(x = 1, z = 2))), "named `x` and `z`")
  expect_refusal(fit_with(prior = mix_prior(concomitant_variance = 1)), "no `concomitant`")
  expect_refusal(mixanchor(id ~ x, data, 2, poisson, prior = mix_prior(shape = 1)), "`shape`")
})

test_that("a prior named by column may come in any order", {
  draws <- function(mean) as.matrix(quick_fit(y ~ x, data, 2, prior = mix_prior(mean = mean)))
  expect_identical(draws(c(x = 1, "(Intercept)" = 2)), draws(c(2, 1)))
})

test_that("an unknown anchor name is blamed on dropped rows only if there are some", {
  data <- on_lines()
  expect_error(quick_fit(y ~ x, data, 2, anchors = list("a", 2)), "as which\\(\\) does\\.$")
  expect_refusal(
    quick_fit(y ~ x, data, 2, anchors = list("1", 2), subset = -1), "cannot be anchors"
  )
})
