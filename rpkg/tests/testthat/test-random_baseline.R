test_that("the baseline is the mean and quartiles of fits with random anchors", {
  run <- function(anchors, seed) {
    suppressWarnings(mixanchor(
      log(brain_g) ~ log(body_g), mammals, 3,
      anchors = anchors, prior = mix_prior(shape = 5, rate = 1),
      chains = 2, draws = 200, seed = seed
    ))
  }
  p_max <- function(fit) unname(sort(apply(membership(fit), 1, max)))
  fit <- run(anchor_em(2), 1)
  baseline <- random_baseline(fit, times = 5)
  random <- vapply(derived_seeds(1, 5), function(s) p_max(run(anchor_random(2), s)), numeric(100))
  expect_equal(baseline$p_max, p_max(fit))
  expect_equal(baseline$mean, rowMeans(random))
  expect_equal(baseline$lower, apply(random, 1, function(values) sort(values)[2]))
  expect_equal(baseline$upper, apply(random, 1, function(values) sort(values)[4]))
  expect_gt(mean(baseline$p_max), mean(baseline$upper))
})

test_that("it has a row for each unit, under every model option", {
  units <- c(everything = 40, binomial = 120, poisson = 120, excluded = 118, given = 120)
  for (name in names(units)) {
    baseline <- random_baseline(model_fit(name), times = 2)
    expect_equal(baseline$rank, seq_len(units[[name]]))
    expect_true(all(baseline$lower >= 0.5 & baseline$upper <= 1 + 1e-12))
  }
})

test_that("the seed fixes the result on any threads, and R's stream is left alone", {
  fit <- model_fit("plain")
  withr::local_seed(1)
  before <- .Random.seed
  baseline <- random_baseline(fit, 2, threads = 1)
  expect_identical(random_baseline(fit, 2, seed = 1, threads = 2), baseline)
  expect_false(identical(random_baseline(fit, 2, seed = 2), baseline))
  expect_identical(.Random.seed, before)
})

test_that("parts of the result print, and plot if they can", {
  baseline <- random_baseline(model_fit("plain"), times = 1)
  expect_output(print(baseline), "at 11 of 120 ranks.*The mean p_max")
  expect_output(print(head(baseline, 1)), "rank p_max")
  expect_output(print(baseline[1:2, c("rank", "mean")]), "rank +mean")
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(baseline[1:9, ]), 3)$y, baseline$mean[1:9])
  expect_error(plot(baseline[-2]), "no column `p_max`", class = "mixanchor_error")
})

test_that("a fit with nothing to compare is refused", {
  expect_error(random_baseline(model_fit("one")), "one component")
  expect_error(random_baseline(model_fit("none")), "relabel_draws")
  expect_error(random_baseline(model_fit("plain"), times = 0), "`times` must be")
  expect_error(random_baseline(1), "`fit` must be a fit")
})
