#' Log likelihood and posterior covariance
#'
#' `logLik()` is the mixture's log likelihood at the posterior mode, with every row's component
#' summed out, an anchor's too. The prior and the anchors hold that mode a little away from the
#' maximum, so [AIC()] and [BIC()] of a fit are a little above those of [compare_k()], which
#' maximises.
#'
#' Under a survey design it is the weighted log likelihood, and its `df` are multiplied by the mean
#' design effect, so that [AIC()] and [BIC()] allow for the design: see [mixanchor_weights].
#'
#' @param object A fit from [mixanchor()].
#' @param ... Not used.
#' @param newdata A data frame of other rows with their response, or `NULL` for those fitted.
#' @return
#' * `logLik()`: a `logLik` object, whose `df` counts the free parameters and whose `nobs` counts
#'   the rows as [nobs.mixanchor()] does.
#' * `vcov()`: the posterior covariance of all the columns of [as.matrix.mixanchor()].
#' @seealso [loo.mixanchor()], which uses the whole posterior.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' logLik(fit)
#' BIC(fit)
#' sqrt(diag(vcov(fit)))
#' @importFrom stats logLik vcov
#' @export
logLik.mixanchor <- function(object, ..., newdata = NULL) {
  fit <- check_fit(object)
  check_idle_dots(..., .idle = if (isFALSE(list(...)[["REML"]])) "REML")
  design <- observed_design(fit, newdata, weighted = TRUE)
  if (length(design$dropped) > 0 && !is.null(newdata)) {
    message("Left out ", numbered("row", design$dropped), " of `newdata`, for a missing value.")
  }
  pointwise <- apply_draws("logLikelihood", at_point(fit, fit$mode), design, NULL)$values
  design$copies <- if (is.null(newdata)) design$copies else new_copies(fit, newdata, design)
  structure(
    sum(unit_weights(design) * pointwise),
    df = if (is_sampled(design)) fit$df * fit$design_effect else fit$df,
    nobs = sum(row_counts(design)), class = "logLik"
  )
}

#' @rdname logLik.mixanchor
#' @export
vcov.mixanchor <- function(object, ...) {
  check_idle_dots(...)
  stats::cov(check_fit(object)$draws)
}
