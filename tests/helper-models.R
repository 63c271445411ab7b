# A model with its data, written once for mixanchor and for its oracles. Also used by the
# calibration and the benchmarks.

# The response is the column `y`. A column `id`, `trials`, `offset` or `copies` switches on grouped
# rows, binomial trials, an offset or frequency weights. `anchors` lists rows for each component,
# `prior` has the arguments of mix_prior(), and `effects` is a formula of one or two random effects.
new_model <- function(data, k, predictors = ~x, family = "gaussian", variance = "common",
                      shared = NULL, concomitant = NULL, prior = list(), anchors = NULL,
                      zero_inflated = FALSE, limits = NULL, effects = NULL, covariance = "common",
                      link = "logit", component_terms = NULL, knots = NULL, zeros = NULL,
                      serial = NULL) {
  as.list(environment())
}

count_classes <- function(model) model$k + model$zero_inflated

# The parameter that `variance = "component"` lets differ, if the family has one.
dispersion_name <- function(model) {
  switch(model$family,
    gaussian = , student = , lognormal = "sigma", negbinomial = , Gamma = "shape",
    beta = "precision"
  )
}

count_dispersions <- function(model) if (model$variance == "component") model$k else 1

model_formula <- function(model) {
  stats::as.formula(paste(
    if (model$family == "binomial") "cbind(y, trials - y)" else "y", "~",
    deparse1(model$predictors[[2]]),
    if (!is.null(model$effects)) {
      sprintf("+ (%s | id)", deparse1(model$effects[[2]]))
    } else if ("id" %in% names(model$data)) {
      "| id"
    }
  ))
}

family_argument <- function(model) {
  if (!is.null(model$knots)) {
    return(mixanchor::mix_transformed(model$knots))
  }
  if (model$link == "logit") model$family else stats::binomial(model$link)
}

fit_model <- function(model, ..., anchors = model$anchors) {
  data <- model$data
  call <- as.call(c(
    list(
      quote(mixanchor::mixanchor), model_formula(model), quote(data), model$k,
      family = family_argument(model),
      variance = model$variance, shared = model$shared,
      concomitant = model$concomitant, anchors = anchors,
      prior = do.call(mixanchor::mix_prior, model$prior), progress = FALSE, ...
    ),
    if (model$zero_inflated) list(zero_inflated = TRUE),
    if (!is.null(model$component_terms)) list(component_terms = model$component_terms),
    if (!is.null(model$zeros)) list(zero_inflated = model$zeros),
    if (!is.null(model$serial)) list(serial = stats::reformulate(paste0(model$serial, "(t)"))),
    if (!is.null(model$limits)) list(limits = model$limits),
    if (!is.null(model$effects)) list(covariance = model$covariance),
    if ("offset" %in% names(data)) list(offset = quote(offset)),
    if ("copies" %in% names(data)) list(weights = quote(copies))
  ))
  eval(call, list(data = data))
}

# Components by columns: whether the component has that term.
has_terms <- function(model, columns) {
  terms <- c(model$component_terms, rep(list(model$predictors), model$k))[seq_len(model$k)]
  own <- lapply(terms, function(one) columns %in% colnames(stats::model.matrix(one, model$data)))
  do.call(rbind, own)
}

# The model's arrays, with weighted rows repeated. `row` is each one's row in the data, `unit` its
# subject or else its own number, and `label` each unit's anchored component or NA.
model_arrays <- function(model) {
  column <- function(name, otherwise) {
    if (name %in% names(model$data)) model$data[[name]] else rep_len(otherwise, nrow(model$data))
  }
  row <- rep(seq_len(nrow(model$data)), column("copies", 1))
  columns <- function(formula) {
    if (!is.null(formula)) stats::model.matrix(formula, model$data)[row, , drop = FALSE]
  }
  subject <- if ("id" %in% names(model$data)) model$data$id[row] else seq_along(row)
  unit <- match(subject, unique(subject))
  label <- rep(NA_integer_, max(unit))
  for (j in seq_along(model$anchors)) {
    label[unit[row %in% model$anchors[[j]]]] <- j
  }
  list(
    link = model$link, has = has_terms(model, colnames(columns(model$predictors))),
    row = row, unit = unit, label = label, y = column("y", NA)[row],
    trials = column("trials", 1)[row], offset = column("offset", 0)[row],
    x = columns(model$predictors), z = columns(model$shared)[, -1, drop = FALSE],
    w = columns(model$concomitant)[!duplicated(unit), , drop = FALSE],
    limits = c(model$limits, -Inf, Inf)[1:2], zero_inflated = model$zero_inflated,
    serial = serial_arrays(model, row, unit),
    effects = columns(model$effects), v = columns(model$zeros),
    bent = spline_arrays(model$knots, column("y", NA)[row])
  )
}

