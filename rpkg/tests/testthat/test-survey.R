skip_if_not_installed("survey")
withr::local_options(mixanchor.threads = 1, mixanchor.check_groups = FALSE)

schools <- school_designs()
pupil_fit <- mixanchor(y ~ x, pupil_design(), 2, chains = 2, draws = 1000, seed = 1)

test_that("one component has svyglm()'s estimates and standard errors under every design", {
  for (design in schools) {
    fit <- mixanchor(api00 ~ ell + meals, design, 1, seed = 1)
    expect_like_survey(as.matrix(fit)[, 1:3], survey::svyglm(api00 ~ ell + meals, design), 0.05)
  }
  # `subset`, missing values and weights of zero each leave a domain.
  gappy <- update(schools$clustered, ell = replace(ell, 1:30, NA))
  fit <- suppressMessages(mixanchor(api00 ~ ell, gappy, 1, subset = stype == "E", seed = 1))
  peer <- survey::svyglm(api00 ~ ell, subset(gappy, stype == "E"))
  expect_like_survey(as.matrix(fit)[, 1:2], peer, 0.05)
  data <- transform(pupils, w = w * (x < 1))
  fit <- mixanchor(passed ~ z, data, 1, binomial(), sampling_weights = w, seed = 1)
  design <- survey::svydesign(~1, weights = ~w, data = data[data$w > 0, ])
  peer <- survey::svyglm(passed ~ z, design, family = quasibinomial())
  expect_like_survey(as.matrix(fit)[, 1:2], peer, 0.05)
})

test_that("a subject's rows count as one unit of the design", {
  long <- transform(joint_data, w = c(1, 4)[class], school = rep(1:12, each = 12))
  design <- survey::svydesign(~school, weights = ~w, data = long)
  fit <- mixanchor(growth ~ t | id, design, 1, seed = 1)
  expect_like_survey(as.matrix(fit)[, 1:2], survey::svyglm(growth ~ t, design), 0.05)
  expect_equal(nobs(fit), 144)
  by_row <- survey::svydesign(~1, weights = ~w, data = long)
  expect_refusal(mixanchor(growth ~ t | id, by_row, 1), "Subject \"s01\"", "ids = ~ id")
  expect_refusal(mixanchor(growth ~ t | id, long, 1, sampling_weights = times), "varies within")
})

test_that("classes that are plain to see get the survey package's shares and lines", {
  design <- pupil_design()
  draws <- as.matrix(pupil_fit)
  shares <- survey::svymean(~ factor(class), design)
  expect_like_survey(draws[, c("weight[1]", "weight[2]")], shares, 0.08)
  lines <- survey::svyglm(y ~ 0 + factor(class) / x, design)
  expect_like_survey(draws[, 1:4], lines, 0.08, c(1, 3, 2, 4))
  expect_equal(tidy(classification(pupil_fit))$share, unname(coef(shares)))
})

test_that("draws whose labels switch are rescaled as the anchored ones are", {
  free <- quick_fit(y ~ x, pupil_design(), 2, anchors = anchor_none(), draws = 1000, warmup = 300)
  weights <- as.matrix(free)[, c("weight[1]", "weight[2]")]
  lower <- as.matrix(free)[, 1] < 18
  expect_equal(mean(lower), 0.5, tolerance = 0.2)
  shares <- survey::svymean(~ factor(class), pupil_design())
  expect_like_survey(cbind(ifelse(lower, weights[, 1], weights[, 2])), shares, 0.08)
})

test_that("the pseudo-posterior is the weighted likelihood's, and a chosen anchor counts once", {
  data <- data.frame(
    y = c(0, 1, 1, 2, 3, 4, 6, 7, 9, 10), w = c(0.1, 2, 1, 0.3, 1.5, 1, 0.4, 0.7, 0.5, 2.5)
  )
  design <- suppressWarnings(
    read_design(y ~ 1, data, poisson(), sampling_weights = w, caller = baseenv())
  )
  grid <- expand.grid(low = seq(-3, 4, 0.1), high = seq(-3, 4, 0.1), share = seq(0.01, 0.99, 0.02))
  low <- grid$share * outer(exp(grid$low), data$y, function(mean, y) dpois(y, mean))
  high <- (1 - grid$share) * outer(exp(grid$high), data$y, function(mean, y) dpois(y, mean))
  free <- log(low + high) %*% data$w - (grid$low - 1)^2 / 2 - (grid$high - 1)^2 / 2
  anchors <- log(cbind(low[, 1], high[, 10]) / (low + high)[, c(1, 10)])
  prior <- mix_prior(mean = 1, variance = 1, concentration = 1)
  for (known in c(FALSE, TRUE)) {
    found <- run_engine(
      "sample", c(engine_arrays(design), list(anchorUnits = c(1L, 10L), anchorComponents = 1:2)),
      c(engine_settings(design, 2, prior), list(seed = 1, allCopies = known))
    )
    mass <- exp(free + anchors %*% if (known) data$w[c(1, 10)] else c(1, 1))
    exact <- cov.wt(grid, mass[, 1] / sum(mass), method = "ML")
    draws <- matrix(found$draws, ncol = 4)[, 1:3]
    errors <- (colMeans(draws) - exact$center) / sqrt(diag(exact$cov) / found$essBulk[1:3])
    expect_lt(max(abs(errors)), 4)
    expect_equal(apply(draws, 2, sd), unname(sqrt(diag(exact$cov))), tolerance = 0.05)
  }
})

