# A model of helper-models.R worked out in plain R, from the names of its draws and `model_data`.
# `means` and `weights` are lists over the classes of draws x rows, and `joint` of draws x units.
# With random effects the `means` have them at zero; `own_means` average over them given the
# subject's responses, and `new_means` for a new subject.
by_hand <- function(name, draws = as.matrix(fit), fit = model_fit(name), data = model_data) {
  given <- as.list(fit$call)
  data <- data[name != "excluded" | !is.na(data$gappy), ]
  data[c("(Intercept)", "zero:(Intercept)", "zero:z")] <- list(1, 1, data$z)
  of_zeros <- startsWith(colnames(coef(fit)), "zero:")
  labels <- rownames(coef(fit))
  classes <- c(labels, if (isTRUE(given$zero_inflated)) "zero")
  linear <- function(kind, label, terms) {
    own <- sprintf("%s[%s,%s]", kind, label, terms)
    columns <- ifelse(own %in% colnames(draws), own, sprintf("%s[%s]", kind, terms))
    has <- paste(kind, label, terms) != "beta flat x"
    draws[, columns[has], drop = FALSE] %*% t(data[terms[has]])
  }
  by_draw <- function(values) matrix(values, nrow(draws), nrow(data))
  by_row <- function(values) matrix(values, nrow(draws), nrow(data), byrow = TRUE)

  response <- eval(formula(fit)[[2]], data)
  trials <- if (is.matrix(response)) data$trials else 1
  y <- as.numeric(response)[seq_len(nrow(data))] - is.factor(response)
  offset <- if ("exposure" %in% all.vars(fit$call)) by_row(log(data$exposure)) else 0
  times <- rep_len(as.double(if (!is.null(given$weights)) data$times else 1), nrow(data))
  grouped <- "id" %in% all.vars(formula(fit))
  unit <- if (grouped) match(data$id, unique(data$id)) else seq_len(nrow(data))
  by_unit <- function(rows) unname(t(rowsum(t(by_draw(rows)) * if (grouped) times else 1, unit)))

  components <- lapply(labels, function(label) {
    parameter <- hand_parameter(draws, label, family(fit))
    eta <- linear("beta", label, colnames(coef(fit))[!of_zeros]) + offset
    at <- hand_family(family(fit), eval(given$limits), by_row(y), by_row(trials), parameter)
    if (any(of_zeros)) {
      chance <- plogis(linear("beta", label, colnames(coef(fit))[of_zeros]))
      at <- hand_zeros(at, chance, by_row(y), has_mass = family(fit)$family != "Gamma")
    }
    rows <- at(eta)
    plain <- list(own_mean = rows$mean, new_mean = rows$mean, density = by_unit(rows$log_density))
    effects <- hand_effects(name, at, eta, parameter, y, data$x, unit, times, by_unit)
    c(replace(plain, names(effects), effects), rows["mean"])
  })
  by_class <- function(part) {
    lapply(c(lapply(components, `[[`, part), if ("zero" %in% classes) 0), by_draw)
  }

  weights <- if (is.null(given$concomitant)) {
    lapply(classes, function(label) by_draw(draws[, sprintf("weight[%s]", label)]))
  } else {
    odds <- lapply(classes[-1], function(label) exp(linear("gamma", label, c("(Intercept)", "w"))))
    lapply(c(list(1), odds), `/`, 1 + Reduce(`+`, odds))
  }

  densities <- lapply(components, `[[`, "density")
  if ("zero" %in% classes) {
    all_zero <- by_unit(by_row(y != 0)) == 0
    continuous <- c("gaussian", "student", "Gamma", "lognormal", "beta")
    if (all(family(fit)$family %in% continuous, is.null(given$limits))) {
      densities <- lapply(densities, replace, all_zero, -Inf)
    }
    densities <- c(densities, list(log(all_zero)))
  }
  joint <- Map(densities, weights, f = function(density, weight) {
    density + log(unname(weight[, !duplicated(unit), drop = FALSE]))
  })
  log_lik <- log(Reduce(`+`, lapply(joint, exp)))
  given_responses <- lapply(seq_along(classes), function(j) {
    chances <- exp(joint[[j]] - log_lik)
    chances[, fit$anchoring$unit] <- rep(fit$anchoring$component == j, each = nrow(draws))
    chances[, unit, drop = FALSE]
  })
  mixed <- function(part, by = weights) Reduce(`+`, Map(`*`, by_class(part), by))
  list(
    rows = rownames(data), y = y, trials = trials, times = times, unit = unit,
    means = by_class("mean"), own_means = by_class("own_mean"), weights = weights,
    mixture = mixed("mean"), new_mixture = mixed("new_mean"),
    own_mixture = if (name %in% names(effect_arguments)) {
      mixed("own_mean", given_responses)
    } else {
      mixed("mean")
    },
    joint = joint, copies = if (grouped) rep(1, max(unit)) else times, log_lik = log_lik
  )
}

