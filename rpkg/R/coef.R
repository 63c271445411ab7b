#' Estimates and draws of a fit's parameters
#'
#' The parameters are named `beta[1,x]` for a component's coefficient, `beta[z]` for a shared one,
#' `weight[1]`, and `sigma` or `sigma[1]`. With concomitants, `gamma[2,w]` is a coefficient of the
#' log odds of component 2 against the first, and `weight[1]` is the mean over the rows or subjects.
#' `mix_student()` adds `df`, and `mix_negbinomial()` and `Gamma()` have `shape` in place of
#' `sigma`. The class of `zero_inflated` has `weight[zero]`, and no row of `coef()`.
#' With a formula as `zero_inflated`, the log odds of a zero have `beta[1,zero:x]` or
#' `beta[zero:x]`. [mix_transformed()] adds `spline[1]`, `spline[2]` and so on.
#' [mix_lognormal()] has `sigma`, and [mix_beta()] `precision`. [mix_ordinal()] adds
#' `threshold[b|c]`, and [mix_categorical()] has `beta[1,b:x]` for the level `b`.
#' Components that you named have their names in place of the numbers. With several responses a
#' parameter's name has its response's, as in `beta_bili[1,x]` and `sigma_bili`.
#'
#' @section Means that do not exist:
#' The `shape` of counts that are nearly Poisson has no posterior mean. Nor need a `sigma` or an
#' `sd` on which the data say little, or an expected response under a log link. The average of such
#' draws is noise. So where their upper tail has a Pareto k over 0.7, and moves their average by a
#' tenth of their interquartile range, or one draw alone moves it by a quarter, the median stands in
#' for the mean and the MAD for the standard deviation.
#' A message of class `mixanchor_message_median`, a printed note or a plot's
#' caption says where. Coefficients, weights and correlations always have means.
#'
#' @param object,x,fit A fit from [mixanchor()].
#' @param parm The parameters' names or numbers; all if missing.
#' @param level The posterior probability of each interval.
#' @param ... Not used.
#' @param response The name or number of one of several responses. `NULL` gives a named list, with
#'   an element for each: see [mix_response()].
#' @return
#' * `coef()`: a matrix of posterior means, a row a component. Shared coefficients repeat in each.
#' * `mixing_weights()` and `sigma()`: posterior means. `sigma()` is 1 for families that have no
#'   `sigma`, and for `mix_student()` it is the errors' scale.
#' * `confint()`: a matrix of equal-tailed credible intervals, a row a parameter.
#' * `as.matrix()`: the draws, a column a parameter, with the chains one after another.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' coef(fit)
#' mixing_weights(fit)
#' sigma(fit)
#' confint(fit, level = 0.9)
#'
#' # The probability that the third line is steeper than the first.
#' draws <- as.matrix(fit)
#' mean(draws[, "beta[3,log(body_g)]"] > draws[, "beta[1,log(body_g)]"])
#' @export
coef.mixanchor <- function(object, ..., response = NULL) {
  fit <- check_fit(object)
  check_idle_dots(...)
  by_response(fit, response, function(view) coefficient_matrix(colMeans(view$draws), view))
}

#' @rdname coef.mixanchor
#' @export
mixing_weights <- function(fit) posterior_means(check_fit(fit), "weight")

#' @rdname coef.mixanchor
#' @export
sigma.mixanchor <- function(object, ..., response = NULL) {
  fit <- check_fit(object)
  check_idle_dots(...)
  by_response(fit, response, function(view) {
    if (!has_sigma(view$design)) {
      return(1)
    }
    tell_of_medians(median_parameters(view, which(fit_layout(view)$kind == "sigma")))
    posterior_means(view, "sigma")
  })
}

posterior_means <- function(fit, kind) {
  layout <- fit_layout(fit)
  means <- parameter_centres(fit, which(layout$kind == kind))$centre
  components <- layout$component[layout$kind == kind]
  stats::setNames(means, if (!anyNA(components)) class_labels(fit)[components])
}

#' @rdname coef.mixanchor
#' @export
confint.mixanchor <- function(object, parm, level = 0.95, ...) {
  draws <- check_fit(object)$draws
  check_no_dots(...)
  if (!missing(parm)) {
    draws <- draws[, check_parameters(parm, "parm", colnames(draws)), drop = FALSE]
  }
  credible_limits(draws, check_level(level))
}

credible_limits <- function(draws, level) {
  tails <- (1 + c(-level, level)) / 2
  limits <- t(apply(draws, 2, stats::quantile, tails, names = FALSE))
  colnames(limits) <- paste(format(100 * tails, trim = TRUE, digits = 4), "%")
  limits
}

# The numbers of the parameters that are given by name or number.
check_parameters <- function(wanted, name, parameters) {
  at <- match(wanted, if (is.numeric(wanted)) seq_along(parameters) else parameters)
  if (length(at) == 0 || anyNA(at)) {
    fail(
      "`", name, "` has ", described(wanted[is.na(at)]), ", but the fit's ", length(parameters),
      " parameters are ", listed(parameters, most = 10), "."
    )
  }
  at
}

#' @rdname coef.mixanchor
#' @export
as.matrix.mixanchor <- function(x, ...) {
  check_idle_dots(...)
  check_fit(x)$draws
}
