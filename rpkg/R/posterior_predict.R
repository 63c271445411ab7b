#' Posterior predictions and checks, as rstantools and bayesplot name them
#'
#' These methods are there once rstantools, or for `pp_check()` bayesplot, is loaded.
#'
#' `posterior_predict()` gives every row or subject a new component in each draw, anchors too. For
#' `binomial()` it gives counts of successes, and `posterior_epred()` gives probabilities.
#'
#' @inheritParams predict.mixanchor
#' @param ndraws The number of evenly spaced draws to use; `NULL` for all. `pp_check()` takes 50 for
#'   an overlay, 8 for a panel a draw, and 500 otherwise.
#' @param seed A whole number, or `NULL` to take one from R's random stream.
#' @param prob The posterior probability of each equal-tailed interval.
#' @param type The name of one of bayesplot's `ppc_` functions, without that prefix.
#' @param ... For `pp_check()`, arguments of that function. Those with a value for each row, such as
#'   `group` and `x`, can also be the name of a variable in the model.
#' @return
#' * `posterior_predict()` and `posterior_epred()`: a matrix with a row for each draw and a column
#'   for each row of data, of new responses and of the mixture's mean.
#' * `posterior_interval()`: a matrix of limits, a row a parameter.
#' * `prior_summary()`: the prior as [mix_prior()] describes it, with the defaults written out.
#' * `pp_check()`: a ggplot. It repeats each row as often as its frequency weight.
#' @examplesIf requireNamespace("rstantools", quietly = TRUE)
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' rstantools::posterior_predict(fit, data.frame(body_g = c(100, 50000)), ndraws = 5)
#' rstantools::posterior_interval(fit)
#' rstantools::prior_summary(fit)
#' if (requireNamespace("bayesplot", quietly = TRUE)) bayesplot::pp_check(fit, ndraws = 20)
#' @exportS3Method rstantools::posterior_predict
# nolint start: object_name_linter.
posterior_predict.mixanchor <- function(object, newdata = NULL, ndraws = NULL, seed = NULL, ...) {
  fit <- check_fit(object)
  check_no_dots(...)
  design <- design_to_simulate(fit$design, newdata, grouped = TRUE)
  pad_columns(design, replicates(fit, design, ndraws, seed))
}

#' @rdname posterior_predict.mixanchor
#' @exportS3Method rstantools::posterior_epred
posterior_epred.mixanchor <- function(object, newdata = NULL, ndraws = NULL, ...) {
  fit <- check_fit(object)
  check_no_dots(...)
  design <- new_design(fit$design, newdata)
  values <- apply_draws("predict", fit, design, ndraws, list(type = "draws"))$values
  pad_columns(design, matrix(values, ncol = nrow(design$x)))
}

#' @rdname posterior_predict.mixanchor
#' @exportS3Method rstantools::posterior_interval
posterior_interval.mixanchor <- function(object, prob = 0.9, ...) {
  check_no_dots(...)
  limits <- credible_limits(check_fit(object)$draws, check_level(prob, "prob"))
  colnames(limits) <- sub(" ", "", colnames(limits))
  limits
}

#' @rdname posterior_predict.mixanchor
#' @exportS3Method rstantools::prior_summary
prior_summary.mixanchor <- function(object, ...) check_fit(object)$prior_in_use

# nolint end