# A function that gives a component's draws of a parameter, or the value at which it is fixed.
hand_parameter <- function(draws, label, family) {
  function(kind, term = NULL) {
    names <- sprintf("%s[%s]", kind, c(term, paste(c(label, term), collapse = ",")))
    column <- intersect(c(kind, names), colnames(draws))
    if (length(column) == 1) draws[, column] else c(family[[kind]], 0)[1]
  }
}

hand_effects <- function(name, at, eta, parameter, y, x, unit, times, by_unit) {
  switch(sub("_.*", "", name),
    slope = hand_slopes(eta, y, x, unit, times, parameter),
    intercept = hand_intercepts(at, eta, parameter("sd", "(Intercept)"), by_unit, unit)
  )
}

# A random intercept and slope in normal rows: each subject's best linear unbiased predictions and
# its multivariate normal log density, with weighted rows repeated.
hand_slopes <- function(eta, y, x, unit, times, parameter) {
  values <- cbind(
    parameter("sd", "(Intercept)"), parameter("sd", "x"), parameter("cor", "(Intercept),x"),
    parameter("sigma")
  )
  density <- matrix(0, nrow(eta), max(unit))
  for (u in seq_len(max(unit))) {
    rows <- rep(which(unit == u), times[unit == u])
    for (t in seq_len(nrow(eta))) {
      loadings <- cbind(1, x[rows]) %*% diag(values[t, 1:2])
      between <- loadings %*% (values[t, 3]^(1 - diag(2))) %*% t(loadings)
      root <- chol(between + diag(values[t, 4]^2, length(rows)))
      whitened <- backsolve(root, y[rows] - eta[t, rows], transpose = TRUE)
      density[t, u] <- sum(dnorm(whitened, log = TRUE) - log(diag(root)))
      eta[t, rows] <- eta[t, rows] + between %*% backsolve(root, whitened)
    }
  }
  list(own_mean = eta, density = density)
}

# A random intercept, summed out over a fine grid.
hand_intercepts <- function(at, eta, sd, by_unit, unit) {
  total <- own <- new <- 0
  step <- pmin(0.07, sd / 2)
  last <- ceiling(max(70, 6.5 * sd / step))
  for (node in -last:last) {
    rows <- at(eta + node * step)
    chance <- step * dnorm(node * step, 0, sd)
    joint <- chance * exp(by_unit(rows$log_density))
    total <- total + joint
    own <- own + joint[, unit, drop = FALSE] * rows$mean
    new <- new + chance * rows$mean
  }
  list(own_mean = own / total[, unit, drop = FALSE], new_mean = new, density = log(total))
}

# A function of the linear predictor that gives the mean, and the log density of y.
hand_family <- function(family, limits, y, trials, parameter) {
  link <- family$link
  family <- family$family
  function(eta) {
    if (family == "lognormal") {
      sigma <- parameter("sigma")
      return(list(mean = exp(eta + sigma^2 / 2), log_density = dlnorm(y, eta, sigma, log = TRUE)))
    }
    if (family %in% c("gaussian", "student")) {
      df <- if (family == "student") parameter("df") else Inf
      return(hand_censored(y, eta, parameter("sigma"), df, c(limits, -Inf, Inf)[1:2]))
    }
    mean <- switch(link,
      log = exp(eta), logit = plogis(eta), probit = pnorm(eta), cloglog = -expm1(-exp(eta))
    )
    list(mean = mean, log_density = switch(family,
      binomial = dbinom(y, trials, mean, log = TRUE),
      poisson = dpois(y, mean, log = TRUE),
      negbinomial = dnbinom(y, parameter("shape"), mu = mean, log = TRUE),
      beta = dbeta(
        y, parameter("precision") * mean, parameter("precision") * (1 - mean), log = TRUE
      ),
      Gamma = dgamma(y, parameter("shape"), parameter("shape") / mean, log = TRUE)
    ))
  }
}

# The same, when any row is zero with this chance.
hand_zeros <- function(at, chance, y, has_mass) {
  force(at)
  function(eta) {
    rest <- at(eta)
    density <- ifelse(y != 0 | has_mass, exp(rest$log_density), 0)
    density <- chance * (y == 0) + (1 - chance) * density
    list(mean = (1 - chance) * rest$mean, log_density = log(density))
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
  if (any(censored)) {
    log_density[censored] <- pt(ifelse(y == limits[1], z, -z), df, log.p = TRUE)[censored]
  }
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
