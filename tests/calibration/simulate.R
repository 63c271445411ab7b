# One replicate of simulation-based calibration: parameters from the prior, data from the model,
# and the place of the true values among the posterior draws.

# The first units are the anchors, whatever their data turn out to be.
anchored_units <- 5

kept_draws <- 49

draw_dispersions <- function(family, count, prior) {
  precisions <- function() stats::rgamma(count, prior$shape, prior$rate)
  df <- function() {
    rate <- 2 / prior$df_mean
    stats::qgamma(stats::runif(1, stats::pgamma(1, 2, rate)), 2, rate)
  }
  switch(family,
    lognormal = ,
    gaussian = list(sigma = 1 / sqrt(precisions())),
    student = list(sigma = 1 / sqrt(precisions()), df = df()),
    negbinomial = list(shape = 1 / stats::rexp(count, 1 / prior$overdispersion)^2),
    beta = ,
    Gamma = list(shape = precisions())
  )
}

# The prior is on the effects of orthonormal predictors.
draw_covariances <- function(model) {
  basis <- effect_basis(model_arrays(model))
  count <- if (model$covariance == "common") 1 else model$k
  half_t <- function() model$prior$sd_scale * abs(stats::rt(count, 3))
  first <- half_t()
  if (ncol(basis) == 1) {
    return(list(sd = first))
  }
  second <- if (model$covariance == "proportional") first * abs(stats::rcauchy(1)) else half_t()
  r <- stats::runif(if (model$covariance == "component") count else 1, -1, 1)
  standard <- list(sd = c(rbind(first, second)), cor = r)
  roots <- lapply(seq_len(count), function(j) basis %*% effect_root(standard, j, 2))
  covariances <- lapply(roots, tcrossprod)
  list(
    sd = sqrt(c(sapply(covariances, diag))),
    cor = sapply(covariances[seq_along(r)], function(one) stats::cov2cor(one)[1, 2])
  )
}

draw_from_prior <- function(model) {
  k <- model$k
  prior <- model$prior
  classes <- count_classes(model)
  normal <- function(n, mean, variance) t(matrix(stats::rnorm(2 * n, mean, sqrt(variance)), 2))
  parameters <- list(beta = normal(k, prior$mean[1:2], prior$variance[1:2]))
  parameters$beta <- parameters$beta * model_arrays(model)$has
  if (!is.null(model$shared)) {
    parameters$shared <- stats::rnorm(1, prior$mean[3], sqrt(prior$variance[3]))
  }
  parameters <- c(parameters, draw_dispersions(model$family, count_dispersions(model), prior))
  if (!is.null(model$effects)) {
    parameters <- c(parameters, draw_covariances(model))
  }
  if (!is.null(model$serial)) {
    parameters <- c(parameters, draw_serial(model))
  }
  if (!is.null(model$knots)) {
    parameters$spline <- spline_from_steps(model$knots, stats::rnorm(5, 0, spline_step_sd))
  }
  if (!is.null(model$zeros)) {
    parameters$zero <- normal(k, prior$mean[3:4], prior$variance[3:4])
  }
  if (is.null(model$concomitant)) {
    parameters$weight <- proportions(stats::rgamma(classes, prior$concentration))
  } else {
    logits <- normal(classes, 0, prior$concomitant_variance / 2)
    parameters$gamma <- logits - rep(logits[1, ], each = classes)
  }
  parameters
}

# An anchor's component is an observed draw from the weights. A data set whose anchors cover too
# few components or fall in the zero class, or whose response is vast or hardly varies, is drawn
# again, parameters too: choosing on what is observed keeps ranks uniform.
draw_model <- function(case) {
  model <- option_design(case$options, case$k, case$units)
  if ("weights" %in% case$options) {
    model$data <- data.frame(x = sign(model$data$x - 0.4) + 0.4, trials = 8)
  }
  first_rows <- which(!duplicated(model_arrays(model)$unit))[seq_len(anchored_units)]
  repeat {
    truth <- draw_from_prior(model)
    model <- simulate_response(model, truth)
    labels <- model$data$component[first_rows]
    varies <- length(unique(model$data$y)) > 2 && isTRUE(max(model$data$y) < 1e9) &&
      !identical(model$data$y, as.double(model$data$trials))
    # A response beyond the knots would move them.
    within <- is.null(model$knots) || all(findInterval(model$data$y, range(model$knots)) == 1)
    if (length(unique(labels)) >= case$k - 1 && all(labels <= case$k, varies, within)) {
      break
    }
  }
  model$anchors <- unname(split(first_rows, factor(labels, seq_len(case$k))))
  c(if ("weights" %in% case$options) merge_equal_rows(model) else model, list(truth = truth))
}

# Frequency weights arise from the model only by counting rows that came out alike.
merge_equal_rows <- function(model) {
  label <- model_arrays(model)$label
  key <- paste(model$data$x, model$data$y, label)
  first <- !duplicated(key)
  model$data <- model$data[first, ]
  model$data$copies <- tabulate(match(key, key[first]))
  model$anchors <- lapply(seq_len(model$k), function(j) which(label[first] == j))
  model
}

# A sampler that ignored part of the data would still give uniform ranks for the parameters, and one
# that ignored part of the prior nearly so. It would not for that part's log density.
log_densities <- function(parameters, arrays, model) {
  joint <- joint_densities(parameters, arrays, model$family)
  free <- is.na(arrays$label)
  prior <- model$prior
  c(
    "free units' likelihood" = sum(log(rowSums(exp(joint[free, ])))),
    "anchors' likelihood" = sum(joint[cbind(which(!free), arrays$label[!free])]),
    "coefficients' prior" = -sum((t(parameters$beta) - prior$mean[1:2])^2 / prior$variance[1:2]),
    "weights' prior" = if (is.null(arrays$w)) {
      sum(log(parameters$weight))
    } else {
      -sum((t(parameters$gamma) - colMeans(parameters$gamma))^2 / prior$concomitant_variance)
    }
  )
}

# Each quantity's rank, spread over its cell so that it is uniform on (0, 1); and `repeats`,
# whether the chain ever stood still, as only a rejected move of all the parameters can make it.
calibrate_once <- function(case, seed) {
  set.seed(seed)
  model <- draw_model(case)
  arrays <- model_arrays(model)
  # Parameters from the prior often give lines that coincide, and other sound reasons to warn.
  fit <- suppressMessages(suppressWarnings(fit_model(
    model,
    chains = 1, draws = kept_draws * case$thin, warmup = case$warmup, seed = seed, threads = 1
  )))
  chain <- as.matrix(fit)
  draws <- chain[seq_len(kept_draws) * case$thin, ]
  densities <- apply(draws, 1, function(draw) {
    log_densities(unflatten_parameters(draw, model$k, arrays$has), arrays, model)
  })
  drawn <- rbind(t(draws), densities)
  true <- c(flatten_parameters(model$truth, arrays), log_densities(model$truth, arrays, model))
  spread_ranks(drawn, true, chain)
}

spread_ranks <- function(drawn, true, chain) {
  c(
    (rowSums(drawn < true) + stats::runif(length(true))) / (kept_draws + 1),
    repeats = any(rowSums(diff(chain) != 0) == 0)
  )
}
