# Times to an event against survival, JAGS, lcmm's maxima and a likelihood written out by hand.

withr::local_options(mixanchor.check_groups = FALSE)

maximum <- function(...) suppressMessages(compare_k(..., seed = 1))$logLik

test_that("one component has the maximum of survreg() and of a Poisson regression", {
  lung <- na.omit(survival::lung[c("time", "status", "age", "sex")])
  weibull <- survival::survreg(survival::Surv(time, status) ~ age + sex, lung)
  expect_lt(abs(maximum(Surv(time, status) ~ age + sex, lung, 1) - logLik(weibull)), 0.001)
  constant <- update(weibull, dist = "exponential")
  found <- maximum(Surv(time, status) ~ age + sex, lung, 1, family = mix_weibull(shape = 1))
  expect_lt(abs(found - logLik(constant)), 0.001)

  # By age, so that all enter late.
  aged <- transform(lung, exit = age + time / 365.25, dead = status - 1)
  cuts <- c(60, 68, 75)
  pieces <- survival::survSplit(
    aged, cut = cuts, start = "age", end = "exit", event = "dead", episode = "piece"
  )
  counts <- glm(dead ~ factor(piece) + sex + offset(log(exit - age)), poisson, pieces)
  expected <- logLik(counts) - with(pieces, sum(dead * log(exit - age)))
  found <- maximum(Surv(age, exit, dead) ~ sex, aged, 1, family = mix_piecewise(cuts))
  expect_lt(abs(found - expected), 0.001)
})

test_that("the joint model of pbcseq has Jointlcmm()'s maxima", {
  visits <- transform(survival::pbcseq, years = day / 365.25, followed = futime / 365.25)
  model <- list(log(bili) ~ years + (years | id), death = Surv(followed, status == 2) ~ 1)
  found <- maximum(model, visits, 1:2, covariance = "proportional", starts = 10)
  expect_lt(max(abs(found - c(-2037.772, -1909.353))), 0.002)
})

event_truth <- c(-1, 0, 1, 0.5, -1.2, 0.3, 0.4, 0.5, 0.5, 0.6, 0.5)

test_that("each subject's likelihood is the one written out, with late entry too", {
  cases <- list(
    list(NULL, 1.5), list(c("entry", "own"), c(0.8, 2)),
    list(c("entry", "piecewise", "own"), c(2, 0.5, 1, 3))
  )
  for (case in cases) {
    options <- case[[1]]
    data <- withr::with_seed(1, simulate_events(c(event_truth, case[[2]]), options, 40))
    label <- replace(data$class[!duplicated(data$id)], -(1:6), NA)
    fit <- fit_events(data, options, label, chains = 1, draws = 20, thin = 1, seed = 1)
    expect_equal(colnames(as.matrix(fit)), event_labels(options))
    expected <- apply(as.matrix(fit), 1, function(values) {
      log_sum_rows(event_log_terms(values, options, data))
    })
    expect_equal(rstantools::log_lik(fit), t(expected), tolerance = 1e-6, ignore_attr = TRUE)
  }
})

test_that("a joint model with late entry agrees with JAGS", {
  data <- withr::with_seed(1, simulate_events(c(event_truth, 1.5), "entry", 30))
  label <- replace(data$class[!duplicated(data$id)], -(1:8), NA)
  theirs <- sample_event_jags(data, label, draws = 600)
  fit <- fit_events(data, "entry", label, chains = jags_chains, draws = 500, seed = 1)
  draws <- list(as.matrix(fit), theirs$draws)
  ess <- vapply(draws, function(x) min(by_chain(x, posterior::ess_mean)), 0)
  expect_gt(min(ess), 200)
  errors <- c(
    moment_errors(draws[[1]], draws[[2]]), share_errors(membership(fit), theirs$allocations, ess)
  )
  expect_lt(max(abs(errors)), most_errors)
})
