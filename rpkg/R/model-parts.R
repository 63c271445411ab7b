#' The model and data of a fit
#'
#' @param object,x,formula A fit from [mixanchor()].
#' @param ... Not used.
#' @param response The name or number of one of several responses. With `NULL`, `na.action()`,
#'   `weights()` and `nobs()` are of the rows that any response uses; the rest give a named list.
#' @return
#' * `formula()`: the formula as you gave it, with any `| id`.
#' * `terms()`: those of the components' means, shared terms included.
#' * `model.frame()`: the fitted rows, with any concomitants, subject, weights and offset.
#' * `model.matrix()`: their predictors, in the order of the columns of [coef.mixanchor()],
#'   with the attributes `assign` and `contrasts` as in [model.matrix()].
#' * `na.action()`: the rows that were dropped for missing values, as for [lm()], or `NULL`.
#' * `family()`: a family object.
#' * `weights()`: the frequency weights, or `NULL`. For the components', see [mixing_weights()].
#' * `nobs()`: the number of rows, each counted as often as its frequency weight.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' formula(fit)
#' head(model.matrix(fit))
#' nobs(fit)
#' @importFrom stats family formula model.frame model.matrix na.action nobs terms weights
#' @export
formula.mixanchor <- function(x, ..., response = NULL) {
  check_idle_dots(..., .idle = "env")
  by_response(check_fit(x), response, function(view) view$design$formula)
}

#' @rdname formula.mixanchor
#' @export
terms.mixanchor <- function(x, ..., response = NULL) {
  check_idle_dots(..., .idle = c("data", "fixed.only"))
  by_response(check_fit(x), response, function(view) view$design$terms$mean)
}

#' @rdname formula.mixanchor
#' @export
model.frame.mixanchor <- function(formula, ..., response = NULL) {
  fit <- check_fit(formula)
  check_no_dots(...)
  by_response(fit, response, function(view) {
    structure(view$design$frame, terms = view$design$terms$mean, na.action = view$design$omitted)
  })
}

#' @rdname formula.mixanchor
#' @export
model.matrix.mixanchor <- function(object, ..., response = NULL) {
  fit <- check_fit(object)
  if (wants_each(fit, response)) {
    return(again_for_each(fit))
  }
  fit <- response_fit(fit, response)
  design <- fit$design
  check_no_dots(...)
  x <- design$x[, first_columns(design), drop = FALSE]
  columns <- model_columns(design, "mean")
  sorted <- order(attr(columns, "assign") %in% design$shared_terms)
  colnames(x) <- colnames(columns)[sorted]
  rownames(x) <- rownames(design$frame)
  structure(x, assign = attr(columns, "assign")[sorted], contrasts = design$contrasts$mean)
}

#' @rdname formula.mixanchor
#' @export
na.action.mixanchor <- function(object, ..., response = NULL) {
  check_idle_dots(...)
  picked_fit(check_fit(object), response)$design$omitted
}

#' @rdname formula.mixanchor
#' @export
family.mixanchor <- function(object, ..., response = NULL) {
  fit <- check_fit(object)
  if (wants_each(fit, response)) {
    return(again_for_each(fit))
  }
  fit <- response_fit(fit, response)
  check_idle_dots(...)
  family <- eval(family_call(fit$design))
  if (!is.null(family_of(fit$design)$link_at)) {
    link <- link_functions(fit$design, fit_layout(fit), colMeans(fit$draws))
    family[c("linkfun", "linkinv", "mu.eta")] <- link[c("linkfun", "linkinv", "mu.eta")]
  }
  family
}

#' @rdname formula.mixanchor
#' @export
weights.mixanchor <- function(object, ..., response = NULL) {
  check_idle_dots(..., .idle = if (identical(list(...)[["type"]], "prior")) "type")
  design <- picked_fit(check_fit(object), response)$design
  weights <- given_weights(design$frame)
  if (!is.null(weights)) pad_rows(design, weights)
}

#' @rdname formula.mixanchor
#' @export
nobs.mixanchor <- function(object, ..., response = NULL) {
  check_idle_dots(...)
  sum(row_counts(picked_fit(check_fit(object), response)$design))
}
