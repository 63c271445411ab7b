visits <- transform(model_data, id = rep(99991:100030, each = 3), arm = factor(truth))
missed <- transform(visits, y = replace(y, c(1, 20), NA))
anchored <- function(data, anchors) {
  fit <- suppressMessages(quick_fit(y ~ x | id, data, 2, anchors = anchors))
  unique(anchor_points(fit)[c("subject", "component")])
}

test_that("a missed visit does not cost a subject its known class", {
  expected <- anchored(visits, visits$arm)
  expect_equal(anchored(missed, visits$arm), expected, ignore_attr = TRUE)
  at_baseline <- replace(visits$arm, duplicated(visits$id), NA)
  expect_equal(anchored(missed, at_baseline), expected, ignore_attr = TRUE)
  expect_equal(anchored(missed, list(1, 20))$subject, c("99991", "99997"))
  expect_refusal(anchored(missed, replace(visits$truth, 1, 3 - visits$truth[1])), "in both")
  gone <- transform(visits, y = replace(y, 1:3, NA))
  expect_refusal(anchored(gone, visits$arm), "label in rows 1, 2 and 3")
})

test_that("a selection survives an anchor's missed visit", {
  chosen <- select_anchors(y ~ x | id, visits, 2, seed = 1)
  points <- anchor_points(chosen)
  missed <- transform(visits, y = replace(y, points$row[1], NA))
  fit <- expect_no_warning(
    suppressMessages(mixanchor(y ~ x | id, missed, 2, anchors = chosen, seed = 1))
  )
  expect_equal(anchor_points(fit), points[-1, ], ignore_attr = TRUE)
})

test_that("a subject is anchored by its id, whichever way R writes the number", {
  expect_equal(anchored(visits, list("1e+05", NULL))$subject, "100000")
  expect_equal(nrow(anchored(transform(visits, id = as.double(id)), list("100000", NULL))), 1)
})
