# Means that do not exist.

nearly_poisson <- withr::with_seed(1, {
  data <- data.frame(x = runif(300), class = 0:1)
  transform(data, y = rpois(300, exp(1 + 2 * class + x)))
})

# A Poisson regression whose expected count at x is exp(x * slopes), draw by draw.
with_slopes <- function(slopes) {
  fit <- quick_fit(y ~ 0 + x, nearly_poisson, 1, poisson, chains = 1, draws = length(slopes))
  fit$draws[, 1] <- slopes
  fit
}

test_that("the Pareto k is loo's", {
  skip_if_not_installed("loo")
  withr::local_seed(1)
  for (excess in list(rexp(50), 1 / runif(268) - 1, runif(30), rlnorm(100, 0, 3))) {
    expect_equal(pareto_k(sort(excess)), loo::gpdfit(excess)$k)
  }
})

test_that("tails with no mean are told from those with one", {
  at <- ppoints(8000)
  for (sound in list(qnorm(at), qexp(at), qlnorm(at), qt(at, 3), at^-0.5, rep(1, 8000), 1)) {
    expect_false(has_heavy_tail(sound))
  }
  for (heavy in list(1 / at, at^-2, qlnorm(at, 0, 4), c(qlnorm(at), 1e6), c(at, Inf))) {
    expect_true(has_heavy_tail(heavy))
  }
})

test_that("a prediction is the median just where its mean is noise, by R's rule too", {
  slopes <- withr::with_seed(1, sample(qexp(ppoints(2000))))
  fit <- with_slopes(slopes)
  # The Pareto k of exp(x * slopes) is x.
  x <- c(-3, 0, 0.2, 0.5, 1, 2, 200, seq(0.6, 0.9, 0.02))
  draws <- exp(outer(slopes, x))
  heavy <- apply(draws, 2, has_heavy_tail)
  expect_equal(heavy[1:7], x[1:7] >= 1)
  expect_message(
    predicted <- predict(fit, data.frame(x)), "rows 5, 6, 7",
    class = "mixanchor_message_median"
  )
  expected <- ifelse(heavy, apply(draws, 2, median), colMeans(draws))
  expect_equal(log(unname(predicted)), log(expected))
  expect_silent(predict(fit, data.frame(x = x[1:4]), "component", "credible"))
})

test_that("fitted values, residuals, augment() and plots take the same medians, and say so", {
  fit <- with_slopes(withr::with_seed(1, sample(3 * qexp(ppoints(1000)))))
  expected <- suppressMessages(predict(fit))
  far <- which.max(nearly_poisson$x)
  expect_equal(expected[[far]], median(exp(as.matrix(fit)[, 1] * nearly_poisson$x[far])))
  says <- function(code, value) {
    expect_message(found <- code, class = "mixanchor_message_median")
    expect_equal(as.vector(found), as.vector(value))
  }
  for (type in c("response", "component", "own")) says(fitted(fit, type), expected)
  says(residuals(fit), nearly_poisson$y - expected)
  says(augment(fit)$.fitted, expected)
  plot <- expect_silent(plot(fit))
  line <- drawn(plot, "GeomLine")[[1]]
  expect_equal(line$y, apply(exp(outer(as.matrix(fit)[, 1], line$x)), 2, median))
  expect_match(caption_of(plot), "medians where")
})

test_that("a trajectory that is averaged over other predictors takes medians too", {
  data <- transform(nearly_poisson, id = rep(1:60, each = 5), t = 0:4)
  fit <- quick_fit(y ~ t + class | id, data, 1, poisson, chains = 1, draws = 1000)
  fit$draws[, 1:3] <- cbind(0, qexp(ppoints(1000)), 0)
  plot <- plot(fit)
  line <- drawn(plot, "GeomLine")[[2]]
  expect_equal(line$y, 2^line$x, tolerance = 1e-4)
  expect_match(caption_of(plot), "medians where")
})

test_that("the shape of Poisson counts is much the same from seed to seed", {
  shapes <- vapply(1:3, function(seed) {
    fit <- quick_fit(
      y ~ x, nearly_poisson, 2, mix_negbinomial(), draws = 2000, warmup = 300, seed = seed
    )
    shape <- as.matrix(fit)[, "shape"]
    expect_message(table <- tidy(fit), "For shape, the posterior median")
    own <- table$kind == "shape"
    expect_equal(c(table$estimate[own], table$std.error[own]), c(median(shape), mad(shape)))
    expect_equal(table$estimate[!own], unname(colMeans(as.matrix(fit)))[!own])
    summarised <- summary(fit)
    expect_equal(summarised$parameters$mean, table$estimate)
    expect_equal(summarised$parameters$sd, table$std.error)
    expect_match(summarised$notes, "For shape, the posterior median", all = FALSE)
    expect_output(print(fit), "For shape, the posterior median")
    expect_match(caption_of(plot(fit, "coefficients", parameters = "shape")), "posterior median")
    expect_silent(plot(fit, "coefficients"))
    median(shape)
  }, 0)
  expect_lt(max(shapes) / min(shapes), 2)
})

test_that("a sigma with no mean is its median", {
  fit <- quick_fit(y ~ x, on_lines(), 2, draws = 500)
  expect_equal(expect_silent(sigma(fit)), mean(as.matrix(fit)[, "sigma"]))
  fit$draws[, "sigma"] <- 1 / ppoints(1000)
  expect_message(expect_equal(sigma(fit), 2, tolerance = 1e-3), "For sigma")
})
