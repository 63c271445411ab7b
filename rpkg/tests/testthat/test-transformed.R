# mix_transformed(), against its formulas in plain R.

# Left skew, in two classes of subjects.
scores <- transform(model_data, score = 30 - exp(0.5 * grown))

fit <- quick_fit(
  score ~ x + (x | id), scores, 2, family = mix_transformed(), shared = ~z, weights = times,
  concomitant = ~w, variance = "component", chains = 1, draws = 20, thin = 3
)
knots <- quantile(rep(scores$score, scores$times), 0:4 / 4, names = FALSE)
draws <- as.matrix(fit)

# One draw's slope, which is a quadratic spline, and its integral from the lower quartile.
hand_transformation <- function(draw) {
  weights <- draw[sprintf("spline[%d]", 1:6)]
  slope <- function(y) drop(splines::splineDesign(knots[c(1, 1, 1:5, 5, 5)], y, 3) %*% weights)
  y <- unique(c(sapply(1:4, function(t) seq(knots[t], knots[t + 1], length.out = 400))))
  h <- cumsum(c(0, diff(y) * slope(y[-1] - diff(y) / 2)))
  h <- h - h[400] + knots[2]
  ends <- c(h[400] - h[1], diff(h[length(h) - c(399, 0)])) / diff(knots)[c(1, 4)]
  y <- c(y[1] - 1e3, y, knots[5] + 1e3)
  h <- c(h[1] - 1e3 * ends[1], h, h[length(h)] + 1e3 * ends[2])
  list(slope = slope, forward = approxfun(y, h), back = approxfun(h, y))
}

hand_mean <- function(back, eta, sd) {
  z <- qnorm(ppoints(20000))
  mapply(function(eta, sd) mean(back(eta + sd * z)), eta, sd)
}

linear <- function(draw, j, data) {
  names <- c(sprintf("beta[%d,%s]", j, c("(Intercept)", "x")), "beta[z]")
  drop(cbind(1, data$x, data$z) %*% draw[names])
}

covariance <- function(draw) {
  sd <- draw[c("sd[(Intercept)]", "sd[x]")]
  outer(sd, sd) * draw[["cor[(Intercept),x]"]]^(1 - diag(2))
}

test_that("the knots are the weighted quantiles, and the quartiles stay in place", {
  expect_output(print(fit), paste("Knots:", toString(signif(knots, 4))), fixed = TRUE)
  expect_equal(hand_transformation(draws[1, ])$forward(knots[4]), knots[4], tolerance = 1e-6)
  mean <- hand_transformation(colMeans(draws))
  y <- c(knots[1] - 1, scores$score, knots[5] + 1)
  expect_equal(family(fit)$linkfun(y), mean$forward(y), tolerance = 1e-5)
  expect_equal(family(fit)$linkinv(family(fit)$linkfun(y)), y)
})

test_that("a subject's likelihood is the normal one of h(y), times the slopes of h", {
  draw <- draws[7, ]
  h <- hand_transformation(draw)
  by_subject <- sapply(split(scores, scores$id), function(rows) {
    rows <- rows[rep(seq_len(nrow(rows)), rows$times), ]
    z <- cbind(1, rows$x)
    densities <- sapply(1:2, function(j) {
      v <- z %*% covariance(draw) %*% t(z) + diag(draw[[sprintf("sigma[%d]", j)]]^2, nrow(z))
      r <- h$forward(rows$score) - linear(draw, j, rows)
      exp(-sum(r * solve(v, r)) / 2) / sqrt(det(2 * pi * v))
    })
    odds <- sum(draw[c("gamma[2,(Intercept)]", "gamma[2,w]")] * c(1, rows$w[1]))
    log(sum(densities * plogis(c(-odds, odds)))) + sum(log(h$slope(rows$score)))
  })
  skip_if_not_installed("rstantools")
  expect_equal(rstantools::log_lik(fit)[7, ], by_subject, tolerance = 1e-4)
})

test_that("predictions are means on the response's own scale", {
  new <- scores[c(1, 50, 100), ]
  by_draw <- function(marginal) {
    rowMeans(apply(draws, 1, function(draw) {
      z <- cbind(1, new$x)
      variance <- draw[["sigma[2]"]]^2 + marginal * rowSums(z %*% covariance(draw) * z)
      hand_mean(hand_transformation(draw)$back, linear(draw, 2, new), sqrt(variance))
    }))
  }
  for (marginal in c(FALSE, TRUE)) {
    ours <- predict(fit, new, type = "component", re.form = NA, marginal = marginal)[, 2]
    expect_lt(max(abs(ours - by_draw(marginal))), 0.002)
  }
  # A subject's own mean and the new responses each take another path through the engine.
  skip_if_not_installed("rstantools")
  own <- replicate(60, colMeans(rstantools::posterior_predict(fit, re.form = NULL)))
  errors <- (rowMeans(own) - fitted(fit)) / apply(own, 1, sd) * sqrt(60)
  expect_lt(max(abs(errors)), 4.5)
  expect_lt(abs(mean(errors)), 0.4)
})

