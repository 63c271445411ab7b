# The maxima of a transformed response against lcmm's, and of zeros by row against pscl and glmmTMB.

peer_data <- function(name, package) {
  get(utils::data(list = name, package = package, envir = environment()))
}

maximum <- function(formula, data, k = 1, seed = 1, ...) {
  suppressMessages(suppressWarnings(
    mixanchor::compare_k(formula, data, k = k, seed = seed, threads = 1, progress = FALSE, ...)
  ))
}

expect_maximum <- function(ours, theirs) {
  testthat::expect_lt(abs(ours$logLik - c(stats::logLik(theirs))), 0.001)
  testthat::expect_equal(ours$df, attr(stats::logLik(theirs), "df"))
  testthat::expect_equal(ours$status, "ok")
}

test_that("one skewed group reaches or betters lcmm's maxima from any seed, and BIC takes k = 1", {
  data <- expand.grid(t = 0:4, id = 1:500)
  data$y <- withr::with_seed(1, with(data, {
    15 + exp(2 + rnorm(500, 0, 0.3)[id] + rnorm(500, 0.05, 0.04)[id] * t + rnorm(2500, 0, 0.12))
  }))
  for (seed in 1:10) {
    table <- maximum(y ~ t + (t | id), data, 1:2, seed, family = mix_transformed(), starts = 10)
    # lcmm 2.1.0, with link = "5-quant-splines".
    expect_lt(abs(table$logLik[1] + 4643.74), 0.005)
    expect_gt(table$logLik[2], -4642.93)
    expect_equal(which.min(table$BIC), 1)
  }
})

test_that("depression scores reach lcmm's maximum and its transformation", {
  skip_if_not_installed("lcmm")
  paquid <- transform(peer_data("paquid", "lcmm"), age65 = (age - 65) / 10)
  family <- mix_transformed(c(2, 6, 12))
  formula <- CESD ~ age65 * male + (age65 | ID)
  for (seed in 1:10) {
    expect_lt(abs(maximum(formula, paquid, 1, seed, family = family)$logLik + 6320.085), 0.001)
  }
  few <- paquid[paquid$ID <= 150, ]
  theirs <- lcmm::lcmm(
    CESD ~ age65, random = ~1, subject = "ID", data = few, link = "4-quant-splines"
  )
  ours <- maximum(CESD ~ age65 + (1 | ID), few, family = mix_transformed(4))
  expect_lt(abs(ours$logLik - theirs$loglik), 0.001)
  expect_equal(ours$df, length(theirs$best))
})

test_that("zeros by row reach the maxima of pscl, with or without subjects", {
  articles <- transform(peer_data("bioChemists", "pscl"), times = rep_len(1:3, 915), id = 1:183)
  counts <- pscl::zeroinfl(art ~ fem + ment + offset(log(phd)) | ment, articles, weights = times)
  for (formula in c(art ~ fem + ment, art ~ fem + ment | id)) {
    ours <- mixanchor::compare_k(
      formula, articles, 1, family = poisson(), zero_inflated = ~ment, weights = times,
      offset = log(phd)
    )
    expect_maximum(ours, counts)
  }
  # With weights, pscl stops short of the negative binomial's maximum.
  expect_maximum(
    maximum(art ~ fem + kid5 + ment, articles, family = "negbinomial", zero_inflated = ~ment),
    pscl::zeroinfl(art ~ fem + kid5 + ment | ment, articles, dist = "negbin")
  )
})

test_that("zeros among successes and among amounts reach the maxima of glmmTMB", {
  skip_if_not_installed("glmmTMB")
  theirs <- function(formula, data, zeros, family) {
    suppressWarnings(glmmTMB::glmmTMB(formula, data, family, zeros))
  }
  herds <- lme4::cbpp
  cases <- cbind(incidence, size - incidence) ~ period
  expect_maximum(
    maximum(cases, herds, family = binomial(), zero_inflated = ~1),
    theirs(cases, herds, ~1, binomial())
  )
  women <- peer_data("PSID1976", "AER")
  hours <- hours ~ education + youngkids
  expect_maximum(
    maximum(hours, women, family = Gamma("log"), zero_inflated = ~ youngkids + age),
    theirs(hours, women, ~ youngkids + age, glmmTMB::ziGamma("log"))
  )
  share <- hours / 5000 ~ education
  expect_maximum(
    maximum(share, women, family = mix_beta(), zero_inflated = ~youngkids),
    theirs(share, women, ~youngkids, glmmTMB::beta_family())
  )
})

test_that("two classes of sites with their own zeros have one maximum from any seed", {
  skip_if_not_installed("glmmTMB")
  sites <- glmmTMB::Salamanders
  found <- vapply(1:10, FUN.VALUE = 0, function(seed) {
    maximum(count ~ cover | site, sites, 2, seed, family = poisson(), zero_inflated = ~Wtemp,
            starts = 10)$logLik
  })
  minus_log_lik <- function(values) {
    joint <- sapply(1:2, function(j) {
      own <- values[4 * j - 3:0]
      zero <- plogis(own[3] + own[4] * sites$Wtemp)
      counts <- dpois(sites$count, exp(own[1] + own[2] * sites$cover))
      rowsum(log(zero * (sites$count == 0) + (1 - zero) * counts), sites$site)
    })
    -sum(log(exp(joint) %*% plogis(c(1, -1) * values[9])))
  }
  direct <- optim(c(0, 0, 1, 0, 1, 0, 0, 0, 0), minus_log_lik, method = "BFGS",
                  control = list(reltol = 1e-12))
  expect_lt(max(abs(found + direct$value)), 0.001)
})