test_that("no result depends on the scale of the weights", {
  fit <- function(scale) quick_fit(y ~ x, pupils[1:100, ], 2, sampling_weights = scale * w)
  expect_equal(as.matrix(fit(1e6 / 7)), as.matrix(fit(1e-3)))
})

test_that("later analyses have the design's estimates and variances", {
  design <- pupil_design()
  means <- function(formula) survey::svyby(formula, ~class, design, survey::svymean)
  later <- function(formula, ...) {
    as.matrix(distal_outcome(pupil_fit, formula, design, ..., ndraws = 1000))
  }
  expect_like_survey(later(later ~ 1), means(~later), 0.1)
  expect_like_survey(later(passed ~ 1, binomial()), means(~passed), 0.1)
  expect_like_survey(
    as.matrix(class_predictors(pupil_fit, ~z, pupils, ndraws = 1000)),
    survey::svyglm(class == 2 ~ z, design, family = quasibinomial()), 0.1
  )
  rates <- survey::svyglm(0 * time + 1 ~ class + offset(log(time)), design, family = quasipoisson())
  ratio <- later(survival::Surv(time, time > 0) ~ 1, mix_piecewise(1e-9))
  expect_like_survey(ratio, rates, 0.1, 2)
})

test_that("moving the weights gives a total the design's variance", {
  withr::local_seed(1)
  for (survey in schools[names(schools) != "calibrated"]) {
    design <- read_design(api00 ~ 1, survey, caller = baseenv())
    totals <- crossprod(weight_moves(design, 4000), survey_weights(survey) * survey$variables$api00)
    expect_equal(sd(totals), c(survey::SE(survey::svytotal(~api00, survey))), tolerance = 0.04)
  }
})

test_that("the criteria charge each parameter its design effect", {
  table <- compare_k(y ~ x, pupil_design(), 1:3, starts = 3, seed = 1)
  expect_equal(which.min(table$BIC), 2)
  expect_equal(table$BIC[2], BIC(pupil_fit), tolerance = 1e-3)
  line <- lm(y ~ x, pupils, weights = w)
  w <- pupils$w / mean(pupils$w)
  sigma <- sqrt(mean(w * residuals(line)^2))
  e <- residuals(line) / sigma
  expect_equal(table$logLik[1], sum(w * dnorm(residuals(line), sd = sigma, log = TRUE)))
  scores <- cbind(e, e * pupils$x, e^2 - 1)
  variance <- vcov(survey::svytotal(scores, pupil_design())) / mean(pupils$w)^2
  effects <- sum(diag(solve(crossprod(scores, w * scores), variance)))
  expect_equal(table$AIC[1], -2 * table$logLik[1] + 2 * effects)
})

test_that("a test of means under a design is the survey package's", {
  design <- pupil_fit$design
  peer <- survey::svytotal(~x, pupil_design())
  statistic <- coef(peer)[[1]] / c(survey::SE(peer))
  # The weights are rounded to eight digits.
  expect_equal(wald_test(cbind(pupils$x), design), 2 * pt(-abs(statistic), 27), tolerance = 1e-6)
})

test_that("what a design does not allow is refused by name", {
  expect_refusal(loo.mixanchor(pupil_fit), "loo() is not valid", "BIC()")
  expect_refusal(waic.mixanchor(pupil_fit), "waic() is not valid")
  expect_refusal(pp_check.mixanchor(pupil_fit), "pp_check() is not valid")
  design <- pupil_design()
  expect_refusal(compare_k(y ~ x, design, loo = TRUE), "`loo` is not valid")
  expect_refusal(compare_k(y ~ x, design, bootstrap = 9), "`bootstrap` is not valid")
  expect_refusal(mixanchor(y ~ x, design, 2, sampling_weights = w), "has its own weights")
  expect_refusal(mixanchor(y ~ x, design, 2, weights = class), "`weights` cannot go with")
  expect_refusal(mix_response(y ~ x, data = design), "`data` of mixanchor()")
  phases <- survey::twophase(list(~1, ~1), subset = ~ I(x > 0), data = pupils)
  expect_refusal(mixanchor(y ~ x, phases, 2), "twophase2")
  census <- survey::svydesign(~1, fpc = ~ rep(600, 600), data = pupils)
  expect_refusal(quick_fit(y ~ x, census, 1), "no variance", "`fpc`")
})

test_that("awkward weights and designs get an error or a warning", {
  read <- function(data = pupils, ...) read_design(y ~ x, data, ..., caller = baseenv())
  expect_refusal(read(sampling_weights = replace(w, 3, NA)), "missing in row 3")
  expect_refusal(read(sampling_weights = replace(w, 3, -1)), "row 3 has -1")
  expect_refusal(read(sampling_weights = replace(w, 3, Inf)), "row 3 has Inf")
  expect_refusal(read(weights = w), "`sampling_weights`")
  expect_no_warning(read(sampling_weights = w))
  expect_warning(read(sampling_weights = replace(w, 7:8, 900)), "2 of the 600 rows \\(rows 7 and 8")
  expect_warning(read(pupil_design(), subset = school < 10), "only 6 degrees of freedom")
  expect_refusal(read(pupil_design(), subset = school < 4), "no more clusters than strata")

  lonely <- pupil_design(transform(pupils, region = replace(region, school == 1, 9)))
  expect_refusal(read(lonely), "Stratum (9) has only one PSU", "survey.lonely.psu")
  withr::with_options(list(survey.lonely.psu = "adjust"), {
    design <- read(lonely)
    expected <- vcov(survey::svytotal(~later, lonely)) / mean(pupils$w)^2
  })
  expect_equal(c(total_variance(design, cbind(pupils$later))), c(expected))
})
