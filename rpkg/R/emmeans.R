#' Marginal means and contrasts with emmeans and ggeffects
#'
#' To emmeans, a fit is a Bayesian regression with one more factor, `component`. If the model has a
#' variable of that name, the factor is `.component`.
#'
#' The means are those of each component's regression, on the link's scale unless you ask for
#' `type = "response"`, with any random effects at zero and before any censoring. A class of
#' structural zeros has no regression, and is left out. `mode = "count"`, as for pscl's models,
#' undoes the link before any averaging.
#'
#' A call that does not name `component` averages over it, by default with equal weights.
#' `weights = "proportional"` takes the posterior means of the mixing weights. For the mixture's own
#' mean, with the uncertainty of its weights, use [predict.mixanchor()].
#'
#' With several responses, choose one, as in `emmeans(fit, ~ component, response = "bili")`.
#' ggeffects takes only a fit with one response.
#'
#' ggeffects treats `component` as it does any factor: if `terms` does not name it, `ggemmeans()`
#' averages over it and `ggpredict()` holds it at its first level. Both undo a transformation of
#' the response, such as its logarithm.
#'
#' @examplesIf requireNamespace("emmeans", quietly = TRUE)
#' fit <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 2, shared = ~Diet, seed = 1)
#' emmeans::emmeans(fit, ~ Diet | component, at = list(Time = 21))
#' pairs(emmeans::emtrends(fit, ~component, var = "Time"))
#' @name mixanchor_emmeans
NULL

# nolint start: object_name_linter.

#' @exportS3Method emmeans::recover_data
recover_data.mixanchor <- function(object, data = NULL, ..., response = NULL) {
  fit <- response_fit(check_fit(object), response)
  terms <- stats::delete.response(terms(fit))
  own <- is.null(data)
  frame <- if (own) model.frame(fit) else data.frame()
  data <- if (own) fitted_variables(fit) else data
  # emmeans reads a transformation of the response from the call's formula. Some versions look for
  # an `offset` argument in the frame, and others in the call and the data.
  call <- call("mixanchor", stats::formula(if (has_events(fit$design)) terms else terms(fit)))
  if (!is.null(fit$design$given_offset)) {
    if (!own) {
      given <- new_design(fit$design, data)
      frame <- given$frame
      data <- data[given$rows, , drop = FALSE]
    }
    call$offset <- quote(`(offset)`)
    data[["(offset)"]] <- frame[["(offset)"]]
  }
  data <- emmeans::recover_data(
    call, terms,
    na.action = NULL, data = data, frame = frame,
    params = c("pi", setdiff(all.vars(terms), fit$design$needs))
  )
  if (own && nrow(data) == nrow(model.frame(fit))) {
    data[["(weights)"]] <- given_weights(model.frame(fit))
  }
  data
}

#' @exportS3Method emmeans::emm_basis
emm_basis.mixanchor <- function(object, trms, xlev, grid, mode = "link", vcov. = NULL, ...,
                                response = NULL) {
  fit <- check_labelled(response_fit(check_fit(object), response))
  check_emmeans_mode(mode, vcov.)
  labels <- rownames(coef(fit))
  frame <- stats::model.frame(
    trms, grid,
    na.action = stats::na.pass, xlev = stats::.getXlevels(terms(fit), model.frame(fit))
  )
  x <- stats::model.matrix(trms, frame, attr(model.matrix(fit), "contrasts"))
  design <- fit$design
  first <- first_columns(design)
  if (!all(first) || mode != "link") {
    refuse_levels(design, "This use of emmeans", "Use predict() for each level's probability.")
  }
  draws <- do.call(cbind, lapply(seq_along(labels), function(j) {
    coefficient_draws(fit, j)[, first, drop = FALSE]
  }))
  # A shared coefficient has one column, which every component's rows use.
  once <- unique(colnames(draws))
  blocks <- kronecker(diag(length(labels)), x[, colnames(coef(fit))[first], drop = FALSE])
  linear <- blocks %*% outer(colnames(draws), once, `==`)
  colnames(linear) <- once
  draws <- structure(draws[, once, drop = FALSE], n.chains = ncol(as.array(fit)))
  misc <- list(
    ylevs = stats::setNames(list(labels), component_variable(fit)),
    postGridHook = grid_hook(fit, mode),
    initMesg = c(
      if (has_row_zeros(design)) "Results are for the responses that are not excess zeros",
      if (has_events(design)) "Results are multiples of the baseline, so ratios are hazard ratios"
    )
  )
  # An ordinal response's linear predictor is the log odds of no one level.
  misc <- if (has_categories(design)) misc else emmeans::.std.link.labels(family(fit), misc)
  if (!is.null(family_of(design)$link_at)) {
    misc$tran <- c(family(fit)[c("linkfun", "linkinv", "mu.eta", "valideta")], name = design$link)
  }
  list(
    X = linear, bhat = colMeans(draws), V = stats::cov(draws), post.beta = draws,
    nbasis = matrix(NA), dffun = function(k, dfargs) Inf, dfargs = list(),
    misc = misc
  )
}

# nolint end

# ggeffects asks a model with a class of zeros for pscl's modes, and expects the response's scale.
check_emmeans_mode <- function(mode, covariance) {
  if (!isTRUE(mode %in% c("link", "count"))) {
    fail(
      "`mode` must be \"link\" or \"count\", not ", described(mode), ". emmeans gives each ",
      "component's mean. For the mixture's own, with any class of zeros, use predict()."
    )
  }
  if (!is.null(covariance)) {
    fail("`vcov.` must be NULL: a fit's intervals are those of its posterior.")
  }
}

grid_hook <- function(fit, mode) {
  name <- component_variable(fit)
  weights <- mixing_weights(fit)[rownames(coef(fit))]
  sigma <- suppressMessages(sigma(fit))
  unlink <- mode == "count" && family(fit)$link != "identity"
  interval <- running_frame("ggeffects", "ggemmeans")$interval
  if (length(sigma) > 1 && identical(interval, "prediction")) {
    fail("Each component has its own `sigma`, so for a prediction interval use ggpredict().")
  }
  function(object, ...) {
    if (name %in% names(object@grid)) {
      shares <- unname(weights[as.character(object@grid[[name]])]) / sum(weights)
      object@grid$.wgt. <- object@grid$.wgt. * shares
    }
    # emmeans would recycle the components' sigmas over its rows, whichever component those are in.
    if (length(sigma) > 1 && identical(object@misc$sigma, sigma)) {
      object@misc$sigma <- NULL
    }
    if (unlink) {
      object <- stats::update(emmeans::regrid(object, "unlink"), estName = "prediction")
    }
    object
  }
}
