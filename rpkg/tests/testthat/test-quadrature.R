# Random slopes in the families that need quadrature, against a fine grid.

sloped <- withr::with_seed(1, {
  id <- rep(1:30, each = 5)
  t <- rep(0:4, 30)
  eta <- 0.5 + 0.2 * t + rnorm(30, 0, 0.8)[id] + rnorm(30, 0, 0.3)[id] * t
  latent <- eta + rnorm(150, 0, 0.5)
  data.frame(
    id, t, count = rpois(150, exp(eta)), score = pmin(latent, 2), yes = rbinom(150, 1, plogis(eta)),
    stage = cut(latent, c(-Inf, 0, 1.5, Inf), ordered_result = TRUE)
  )
})
sloped$gappy <- sloped$count * (seq_len(150) %% 4 != 0)

# For each: the arguments, and at linear predictors `eta` a row's log density and its mean.
slope_cases <- list(
  count = list(
    arguments = list(family = poisson()), mean = function(eta, at) exp(eta),
    density = function(y, eta, at) dpois(y, exp(eta), log = TRUE)
  ),
  yes = list(
    arguments = list(family = binomial()), mean = function(eta, at) plogis(eta),
    density = function(y, eta, at) dbinom(y, 1, plogis(eta), log = TRUE)
  ),
  score = list(
    arguments = list(limits = c(-Inf, 2)),
    mean = function(eta, at) {
      z <- (2 - eta) / at[["sigma"]]
      2 - at[["sigma"]] * (z * pnorm(z) + dnorm(z))
    },
    density = function(y, eta, at) {
      sigma <- at[["sigma"]]
      if (y == 2) pnorm(eta, 2, sigma, log.p = TRUE) else dnorm(y, eta, sigma, log = TRUE)
    }
  ),
  gappy = list(
    arguments = list(family = poisson(), zero_inflated = ~1),
    mean = function(eta, at) exp(eta) * plogis(-at[[3]]),
    density = function(y, eta, at) {
      log(plogis(at[[3]]) * (y == 0) + plogis(-at[[3]]) * dpois(y, exp(eta)))
    }
  ),
  stage = list(
    arguments = list(family = mix_ordinal()),
    density = function(y, eta, at) {
      cuts <- c(-Inf, 0, at[startsWith(names(at), "threshold")], Inf)
      log(plogis(cuts[as.integer(y) + 1] - eta) - plogis(cuts[as.integer(y)] - eta))
    }
  )
)

for (name in names(slope_cases)) {
  test_that(paste("the likelihood, effects and means are a fine grid's:", name), {
    case <- slope_cases[[name]]
    fit <- suppressWarnings(classes = "mixanchor_warning_rhat", do.call(mixanchor, c(
      list(reformulate("t + (t | id)", name), sloped, 1), case$arguments,
      list(chains = 1, draws = 20, warmup = 20, thin = 1, seed = 1, threads = 1)
    )))
    at <- fit$mode
    fit <- at_point(fit, at)
    grid <- as.matrix(expand.grid(seq(-7, 7, 0.2), seq(-7, 7, 0.2)))
    prior <- proportions(exp(-rowSums(grid^2) / 2))
    effects <- grid %*% chol(toeplitz(c(1, at[["cor[(Intercept),t]"]]))) %*%
      diag(at[c("sd[(Intercept)]", "sd[t]")])
    eta <- function(t) at[[1]] + effects[, 1] + (at[[2]] + effects[, 2]) * t
    joint <- vapply(split(sloped, sloped$id), FUN.VALUE = prior, function(rows) {
      terms <- lapply(1:5, function(i) case$density(rows[[name]][i], eta(rows$t[i]), at))
      prior * exp(Reduce(`+`, terms))
    })
    expect_lt(abs(sum(log_lik.mixanchor(fit)) - sum(log(colSums(joint)))), 0.01)
    posterior <- proportions(joint, 2)
    expect_lt(max(abs(as.matrix(ranef(fit)$id) - crossprod(posterior, effects))), 0.005)
    if (!is.null(case$mean)) {
      means <- cbind(case$mean(eta(0), at), case$mean(eta(5), at))
      new <- data.frame(id = 3, t = c(0, 5))
      expect_equal(unname(predict(fit, new, marginal = TRUE)), c(prior %*% means), tolerance = 1e-4)
      expect_equal(unname(predict(fit, new)), c(posterior[, 3] %*% means), tolerance = 0.003)
      copies <- with_draws(fit, rep(1, 2000))
      drawn <- posterior_epred.mixanchor(copies, new, re.form = NULL, seed = 1)
      spread <- sqrt(c(posterior[, 3] %*% means^2) - c(posterior[, 3] %*% means)^2)
      expect_equal(unname(apply(drawn, 2, sd)), spread, tolerance = 0.1)
    }
  })
}

test_that("a large random intercept gets the nodes that it needs", {
  skip_if_not_installed("mice")
  toenail <- transform(mice::toenail2, y = outcome != "none or mild")
  expect_warning(
    found <- compare_k(y ~ time + (1 | patientID), toenail, 1:2, binomial(), starts = 5, seed = 1),
    "one group with random slopes"
  )
  expect_lt(max(abs(found$logLik - c(-627.922, -549.677))), 0.01)
  expect_equal(found$status, c("ok", "ok"))
})

test_that("the trajectories are the means of all subjects", {
  skip_if_not_installed("ggplot2")
  fit <- mixanchor(count ~ poly(t, 2) + (t | id), sloped, 1, poisson(),
                   chains = 1, draws = 200, warmup = 100, seed = 1, threads = 1)
  curves <- Find(function(layer) "is_median" %in% names(layer$data), plot(fit)$layers)$data
  expect_equal(curves$y, unname(predict(fit, data.frame(t = curves$x), marginal = TRUE)))
  expect_gt(curves$y[nrow(curves)], 1.5 * predict(fit, data.frame(t = 4)))
})

test_that("a likelihood that the finest grid leaves inexact is said to be so", {
  steep <- withr::with_seed(1, {
    rows <- expand.grid(t = -4:4, id = 1:20)
    effects <- matrix(rnorm(60, 0, 10), 20)[rows$id, ]
    transform(rows, y = rbinom(180, 1, plogis(rowSums(effects * cbind(1, t / 3, cos(t))))))
  })
  formula <- y ~ t + (t + cos(t) || id)
  run <- list(chains = 1, draws = 4, warmup = 0, thin = 1, seed = 1, threads = 1)
  fit <- suppressWarnings(do.call(mixanchor, c(list(formula, steep, 1, binomial()), run)))
  expect_match(fit_problems(fit)[["quadrature"]], "accurate only to about")
  expect_equal(compare_k(formula, steep, 1, binomial(), seed = 1)$status, "inexact")
})
