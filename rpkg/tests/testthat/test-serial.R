# Serial correlation, against each subject's whole covariance matrix.

# Uneven, tied and unsorted times, and a subject of one row.
series <- withr::with_seed(1, {
  id <- c(1, sample(rep(2:40, 6)))
  t <- sample(c(0, 0.5, 1, 2.5, 3, 4.5, 7), length(id), replace = TRUE)
  path <- apply(matrix(rnorm(40 * 15, 0, 0.3), 15), 2, cumsum)
  y <- 3 + 4 * (id %% 2) + 0.2 * t + rnorm(40, 0, 0.5)[id] + path[cbind(2 * t + 1, id)]
  data.frame(id, t, y = y + rnorm(length(id), 0, 0.3), z = rnorm(length(id)))
})

serial_fit <- function(formula, serial, k = 2, data = series, ...) {
  suppressWarnings(classes = "mixanchor_warning", mixanchor(
    formula, data, k, serial = serial,
    anchors = if (k == 2) list(match(2, data$id), 1) else list(1),
    chains = 1, draws = 100, warmup = 100, thin = 1, seed = 1, threads = 1, ...
  ))
}

# The fit with so many copies of its last draw.
at_last_draw <- function(fit, times = 1) with_draws(fit, rep(nrow(fit$draws), times))

# Component j's `mean`, the covariance of its `course`, and its `noise`, at these times.
by_matrix <- function(fit, t, j) {
  draw <- as.matrix(fit)[nrow(fit$draws), ]
  own <- function(kind) unname(draw[component_columns(fit$layout, kind, j)])
  x <- cbind(1, t)
  rate <- own("serial_rate")
  course <- own("serial_sd")^2 *
    if (length(rate) == 0) outer(t, t, pmin) else exp(-rate * abs(outer(t, t, "-")))
  q <- length(own("sd"))
  z <- x[, seq_len(q), drop = FALSE] %*% diag(own("sd"), q)
  correlation <- if (q == 2) toeplitz(c(1, own("cor"))) else diag(q)
  list(
    mean = drop(x %*% own("beta")), course = course + z %*% correlation %*% t(z),
    noise = diag(own("sigma")^2, length(t)), weight = own("weight"),
    effects = diag(own("sd"), q) %*% correlation %*% t(z)
  )
}

# The mean and variance of the course at new times, and the effects' mean, given a subject's rows.
given_rows <- function(fit, rows, new, j, y = rows$y) {
  whole <- by_matrix(fit, c(rows$t, new), j)
  old <- seq_len(nrow(rows))
  inverse <- solve((whole$course + whole$noise)[old, old])
  gain <- whole$course[-old, old] %*% inverse
  list(
    mean = drop(whole$mean[-old] + gain %*% (y - whole$mean[old])), noise = whole$noise[1],
    variance = whole$course[-old, -old] - gain %*% whole$course[old, -old],
    effects = drop(whole$effects[, old, drop = FALSE] %*% inverse %*% (y - whole$mean[old]))
  )
}

serial_fits <- list(
  ar1 = serial_fit(y ~ t | id, ~ ar1(t)),
  slopes = serial_fit(y ~ t + (t | id), ~ ar1(t), variance = "component"),
  brownian = serial_fit(y ~ t + (1 | id), ~ brownian(t), covariance = "component")
)
later <- c(9, 0, 2.5, 1.7)

for (name in names(serial_fits)) {
  fit <- serial_fits[[name]]

  test_that(paste("the likelihood is the multivariate normal's:", name), {
    expected <- vapply(split(series, series$id), FUN.VALUE = 0, function(rows) {
      log(sum(vapply(1:2, FUN.VALUE = 0, function(j) {
        own <- by_matrix(fit, rows$t, j)
        root <- chol(own$course + own$noise)
        whitened <- backsolve(root, rows$y - own$mean, transpose = TRUE)
        own$weight * prod(dnorm(whitened) / diag(root))
      })))
    })
    expect_equal(c(log_lik.mixanchor(at_last_draw(fit))), unname(expected), tolerance = 1e-9)
  })

  test_that(paste("a known subject is predicted, and drawn, with its process:", name), {
    expected <- given_rows(fit, series[series$id == 2, ], later, 1)
    new <- data.frame(id = 2, t = later)
    expect_equal(unname(predict(at_last_draw(fit), new)), expected$mean, tolerance = 1e-9)
    drawn <- posterior_epred.mixanchor(at_last_draw(fit, 4000), new, re.form = NULL, seed = 1)
    root <- chol(expected$variance)
    whitened <- t(backsolve(root, t(drawn) - expected$mean, transpose = TRUE))
    expect_lt(max(abs(colMeans(whitened))), 4 / sqrt(4000))
    expect_lt(max(abs(cov(whitened) - diag(4))), 4 * sqrt(2 / 4000))
  })
}

test_that("fitted values and random effects are those given the subject's rows", {
  fit <- at_last_draw(serial_fits$slopes)
  rows <- series[series$id == 2, ]
  expected <- given_rows(fit, rows, rows$t, 1)
  expect_equal(unname(fitted(fit)[series$id == 2]), expected$mean, tolerance = 1e-9)
  expect_equal(unname(unlist(ranef(fit)$id["2", ])), expected$effects, tolerance = 1e-9)
})

