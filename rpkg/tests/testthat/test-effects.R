# Subjects on two lines, with one to five visits at uneven times, in shuffled rows.
visits <- withr::with_seed(1, {
  id <- rep(1:60, rep_len(1:5, 60))
  t <- runif(length(id), 0, 3)
  eta <- 0.5 + (id %% 2) * (1.5 + 0.5 * t) + rnorm(60, 0, 0.4)[id]
  data.frame(
    id, t,
    g = c("a", "b", "c")[id %% 3 + 1], count = rpois(length(id), exp(eta)),
    y = eta + rnorm(60, 0, 0.2)[id] * t + rnorm(length(id), 0, 0.3)
  )[sample(length(id)), ]
})
growth <- quick_fit(y ~ t + (t | id), visits, 2, covariance = "component", draws = 200)

# One subject's weight times density, and its effects' distribution, from its full covariance.
in_component <- function(draw, rows, j) {
  value <- function(name) unname(draw[sprintf(name, j)])
  deviations <- c(value("sd[%d,(Intercept)]"), value("sd[%d,t]"))
  d <- tcrossprod(deviations) * value("cor[%d,(Intercept),t]")^(1 - diag(2))
  beta <- c(value("beta[%d,(Intercept)]"), value("beta[%d,t]"))
  z <- cbind(1, rows$t)
  v <- z %*% d %*% t(z) + diag(draw[["sigma"]]^2, nrow(z))
  r <- rows$y - z %*% beta
  gain <- d %*% t(z) %*% solve(v)
  list(
    joint = value("weight[%d]") * c(exp(-crossprod(r, solve(v, r)) / 2)) / sqrt(det(2 * pi * v)),
    beta = beta, mean = c(gain %*% r), variance = d - gain %*% z %*% d, prior = d
  )
}

with_draws <- function(fit, rows) replace(fit, "draws", list(fit$draws[rows, , drop = FALSE]))

test_that("a subject's likelihood, effects and course are those of the multivariate normal", {
  one <- with_draws(growth, 7)
  free <- setdiff(1:60, visits$id[anchor_points(one)$row])[1:5]
  for (subject in free) {
    parts <- lapply(1:2, in_component, draw = one$draws[1, ], rows = visits[visits$id == subject, ])
    joint <- vapply(parts, `[[`, 0, "joint")
    average <- function(value) Reduce(`+`, Map(`*`, lapply(parts, value), joint / sum(joint)))
    expect_equal(rstantools::log_lik(one)[[1, subject]], log(sum(joint)))
    mean <- average(function(part) part$mean)
    expect_equal(unlist(ranef(one)$id[subject, ], use.names = FALSE), mean)
    expect_equal(
      attr(ranef(one)$id, "postVar")[, , subject],
      average(function(part) part$variance + tcrossprod(part$mean)) - tcrossprod(mean)
    )
    expect_equal(
      predict(one, data.frame(id = subject, t = 4))[[1]],
      average(function(part) sum(c(1, 4) * (part$beta + part$mean)))
    )
  }
})

test_that("intervals carry the doubt about a subject's effects", {
  same <- with_draws(growth, rep(7, 20000))
  new <- data.frame(id = "new", t = c(0, 1, 4), y = c(2.2, 2.4, NA))
  part <- in_component(same$draws[1, ], new[1:2, ], 2)
  z <- c(1, 4)
  errors <- same$draws[[1, "sigma"]]^2
  check <- function(interval, centre, variance, ...) {
    found <- predict(same, new, "component", interval, level = 0.8, ndraws = 20000, ...)[3, 2, ]
    expected <- sum(z * centre) + c(0, -1, 1) * qnorm(0.9) * sqrt(variance)
    expect_lt(max(abs(found - expected)), 0.05 * sqrt(variance))
  }
  check("credible", part$beta + part$mean, c(z %*% part$variance %*% z))
  check("prediction", part$beta + part$mean, c(z %*% part$variance %*% z) + errors)
  check("prediction", part$beta, c(z %*% part$prior %*% z) + errors, re.form = NA)
})

