#' Log likelihood and posterior covariance
#'
#' `logLik()` is the mixture's log likelihood at the posterior mode, with every row's component
#' summed out, an anchor's too. The prior and the anchors hold that mode a little away from the
#' maximum, so [AIC()] and [BIC()] of a fit are a little above those of [compare_k()], which
#' maximises.
#'
#' @param object A fit from [mixanchor()].
#' @param ... Not used.
#' @return
#' * `logLik()`: a `logLik` object, whose `df` counts the free parameters and whose `nobs` is
#'   [nobs.mixanchor()].
#' * `vcov()`: the posterior covariance of all the columns of [as.matrix.mixanchor()].
#' @seealso [loo.mixanchor()], which uses the whole posterior.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' logLik(fit)
#' BIC(fit)
#' sqrt(diag(vcov(fit)))
#' @importFrom stats logLik vcov
#' @export
logLik.mixanchor <- function(object, ...) {
  fit <- check_fit(object)
  design <- fit$design
  pointwise <- apply_draws("logLikelihood", at_point(fit, fit$mode), design, NULL)$values
  structure(
    sum(unit_weights(design) * pointwise),
    df = fit$df, nobs = nobs(fit), class = "logLik"
  )
}

#' @rdname logLik.mixanchor
#' @export
vcov.mixanchor <- function(object, ...) stats::cov(check_fit(object)$draws)
