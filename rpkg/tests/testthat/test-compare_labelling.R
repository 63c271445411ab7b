test_that("well-separated components get the same intervals either way, under the fit's labels", {
  rows <- on_lines(90, c(0, 3, 6), c(1, 0, -1) / 4)
  anchors <- list(mid = 2, high = 3, low = 1)
  fit <- quick_fit(y ~ x, rows, 3, anchors = anchors, draws = 300, warmup = 200)
  found <- compare_labelling(fit, truth = letters[rows$line])
  expect_named(found, c("method", "seconds", "width", "agreement", "rand"))
  expect_identical(found$method[1:2], c("anchored", "STEPHENS"))
  expect_equal(found$agreement, rep(1, 9))
  expect_equal(found$rand, rep(1, 9))
  expect_true(all(found$seconds > 0))
  limits <- confint(fit, level = 0.9)
  expect_equal(found$width[1], mean((limits[, 2] - limits[, 1])[1:6]))

  intercepts <- subset(tidy(found, intervals = TRUE), parameter == "(Intercept)")
  expect_equal(round(intercepts$estimate), rep(c(3, 6, 0), 9))
  expect_identical(class(tidy(found)), "data.frame")
  expect_output(print(found), "90% intervals")

  plot <- plot(found[c(1, 3), ], parameters = "weight")
  expect_draws(plot)
  weights <- subset(tidy(found[c(1, 3), ], intervals = TRUE), parameter == "weight")
  expect_setequal(drawn(plot, "GeomPointrange")[[1]]$xmax, weights$conf.high)
})

test_that("the Rand index counts pairs of subjects, whether the truth is by row or by subject", {
  fit <- model_fit("grouped")
  guess <- withr::with_seed(1, replace(sample(3, 40, replace = TRUE), 1:2, NA))
  same <- function(labels) as.vector(dist(as.integer(labels)) == 0)
  expected <- mean(same(guess) == same(suppressMessages(allocation(fit))), na.rm = TRUE)
  expect_equal(compare_labelling(fit, guess, "AIC")$rand[1], expected)
  expect_equal(compare_labelling(fit, rep(guess, each = 3), "AIC")$rand[1], expected)
  expect_refusal(compare_labelling(fit, 1:120), "two classes for subject")
  expect_refusal(compare_labelling(fit, 1:7), "120 rows or the 40 subjects")
})

test_that("it works for every family and option", {
  models <- c(
    "everything", "binomial", "student", "negbinomial", "gamma_all", "limits", "zero_poisson",
    "slope", "excluded"
  )
  for (name in models) {
    found <- suppressWarnings(compare_labelling(model_fit(name)), classes = "mixanchor_warning")
    expect_false(anyNA(found), label = name)
    expect_gt(found$agreement[found$method == "STEPHENS"], 0.85, label = name)
  }
})

test_that("a fit with nothing to compare is refused", {
  expect_refusal(compare_labelling(model_fit("none")), "no anchors")
  expect_refusal(compare_labelling(model_fit("one")), "one component")
  expect_refusal(compare_labelling(model_fit("plain"), methods = "KL"), "`methods` must be")
})
