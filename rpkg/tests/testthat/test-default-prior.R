skip_if_not_installed("rstantools")
prior_summary <- rstantools::prior_summary

covers <- function(fit, parameter, truth) {
  limits <- confint(fit, parameter, level = 0.9)
  limits[1] < truth && truth < limits[2]
}

test_that("the t prior and the uncertain rate give the posterior that quadrature does", {
  data <- data.frame(y = c(-0.3, 0.1, 0.5, 0.2, 2.2, 3.4, 2.6), known = rep(1:2, 4:3))
  fit <- quick_fit(y ~ 1, data, 2, anchors = data$known, draws = 10000, warmup = 200)
  # The prior as ?mix_prior states it, with the rate integrated out.
  e <- data$y - mean(data$y)
  scale <- sqrt(0.6 * var(data$y) * 7 * sum(e^4) / sum(e^2)^2)
  grid <- expand.grid(a = seq(-3, 5, 0.08), b = seq(-3, 6, 0.08), log_tau = seq(-4, 5, 0.15))
  density <- with(grid, {
    squares <- Reduce(`+`, Map(function(y, j) (y - if (j == 1) a else b)^2, data$y, data$known))
    tau <- exp(log_tau)
    dt((a - mean(data$y)) / scale, 3) * dt((b - mean(data$y)) / scale, 3) *
      tau * (0.5 / (0.02 * var(data$y)) + tau)^-1.5 * tau^3.5 * exp(-tau * squares / 2)
  })
  exact <- with(grid, colSums(density * cbind(a, b, exp(-log_tau / 2))) / sum(density))
  found <- summary(fit)$parameters[c(1, 2, 5), ]
  expect_lt(max(abs(found$mean - exact) / found$sd * sqrt(found$ess_bulk)), 4)
})

test_that("a class that drops out early keeps its slope", {
  class <- rep(1:2, c(80, 20))
  id <- rep(seq_along(class), c(12, 3)[class])
  t <- sequence(c(12, 3)[class]) - 1
  errors <- vapply(1:8, function(seed) {
    noise <- withr::with_seed(seed, rnorm(length(id), 0, 0.5))
    data <- data.frame(id, t, y = c(5, 4.5)[class[id]] + c(0, -0.6)[class[id]] * t + noise)
    own <- coef(summary(lm(y ~ t, data, subset = class[id] == 2)))["t", ]
    (coef(quick_fit(y ~ t | id, data, 2, draws = 300))[1, "t"] - own[[1]]) / own[[2]]
  }, numeric(1))
  # A bias of half a standard error would add a quarter to the squared error.
  expect_lt(abs(mean(errors)), 0.5)
})

test_that("precise lines far apart keep their sigma", {
  for (gap in c(20, 2000)) {
    data <- on_lines(100, c(0, gap), sd = 0.05)
    fit <- quick_fit(y ~ x, data, 2, draws = 300)
    expect_equal(sigma(fit), sigma(lm(y ~ x * factor(line), data)), tolerance = 0.03)
  }
})

test_that("a wild value takes the spare component, leaves the lines alone, and is named", {
  for (seed in 1:5) {
    data <- on_lines(200, c(0, 3), c(1, -1), sd = 0.2, seed = seed)
    clean <- quick_fit(y ~ x, data[-1, ], 2, draws = 300)
    data$y[1] <- c(999, 1e6)[1 + seed %% 2]
    fit <- suppressWarnings(quick_fit(y ~ x, data, 3, draws = 300))
    expect_equal(coef(fit)[1:2, ], coef(clean), tolerance = 0.01)
    robust <- c("mean", "rate")
    expect_equal(prior_summary(fit)[robust], prior_summary(clean)[robust], tolerance = 0.02)
    expect_match(fit_problems(fit)[["sparse"]], "row 1 is an outlier")
  }
})

test_that("prior_summary() is the very prior, with its correlations and tails", {
  data <- transform(on_lines(40), x = x + 1e4, z = z + 100)
  fit_with <- function(prior, formula = y ~ x + g) {
    quick_fit(formula, data, 2, shared = ~z, concomitant = ~z, prior = prior, anchors = list(1, 2))
  }
  fit <- fit_with(mix_prior())
  prior <- prior_summary(fit)
  again <- fit_with(prior)
  expect_equal(again$mode, fit$mode, tolerance = 1e-6)
  expect_equal(prior_summary(again), prior)
  expect_equal(fit_with(prior, y ~ g + x)$mode[names(fit$mode)], fit$mode, tolerance = 1e-3)
  independent <- fit_with(do.call(mix_prior, unclass(prior)))
  expect_gt(max(abs(independent$mode / fit$mode - 1)), 0.05)
  expect_output(print(prior), "t with 3 degrees")

  wider <- one_change_cases(fit)[[1]]$prior
  expect_equal(wider$variance, 4 * prior$variance)
  expect_equal(attr(prior_summary(fit_with(wider)), "form"), attr(prior, "form"))
})

test_that("a prior can name one coefficient, and the rest keep the default", {
  data <- on_lines(60)
  usual <- prior_summary(quick_fit(y ~ x + z, data, 2))
  fit <- quick_fit(y ~ x + z, data, 2, prior = mix_prior(c(z = 0.25), c(z = 1e-8)))
  expect_equal(unname(coef(fit)[, "z"]), c(0.25, 0.25), tolerance = 1e-3)
  expect_equal(prior_summary(fit)$mean, replace(usual$mean, "z", 0.25))
  expect_equal(prior_summary(fit)$variance, replace(usual$variance, "z", 1e-8))

  # A mean alone, however far off, gives way to the data.
  far <- quick_fit(y ~ x + z, data, 2, prior = mix_prior(c(x = 50)), draws = 200)
  expect_true(covers(far, "beta[1,x]", coef(lm(y ~ x + z, data, subset = line == 1))[["x"]]))
  expect_refusal(quick_fit(y ~ x, data, 2, prior = mix_prior(c(w = 0))), "`w`", "`x`")
})

test_that("`sd_scale` is for random effects alone", {
  data <- transform(on_lines(60), id = rep(1:12, 5))
  tight <- mix_prior(sd_scale = 1e-3)
  expect_refusal(quick_fit(y ~ x, data, 2, prior = tight), "`sd_scale`", "random effects")
  fit <- quick_fit(y ~ x + (1 | id), data, 2, prior = tight)
  expect_equal(prior_summary(fit)$sd_scale, 1e-3)
  expect_lt(median(as.matrix(fit)[, "sd[(Intercept)]"]), 0.01)
})

test_that("a summary says when the prior has moved an estimate", {
  data <- on_lines(60)
  notes <- function(...) toString(summary(quick_fit(y ~ x, data, 2, draws = 300, ...))$notes)
  expect_no_match(notes(), "prior has moved")
  flat <- signif(coef(lm(y ~ 0 + factor(line) / x, data))[3:4], 2)
  tight <- quick_fit(y ~ x, data, 2, prior = mix_prior(c(x = 0), c(x = 0.02)), draws = 300)
  expect_match(toString(summary(tight)$notes), "prior has moved.*coefficient of `x`")
  expect_lt(min(abs(tight$prior_shift$to - flat)), 0.05)
})