# Columns by components: whether as.matrix() has that coefficient. Those of the zeros come last.
own_columns <- function(arrays) {
  rbind(t(arrays$has), matrix(TRUE, sum(ncol(arrays$v)), nrow(arrays$has)))
}

# The columns of as.matrix(), as its help gives them.
parameter_labels <- function(model, arrays) {
  components <- seq_len(model$k)
  by_component <- function(kind, components, terms) {
    sprintf("%s[%s,%s]", kind, rep(components, each = length(terms)), terms)
  }
  classes <- c(components, if (model$zero_inflated) "zero")
  dispersion <- dispersion_name(model)
  own <- c(colnames(arrays$x), sprintf("zero:%s", colnames(arrays$v)))
  c(
    by_component("beta", components, own)[own_columns(arrays)],
    sprintf("beta[%s]", colnames(arrays$z)),
    sprintf("weight[%s]", classes),
    if (model$variance == "component") sprintf("%s[%d]", dispersion, components) else dispersion,
    if (model$family == "student") "df", effect_labels(model, colnames(arrays$effects)),
    serial_labels(model),
    sprintf("spline[%d]", seq_along(arrays$bent$shares)),
    by_component("gamma", classes[-1], colnames(arrays$w))
  )
}

# Parameters are a list of `beta` (k by p), `shared`, `sigma` or `shape`, `df`, `sd` and `cor`,
# and either `weight` or `gamma` (classes by concomitants, its first row zero). This puts them in
# the order of as.matrix().
flatten_parameters <- function(parameters, arrays) {
  c(
    t(cbind(parameters$beta, parameters$zero))[own_columns(arrays)], parameters$shared,
    colMeans(unit_weights(parameters, arrays)),
    parameters$sigma, parameters$shape, parameters$df, parameters$sd, parameters$cor,
    parameters$serial_sd, parameters$serial_rate, parameters$spline,
    if (!is.null(arrays$w)) t(parameters$gamma[-1, ])
  )
}

# The inverse, from one named row of draws.
unflatten_parameters <- function(values, k, has = NULL) {
  part <- function(pattern) if (any(at <- grepl(pattern, names(values)))) unname(values[at])
  gamma <- part("^gamma")
  zero <- part("^beta\\[\\d+,zero:")
  beta <- part("^beta\\[\\d+,[^z]")
  if (!is.null(has)) {
    beta <- replace(numeric(length(has)), t(has), beta)
  }
  list(
    beta = matrix(beta, k, byrow = TRUE), shared = part("^beta\\[\\D"),
    sigma = part("^sigma"), shape = part("^shape|^precision"),
    df = part("^df"), weight = part("^weight"),
    serial_sd = part("^serial_sd"), serial_rate = part("^serial_rate"),
    sd = part("^sd"), cor = part("^cor"), spline = part("^spline"),
    zero = if (!is.null(zero)) matrix(zero, k, byrow = TRUE),
    gamma = if (!is.null(gamma)) rbind(0, matrix(gamma, length(part("^weight")) - 1, byrow = TRUE))
  )
}

# Units by classes.
unit_weights <- function(parameters, arrays) {
  if (is.null(arrays$w)) {
    return(matrix(parameters$weight, length(arrays$label), length(parameters$weight), TRUE))
  }
  odds <- exp(tcrossprod(arrays$w, parameters$gamma))
  odds / rowSums(odds)
}

# Rows by components.
linear_predictors <- function(parameters, arrays) {
  common <- if (is.null(arrays$z)) 0 else drop(arrays$z %*% parameters$shared)
  tcrossprod(arrays$x, parameters$beta) + common + arrays$offset
}

probability <- function(eta, arrays) {
  switch(arrays$link,
    logit = stats::plogis(eta), probit = stats::pnorm(eta), cloglog = -expm1(-exp(eta))
  )
}

# The log density of each row at the linear predictors `eta`, which have a column a component.
row_densities <- function(eta, parameters, arrays, family) {
  y <- rep_len(arrays$y, length(eta))
  sigma <- rep(parameters$sigma, each = nrow(eta))
  shape <- rep(parameters$shape, each = nrow(eta))
  densities <- switch(family,
    gaussian = ,
    student = {
      df <- c(parameters$df, Inf)[1]
      z <- (y - eta) / sigma
      densities <- stats::dt(z, df, log = TRUE) - log(sigma)
      at <- which(y %in% arrays$limits)
      replace(densities, at, stats::pt(ifelse(y == arrays$limits[1], z, -z)[at], df, log.p = TRUE))
    },
    binomial = stats::dbinom(y, arrays$trials, probability(eta, arrays), log = TRUE),
    poisson = stats::dpois(y, exp(eta), log = TRUE),
    negbinomial = stats::dnbinom(y, shape, mu = exp(eta), log = TRUE),
    lognormal = stats::dlnorm(y, eta, sigma, log = TRUE),
    beta = stats::dbeta(y, shape * stats::plogis(eta), shape * stats::plogis(-eta), log = TRUE),
    Gamma = stats::dgamma(y, shape, shape / exp(eta), log = TRUE)
  )
  if (!is.null(arrays$v)) {
    densities <- with_excess_zeros(densities, parameters, arrays, family)
  }
  matrix(densities, nrow(eta))
}