test_that("each row is predicted from what is known of its subject", {
  expect_equal(predict(growth, visits), predict(growth))
  expect_equal(fitted(growth), predict(growth))
  own <- visits[visits$id == 5, ]
  new <- rbind(own, transform(own, id = 99), transform(own, id = 100, y = NA), NA)
  found <- matrix(predict(growth, new)[1:15], 5)
  expect_equal(found[, 1], unname(predict(growth)[rownames(own)]))
  expect_equal(found[, 2], found[, 1], tolerance = 1e-3)
  expect_equal(found[, 3], unname(predict(growth, own, re.form = NA)))
  expect_equal(predict(growth, own["t"]), predict(growth, own, re.form = ~0))
  expect_true(is.na(predict(growth, new)[16]))
})

test_that("simulated subjects have the model's covariance", {
  same <- with_draws(growth, rep(7, 20000))
  same$draws[, c("weight[1]", "weight[2]")] <- rep(1:0, each = 20000)
  rows <- data.frame(id = 1, t = c(0, 3), y = 0)
  z <- cbind(1, rows$t)
  d <- in_component(same$draws[1, ], rows, 1)$prior
  expect_equal(
    unname(cov(rstantools::posterior_predict(same, rows, seed = 1))),
    z %*% d %*% t(z) + diag(same$draws[[1, "sigma"]]^2, 2),
    tolerance = 0.04
  )
})

test_that("quadrature agrees with integrate()", {
  cases <- list(
    list(quick_fit(count ~ t + (1 | id), visits, 1, poisson()), function(rows, eta, draw) {
      dpois(rows$count, exp(eta))
    }),
    list(quick_fit(count > 4 ~ t + (1 | id), visits, 1, binomial()), function(rows, eta, draw) {
      dbinom(rows$count > 4, 1, plogis(eta))
    }),
    list(
      quick_fit(pmax(y, 0.5) ~ t + (1 | id), visits, 1, limits = c(0.5, Inf)),
      function(rows, eta, draw) {
        ifelse(rows$y > 0.5, dnorm(rows$y, eta, draw[["sigma"]]), pnorm(0.5, eta, draw[["sigma"]]))
      }
    ),
    list(quick_fit(y ~ t + (1 | id), visits, 1, mix_student(4)), function(rows, eta, draw) {
      dt((rows$y - eta) / draw[["sigma"]], 4) / draw[["sigma"]]
    })
  )
  for (case in cases) {
    one <- at_point(case[[1]], case[[1]]$mode)
    draw <- case[[1]]$mode
    exact <- vapply(split(visits, visits$id), function(rows) {
      joint <- Vectorize(function(b) {
        eta <- draw[[1]] + draw[[2]] * rows$t + draw[["sd[(Intercept)]"]] * b
        prod(case[[2]](rows, eta, draw)) * dnorm(b)
      })
      log(integrate(joint, -6, 6, rel.tol = 1e-8, abs.tol = 0)$value)
    }, 0)
    expect_lt(max(abs(rstantools::log_lik(one) - exact)), 0.002)
  }
})

test_that("the formula is read as lme4 reads it", {
  variances <- function(formula, ...) {
    grep("^(sd|cor)", colnames(as.matrix(quick_fit(formula, visits, 2, ...))), value = TRUE)
  }
  apart <- c("sd[(Intercept)]", "sd[t]")
  expect_equal(variances(y ~ t + (1 + t | id)), c(apart, "cor[(Intercept),t]"))
  expect_equal(variances(y ~ (t || id) + t), apart)
  expect_equal(variances(y ~ t + (1 | id) + (0 + t | id) | id), apart)
  expect_equal(variances(y ~ (0 + t | id)), "sd[t]")
  expect_equal(variances(y ~ t + (1 | id) - 1), "sd[(Intercept)]")
  expect_equal(
    variances(y ~ t + (t | id), covariance = "proportional"),
    c("sd[1,(Intercept)]", "sd[1,t]", "sd[2,(Intercept)]", "sd[2,t]", "cor[(Intercept),t]")
  )
  fit <- quick_fit(y ~ . + (1 | id), visits[c("y", "t", "id")], 2)
  expect_equal(colnames(coef(fit)), c("(Intercept)", "t"))
  expect_equal(deparse(update(fit, . ~ . + g, evaluate = FALSE)$formula), "y ~ t + (1 | id) + g")
})

