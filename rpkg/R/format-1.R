# Format 1 had three families, and left the layout of the draws to be worked out from the design.

from_format_1 <- function(object) {
  design <- object$design
  object$design$zero_inflated <- FALSE
  k <- count_components(object)
  layout <- format_1_layout(design, k)
  if (inherits(object, "mixanchor")) {
    object$layout <- layout
    # The weights sum to one, and with concomitants they follow from the gammas.
    object$df <- nrow(layout) - if (is.null(design$concomitant)) 1L else k
    attr(object$prior_in_use, "form") <- format_1_form(object$prior, design, k)
    # The defaults have changed since, and a refit must not take them up.
    object$prior <- object$prior_in_use
  } else if (inherits(object, "mixanchor_selection")) {
    object["layout"] <- list(if (!is.null(object$anchoring$mode)) layout)
  }
  object$format_version <- 2L
  object
}

format_1_layout <- function(design, k) {
  columns <- colnames(design$x)
  own <- columns[seq_len(length(columns) - design$n_shared)]
  block <- function(kind, components, terms = NA_character_) {
    list(
      kind = rep(kind, length(components) * length(terms)),
      component = rep(components, each = length(terms)),
      term = rep(terms, length(components))
    )
  }
  deviations <- if (design$variance == "component") seq_len(k) else NA_integer_
  list2DF(Map(
    c,
    block("beta", seq_len(k), own),
    block("beta", NA_integer_, columns[-seq_along(own)]),
    block("weight", seq_len(k)),
    block("sigma", if (design$family == "gaussian") deviations),
    block("gamma", seq_len(k)[-1], colnames(design$concomitant))
  ))
}

# Its default prior was normal with a fixed rate, and the fit kept the variances alone.
format_1_form <- function(prior, design, k) {
  form <- list()
  if (is.null(prior$variance)) {
    shrunk <- design$family == "gaussian" && k > 1 && is.null(prior$mean)
    form$factor <- format_1_factor(
      design$x, row_weights(design),
      response = if (shrunk) design$y - if (is.null(design$offset)) 0 else design$offset,
      own = ncol(design$x) - design$n_shared
    )
    form$degrees <- stats::setNames(numeric(ncol(design$x)), colnames(design$x))
  }
  if (!is.null(design$concomitant) && is.null(prior$concomitant_variance)) {
    form$concomitant_factor <- format_1_factor(design$concomitant, unit_weights(design))
  }
  form
}

# On uncorrelated columns the covariance was a multiple of the identity, unless a `response` set it.
format_1_factor <- function(x, weights, response = NULL, own = 0) {
  root <- sqrt(weights / sum(weights))
  decomposed <- qr(root * x, tol = 0)
  upper <- sign(diag(qr.R(decomposed))) * qr.R(decomposed)
  covariance <- diag(4, ncol(x))
  if (!is.null(response)) {
    errors <- qr.resid(decomposed, root * response)
    tails <- max(1, sum(errors^4 / root^2) / sum(errors^2)^2)
    height <- backsolve(upper, colSums(root^2 * x), transpose = TRUE)[seq_len(own)]
    covariance[seq_len(own), seq_len(own)] <- tails * (diag(0.15, own) + 0.45 * height %o% height)
  }
  factor <- backsolve(chol(solve(covariance)) %*% upper, diag(ncol(x)))
  structure(factor / sqrt(rowSums(factor^2)), dimnames = list(colnames(x), NULL))
}