has_mass_at_zero <- function(family, limits) {
  family %in% c("binomial", "poisson", "negbinomial") || 0 %in% limits
}

all_zero_units <- function(arrays) tabulate(arrays$unit[arrays$y != 0], length(arrays$label)) == 0

# The log of each class's weight times its density: units by classes.
joint_densities <- function(parameters, arrays, family) {
  eta <- linear_predictors(parameters, arrays)
  if (!is.null(arrays$bent)) {
    arrays$y <- arrays$bent$origin + drop(arrays$bent$integrals %*% parameters$spline)
  }
  densities <- if (!is.null(arrays$effects) || !is.null(arrays$serial)) {
    subject_densities(eta, parameters, arrays, family)
  } else if (length(arrays$label) < nrow(eta)) {
    rowsum(row_densities(eta, parameters, arrays, family), arrays$unit)
  } else {
    row_densities(eta, parameters, arrays, family)
  }
  if (!is.null(arrays$bent)) {
    densities <- densities + c(rowsum(log(arrays$bent$slopes %*% parameters$spline), arrays$unit))
  }
  if (arrays$zero_inflated) {
    zero <- all_zero_units(arrays)
    densities[zero & !has_mass_at_zero(family, arrays$limits), ] <- -Inf
    densities <- cbind(densities, log(zero))
  }
  densities + log(unit_weights(parameters, arrays))
}

# Draws each unit's class, which the data keep as `component`, and then the response.
simulate_response <- function(model, parameters) {
  arrays <- model_arrays(model)
  below <- unit_weights(parameters, arrays) %*% upper.tri(diag(count_classes(model)), diag = TRUE)
  class <- (1 + rowSums(stats::runif(nrow(below)) > below))[arrays$unit]
  component <- pmin(class, model$k)
  n <- length(component)
  eta <- linear_predictors(parameters, arrays)[cbind(seq_len(n), component)]
  if (!is.null(arrays$effects)) {
    eta <- eta + simulate_effects(parameters, arrays, component)
  }
  if (!is.null(arrays$serial)) {
    eta <- eta + simulate_serial(parameters, arrays, component)
  }
  own <- function(name) rep_len(parameters[[name]], model$k)[component]
  y <- switch(model$family,
    gaussian = stats::rnorm(n, eta, own("sigma")),
    student = eta + own("sigma") * stats::rt(n, parameters$df),
    binomial = stats::rbinom(n, arrays$trials, probability(eta, arrays)),
    poisson = stats::rpois(n, exp(eta)),
    negbinomial = stats::rnbinom(n, own("shape"), mu = exp(eta)),
    lognormal = stats::rlnorm(n, eta, own("sigma")),
    beta = stats::rbeta(n, own("shape") * stats::plogis(eta), own("shape") * stats::plogis(-eta)),
    Gamma = stats::rgamma(n, own("shape"), own("shape") / exp(eta))
  )
  if (!is.null(model$knots)) {
    y <- untransformed(model$knots, parameters$spline, y)
  }
  if (!is.null(model$zeros)) {
    y <- y * (stats::runif(n) > zero_chances(parameters, arrays)[cbind(seq_len(n), component)])
  }
  model$data$component <- class
  model$data$y <- pmin(pmax(y, arrays$limits[1]), arrays$limits[2]) * (class <= model$k)
  model
}

# Anchors the m units that belong most surely to each component. A sampler with no label move, such
# as JAGS's or Stan's, is right only if the anchors leave other labellings no mass.
with_sure_anchors <- function(model, parameters, m = 3) {
  arrays <- model_arrays(model)
  joint <- joint_densities(parameters, arrays, model$family)
  first_row <- arrays$row[!duplicated(arrays$unit)]
  model$anchors <- lapply(seq_len(model$k), function(j) {
    rival <- do.call(pmax, as.data.frame(joint[, -j, drop = FALSE]))
    unique(first_row[order(rival - joint[, j])])[seq_len(m)]
  })
  model
}

# The model, prior and anchors of Kunkel and Peruggia.
mammals_model <- function() {
  body <- log(mixanchor::mammals$body_g)
  new_model(
    data.frame(x = body - mean(body), y = log(mixanchor::mammals$brain_g)),
    k = 3,
    prior = list(mean = c(3.5, 0.6), variance = c(1, 0.5), shape = 5, rate = 1, concentration = 1),
    anchors = list(c(2, 81, 82), c(73, 74, 76), c(27, 55, 56))
  )
}
