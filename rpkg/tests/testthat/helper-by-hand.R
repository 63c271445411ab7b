# A model of helper-models.R worked out in plain R, from the names of its draws and `model_data`.
# `means` and `weights` are lists over the components of draws x rows, and `joint` of draws x units.
by_hand <- function(name, draws = as.matrix(fit), fit = model_fit(name), data = model_data) {
  given <- fit$call
  data <- data[name != "excluded" | !is.na(data$gappy), ]
  data$`(Intercept)` <- 1
  labels <- rownames(coef(fit))
  linear <- function(kind, label, terms) {
    own <- sprintf("%s[%s,%s]", kind, label, terms)
    columns <- ifelse(own %in% colnames(draws), own, sprintf("%s[%s]", kind, terms))
    draws[, columns, drop = FALSE] %*% t(data[terms])
  }
  by_draw <- function(values) matrix(values, nrow(draws), nrow(data))
  by_row <- function(values) matrix(values, nrow(draws), nrow(data), byrow = TRUE)

  kind <- family(fit)$family
  trials <- if (name == "binomial") data$trials else 1
  y <- switch(kind,
    gaussian = data$y,
    poisson = data$count,
    binomial = if (name == "binomial") data$successes else data$hit
  )
  means <- lapply(labels, function(label) {
    eta <- linear("beta", label, colnames(coef(fit)))
    switch(kind, gaussian = eta, binomial = plogis(eta), poisson = exp(eta) * by_row(data$exposure))
  })
  weights <- if (is.null(given$concomitant)) {
    lapply(labels, function(label) by_draw(draws[, sprintf("weight[%s]", label)]))
  } else {
    second <- plogis(linear("gamma", "2", c("(Intercept)", "w")))
    list(1 - second, second)
  }
  densities <- Map(function(mean, label) {
    sigma <- draws[, colnames(draws) %in% c("sigma", sprintf("sigma[%s]", label))]
    by_draw(switch(kind,
      gaussian = dnorm(by_row(y), mean, sigma, log = TRUE),
      binomial = dbinom(by_row(y), by_row(trials), mean, log = TRUE),
      poisson = dpois(by_row(y), mean, log = TRUE)
    ))
  }, means, labels)

  times <- rep_len(as.double(if (!is.null(given$weights)) data$times else 1), nrow(data))
  grouped <- "id" %in% all.vars(formula(fit))
  unit <- if (grouped) match(data$id, unique(data$id)) else seq_len(nrow(data))
  joint <- Map(function(density, weight) {
    unname(t(rowsum(t(density) * if (grouped) times else 1, unit))) +
      log(unname(weight[, !duplicated(unit), drop = FALSE]))
  }, densities, weights)
  list(
    rows = rownames(data), y = y, trials = trials, times = times, unit = unit, means = means,
    weights = weights, mixture = Reduce(`+`, Map(`*`, means, weights)), joint = joint,
    copies = if (grouped) rep(1, max(unit)) else times,
    log_lik = log(Reduce(`+`, lapply(joint, exp)))
  )
}

# Equal values, whatever their names and shape. The engine's exponential is a polynomial, so they
# are not equal to the last digit.
expect_values <- function(actual, expected) {
  same <- all.equal(as.vector(expected), as.vector(actual), tolerance = 1e-6)
  testthat::expect(isTRUE(same), paste(deparse1(substitute(actual)), "differs:", toString(same)))
}
