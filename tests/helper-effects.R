# Random effects in the models of helper-models.R: an intercept, or an intercept and a slope.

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
    loadings <- arrays$effects %*% effect_root(parameters, j, ncol(arrays$effects))
    if (family == "gaussian" && all(is.infinite(arrays$limits))) {
      return(vapply(split(seq_len(nrow(eta)), arrays$unit), FUN.VALUE = 0, function(rows) {
        root <- chol(tcrossprod(loadings[rows, , drop = FALSE]) + diag(own$sigma^2, length(rows)))
        whitened <- backsolve(root, arrays$y[rows] - eta[rows, j], transpose = TRUE)
        sum(stats::dnorm(whitened, log = TRUE) - log(diag(root)))
      }))
    }
    grid <- seq(-6, 6, 0.25)
    rows <- row_densities(eta[, j] + outer(c(loadings), grid), own, arrays, family)
    terms <- t(t(rowsum(rows, arrays$unit)) + log(proportions(stats::dnorm(grid))))
    top <- apply(terms, 1, max)
    top + log(rowSums(exp(terms - top)))
  })
}
