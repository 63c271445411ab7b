#' Tables of coefficients with lmtest
#'
#' `coeftest()` lists each regression coefficient, and each coefficient of the concomitants, under
#' its name in [as.matrix.mixanchor()]. The estimate is the posterior mean and the standard error
#' the posterior standard deviation, so the z test takes the posterior to be normal. `coefci()`
#' gives their credible intervals, as [confint.mixanchor()] does.
#'
#' @param x A fit from [mixanchor()].
#' @param vcov.,df Must be `NULL`: the uncertainty is the posterior's.
#' @param parm The coefficients' names or numbers; `NULL` for all.
#' @param level The posterior probability of each interval.
#' @param ... Not used.
#' @return `coeftest()`: a matrix of class `coeftest`. `coefci()`: a matrix of limits.
#' @examplesIf requireNamespace("lmtest", quietly = TRUE)
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' lmtest::coeftest(fit)
#' @exportS3Method lmtest::coeftest
# nolint start: object_name_linter.
coeftest.mixanchor <- function(x, vcov. = NULL, df = NULL, ...) {
  check_no_dots(...)
  draws <- tested_draws(check_fit(x), vcov., df)
  table <- lmtest::coeftest(list(coefficients = colMeans(draws)), stats::cov(draws), df = Inf)
  structure(table, nobs = nobs(x), logLik = logLik(x))
}

#' @rdname coeftest.mixanchor
#' @exportS3Method lmtest::coefci
coefci.mixanchor <- function(x, parm = NULL, level = 0.95, vcov. = NULL, df = NULL, ...) {
  check_no_dots(...)
  draws <- tested_draws(check_fit(x), vcov., df)
  if (!is.null(parm)) {
    draws <- draws[, check_parameters(parm, "parm", colnames(draws)), drop = FALSE]
  }
  credible_limits(draws, check_level(level))
}

# nolint end

tested_draws <- function(fit, covariance, df) {
  if (!is.null(covariance) || !(is.null(df) || identical(df, Inf))) {
    fail("`vcov.` and `df` must be NULL: a fit's standard errors are those of its posterior.")
  }
  check_labelled(fit)$draws[, fit_layout(fit)$kind %in% c("beta", "gamma"), drop = FALSE]
}
