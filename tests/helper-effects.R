# Random effects and serial correlation in the models of helper-models.R. The effects are an
# intercept, or an intercept and a slope.

effect_labels <- function(model, terms) {
  labels <- function(kind, own, terms) {
    prefix <- if (own) paste0(seq_len(model$k), ",") else ""
    sprintf("%s[%s%s]", kind, rep(prefix, each = length(terms)), terms)
  }
  c(
    labels("sd", model$covariance != "common", terms),
    if (length(terms) == 2) {
      labels("cor", model$covariance == "component", paste(terms, collapse = ","))
    }
  )
}

# The lower Cholesky factor of component j's covariance of q effects.
effect_root <- function(parameters, j, q) {
  sd <- rep_len(parameters$sd, j * q)[(j - 1) * q + seq_len(q)]
  if (q == 1) {
    return(matrix(sd))
  }
  r <- rep_len(parameters$cor, j)[j]
  sd * rbind(c(1, 0), c(r, sqrt(1 - r^2)))
}

# Turns the effects of orthonormal predictors into those of the given ones.
effect_basis <- function(arrays) solve(chol(crossprod(arrays$effects) / nrow(arrays$effects)))

# What new effects of its subject add to each row's linear predictor.
simulate_effects <- function(parameters, arrays, component) {
  q <- ncol(arrays$effects)
  normals <- matrix(stats::rnorm(q * max(arrays$unit)), ncol = q)[arrays$unit, , drop = FALSE]
  added <- vapply(seq_len(max(component)), function(j) {
    rowSums(arrays$effects %*% effect_root(parameters, j, q) * normals)
  }, numeric(length(component)))
  added[cbind(seq_along(component), component)]
}

# Subjects by components: the multivariate normal's log density, or else a sum over a grid.
subject_densities <- function(eta, parameters, arrays, family) {
  vapply(seq_len(ncol(eta)), FUN.VALUE = numeric(length(arrays$label)), function(j) {
    own <- parameters
    for (name in c("sigma", "shape")) {
      own[[name]] <- parameters[[name]][min(j, length(parameters[[name]]))]
    }
    own$zero <- parameters$zero[j, , drop = FALSE]
    q <- sum(ncol(arrays$effects))
    loadings <- if (q > 0) arrays$effects %*% effect_root(parameters, j, q) else 0 * eta
    if (family == "gaussian" && all(is.infinite(arrays$limits))) {
      return(vapply(split(seq_len(nrow(eta)), arrays$unit), FUN.VALUE = 0, function(rows) {
        errors <- serial_covariance(parameters, arrays, rows, j) + diag(own$sigma^2, length(rows))
        root <- chol(tcrossprod(loadings[rows, , drop = FALSE]) + errors)
        whitened <- backsolve(root, arrays$y[rows] - eta[rows, j], transpose = TRUE)
        sum(stats::dnorm(whitened, log = TRUE) - log(diag(root)))
      }))
    }
    grid <- if (q == 1) cbind(seq(-6, 6, 0.25)) else as.matrix(expand.grid(-6:6, -6:6)) / 1.5
    rows <- row_densities(eta[, j] + tcrossprod(loadings, grid), own, arrays, family)
    terms <- t(t(rowsum(rows, arrays$unit)) + log(proportions(exp(-rowSums(grid^2) / 2))))
    top <- apply(terms, 1, max)
    top + log(rowSums(exp(terms - top)))
  })
}

# Serial correlation is at the times in the column `t`.

serial_arrays <- function(model, row, unit) {
  if (is.null(model$serial)) {
    return(NULL)
  }
  time <- model$data$t[row]
  gaps <- lapply(split(time, unit), function(own) diff(sort(unique(own))))
  spans <- vapply(gaps, sum, 0)
  typical <- sqrt(stats::median(unlist(gaps)) * stats::median(spans[spans > 0]))
  list(
    stationary = model$serial == "ar1", distance = abs(outer(time, time, "-")),
    earlier = outer(time, time, pmin), horizon = if (model$serial == "ar1") 1 else typical
  )
}

serial_labels <- function(model) {
  if (!is.null(model$serial)) {
    own <- if (model$variance == "component") sprintf("[%d]", seq_len(model$k))
    c(paste0("serial_sd", own), if (model$serial == "ar1") "serial_rate")
  }
}

draw_serial <- function(model) {
  serial <- model_arrays(model)$serial
  deviations <- model$prior$sd_scale * abs(stats::rt(count_dispersions(model), 3))
  list(
    serial_sd = deviations / sqrt(serial$horizon),
    serial_rate = if (serial$stationary) 1 / stats::rlnorm(1, log(model$prior$serial_range), 1.5)
  )
}

# Of component j's process at some rows of one subject.
serial_covariance <- function(parameters, arrays, rows, j) {
  serial <- arrays$serial
  if (is.null(serial)) {
    return(0)
  }
  rep_len(parameters$serial_sd, j)[j]^2 * if (serial$stationary) {
    exp(-parameters$serial_rate * serial$distance[rows, rows, drop = FALSE])
  } else {
    serial$earlier[rows, rows, drop = FALSE]
  }
}

# Tied times make the covariance singular, so its root comes from the eigenvalues.
simulate_serial <- function(parameters, arrays, component) {
  paths <- lapply(split(seq_along(component), arrays$unit), function(rows) {
    parts <- eigen(serial_covariance(parameters, arrays, rows, component[rows[1]]), TRUE)
    drop(parts$vectors %*% stats::rnorm(length(rows), 0, sqrt(pmax(parts$values, 0))))
  })
  unsplit(paths, arrays$unit)
}

# The `prior`, and the `term` in the covariance of subject u's rows.
jags_serial <- function(model, own) {
  if (is.null(model$serial)) {
    return(NULL)
  }
  stationary <- model$serial == "ar1"
  list(
    prior = c(
      sprintf("for (j in 1:%d) { wander[j] ~ %s", count_dispersions(model), jags_half_t),
      "serial_sd[j] <- wander[j] / sqrt(horizon) }",
      if (stationary) "serial_rate ~ dlnorm(-log(serial_range), 1 / 1.5^2)"
    ),
    term = sprintf(
      if (stationary) "serial_sd[%s]^2 * exp(-serial_rate)^distance%s" else
        "serial_sd[%s]^2 * earlier%s",
      own, "[from[u]:to[u], from[u]:to[u]]"
    )
  )
}
