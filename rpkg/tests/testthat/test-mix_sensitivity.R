models_of <- function(table) as.data.frame(table)[!duplicated(table$model), ]

test_that("each refit is the fit that mixanchor() makes, with its anchors chosen again", {
  fit <- model_fit("plain")
  tight <- mix_prior(shape = 50, rate = 50)
  found <- mix_sensitivity(
    fit, list(tight = tight, mix_prior()), list(anchor_em(), cov = anchor_cdw(type = "cov")),
    m = c(1, 4), level = 0.8
  )
  models <- models_of(found)
  expect_equal(models$model, 0:8)
  expect_equal(models$prior, c("as fitted", rep(c("tight", "prior 2"), each = 4)))
  expect_equal(models$anchors[-1], rep(c("anchored EM", "cov"), each = 2, times = 2))
  expect_equal(models$m[-1], rep(c(1, 4), 4))

  direct <- mixanchor(
    y ~ x, model_data, 2,
    anchors = anchor_cdw(4, "cov"), prior = tight, chains = 2, draws = 200, warmup = 200, seed = 1
  )
  fourth <- found[found$model == 4, ]
  means <- unname(colMeans(as.matrix(direct)))
  expect_equal(fourth$mean, means)
  expect_equal(cbind(fourth$lower, fourth$upper), unname(confint(direct, level = 0.8)))
  draws <- unname(as.matrix(fit))
  expect_equal(fourth$shift, (means - colMeans(draws)) / apply(draws, 2, sd))
})

test_that("components are matched to the fit's, and the log odds follow them", {
  # Three lines far apart, in an order that no method gives and that is not its own inverse.
  lines <- withr::with_seed(1, {
    w <- rnorm(300)
    truth <- apply(exp(outer(w, c(0, 1, -1))), 1, function(odds) sample(3, 1, prob = odds))
    x <- runif(300)
    data.frame(w, x, truth, y = 10 * truth + x + rnorm(300, sd = 0.3 * truth))
  })
  first <- match(1:3, lines$truth)
  fit <- mixanchor(
    y ~ 1, lines, 3,
    shared = ~x, concomitant = ~w, variance = "component", draws = 500, seed = 1,
    anchors = list(middle = first[2], high = first[3], low = first[1])
  )
  found <- mix_sensitivity(fit, anchors = list(anchor_em(1), anchor_none()))
  expect_equal(found$parameter, rep(colnames(as.matrix(fit)), 3))
  expect_equal(levels(found$component), c("middle", "high", "low"))
  # The posteriors are the same, so a shift is the Monte Carlo error of two means.
  least <- min(fit$convergence[, "ess_bulk"])
  expect_lt(max(abs(found$shift)), 5 * sqrt(2 / least))
})

test_that("by default one thing changes at a time, as far as the model allows", {
  changes <- function(name) models_of(mix_sensitivity(model_fit(name)))[-1, ]
  cdw <- changes("cdw")
  expect_equal(cdw$prior, c("wider coefficients", "vaguer sigma", rep("as fitted", 4)))
  expect_equal(cdw$m, c(3, 3, 1, 2, 3, 3))
  expect_equal(cdw$anchors[5:6], c("anchored EM", "case-deletion weights (cov)"))
  expect_equal(changes("given")$anchors, rep("given anchors", 2))
  expect_equal(nrow(changes("one")), 2)
  expect_false("vaguer sigma" %in% changes("poisson")$prior)
  expect_false("failed" %in% changes("everything")$status)
})

test_that("a refit that fails keeps its rows, and the others their results", {
  expect_warning(
    found <- mix_sensitivity(model_fit("plain"), m = c(100, 2)),
    "anchored EM, m = 100: `m` asks for 200 anchors",
    class = "mixanchor_warning_failed"
  )
  expect_equal(models_of(found)$status, c("ok", "failed", "ok"))
  expect_equal(is.na(found$mean), found$model == 1)
  expect_output(print(found), "100 +failed")
  expect_equal(nrow(ggplot2::layer_data(plot(found), 2)), 14)
})

test_that("parts of the result print, and plot if they can", {
  found <- mix_sensitivity(model_fit("given"), mix_prior(shape = 50, rate = 50))
  expect_output(print(found), "largest shift is that of sigma in model 1")
  sigma <- subset(found, parameter == "sigma")
  expect_output(print(sigma), "Posterior means")
  expect_setequal(ggplot2::layer_data(ggplot2::autoplot(sigma), 2)$x, sigma$mean)
  expect_equal(nrow(ggplot2::layer_data(plot(found[found$model == 1, ]), 2)), 7)
  expect_output(print(found[1:2, c("parameter", "mean")]), "beta\\[high,x\\]")
  expect_error(plot(found[0, ]), "no rows", class = "mixanchor_error")
})

test_that("a shift that rounds to nothing has no sign", {
  found <- mix_sensitivity(model_fit("given"), mix_prior(shape = 50, rate = 50))
  found$shift[found$model == 1] <- -0.01
  expect_output(print(found), " 0\\.0 ")
})

test_that("bad arguments are named before anything is fitted", {
  fit <- model_fit("plain")
  expect_error(mix_sensitivity(fit, list(mix_prior(), 2)), "`prior` must be.*element 2 is 2")
  expect_error(mix_sensitivity(fit, mix_prior(mean = 1:3)), "^The prior's `mean` has 3 values")
  expect_error(mix_sensitivity(fit, anchors = "em"), "`anchors` must be a method")
  expect_error(mix_sensitivity(fit, m = 0), "`m` must be")
  expect_error(mix_sensitivity(fit, level = 90), "`level` must be")
  expect_error(mix_sensitivity(model_fit("given"), m = 2), "`m` needs a method")
  expect_error(mix_sensitivity(model_fit("none")), "relabel_draws")
})
