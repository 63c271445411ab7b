# How several responses are written, read and printed.

read <- function(formula, data = joint_data, ...) {
  suppressMessages(read_design(formula, data, ..., caller = parent.frame()))
}
messages <- function(code) paste(capture_messages(code), collapse = "")

test_that("responses are named, and take the call's settings unless they have their own", {
  design <- read(
    list(
      a = log(growth + 9) ~ t + (1 | id), mix_response(count ~ t, poisson()),
      mix_response(score ~ 1, variance = "common", shared = NULL, offset = t)
    ),
    variance = "component", covariance = "proportional", shared = ~w
  )
  field <- function(name) unlist(lapply(design$responses, `[[`, name))
  expect_identical(field("variance"), c(a = "component", count = "common", score = "common"))
  expect_identical(field("covariance"), c(a = "proportional"))
  expect_identical(field("n_shared"), c(a = 1L, count = 1L, score = 0L))
  expect_equal(design$responses$score$offset, joint_data$t[!is.na(joint_data$score)])
  dotted <- read(cbind(growth, n = sqrt(count)) ~ ., joint_data[c("growth", "count", "t")])
  slopes <- lapply(dotted$responses, function(one) colnames(one$x)[-1])
  expect_identical(slopes, list(growth = "t", n = "t"))
})

test_that("one response in a list is fitted as it is alone", {
  alone <- quick_fit(growth ~ t, joint_data, 2, prior = mix_prior(shape = 3))
  listed <- list(a = mix_response(growth ~ t, prior = mix_prior(shape = 3), data = joint_data))
  expect_identical(as.matrix(quick_fit(listed, k = 2)), as.matrix(alone))
})

test_that("units stay by their other responses, and the message says what each lost", {
  data <- transform(joint_data, growth = replace(growth, c(1, 20), NA))
  said <- messages(design <- read_design(cbind(score, growth, count) ~ t, data, caller = NULL))
  expect_match(said, "`score` lost 11 rows and `growth` lost 2 rows. A row stays")
  expect_equal(count_units(design), 144)
  said <- messages(fit <- quick_fit(cbind(score, growth) ~ t, data, 2, na.action = na.exclude))
  expect_match(said, "none is left for row 1\\.")
  expect_equal(nobs(fit), 143)
  expect_identical(unname(is.na(residuals(fit)$growth)), is.na(data$growth))
  expect_identical(unname(which(is.na(allocation(fit)))), 1L)
  augmented <- augment(fit, data[144:1, ])[144:1, ]
  expect_equal(augmented$.resid_score, unname(residuals(fit)$score))
  expect_equal(augmented$.prob_1, unname(membership(fit)[, 1]))
  expect_refusal(read(cbind(score, growth) ~ t, na.action = na.fail), "`score`", "na.omit")
})

test_that("a factor's levels are those of all the units as a concomitant", {
  data <- transform(joint_data, site = c("a", "b", "c")[1 + (id > "s02") + (id > "s20")])
  fit <- suppressMessages(quick_fit(list(score ~ site, growth ~ 1), data, 2, concomitant = ~site))
  free <- setdiff(1:144, anchor_points(fit)$row)
  expect_equal(membership(fit, data[free, c("site", "score", "growth")]), membership(fit)[free, ])
  expect_length(predict(fit, data[9:12, ], response = "score"), 4)
})

test_that("another data frame is joined by the subject", {
  model <- function(outcomes) list(growth ~ t | id, mix_response(end ~ 1, data = outcomes))
  said <- messages(design <- read_design(model(joint_outcomes[36:1, ]), joint_data, caller = NULL))
  expect_match(said, "subject \"s37\", which the call's has not")
  view <- response_design(design, "end")
  expect_identical(view$subjects[view$group], rev(joint_outcomes$id))
  expect_identical(view$y, rev(joint_outcomes$end))
  expect_equal(count_units(design), 37)
  expect_equal(count_units(read(model(joint_outcomes), concomitant = ~w)), 36)
  expect_equal(count_units(read(model(joint_outcomes), subset = class == 1)), 18)
  unmeasured <- transform(joint_data, growth = replace(growth, id == "s05", NA))
  expect_true("s05" %in% read(model(joint_outcomes), unmeasured, concomitant = ~w)$subjects)
  expect_refusal(read(model(transform(joint_outcomes, id = 1:36))), "none of the subjects")
  expect_refusal(read(list(growth ~ t, model(joint_outcomes)[[2]])), "Name the subject")
  own <- list(mix_response(growth ~ t | id, data = joint_data), model(joint_outcomes)[[2]])
  expect_equal(count_units(read(own, NULL)), 37)
  subjects <- unique(joint_data[c("id", "w")])
  expect_equal(read(own, subjects, concomitant = ~w)$concomitant[, "w"], subjects$w)

  anchors <- list(low = "s02", high = "s37")
  fit <- suppressMessages(quick_fit(model(joint_outcomes), joint_data, 2, anchors = anchors))
  expect_equal(anchor_points(fit)$row, c(5:8, 145))
  outcomes <- joint_outcomes
  again <- suppressWarnings(suppressMessages(update(fit, anchors = anchor_points(fit))))
  expect_identical(as.matrix(again), as.matrix(fit))
  expect_length(allocation(fit, by = "row"), 144)
  expect_equal(nrow(augment(fit, joint_data)), 144)
})

test_that("known labels anchor a unit that lacks a response", {
  known <- replace(rep(NA, 144), 1:8, c("high", "low")[rep(1:2, each = 4)])
  fit <- suppressMessages(quick_fit(cbind(score, growth) ~ t, joint_data, 2, anchors = known))
  expect_equal(unname(membership(fit)[1:8, "high"]), rep(1:0, each = 4))
  expect_gt(coef(fit)$score["high", 1], coef(fit)$score["low", 1])
})

