by_row <- quick_fit(y ~ x, later_data, 2, draws = 500)
certain <- quick_fit(apart ~ x, later_data, 2, draws = 500)

visits <- withr::with_seed(1, {
  visits <- expand.grid(t = 0:4, id = 1:120)
  visits$score <- exp(rnorm(600, (visits$id %% 2) * (0.5 + 0.3 * visits$t), 0.7))
  visits[sample(600, 560), ]
})
by_subject <- quick_fit(log(score) ~ t | id, visits, 2, subset = t < 4, draws = 500)

# As an outcome, as a covariate and as a predictor of class.
questions <- function(fit, data, term) {
  data$other <- sin(if (is.null(data$id)) seq_len(nrow(data)) else data$id)
  value <- eval(str2lang(term), data)
  ask <- function(analysis, ...) {
    function() suppressMessages(analysis(fit, reformulate(...), data, ndraws = 5))
  }
  c(
    if (is.numeric(value)) ask(distal_outcome, "1", str2lang(term)),
    ask(distal_outcome, term, "other"), ask(class_predictors, term)
  )
}

expect_circular <- function(fit, data, term, cause) {
  for (ask in questions(fit, data, term)) {
    testthat::expect_error(ask(), cause, class = "mixanchor_error_circular", label = term)
  }
}

expect_answered <- function(fit, data, term) {
  for (ask in questions(fit, data, term)) {
    testthat::expect_silent(ask())
  }
}

test_that("the response is refused under any name or transformation", {
  data <- transform(
    later_data,
    copy = y, squared = (y - 4)^2, rounded = round(y), high = y > 5, change = y - x,
    third = as.character(cut(y, 3, c("low", "mid", "high")))
  )
  for (term in c("y", "exp(y)", "I(later - y)", setdiff(names(data), names(later_data)))) {
    expect_circular(by_row, data, term, "values of `y`")
  }
  expect_error(class_predictors(by_row, ~ poly(copy, 2), data), class = "mixanchor_error_circular")
})

test_that("a subject's fitted responses are refused, and a later one is not", {
  seen <- subset(visits[order(visits$t), ], t < 4)
  each <- function(summary) vapply(split(seen, seen$id), summary, 0)
  at_visit <- function(t) with(visits[visits$t == t, ], score[match(1:120, id)])
  subjects <- data.frame(
    id = 1:120, average = each(function(s) mean(s$score)), peak = each(function(s) max(s$score)),
    last = each(function(s) s$score[nrow(s)]), second = at_visit(1), score = at_visit(4),
    slope = each(function(s) cov(log(s$score), s$t) / var(s$t))
  )
  for (term in c("average", "peak", "last", "second", "slope")) {
    expect_circular(by_subject, subjects, term, "values of `log\\(score\\)`")
  }
  mixed <- quick_fit(log(score) ~ t + (1 | id), visits, 2)
  subjects$effect <- ranef(mixed)$id[, 1]
  expect_circular(mixed, subjects, "effect", "values of")
  expect_answered(by_subject, subjects, "log(score)")
  expect_answered(by_subject, visits, "ifelse(t == 4, score, NA)")
  expect_circular(by_subject, visits, "ifelse(t == 0, score, NA)", "values of")
})

test_that("assigned classes and membership probabilities are refused", {
  data <- transform(
    later_data,
    assigned = allocation(by_row), code = 7 * (allocation(by_row, later_data, ndraws = 50) == 1),
    p = membership(by_row)[, 2], rough = membership(by_row, ndraws = 100)[, 1],
    sure = apply(membership(by_row), 1, max) > 0.9
  )
  for (term in c("assigned", "code")) {
    expect_circular(by_row, data, term, "assigned class|membership")
  }
  for (term in c("p", "rough", "sure")) {
    expect_circular(by_row, data, term, "membership probabilities")
  }
  visits$assigned <- allocation(by_subject, by = "row")
  expect_circular(by_subject, visits, "assigned", "assigned class")
  data$assigned <- allocation(certain)
  expect_circular(certain, data, "assigned", "assigned class")
})

test_that("a true group that matches certain classes is warned of, or has no estimate", {
  expect_warning(
    distal_outcome(certain, class ~ 1, later_data, ndraws = 5),
    class = "mixanchor_warning_circular"
  )
  expect_refusal(distal_outcome(certain, later ~ class, later_data), "in the analysis already")
})

test_that("variables of their own are not refused, however closely they go with the classes", {
  data <- transform(later_data, close = y + 0.05 * w, top = as.numeric(y == max(y)))
  for (term in c("x", "class", "close", "apart")) {
    expect_answered(by_row, data, term)
  }
  expect_no_error(distal_outcome(by_row, top ~ 1, data, binomial(), ndraws = 5))

  # With a discrete response the memberships take few values, which the concomitant sorts.
  data <- transform(later_data, count = pmin(visits, 3) + 4 * (class == 2), high = w > 0)
  fit <- quick_fit(count ~ 1, data, 2, poisson(), concomitant = ~high, draws = 200)
  expect_no_error(suppressWarnings(class_predictors(fit, ~high, data, ndraws = 5)))
})