test_that("the fit does not depend on the origin or the unit of time", {
  years <- quick_fit(
    y ~ t + (t | id), transform(visits, t = 2000 + 12 * t), 2,
    covariance = "component", draws = 200
  )
  expect_equal(logLik(years), logLik(growth), tolerance = 1e-5)
})

test_that("VarCorr() holds the posterior means", {
  means <- colMeans(as.matrix(growth))
  table <- as.data.frame(VarCorr(growth))
  expect_equal(table$sdcor[4:7], unname(means[
    c("sd[2,(Intercept)]", "sd[2,t]", "cor[2,(Intercept),t]", "sigma")
  ]))
  expect_equal(VarCorr(growth)[["2"]][1, 2], prod(table$sdcor[4:6]))
  expect_output(print(VarCorr(growth)), "Random effects of id in component 2")
  expect_equal(nrow(tidy(ranef(growth))), 120)
})

test_that("what is not supported is refused by name", {
  refused <- function(formula, ...) quick_fit(formula, visits, 2, ...)
  expect_refusal(refused(y ~ t + (1 | g / id)), "nested and crossed", "g/id")
  expect_refusal(refused(y ~ t + (1 | id) + (1 | g)), "`id` and `g`")
  expect_refusal(refused(y ~ t + (1 | id) | g), "`id` and `g`")
  expect_refusal(refused(count ~ t + (poly(t, 4) | id), "poisson"), "the limit is 4 unless")
  expect_refusal(refused(y ~ t + (1 | id) + (t | id)), "`(Intercept)` twice")
  expect_refusal(refused(y ~ t + (g | id)), "`gb` does not vary")
  expect_refusal(refused(y ~ t + (0 | id)), "(0 | id)")
  expect_refusal(refused(y ~ t * (1 | id)), "a term of their own")
  expect_refusal(refused(y ~ t + (t + I(2 * t) | id)), "collinear")
  expect_refusal(refused(y ~ t + (poly(t, 8) | id)), "the limit is 8")
  expect_refusal(refused(y ~ t + (1 | t)), "more than 1 row")
  expect_refusal(refused(y ~ t | id, covariance = "component"), "`covariance`")
  expect_refusal(ranef(refused(y ~ t | id)), "no random effects")
  expect_refusal(predict(growth, re.form = ~ (1 | id)), "`re.form`")
})

test_that("the likelihood holds with repeated times, weights, an offset and a fixed covariate", {
  data <- withr::with_seed(2, transform(
    visits,
    t = ifelse(id %% 4 == 0, 1.5, round(t)), w = sample(3, length(id), TRUE),
    o = runif(length(id)), x = rnorm(length(id))
  ))
  fit <- quick_fit(y ~ t + x + offset(o) + (t + I(t^2) | id), data, 1, weights = w, draws = 20)
  draw <- fit$draws[7, ]
  named <- function(start) unname(draw[startsWith(names(draw), start)])
  correlation <- diag(3)
  correlation[lower.tri(correlation)] <- named("cor")
  d <- tcrossprod(named("sd")) * (correlation + t(correlation) - diag(3))
  by_hand <- vapply(split(data, data$id), function(rows) {
    rows <- rows[rep(seq_len(nrow(rows)), rows$w), ]
    z <- outer(rows$t, 0:2, `^`)
    v <- z %*% d %*% t(z) + diag(draw[["sigma"]]^2, nrow(z))
    r <- rows$y - rows$o - cbind(1, rows$t, rows$x) %*% named("beta")
    -c(crossprod(r, solve(v, r)) + determinant(2 * pi * v)$modulus) / 2
  }, 0)
  expect_equal(unname(rstantools::log_lik(with_draws(fit, 7))[1, ]), unname(by_hand))
})
