test_that("entropy, SABIC and the least share are those of flexmix's maximum", {
  skip_if_not_installed("flexmix")
  theirs <- flexmix::flexmix(
    waiting ~ 1, faithful,
    cluster = 1 + (faithful$waiting > 68), model = flexmix::FLXMRglm(family = "poisson"),
    control = list(tolerance = 1e-12)
  )
  p <- theirs@posterior$scaled
  compared <- compare_k(waiting ~ 1, faithful, 1:2, poisson(), starts = 10, seed = 1)
  expect_named(compared, c(
    "k", "logLik", "df", "AIC", "BIC", "ICL", "status", "entropy", "SABIC", "smallest"
  ))
  expect_equal(compared$entropy, c(NA, 1 + sum(p * log(p)) / (272 * log(2))), tolerance = 1e-4)
  expect_equal(compared$smallest, c(1, min(theirs@size) / 272))
  expect_equal(compared$SABIC[2], -2 * theirs@logLik + 3 * log(274 / 24))
})

test_that("grouped rows are counted by subject, and weighted ones by copy", {
  compared <- compare_k(y ~ x | id, model_data, 2, starts = 10, seed = 1)
  expect_equal(compared$BIC_subjects, -2 * compared$logLik + 6 * log(40))
  expect_equal(compared$SABIC, -2 * compared$logLik + 6 * log(42 / 24))
  expect_equal(compared$smallest, min(table(model_data$truth)) / 120)
  run <- function(data, ...) compare_k(z ~ 1, data, 2, ..., starts = 10, bootstrap = 9, seed = 1)
  expect_equal(
    run(model_data, weights = times), run(model_data[rep(1:120, model_data$times), ]),
    tolerance = 1e-3
  )
})

test_that("several families give the rows that each gives alone", {
  run <- function(family, ...) {
    compare_k(count ~ x, model_data, 1:2, family = family, offset = log(exposure), ..., seed = 1)
  }
  both <- run(list(poisson(), mix_negbinomial(2), "poisson"), starts = 5, bootstrap = 9)
  expect_equal(both$family, rep(c("poisson", "negbinomial(shape = 2)"), each = 2))
  alone <- tidy(run(mix_negbinomial(2), starts = 5, bootstrap = 9))
  expect_equal(tidy(both[3:4, names(alone)]), alone)
  expect_output(print(both), "BIC at k = 2 of poisson")
  expect_equal(nlevels(ggplot2::layer_data(plot(both))$PANEL), 2)
  validated <- run(c("poisson", "negbinomial"), starts = 5, loo = TRUE, chains = 1, draws = 200)
  expect_equal(sum(validated$se_diff == 0), 1)
  expect_error(run(list(poisson(), gaussian())), "probability.*density", class = "mixanchor_error")
  expect_error(run(list()), "`family` is an empty list")
  expect_error(run(list(poisson(), 3)), "`family` must be")
})

test_that("what is said of the data is said once", {
  said <- capture_messages(
    compare_k(y ~ gappy, model_data, 1, family = c("gaussian", "student"), seed = 1)
  )
  expect_length(said, 1)
})

test_that("BIC's choice is doubted when one wider group does as well", {
  skewed <- data.frame(y = qgamma(ppoints(300), 2))
  expect_warning(
    compared <- compare_k(y ~ 1, skewed, 1:2, starts = 10, seed = 1),
    "BIC chooses k = 2.*Gamma",
    class = "mixanchor_warning_groups"
  )
  expect_output(print(compared), "may not be real")
  expect_length(comparison_notes(compared[1, ]), 0)
  families <- list(gaussian(), Gamma("log"))
  expect_silent(compare_k(y ~ 1, skewed, 1:2, families, starts = 10, seed = 1))
})

test_that("the bootstrap rejects too few components, and not the right number", {
  compared <- compare_k(waiting ~ 1, faithful, 1:3, starts = 10, bootstrap = 19, seed = 1)
  expect_equal(compared$p_value[1:2], c(NA, 1 / 20))
  expect_gt(compared$p_value[3], 0.3)
  run <- function(threads) {
    compare_k(waiting ~ 1, faithful, 3, starts = 10, bootstrap = 19, seed = 1, threads = threads)
  }
  expect_identical(run(1)$p_value, compared$p_value[3])
  expect_identical(run(2), run(1))
  expect_error(compare_k(waiting ~ 1, faithful, bootstrap = TRUE), "`bootstrap` must be a whole")
})

test_that("the samples' ratios are distributed as those of data from one component", {
  x <- seq(-1, 1, length.out = 60)
  ratio <- function() {
    diff(compare_k(y ~ x, data.frame(x, y = 5 * x + 3 * rnorm(60)), 1:2, starts = 10)$logLik)
  }
  withr::local_options(mixanchor.check_groups = FALSE)
  direct <- withr::with_seed(1, replicate(100, ratio()))
  design <- read_design(y ~ x, data.frame(x, y = sin(1:60)), caller = environment())
  common <- list(designs = list(gaussian = design), seed = 1)
  test <- observe_ratio(list(family = "gaussian", k = 1:2, starts = 10), common, 1)
  sampled <- sample_ratios(list(test = test), common, 300, 1, FALSE)$test
  expect_length(unique(round(sampled[sampled > 0.1], 8)), sum(sampled > 0.1))
  expect_gt(suppressWarnings(ks.test(direct, sampled))$p.value, 0.001)
})

test_that("the bootstrap works with every option of a model", {
  data <- transform(model_data, floor = pmax(y, -1.5), zeros = count * (z > -0.5))
  models <- list(
    alist(y ~ x | id, variance = "component", shared = ~z, concomitant = ~w, weights = times),
    alist(cbind(successes, trials - successes) ~ x, family = binomial()),
    alist(zeros ~ x, family = mix_negbinomial(), zero_inflated = TRUE, offset = log(exposure)),
    alist(floor ~ x, family = mix_student(), limits = c(-1.5, Inf)),
    alist(y ~ x + (1 + x | id)), alist(count ~ x + (1 | id), family = poisson())
  )
  for (model in models) {
    usual <- list(data = data, k = 2, starts = 3, bootstrap = 4, seed = 1)
    expect_equal(do.call(compare_k, c(model, usual))$p_value, 1 / 5, label = deparse1(model))
  }
})

test_that("samples that cannot be fitted are left out, and said to be", {
  rare <- data.frame(y = c(rep(0, 11), 1))
  design <- read_design(y ~ 1, rare, caller = environment())
  found <- maximise_each(list(design), 1, 1, 1, 1, cbind(rare$y, 0))
  expect_equal(found$logLik, cbind(c(logLik(lm(y ~ 1, rare))), NA))
  expect_equal(likelihood_ratio(c(-5, -5, -5, NA), c(-3, -6, NA, -3)), c(2, 0, 0, NA))
  expect_equal(p_value(list(ratio = 2), c(1, 2, 3)), 3 / 4)
  expect_warning(warn_of_lost_samples(list(`the test` = 1:5), 9), "4 of 9 in the test")
})
