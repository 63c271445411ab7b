whole <- on_lines()
gappy <- whole
gappy$x[c(1, 4)] <- NA
gappy$y[9] <- NaN
complete <- setdiff(1:60, c(1, 4, 9))

test_that("dropped rows are reported, and the rest fit as they would alone", {
  expect_message(fit <- quick_fit(y ~ x, gappy, 2), "Dropped 3 rows: .* in rows 1, 4 and 9")
  alone <- quick_fit(y ~ x, whole[complete, ], 2)
  expect_identical(as.matrix(fit), as.matrix(alone))
  expect_equal(anchor_points(fit)$row, complete[anchor_points(alone)$row])
  expect_equal(rownames(membership(fit)), as.character(complete))
  expect_output(print(fit), "57 rows; 3 more dropped")
})

test_that("na.exclude keeps a place for each dropped row, as in lm()", {
  fit <- suppressMessages(quick_fit(y ~ x, gappy, 2, na.action = na.exclude, subset = -2))
  gaps <- is.na(fitted(lm(y ~ x, gappy, na.action = na.exclude, subset = -2)))
  expect_equal(is.na(membership(fit)[, 1]), gaps)
  expect_equal(is.na(allocation(fit)), gaps)
})

test_that("row numbers are positions in the data as passed, whatever its row names", {
  backwards <- gappy[60:1, ]
  given <- list(high = c(21, 41), low = 30)
  fit <- suppressMessages(quick_fit(y ~ x, backwards, 2, anchors = given, subset = 60:11))
  expect_setequal(anchor_points(fit)$row, c(21, 41, 30))
  expect_equal(unname(membership(fit)[c("40", "20", "31"), "high"]), c(1, 1, 0))
  expect_gt(coef(fit)["high", 1], coef(fit)["low", 1])
  expect_refusal(quick_fit(y ~ x, transform(gappy, y = replace(y, 20, Inf)), 2), "row 20")
})

test_that("row names, known labels and selections name the same rows as numbers do", {
  draws <- function(given) as.matrix(suppressMessages(quick_fit(y ~ x, gappy, 2, anchors = given)))
  expected <- draws(list(c(5, 7), 10))
  expect_identical(draws(list(c("5", "7"), "10")), expected)
  expect_identical(draws(replace(rep(NA, 60), c(5, 7, 10), c(1, 1, 2))), expected)
  selection <- suppressMessages(select_anchors(y ~ x, gappy, 2, seed = 1))
  expect_identical(draws(selection), draws(anchor_em()))
  fit <- quick_fit(y ~ x, whole, 2, anchors = selection)
  expect_equal(anchor_points(fit), anchor_points(selection))
  expect_warning(
    mixanchor(y ~ x, whole[c(3:60, 1:2), ], 2, anchors = selection, seed = 1), "reordered"
  )
})

test_that("a known label is refused on an incomplete row, and left out with `subset`", {
  labels <- replace(rep(NA, 60), c(1, 4, 5, 10), c(1, 2, 1, 2))
  expect_refusal(
    suppressMessages(quick_fit(y ~ x, gappy, 2, anchors = labels)), "label in rows 1 and 4"
  )
  fit <- quick_fit(y ~ x, gappy, 2, anchors = labels, subset = complete)
  expect_equal(anchor_points(fit)$row, c(5, 10))
})

test_that("a gap in any part of the model drops its row", {
  data <- transform(whole, id = rep(1:20, each = 3), times = 1, w = rep(1:20, each = 3) %% 3)
  data[cbind(1:4, match(c("z", "id", "times", "w"), names(data)))] <- NA
  expect_message(
    quick_fit(y ~ x | id, data, 2, shared = ~z, concomitant = ~w, weights = times),
    "rows 1, 2, 3 and 4"
  )
})
