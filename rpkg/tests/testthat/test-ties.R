# Tied values, and rows too few for a model.

ratings <- withr::with_seed(1, data.frame(
  x = rnorm(400), y = sample(6, 400, TRUE, c(3, 7, 6, 19, 36, 29))
))

test_that("components that close on answers of a scale warn, and the advice mends it", {
  anchors <- as.list(match(c(2, 5, 6), ratings$y))
  for (family in list(gaussian(), mix_student(), Gamma("log"))) {
    fit <- quick_fit(y ~ x, ratings, 3, family, anchors, variance = "component", warmup = 300)
    answers <- lapply(split(ratings$y, allocation(fit)), stats::median)
    closed <- closed_components(response_fit(fit))
    expect_equal(closed$value, as.double(answers[closed$component]))
    expect_match(problem_of(fit, "tied"), paste("tied values?", listed(sort(closed$value)), "of"))
    expect_match(problem_of(fit, "tied"), "Try family = mix_ordinal.*variance = \"common\"")
  }
  checked <- check_groups(fit, starts = 2)
  expect_equal(checked$status[3], "degenerate")
  expect_equal(checked$logLik[3], as.numeric(logLik(fit)))
  expect_output(print(checked), "No model here can be trusted, because comp")
  expect_length(problem_of(quick_fit(y ~ x, ratings, 2), "tied"), 0)
})

test_that("a component on copied values warns, and a narrow real one does not", {
  data <- on_lines(200, c(0, 0), c(1, 1), sd = 1)
  tied_with <- function(noise) {
    data$y[data$line == 2] <- data$x[data$line == 2] + noise * sin(1:100)
    fit <- quick_fit(y ~ x, data, 2, anchors = list(1, 2), variance = "component", warmup = 300)
    problem_of(fit, "tied")
  }
  expect_match(tied_with(0), "follows the predictors exactly")
  expect_length(tied_with(0.01), 0)
})

test_that("own variances never fall below the common variance's likelihood", {
  withr::local_options(mixanchor.check_groups = FALSE)
  withr::local_seed(1)
  for (set in 1:8) {
    y <- if (set %% 2 == 0) sample(5, 100, TRUE, c(1, 2, 4, 2, 1)) else round(rnorm(100, 0.5), 1)
    data <- data.frame(y = pmax(0, y))
    suppressWarnings(classes = "mixanchor_warning_family", {
      common <- compare_k(y ~ 1, data, 2, starts = 20, seed = 1)
      own <- compare_k(y ~ 1, data, 1:2, variance = "component", starts = 20, seed = 1)
    })
    expect_gte(own$logLik[2], common$logLik - 1e-3)
    if (common$logLik > own$logLik[1] + 0.01) expect_false(own$status[2] == "redundant")
  }
})

test_that("a common covariance is a start for the wider ones, at the same likelihood", {
  design <- function(...) read_design(grown ~ x + (x | id), model_data, ..., caller = environment())
  common <- maximise(design(), 2, 3, 1, 1)
  for (covariance in c("proportional", "component")) {
    wider <- design(variance = "component", covariance = covariance)
    start <- spread_common(common, maximise(wider, 2, 1, 1, 1)$layout)
    expect_equal(sum(apply_point("logLikelihood", wider, 2, start, 1)$values), common$logLik)
    expect_gte(maximise(wider, 2, 1, 1, 1, start)$logLik, common$logLik)
  }
})

test_that("a change from baseline is advised to leave the baseline out, which mends sigma", {
  data <- withr::with_seed(1, {
    data <- expand.grid(t = 0:4, id = 1:100)
    slopes <- sample(c(-8, 8), 100, TRUE) + rnorm(100, 0, 1.5)
    data$y <- slopes[data$id] * data$t + (data$t > 0) * rnorm(500, 0, 5)
    transform(data, age = t + runif(100, 20, 30)[id], visit = letters[t + 1], percent = 100 + y)
  })
  course <- y ~ 0 + t + (0 + t | id)
  advice <- problem_of(quick_fit(course, data, 2), "groups")
  expect_match(advice, "all 100 rows where `t` is 0 are exactly 0.*Try subset = t != 0, to leave")
  expect_no_match(advice, "zero_inflated")
  mended <- quick_fit(course, data, 2, subset = t != 0, draws = 200, warmup = 200)
  expect_equal(sigma(mended), 5, tolerance = 0.1)
  expect_length(c(problem_of(mended, "groups"), problem_of(mended, "tied")), 0)
  expect_warning(compare_k(course, data, 1:2, starts = 3, seed = 1), "subset = t != 0")

  alone <- function(formula) problem_of(quick_fit(formula, data, 1), "tied")
  expect_match(alone(percent ~ visit), "exactly 100.*subset = visit != \"a\"")
  expect_match(alone(y ~ age | id), "subset = duplicated(id)", fixed = TRUE)
  # A floor that other visits reach too is a floor.
  data$y <- pmax(0, data$y)
  expect_match(problem_of(quick_fit(y ~ t, data, 2), "groups"), "limits = c(0, Inf)", fixed = TRUE)
})

test_that("no criterion chooses a model with as many parameters as rows", {
  data <- withr::with_seed(1, {
    data <- data.frame(matrix(rnorm(90), 15))
    transform(data, y = rpois(15, exp(2 + 0.3 * X1)))
  })
  compared <- compare_k(y ~ ., data, 1:4, family = poisson(), starts = 10, seed = 1)
  expect_equal(compared$status, c("ok", rep("degenerate", 3)))
  expect_true(all(is.na(compared$SABIC)))
  expect_output(print(compared), "Lowest AIC at k = 1, BIC at k = 1, ICL at k = 1.", fixed = TRUE)
  fit <- quick_fit(y ~ ., data, 3, poisson)
  expect_match(problem_of(fit, "unidentified"), "23 parameters for 15 rows")
})
