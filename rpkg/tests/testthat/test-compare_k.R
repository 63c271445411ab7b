brains <- log(brain_g) ~ log(body_g)

test_that("the mammals have the paper's optima for k = 2 and 3, and better ones above", {
  for (seed in 1:3) {
    compared <- compare_k(brains, mammals, seed = seed)
    expect_equal(compared$df, 3 * (1:6))
    expect_equal(round(compared$logLik[2:3], 3), c(-81.957, -77.777))
    expect_equal(round(compared$AIC[2:3], 1), c(175.9, 173.6))
    expect_equal(round(compared$BIC[2:3], 1), c(191.5, 197.0))
    expect_lt(max(abs(compared$logLik[4:6] - c(-75.37, -72.07, -66.57))), 0.01)
    expect_equal(compared$status, rep("ok", 6))
  }
})

test_that("one component is lm() or glm(), with weights, offsets and subsets", {
  expect_same <- function(compared, model) {
    expect_equal(
      unlist(compared[c("logLik", "AIC", "BIC", "ICL")], use.names = FALSE),
      c(logLik(model), AIC(model), BIC(model), BIC(model)),
      tolerance = 1e-6
    )
  }
  repeated <- model_data[rep(1:120, model_data$times), ]
  expect_same(
    compare_k(y ~ x, model_data, 1, shared = ~z, weights = times, subset = x > -0.5, seed = 1),
    lm(y ~ x + z, repeated, subset = x > -0.5)
  )
  expect_same(
    compare_k(count ~ x, model_data, 1, family = poisson(), offset = log(exposure), seed = 1),
    glm(count ~ x, poisson(), model_data, offset = log(exposure))
  )
  shares <- cbind(successes, trials - successes) ~ x
  expect_same(
    compare_k(shares, model_data, 1, family = binomial(), seed = 1),
    glm(shares, binomial(), model_data)
  )
})

test_that("subjects far apart have the likelihood of their known components", {
  compared <- compare_k(
    y ~ x | id, model_data, 2,
    variance = "component", concomitant = ~w, starts = 20, seed = 1
  )
  lines <- vapply(split(model_data, model_data$truth), function(part) logLik(lm(y ~ x, part)), 0)
  weights <- glm(truth == 2 ~ w, binomial(), model_data[!duplicated(model_data$id), ])
  expect_equal(compared$logLik, sum(lines) + c(logLik(weights)), tolerance = 1e-6)
  expect_equal(compared$df, 8)
  expect_equal(compared$ICL, compared$BIC, tolerance = 1e-6)
})

test_that("the likelihood never falls as k grows, even from a single start", {
  redundant <- 0
  for (seed in 1:10) {
    compared <- compare_k(brains, mammals, 8:1, starts = 1, seed = seed)
    expect_equal(compared$k, 1:8)
    expect_true(all(diff(compared$logLik) >= 0))
    expect_true(all(compared$ICL >= compared$BIC))
    expect_equal(compared$status[-1] == "redundant", diff(compared$logLik) == 0)
    redundant <- redundant + sum(compared$status == "redundant")
  }
  expect_gt(redundant, 0)
})

test_that("lines through every row are degenerate, and too large a k fails alone", {
  few <- data.frame(x = 1:6, y = c(2, 7, 1, 9, 4, 4.5))
  expect_warning(
    compared <- compare_k(y ~ x, few, c(1, 3, 7), starts = 50, seed = 1),
    "k = 7: .*only 6 rows",
    class = "mixanchor_warning_failed"
  )
  expect_equal(compared$status, c("ok", "degenerate", "failed"))
  expect_true(is.na(compared$BIC[3]))
  expect_output(print(compared), "Lowest AIC at k = 1.*k = 3, a variance can shrink")
  expect_equal(unique(plot(compared)$data$k), 1)
})

test_that("an unbounded likelihood is degenerate, whether or not EM finds it", {
  expect_equal(compare_k(brains, mammals, 50, starts = 1, seed = 1)$status, "degenerate")
  exact <- data.frame(x = 1:40, y = 1:40 * c(1, -1))
  expect_equal(compare_k(y ~ x, exact, 1:2, starts = 20, seed = 1)$status, c("ok", "degenerate"))
})

test_that("an optimum that did not converge is flagged", {
  optima <- list(list(logLik = -9, classified = -9, df = 3L, status = "unconverged"))
  table <- result_table(criteria_table(1, nest_optima(optima), 10), "mixanchor_comparison")
  expect_output(print(table), "For k = 1, EM did not converge")
})

test_that("LOO agrees with the loo package on the same fits", {
  skip_if_not_installed("loo")
  skip_if_not_installed("rstantools")
  compared <- compare_k(
    y ~ x, model_data, 1:2,
    weights = times, loo = TRUE, starts = 10, draws = 500, seed = 1
  )
  theirs <- lapply(1:2, function(k) {
    fit <- suppressWarnings(mixanchor(
      y ~ x, model_data, k,
      weights = times, anchors = anchor_none(), draws = 500, seed = 1
    ))
    suppressWarnings(loo::loo(rstantools::log_lik(fit)))
  })
  looic <- vapply(theirs, function(one) one$estimates["looic", "Estimate"], 0)
  expect_equal(compared$LOOIC, looic, tolerance = 1e-6)
  gaps <- loo::loo_compare(theirs)[2:1, "se_diff"]
  expect_equal(compared$se_diff, 2 * unname(gaps), tolerance = 1e-6)
  expect_output(print(compared), "LOOIC at k = 2")
})

test_that("a seed fixes the result on any threads, and leaves R's stream alone", {
  withr::local_seed(1)
  before <- .Random.seed
  run <- function(...) compare_k(brains, mammals, 4:5, starts = 5, ...)
  expect_identical(run(seed = 3, threads = 1), run(seed = 3, threads = 2))
  expect_identical(.Random.seed, before)
  expect_identical(withr::with_seed(2, run()), withr::with_seed(2, run()))
})

test_that("parts of the result print, and plot if they can", {
  compared <- compare_k(brains, mammals, 1:3, starts = 20, seed = 1)
  expect_output(print(compared), "Lowest AIC at k = 3, BIC at k = 1")
  expect_output(print(compared[-1, ]), "BIC at k = 2")
  expect_output(print(compared[c("k", "df")]), "k df")
  expect_output(print(compared[0, ]), "0 rows")
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(compared[2, ]))$y[1], compared$AIC[2])
  expect_equal(ggplot2::layer_data(plot(compared[c("k", "BIC", "status")]))$y, compared$BIC)
  expect_error(plot(compared["BIC"]), "no column `k`", class = "mixanchor_error")
})

test_that("bad arguments are named", {
  run <- function(...) compare_k(brains, mammals, ...)
  expect_error(run(k = 0:2), "`k` must be whole numbers")
  expect_error(run(starts = 0), "`starts` must be")
  expect_error(run(loo = "yes"), "`loo` must be TRUE or FALSE")
  expect_error(run(anchors = list(1, 2)), "`anchors` must be a method")
  expect_error(run(prior = 1), "`prior` must .*mix_prior")
  expect_error(run(threads = 0), "`threads` must be")
})