test_that("a new subject is simulated with a process of its own", {
  for (serial in c(~ ar1(t), ~ brownian(t))) {
    fit <- serial_fit(y ~ t | id, serial, k = 1, data = series[series$id %% 2 == 1, ])
    expected <- by_matrix(fit, later, 1)
    new <- data.frame(id = "new", t = later)
    drawn <- posterior_predict.mixanchor(at_last_draw(fit, 4000), new, seed = 1)
    root <- chol(expected$course + expected$noise)
    whitened <- t(backsolve(root, t(drawn) - expected$mean, transpose = TRUE))
    expect_lt(max(abs(crossprod(whitened) / 4000 - diag(4))), 4 * sqrt(2 / 4000))
    limits <- predict(at_last_draw(fit), new["t"], interval = "prediction", level = 0.8)
    widths <- 2 * qnorm(0.9) * sqrt(diag(expected$course + expected$noise))
    expect_equal(unname(limits[, "upr"] - limits[, "lwr"]), widths, tolerance = 0.04)
  }
})

test_that("a lognormal response's means allow for the variance of its process", {
  positive <- transform(series, y = exp(y))
  fit <- serial_fit(y ~ t + (1 | id), ~ brownian(t), data = positive, family = mix_lognormal())
  fit <- at_last_draw(fit)
  own <- given_rows(fit, series[series$id == 2, ], later, 1)
  expect_equal(
    unname(predict(fit, data.frame(id = 2, t = later))),
    exp(own$mean + (diag(own$variance) + own$noise) / 2)
  )
  all <- by_matrix(fit, later, 1)
  expect_equal(
    unname(predict(fit, data.frame(t = later), "component", marginal = TRUE)[, 1]),
    exp(all$mean + diag(all$course + all$noise) / 2)
  )
})

test_that("the unit of time, and dates, change only the scale of the parameters", {
  dated <- transform(series, day = as.Date("2020-01-01") + 2 * t)
  by_day <- serial_fit(y ~ t | id, ~ ar1(day), data = dated)$mode
  expect_equal(by_day * ifelse(names(by_day) == "serial_rate", 2, 1), serial_fits$ar1$mode,
               tolerance = 1e-4)
  slower <- serial_fit(y ~ t + (1 | id), ~ brownian(t / 100), covariance = "component")$mode
  expect_equal(slower[["serial_sd"]], 10 * serial_fits$brownian$mode[["serial_sd"]],
               tolerance = 1e-4)
})

test_that("the prior's range moves the rate, and is reported", {
  tight <- serial_fit(y ~ t | id, ~ ar1(t), prior = mix_prior(serial_range = 1e-3))
  expect_gt(tight$mode[["serial_rate"]], 1.02 * serial_fits$ar1$mode[["serial_rate"]])
  expect_equal(tight$prior_in_use$serial_range, 1e-3)
})

test_that("one of several responses can have a process", {
  both <- list(y = mix_response(y ~ t | id, serial = ~ ar1(t)), z = z ~ 1)
  apart <- c(
    compare_k(y ~ t | id, series, 1, serial = ~ ar1(t))$logLik, c(logLik(lm(z ~ 1, series)))
  )
  expect_equal(compare_k(both, series, 1)$logLik, sum(apart), tolerance = 1e-6)
})

test_that("a process that cannot be had is refused by name", {
  refused <- function(serial, formula = y ~ t | id, ...) {
    mixanchor(formula, transform(series, n = 1 + id %% 2, f = factor(t)), 2, serial = serial, ...)
  }
  for (serial in list("ar1", ~t, ~ ar1(t | id), ~ ar1(), ~ ar1(t) + brownian(t), ~ ar1(1))) {
    expect_refusal(refused(serial), "`serial` must be ~ ar1(t) or ~ brownian(t)")
  }
  expect_refusal(refused(~ ar1(t), y ~ t), "`serial` needs subjects")
  expect_refusal(refused(~ ar1(t), family = mix_student()), "no such model with mix_student()")
  expect_refusal(refused(~ ar1(t), limits = c(-9, 99)), "no such model with `limits`")
  expect_refusal(refused(~ ar1(t), weights = n), "`weights` repeat a row")
  expect_refusal(refused(~ ar1(f)), "`f` is the time in `serial`")
  expect_refusal(refused(~ ar1(n)), "`n` does not vary within")
  expect_refusal(refused(~ ar1(y)), "`y` is the response")
  expect_refusal(refused(~ ar1(when)), "`when`")
  expect_refusal(refused(~ brownian(t - 1)), "starts at time 0", "negative in rows")
  expect_refusal(predict(serial_fits$brownian, data.frame(t = -1)), "starts at time 0")
  expect_refusal(refused(~ brownian(t), prior = mix_prior(serial_range = 1)), "`serial_range`")
  expect_refusal(refused(NULL, cor = 1), "serial = ~ ar1(t)")
})
