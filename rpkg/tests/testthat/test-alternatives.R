# Level b has no anchor, so its two means can be paired with level a's either way.
two_pairings <- withr::with_seed(1, data.frame(
  g = rep(c("a", "b"), each = 60), y = rep(c(-3, 3), 60) + rnorm(120, 0, 0.4)
))

paired <- function(prior, ...) {
  quick_fit(y ~ 0 + g, two_pairings, 2, anchors = list(1, 2), prior = prior, draws = 2000, ...)
}

crossed_share <- function(fit) mean(as.matrix(fit)[, "beta[1,gb]"] > 0)

test_that("two modes of one height share the draws, and the fit keeps saying so", {
  for (warmup in c(0, 200)) {
    fit <- paired(mix_prior(0, 10), chains = 1, warmup = warmup)
    expect_equal(crossed_share(fit), 0.5, tolerance = 0.1)
  }
  expect_warning(warn_of_problems(fit), "2 separate modes", class = "mixanchor_warning_modes")
  expect_output(print(unserialize(serialize(fit, NULL))), "2 separate modes")
})

test_that("when the prior alone chooses a mode, it is weighed rightly and the fit warns", {
  fit <- paired(mix_prior(), warmup = 200)
  # Both lines' t densities, where a line's height has 0.6 v and its slope 0.15 v, with v near 9.7.
  e <- two_pairings$y - ave(two_pairings$y, two_pairings$g)
  v <- sum(e^4) / sum(e^2) * 120 / 118
  odds <- ((3 + 9 / (0.15 * v)) / (3 + 9 / (0.6 * v)))^-5
  expect_lt(abs(crossed_share(fit) - odds / (1 + odds)), 0.012)
  expect_match(fit_problems(fit)[["modes"]], "only the prior chooses")
})

test_that("a slight optimum beside a long tail is no mode, whether or not a search finds it", {
  skip_if_not_installed("MASS")
  # A fifth of the draws lie nearer an optimum that is 6 lower, but EM takes them to the main one.
  found <- vapply(1:3, function(seed) {
    fit <- suppressWarnings(mixanchor(
      bwt ~ age + lwt + factor(race) + smoke + ht + ui, MASS::birthwt, 2, draws = 500, seed = seed
    ))
    expect_gt(fit$modes$shares[1], 0.9)
    length(fit$modes$shares)
  }, 0)
  expect_gt(max(found), 1)
})

test_that("a search that hardly found its best mode is remembered in the fit", {
  chosen <- select_anchors(y ~ x, on_lines(), 2, seed = 1)
  expect_length(fit_problems(quick_fit(y ~ x, on_lines(), 2, anchors = chosen, draws = 500)), 0)
  chosen$anchoring$elusive <- TRUE
  expect_output(print(quick_fit(y ~ x, on_lines(), 2, anchors = chosen)), "many modes")
})

test_that("a row that decides a slope is named, with the slope that is left without it", {
  data <- on_lines(80, c(0, 8))
  data[c(1, 5), c("x", "y")] <- list(c(NA, 25), c(0, 10))
  data$line[1] <- NA
  fit <- suppressMessages(quick_fit(y ~ x, data, 2, anchors = data$line, draws = 300))
  expect_match(fit_problems(fit)[["influential"]], "without row 5, a coefficient of `x`")
  rest <- coef(lm(y ~ x, data[-5, ], subset = line == 1))[["x"]]
  expect_equal(fit$deletion$to, rest, tolerance = 0.01)

  data$y[5] <- 25 * rest
  agreeing <- suppressMessages(quick_fit(y ~ x, data, 2, anchors = data$line, draws = 300))
  expect_false("influential" %in% names(fit_problems(agreeing)))
})

test_that("default anchors are typical of their line, where a count takes the most extreme", {
  for (seed in 1:3) {
    data <- on_lines(200, c(0, 3), seed = seed)
    size <- abs(residuals(lm(y ~ x * factor(line), data)))
    rows <- function(...) {
      anchor_points(select_anchors(y ~ x, data, 2, anchor_em(...), seed = 1))$row
    }
    expect_lt(max(size[rows()]), quantile(size, 0.75))
    expect_gt(min(size[rows(m = 1)]), quantile(size, 0.9))
  }
})

test_that("no site is anchored beside the outlying one, which is a component by itself", {
  skip_if_not_installed("flexmix")
  sites <- get(data("Mehta", package = "flexmix", envir = environment()))
  fit <- quick_fit(
    cbind(Response, Total - Response) ~ 1 | Site, sites, 3, binomial, shared = ~Drug, draws = 500
  )
  expect_equal(unique(with(anchor_points(fit), as.character(subject[component == 3]))), "15")
  # Maximum likelihood gives -1.41, and the posterior standard deviation is 0.5.
  expect_lt(abs(coef(fit)[3, 1] + 1.41), 0.25)
})

test_that("an even thinning is no worse than none", {
  sizes <- vapply(1:2, function(thin) {
    fit <- quick_fit(y ~ x, on_lines(), 2, anchors = on_lines()$line, draws = 2000, thin = thin)
    min(fit$convergence[1:4, "ess_bulk"])
  }, numeric(1))
  expect_gt(min(sizes), 3000)
})

test_that("Pareto k is judged by the threshold for the number of draws", {
  design <- quick_fit(y ~ x, on_lines(), 1)$design
  expect_warning(warn_of_heavy_tails(c(0.4, 0.6), 100, design), "over 0.5 for 1 row")
  expect_no_warning(warn_of_heavy_tails(c(0.4, 0.69), 4000, design))
  expect_warning(warn_of_heavy_tails(0.71, 1e6, design), "over 0.7 for 1 row")
})
