# The kinds of warning that a fit raises.
warnings_of <- function(..., draws = 500) {
  kinds <- character()
  withCallingHandlers(mixanchor(..., draws = draws), warning = function(warning) {
    kinds <<- c(kinds, sub("mixanchor_warning_", "", class(warning)[1]))
    invokeRestart("muffleWarning")
  })
  kinds
}

test_that("sound fits raise no warning", {
  for (seed in 1:3) {
    expect_length(warnings_of(log(brain_g) ~ log(body_g), mammals, 3, draws = 2000, seed = seed), 0)
    apart <- on_lines(90, c(0, 3, 6), c(1, 0, -1), seed = seed)
    expect_length(warnings_of(y ~ x, apart, 3, seed = seed), 0)
    expect_length(warnings_of(y ~ x, apart, 1, seed = seed), 0)
    crossing <- on_lines(100, c(0, 0), c(1, -1), seed = seed)
    expect_length(warnings_of(y ~ x, crossing, 2, seed = seed), 0)
    close <- on_lines(100, c(0, 1), seed = seed)
    for (known in list(close$line, replace(close$line, 31:100, NA))) {
      expect_length(warnings_of(y ~ x, close, 2, anchors = known, seed = seed), 0)
    }
  }
})

test_that("anchors where two lines cross are too weak", {
  for (seed in 1:3) {
    data <- on_lines(100, c(0, 0), c(1, -1), seed = seed)
    crossing <- as.list(order(abs(data$x))[1:2])
    expect_true("weak" %in% warnings_of(y ~ x, data, 2, anchors = crossing, seed = seed))
  }
})

test_that("a component of outliers holds little but its anchors", {
  for (seed in 1:3) {
    data <- on_lines(100, 0, 1, seed = seed)
    data$y[1:3] <- data$y[1:3] + 5
    expect_warning(
      mixanchor(y ~ x, data, 2, anchors = list(bulk = 4:6, odd = 1:3), draws = 500, seed = seed),
      "Component odd holds little.*rows 1, 2 and 3 are outliers",
      class = "mixanchor_warning_sparse"
    )
  }
})

test_that("one line fitted as two usually warns", {
  # Some samples of one line do look like two. At a rate of 0.8, under 12 in 24 has chance 2e-4.
  warned <- vapply(1:24, function(seed) {
    kinds <- warnings_of(y ~ x, on_lines(100, 0, 1, seed = seed), 2, draws = 100, seed = seed)
    any(c("coincide", "sparse") %in% kinds)
  }, logical(1))
  expect_gte(sum(warned), 12)
})

test_that("chains that disagree warn, and the printed fit repeats it", {
  kinds <- lapply(1:3, function(seed) {
    warnings_of(log(brain_g) ~ log(body_g), mammals, 3, draws = 8, warmup = 0, seed = seed)
  })
  expect_true(all(vapply(kinds, is.element, logical(1), el = "rhat")))
  fit <- quick_fit(y ~ x + g, on_lines(), 2)
  fit$convergence[, "rhat"] <- replace(rep(1, ncol(fit$draws)), 3, 1.2)
  expect_match(fit_problems(fit)[["rhat"]], "1.20 for beta[1,gb]", fixed = TRUE)
  expect_match(fit_problems(fit)[["rhat"]], "put the factor in `shared`")
  expect_output(print(fit), "The chains disagree")
})

test_that("too few trials to identify a binomial mixture warn, and enough do not", {
  data <- transform(on_lines(), hit = z > 0.5, hits = floor(3 * z), id = rep(1:6, 10))
  unidentified <- function(formula, k = 2, ...) {
    kinds <- warnings_of(formula, data, k, binomial, ..., draws = 20, warmup = 20, seed = 1)
    "unidentified" %in% kinds
  }
  expect_true(unidentified(hit ~ g))
  # Two components need seven doses, and three need fourteen.
  doses <- function(count) rep_len(seq_len(count), 60)
  data[c("six", "seven")] <- list(doses(6), doses(7))
  expect_true(unidentified(hit ~ 1, shared = ~six))
  expect_false(unidentified(hit ~ 1, shared = ~seven))
  expect_true(unidentified(hit ~ 1, k = 3, shared = ~seven))
  # That holds only for varying intercepts, constant weights, and doses at fixed other predictors.
  expect_true(unidentified(hit ~ seven))
  expect_true(unidentified(hit ~ 1, shared = ~seven, concomitant = ~x))
  expect_true(unidentified(hit ~ 1, shared = ~ x + z))
  expect_false(unidentified(hit ~ 1, shared = ~ seven + g))
  # Three levels with two trials give six probabilities, for seven parameters.
  expect_true(unidentified(cbind(hits, 2 - hits) ~ g))
  expect_false(unidentified(cbind(hits, 2 - hits) ~ x))
  expect_true(unidentified(cbind(hits, 2 - hits) ~ 1))
  expect_false(unidentified(cbind(hits, 3 - hits) ~ 1))
  expect_false(unidentified(hit ~ g | id))
  expect_false(unidentified(hit ~ g, k = 1))
})

test_that("a summary names the parameters that need more draws", {
  fit <- mixanchor(y ~ x, on_lines(), 2, seed = 1)
  expect_length(summary(fit)$notes, 0)
  for (size in c("ess_bulk", "ess_tail")) {
    short <- fit
    short$convergence["sigma", size] <- 399
    expect_match(summary(short)$notes, "under 400, for sigma. Raise `draws`", fixed = TRUE)
  }
})

test_that("a few subjects with many rows are a sound component, and one alone is not", {
  skip_if_not_installed("lme4")
  expect_false("sparse" %in% warnings_of(Reaction ~ Days | Subject, lme4::sleepstudy, 3, seed = 1))
  for (subjects in 1:2) {
    data <- transform(on_lines(200, 0, 1), id = rep(1:20, each = 10))
    data$y <- data$y + 3 * (data$id <= subjects)
    expect_equal("sparse" %in% warnings_of(y ~ x | id, data, 2, seed = 1), subjects == 1)
  }
})
