skip_if_not_installed("mice")

gappy <- on_lines(90, c(0, 4, 8), c(1, 1, 1))[c("y", "x")]
gappy$x[10:18] <- NA
imputed <- withr::with_seed(1, mice::mice(gappy, m = 3, printFlag = FALSE))
fit_to <- function(at, ...) quick_fit(y ~ x, mice::complete(imputed, at), ...)

test_that("fits with one selection of anchors pool by Rubin's rules, in silence", {
  chosen <- suppressMessages(select_anchors(y ~ x, gappy, 3, seed = 1))
  # One imputed x puts its row far from every line, and that fit rightly says so.
  fits <- expect_no_warning(suppressWarnings(
    with(imputed, mixanchor(y ~ x, k = 3, anchors = chosen, chains = 2, draws = 300, seed = 1)),
    classes = "mixanchor_warning_influential"
  ))
  pooled <- expect_silent(mice::pool(fits))$pooled
  # Whatever columns this version of mice keeps, they tell the rows apart.
  shown <- summary(mice::pool(fits))
  expect_equal(anyDuplicated(shown[intersect(names(shown), c("term", "parameter"))]), 0)
  draws <- lapply(fits$analyses, as.matrix)
  expect_setequal(as.character(pooled$parameter), colnames(draws[[1]]))
  means <- sapply(draws, colMeans)[as.character(pooled$parameter), ]
  within <- sapply(draws, function(table) apply(table, 2, var))[rownames(means), ]
  expect_values(pooled$estimate, rowMeans(means))
  expect_values(pooled$t, rowMeans(within) + (1 + 1 / 3) * apply(means, 1, var))
})

test_that("anchors chosen in each imputation pool if the components correspond", {
  expect_silent(mice::pool(lapply(1:3, fit_to, k = 3)))
})

test_that("components that do not correspond are not pooled in silence", {
  first <- fit_to(1, 3, anchors = list(1, 2, 3))
  pool_with <- function(...) mice::pool(list(first, first, fit_to(2, ...)))
  expect_refusal(pool_with(3, anchors = list(1, 3, 2)), "\"2\" of fit 1", "\"3\" of fit 3")
  expect_refusal(pool_with(3, anchors = anchor_none()), "Fit 3 has no anchors")
  expect_refusal(pool_with(2), "parameters differ", "beta[3,x]")
  # Two components for three lines: the middle one goes with the lowest, or with the highest.
  known <- function(middle) replace(c(1, middle, 2)[rep(1:3, 30)], 10:18, NA)
  halves <- lapply(1:2, function(at) fit_to(at, 2, anchors = known(at)))
  expect_warning(mice::pool(halves), class = "mixanchor_warning_pooling")
})
