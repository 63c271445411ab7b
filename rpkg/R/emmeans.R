#' Marginal means and contrasts with emmeans and ggeffects
#'
#' To emmeans, a fit is a Bayesian regression with one more factor, `component`. If the model has a
#' variable of that name, the factor is `.component`.
#'
#' The means are those of each component's regression, on the link's scale unless you ask for
#' `type = "response"`, with any random effects at zero and before any censoring. A class of
#' structural zeros has no regression, and is left out.
#'
#' A call that does not name `component` averages over it, by default with equal weights.
#' `weights = "proportional"` takes the posterior means of the mixing weights. For the mixture's own
#' mean, with the uncertainty of its weights, use [predict.mixanchor()].
#'
#' ggeffects treats `component` as it does any factor: if `terms` does not name it, `ggemmeans()`
#' averages over it and `ggpredict()` holds it at its first level.
#'
#' @examplesIf requireNamespace("emmeans", quietly = TRUE)
#' fit <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 2, shared = ~Diet, seed = 1)
#' emmeans::emmeans(fit, ~ Diet | component, at = list(Time = 21))
#' pairs(emmeans::emtrends(fit, ~component, var = "Time"))
#' @name mixanchor_emmeans
NULL

# nolint start: object_name_linter.

#' @exportS3Method emmeans::recover_data
recover_data.mixanchor <- function(object, data = NULL, ...) {
  fit <- check_fit(object)
  terms <- stats::delete.response(terms(fit))
  own <- is.null(data)
  # emmeans reads a transformation of the response from the call's formula.
  data <- emmeans::recover_data(
    call("mixanchor", stats::formula(terms(fit))), terms,
    na.action = NULL, data = if (own) fitted_variables(fit) else data,
    params = c("pi", setdiff(all.vars(terms), fit$design$needs)),
    frame = if (own) model.frame(fit) else data.frame()
  )
  if (own && nrow(data) == nrow(model.frame(fit))) {
    data[["(weights)"]] <- stats::model.weights(model.frame(fit))
  }
  data
}

#' @exportS3Method emmeans::emm_basis
emm_basis.mixanchor <- function(object, trms, xlev, grid, ...) {
  fit <- check_labelled(check_fit(object))
  labels <- rownames(coef(fit))
  frame <- stats::model.frame(
    trms, grid,
    na.action = stats::na.pass, xlev = stats::.getXlevels(terms(fit), model.frame(fit))
  )
  x <- stats::model.matrix(trms, frame, attr(model.matrix(fit), "contrasts"))
  draws <- do.call(cbind, lapply(seq_along(labels), coefficient_draws, fit = fit))
  # A shared coefficient has one column, which every component's rows use.
  once <- unique(colnames(draws))
  blocks <- kronecker(diag(length(labels)), x[, colnames(coef(fit)), drop = FALSE])
  linear <- blocks %*% outer(colnames(draws), once, `==`)
  colnames(linear) <- once
  draws <- structure(draws[, once, drop = FALSE], n.chains = ncol(as.array(fit)))
  name <- component_variable(fit)
  misc <- list(
    ylevs = stats::setNames(list(labels), name),
    postGridHook = weigh_components(name, mixing_weights(fit)[labels])
  )
  list(
    X = linear, bhat = colMeans(draws), V = stats::cov(draws), post.beta = draws,
    nbasis = matrix(NA), dffun = function(k, dfargs) Inf, dfargs = list(),
    misc = emmeans::.std.link.labels(family(fit), misc)
  )
}

# nolint end

weigh_components <- function(name, weights) {
  function(object, ...) {
    if (name %in% names(object@grid)) {
      shares <- unname(weights[as.character(object@grid[[name]])]) / sum(weights)
      object@grid$.wgt. <- object@grid$.wgt. * shares
    }
    object
  }
}