test_that("a response that is copied to a subject's rows counts once, or is warned of", {
  model <- list(growth ~ t | id, baseline ~ w)
  expect_match(messages(design <- read_design(model, joint_data, caller = NULL)), "counted once")
  expect_equal(design$responses$baseline$y, unique(joint_data$baseline))
  expect_null(read(model, weights = times)$responses$baseline$weights)
  expect_warning(read(list(growth ~ t | id, baseline ~ t)), "`t` varies, so every row counts")
})

test_that("what has no meaning is refused", {
  expect_refusal(read(list()), "empty list")
  expect_refusal(read(. ~ 1), "reformulate")
  expect_refusal(read(list(precip ~ 1, rivers ~ 1), NULL), "70 rows", "`rivers` has 141")
  expect_refusal(read(list(growth ~ t, 3)), "must be a formula")
  expect_refusal(read(list(a = growth ~ t, a = score ~ t)), "two responses named `a`")
  expect_refusal(read(list(a = growth ~ t, b = growth ~ 1)), "same data twice")
  expect_refusal(read(list(`a[1]` = growth ~ t, score ~ 1)), "no brackets")
  expect_refusal(read(list(growth ~ t | id, score ~ t | class)), "different subjects", "`class`")
  expect_refusal(read(list(growth ~ score, score ~ count, count ~ growth)), "each other")
  expect_refusal(read(list(growth ~ t, score ~ tt)), "response `score`", "`tt` is not a column")
  expect_refusal(read(cbind(growth, score) ~ t, concomitant = ~score), "`score` is the response")
  expect_refusal(read(cbind(growth, count) ~ t, family = poisson()), "`growth`", "counts")
  expect_refusal(read(cbind(count, t) ~ 1, family = poisson, variance = "component"), "`variance`")
  expect_refusal(read(cbind(count, t, times) ~ 1, family = binomial()), "list(a ~ x, b ~ x)")
  expect_refusal(read(cbind(growth, count) ~ t, family = list(gaussian, poisson)), "mix_response()")
  expect_refusal(mix_response(growth ~ t, concomitant = ~w), "`concomitant`")
  expect_refusal(mix_response(growth ~ t, prior = mix_prior(concentration = 3)), "of the call")
})

test_that("each response takes its own prior, or its part of the call's", {
  model <- list(
    growth ~ t, mix_response(count ~ 1, poisson()),
    mix_response(score ~ t, prior = mix_prior(shape = 7))
  )
  fit_with <- function(prior) suppressMessages(quick_fit(model, joint_data, 2, prior = prior))
  fit <- fit_with(mix_prior(mean = c(t = 0.25), variance = c(t = 1e-6), shape = 3))
  expect_equal(unname(coef(fit)$growth[, "t"]), c(0.25, 0.25), tolerance = 0.01)
  in_use <- prior_summary.mixanchor(fit)
  expect_identical(unlist(lapply(in_use$responses, `[[`, "shape")), c(growth = 3, score = 7))
  expect_output(print(in_use), "for `count`")
  expect_equal(prior_summary.mixanchor(fit_with(in_use)), in_use)
  expect_refusal(fit_with(mix_prior(df_mean = 5)), "`df_mean`")
  expect_refusal(fit_with(mix_prior(mean = c(x = 0))), "`mean`")
  expect_refusal(quick_fit(baseline ~ 1, joint_data, 2, prior = in_use), "for the responses")
  wider <- prior_cases(fit)[[1]]$prior$responses$count$variance
  expect_equal(wider, 4 * in_use$responses$count$variance)
})

test_that("update() changes every response, or one, and keeps their settings", {
  fit <- joint_fit("subjects")
  changed <- function(...) {
    design <- read(eval(update(fit, ..., evaluate = FALSE)$formula))
    vapply(design$responses, function(one) paste(one$family, ncol(one$x)), "", USE.NAMES = FALSE)
  }
  families <- c("gaussian", "gaussian", "poisson", "gaussian", "gaussian")
  expect_identical(changed(. ~ . + t, response = "count"), paste(families, c(2, 2, 2, 1, 1)))
  expect_identical(changed(. ~ . - t), paste(families, 1))
  expect_refusal(update(fit, later ~ t), "one left side")
})

test_that("a print has a row for each of a response's numbered parameters", {
  layout <- data.frame(kind = "spline", component = NA, term = NA, response = "a", position = 1:2)
  expect_equal(by_class(c(3, 4), layout, "1")[, 1], c("a: spline[1]" = 3, "a: spline[2]" = 4))
})

test_that("a summary has a line for each parameter of a few responses, and is a table of many", {
  expect_output(print(summary(joint_fit("rows"))), "Response growth:.*beta\\[2,t\\]")
  withr::local_options(mixanchor.check_groups = FALSE)
  items <- withr::with_seed(1, as.data.frame(matrix(rnorm(2400, 1:2), 60)))
  model <- lapply(names(items), reformulate, termlabels = "1")
  fit <- quick_fit(model, items, 2, anchors = list(1, 2), thin = 1)
  shown <- capture.output(summary(fit))
  expect_lt(length(shown), 115)
  row <- grep("^V40: \\(Intercept\\)", shown, value = TRUE)
  numbers <- as.numeric(strsplit(row, "[ ()]+")[[1]][c(3, 5)])
  expect_equal(numbers, c(coef(fit)$V40), tolerance = 0.02)
  expect_lt(length(capture.output(fit)), 65)
})
