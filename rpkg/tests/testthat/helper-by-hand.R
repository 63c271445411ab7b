# A model of helper-models.R worked out in plain R, from the names of its draws and `model_data`.
# `means` and `weights` are lists over the classes of draws x rows, and `joint` of draws x units.
by_hand <- function(name, draws = as.matrix(fit), fit = model_fit(name), data = model_data) {
  given <- as.list(fit$call)
  data <- data[name != "excluded" | !is.na(data$gappy), ]
  data$`(Intercept)` <- 1
  labels <- rownames(coef(fit))
  classes <- c(labels, if (isTRUE(given$zero_inflated)) "zero")
  linear <- function(kind, label, terms) {
    own <- sprintf("%s[%s,%s]", kind, label, terms)
    columns <- ifelse(own %in% colnames(draws), own, sprintf("%s[%s]", kind, terms))
    draws[, columns, drop = FALSE] %*% t(data[terms])
  }
  by_draw <- function(values) matrix(values, nrow(draws), nrow(data))
  by_row <- function(values) matrix(values, nrow(draws), nrow(data), byrow = TRUE)

  response <- eval(formula(fit)[[2]], data)
  trials <- if (is.matrix(response)) data$trials else 1
  y <- as.numeric(response)[seq_len(nrow(data))] - is.factor(response)
  offset <- if ("exposure" %in% all.vars(fit$call)) by_row(log(data$exposure)) else 0
  components <- lapply(labels, function(label) {
    parameter <- function(kind) {
      column <- intersect(c(kind, sprintf("%s[%s]", kind, label)), colnames(draws))
      by_draw(if (length(column) == 1) draws[, column] else family(fit)[[kind]])
    }
    eta <- linear("beta", label, colnames(coef(fit))) + offset
    hand_family(family(fit)$family, eval(given$limits), by_row(y), by_row(trials), parameter)(eta)
  })
  means <- lapply(components, function(component) by_draw(component$mean))

  weights <- if (is.null(given$concomitant)) {
    lapply(classes, function(label) by_draw(draws[, sprintf("weight[%s]", label)]))
  } else {
    odds <- lapply(classes[-1], function(label) exp(linear("gamma", label, c("(Intercept)", "w"))))
    lapply(c(list(1), odds), `/`, 1 + Reduce(`+`, odds))
  }

  times <- rep_len(as.double(if (!is.null(given$weights)) data$times else 1), nrow(data))
  grouped <- "id" %in% all.vars(formula(fit))
  unit <- if (grouped) match(data$id, unique(data$id)) else seq_len(nrow(data))
  by_unit <- function(rows) unname(t(rowsum(t(by_draw(rows)) * if (grouped) times else 1, unit)))
  densities <- lapply(components, function(component) by_unit(component$log_density))
  if ("zero" %in% classes) {
    all_zero <- by_unit(by_row(y != 0)) == 0
    if (family(fit)$family %in% c("gaussian", "student", "Gamma") && is.null(given$limits)) {
      densities <- lapply(densities, replace, all_zero, -Inf)
    }
    densities <- c(densities, list(log(all_zero)))
    means <- c(means, list(by_draw(0)))
  }
  joint <- Map(densities, weights, f = function(density, weight) {
    density + log(unname(weight[, !duplicated(unit), drop = FALSE]))
  })
  list(
    rows = rownames(data), y = y, trials = trials, times = times, unit = unit, means = means,
    weights = weights, mixture = Reduce(`+`, Map(`*`, means, weights)), joint = joint,
    copies = if (grouped) rep(1, max(unit)) else times,
    log_lik = log(Reduce(`+`, lapply(joint, exp)))
  )
}

# A function of the linear predictor that gives the mean, and the log density of y.
hand_family <- function(family, limits, y, trials, parameter) {
  function(eta) {
    if (family %in% c("gaussian", "student")) {
      df <- if (family == "student") parameter("df") else Inf
      return(hand_censored(y, eta, parameter("sigma"), df, c(limits, -Inf, Inf)[1:2]))
    }
    mean <- if (family == "binomial") plogis(eta) else exp(eta)
    list(mean = mean, log_density = switch(family,
      binomial = dbinom(y, trials, mean, log = TRUE),
      poisson = dpois(y, mean, log = TRUE),
      negbinomial = dnbinom(y, parameter("shape"), mu = mean, log = TRUE),
      Gamma = dgamma(y, parameter("shape"), parameter("shape") / mean, log = TRUE)
    ))
  }
}

hand_censored <- function(y, eta, sigma, df, limits) {
  z <- (y - eta) / sigma
  # The mean of max(Z - a, 0), for a standard t or normal Z.
  excess <- function(a) {
    if (all(a == Inf)) 0 else (1 + a^2 / df) / (1 - 1 / df) * dt(a, df) - a * pt(-a, df)
  }
  log_density <- dt(z, df, log = TRUE) - log(sigma)
  censored <- y %in% limits
  log_density[censored] <- pt(ifelse(y == limits[1], z, -z), df, log.p = TRUE)[censored]
  list(
    mean = eta + sigma * (excess((eta - limits[1]) / sigma) - excess((limits[2] - eta) / sigma)),
    log_density = log_density
  )
}

# Equal values, whatever their names and shape. The engine's exponential is a polynomial, so they
# are not equal to the last digit.
expect_values <- function(actual, expected) {
  same <- all.equal(as.vector(expected), as.vector(actual), tolerance = 1e-6)
  testthat::expect(isTRUE(same), paste(deparse1(substitute(actual)), "differs:", toString(same)))
}