test_that("the fit changes with the response's sign and units as it should", {
  log_lik <- function(values) {
    compare_k(values ~ x + (1 | id), scores, 1, family = mix_transformed())$logLik
  }
  expect_equal(log_lik(1e4 - 1e3 * scores$score), log_lik(scores$score) - 120 * log(1e3))
})

test_that("the plots draw the transformation, and predict()'s lines", {
  curve <- plot(fit, "transformation", level = 0.8)$data
  values <- apply(draws, 1, function(draw) hand_transformation(draw)$forward(curve$x))
  expect_equal(curve$y, rowMeans(values), tolerance = 1e-5)
  expect_equal(curve$upper, apply(values, 1, quantile, 0.9, names = FALSE), tolerance = 1e-5)
  expect_bands(plot(fit, "fit"), fit, function(x, panel) {
    data.frame(x, z = quantile(rep(scores$z, scores$times), 0.5, type = 1, names = FALSE), w = 0)
  })
  expect_refusal(plot(model_fit("plain"), "transformation"), "mix_transformed()")
})

test_that("every anchor method finds the classes, and a class of zeros moves no knot", {
  kept <- scores$subject_kept
  for (method in list(anchor_em(starts = 10), anchor_cdw(), anchor_random())) {
    zeros <- quick_fit(
      score * subject_kept ~ x | id, scores, 2, family = mix_transformed(3), zero_inflated = TRUE,
      anchors = method, chains = 1, thin = 1
    )
    found <- allocation(zeros, by = "row")
    expect_equal(unname(found == "zero"), !kept)
    expect_gt(abs(cor(as.integer(found[kept]), scores$truth[kept])), 0.8)
  }
  expected <- signif(quantile(scores$score[kept], 0:2 / 2), 4)
  expect_output(print(zeros), toString(expected), fixed = TRUE)
})

test_that("knots that ties would merge are spread over the distinct values", {
  tied <- transform(scores, score = pmax(score, quantile(score, 0.3)))
  one <- quick_fit(score ~ x, tied, 1, family = mix_transformed(), chains = 1, thin = 1)
  expect_output(print(one), toString(signif(quantile(unique(tied$score)), 4)), fixed = TRUE)
})

test_that("what the transformation cannot take is refused by name", {
  refused <- function(formula, ...) quick_fit(formula, scores, 2, family = mix_transformed(), ...)
  expect_refusal(refused(score ~ x + offset(z)), "`offset`")
  expect_refusal(refused(score ~ 0 + x), "needs an intercept")
  expect_refusal(refused(score ~ x, limits = c(0, 30)), "`limits`")
  expect_refusal(refused(score ~ x, zero_inflated = ~1), "no such model")
  expect_refusal(refused(times ~ x), "3 values", "mix_ordinal()")
  for (knots in list(1, 21, 2.5, c(3, 2), c(1, NA), "5", NULL)) {
    expect_refusal(mix_transformed(knots), "`knots`")
  }
  expect_refusal(distal_outcome(fit, w ~ 1, scores, mix_transformed()), "`family`")
})

test_that("one skewed group with random slopes is told to try it, whatever the skew's sign", {
  data <- expand.grid(t = 0:4, id = 1:120)
  latent <- withr::with_seed(1, with(data, {
    rnorm(120)[id] + rnorm(120, 0, 0.2)[id] * t + rnorm(600) / 2
  }))
  for (sign in c(-1, 1)) {
    expect_warning(
      compare_k(sign * exp(latent / 3) ~ t + (t | id), data, 1:2, starts = 5, seed = 1),
      "skewed response.*mix_transformed", class = "mixanchor_warning_groups"
    )
  }
})

test_that("two humps are not called one skewed group, though a spline fits them better", {
  table <- compare_k(
    eruptions ~ 1, faithful, 1:2, family = list(gaussian(), mix_transformed()),
    variance = "component", starts = 5, seed = 1
  )
  expect_gt(table$logLik[3], table$logLik[2] + 3)
  expect_null(quick_fit(eruptions ~ 1, faithful, 2, variance = "component")$one_group)
})
