#' Posterior predictions and checks, as rstantools and bayesplot name them
#'
#' These methods are there once rstantools, or for `pp_check()` bayesplot, is loaded.
#'
#' `posterior_predict()` gives every row or subject a new component in each draw, anchors too. For
#' `binomial()` it gives counts of successes, and `posterior_epred()` gives probabilities.
#'
#' Fitted rows that were dropped have no column, even under `na.exclude`, so these tables and
#' `log_lik()` line up for loo and bayesplot. With `newdata` every row has one, `NA` if incomplete.
#'
#' A mixture has a linear predictor for each component, which `posterior_linpred()` gives for one
#' `component`. With none named, it gives the link of the mixture's mean. `bayes_R2()` is the
#' variance of that mean over itself plus the variance of the residuals, in each draw: the share
#' that the predictors explain when a row's component is not known.
#'
#' @section Random effects:
#' These methods take `re.form` and `allow.new.levels` as lme4 spells them, or `re_formula` and
#' `allow_new_levels` as brms does. So tidybayes's `add_epred_draws()` and its like take a fit.
#'
#' * `re.form = NA`, the default here, is for a new subject. Its effects are zero in an expected
#'   response, and are drawn afresh for a new response.
#' * `re.form = NULL`, which is tidybayes's default, draws each subject's component and effects
#'   given its responses. Subjects are known as in [predict.mixanchor()], and one with no response
#'   is treated as under `NA`. `bayes_R2()` is then conditional, where by default it is marginal.
#'   This is the default of `predictive_interval()`, as of `predict()`.
#'
#' @inheritParams predict.mixanchor
#' @param transform Whether to apply the inverse link.
#' @param component A component's name or number, or `NULL` for the mixture.
#' @param ndraws The number of evenly spaced draws to use; `NULL` for all. `pp_check()` takes 50 for
#'   an overlay, 8 for a panel a draw, and 500 otherwise.
#' @param seed A whole number, or `NULL` to take one from R's random stream.
#' @param prior Whether to check the fit's prior in place of its posterior: see [prior_predictive].
#' @param prob The posterior probability of each equal-tailed interval.
#' @param type The name of one of bayesplot's `ppc_` functions, without that prefix.
#' @param ... For `pp_check()`, arguments of that function. Those with a value for each row, such as
#'   `group` and `x`, can also be the name of a variable in the model. For the others, `re.form`
#'   and `allow.new.levels`: see Random effects.
#' @return
#' * `posterior_predict()`, `posterior_epred()` and `posterior_linpred()`: a matrix with a row for
#'   each draw and a column for each row of data, of new responses, of the mixture's mean and of the
#'   linear predictor.
#' * `predictive_interval()`: a matrix of limits of a new response, a row for each row of data.
#' * `bayes_R2()`: a vector with a value for each draw.
#' * `posterior_interval()`: a matrix of limits, a row a parameter.
#' * `prior_summary()`: the prior as [mix_prior()] describes it, with the defaults written out.
#' * `pp_check()`: a ggplot. It repeats each row as often as its frequency weight.
#' @examplesIf requireNamespace("rstantools", quietly = TRUE)
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' rstantools::posterior_predict(fit, data.frame(body_g = c(100, 50000)), ndraws = 5)
#' rstantools::posterior_interval(fit)
#' quantile(rstantools::bayes_R2(fit))
#' rstantools::prior_summary(fit)
#' if (requireNamespace("bayesplot", quietly = TRUE)) bayesplot::pp_check(fit, ndraws = 20)
#' @exportS3Method rstantools::posterior_predict
# nolint start: object_name_linter.
posterior_predict.mixanchor <- function(object, newdata = NULL, ndraws = NULL, seed = NULL, ...,
                                        response = NULL) {
  fit <- check_fit(object)
  effects <- effects_wanted(...)
  if (is_drawn_jointly(fit, response, effects$form, newdata)) {
    design <- responses_to_simulate(fit$design, newdata)
    tables <- joint_replicates(fit, design, ndraws, seed)
    tables <- Map(tables, response_designs(design), f = function(table, view) {
      name_columns(as_known_numbers(table, view), view, newdata)
    })
    return(picked_result(tables, response, fit))
  }
  fit <- response_fit(fit, response)
  design <- design_to_simulate(fit$design, newdata, grouped = TRUE)
  table <- if (wants_own_effects(effects$form, fit$design, newdata)) {
    subject_draws(fit, design, newdata, ndraws, seed, responses = TRUE, NULL, effects$allow_new)
  } else {
    replicates(fit, design, ndraws, seed)
  }
  name_columns(as_known_numbers(table, design), design, newdata)
}

name_columns <- function(table, design, newdata) {
  if (is.null(newdata)) {
    design$omitted <- NULL
  }
  pad_columns(design, table)
}

#' @rdname posterior_predict.mixanchor
#' @exportS3Method rstantools::posterior_epred
posterior_epred.mixanchor <- function(object, newdata = NULL, ndraws = NULL, ..., seed = NULL,
                                      response = NULL) {
  effects <- effects_wanted(...)
  by_response(check_fit(object), response, function(view) {
    if (!wants_own_effects(effects$form, view$design, newdata)) tell_of_chain(view)
    # Every level must have the same draws of the subjects' effects.
    seed <- if (needs_category(view$design) && has_effects(view$design)) check_seed(seed) else seed
    by_category(view, function(fit) expected_draws(fit, newdata, ndraws, seed, effects), after = 2)
  })
}

# Draws by rows, of the expected response in component j, or in the mixture for NULL.
expected_draws <- function(fit, newdata, ndraws, seed, effects, j = NULL) {
  own <- wants_own_effects(effects$form, fit$design, newdata)
  design <- new_design(fit$design, newdata, grouped = own)
  values <- if (own) {
    subject_draws(fit, design, newdata, ndraws, seed, responses = FALSE, j, effects$allow_new)
  } else {
    apply_draws("predict", fit, design, ndraws, c(component_setting(j), type = "draws"))$values
  }
  name_columns(matrix(values, ncol = nrow(design$x)), design, newdata)
}

#' @rdname posterior_predict.mixanchor
#' @exportS3Method rstantools::posterior_linpred
posterior_linpred.mixanchor <- function(object, transform = FALSE, newdata = NULL, ndraws = NULL,
                                        component = NULL, ..., seed = NULL, response = NULL) {
  fit <- check_fit(object)
  if (wants_each(fit, response)) {
    return(again_for_each(fit))
  }
  fit <- response_fit(fit, response)
  effects <- effects_wanted(...)
  check_flag(transform, "transform")
  link <- family(fit)
  j <- if (!is.null(component)) check_component(component, fit)
  # The link does not turn such a mean into the linear predictor, or back.
  indirect <- has_row_zeros(fit$design) || !is.null(family_of(fit$design)$link_at)
  own <- wants_own_effects(effects$form, fit$design, newdata)
  if (is.null(j)) {
    refuse_events(fit$design, "The mixture's linear predictor", "Choose a `component`.")
  }
  if (any(is.null(j), own, transform, !first_columns(fit$design))) {
    refuse_levels(
      fit$design, "posterior_linpred() with these arguments",
      "Use posterior_epred() for the levels' probabilities."
    )
  }
  if (any(is.null(j), own, transform & indirect)) {
    if (!is.null(j)) refuse_own_linear_predictor(fit$design, indirect & !transform)
    table <- expected_draws(fit, newdata, ndraws, seed, effects, j)
    return(if (transform) table else replace(table, TRUE, link$linkfun(table)))
  }
  table <- linear_predictor_draws(fit, newdata, ndraws, j)
  if (transform) replace(table, TRUE, link$linkinv(table)) else table
}

refuse_own_linear_predictor <- function(design, indirect) {
  if (!is.null(design$limits)) {
    fail("With `limits`, a component's linear predictor needs re.form = NA.")
  }
  if (indirect) {
    fail("In this model, a component's linear predictor needs re.form = NA.")
  }
}

linear_predictor_draws <- function(fit, newdata, ndraws, j) {
  design <- new_design(fit$design, newdata)
  first <- first_columns(design)
  draws <- coefficient_draws(fit, j)[spaced_draws(fit, ndraws), first, drop = FALSE]
  table <- tcrossprod(draws, design$x[, first, drop = FALSE])
  if (!is.null(design$offset)) {
    table <- sweep(table, 2, design$offset, `+`)
  }
  name_columns(table, design, newdata)
}

#' @rdname posterior_predict.mixanchor
#' @exportS3Method rstantools::predictive_interval
predictive_interval.mixanchor <- function(object, prob = 0.9, newdata = NULL, ndraws = NULL,
                                          seed = 1, ..., response = NULL) {
  fit <- check_fit(object)
  if (wants_each(fit, response)) {
    return(again_for_each(fit))
  }
  fit <- response_fit(fit, response)
  effects <- effects_wanted(..., .default = NULL)
  own <- wants_own_effects(effects$form, fit$design, newdata)
  design <- design_to_simulate(fit$design, newdata, own)
  limits <- predict(
    fit, newdata,
    interval = "prediction", level = check_level(prob, "prob"), ndraws = ndraws, seed = seed,
    re.form = effects$form, allow.new.levels = effects$allow_new
  )
  limits <- limits[, -1, drop = FALSE] * pad_rows(design, row_trials(design))
  colnames(limits) <- paste0(format(50 * (1 + c(-prob, prob)), trim = TRUE, digits = 4), "%")
  if (is.null(newdata)) limits[rownames(design$frame), , drop = FALSE] else limits
}

#' @rdname posterior_predict.mixanchor
#' @exportS3Method rstantools::bayes_R2
bayes_R2.mixanchor <- function(object, ndraws = NULL, ..., response = NULL) {
  fit <- check_fit(object)
  if (wants_each(fit, response)) {
    return(again_for_each(fit))
  }
  fit <- response_fit(fit, response)
  refuse_levels(fit$design, "R-squared", "Compare fits with loo().")
  refuse_events(fit$design, "R-squared", "Compare fits with loo().")
  effects <- effects_wanted(...)
  design <- fit$design
  shares <- row_weights(design) / sum(row_weights(design))
  variance <- function(values) colSums(shares * sweep(values, 2, colSums(shares * values))^2)
  draws <- spaced_draws(fit, enough_draws(fit, ndraws))
  # A few draws at a time, so that no table of all draws by all rows is held.
  blocks <- split(draws, (seq_along(draws) - 1) %/% max(1, 5e6 %/% length(shares)))
  unlist(use.names = FALSE, lapply(blocks, function(block) {
    fit <- with_draws(fit, block)
    means <- t(expected_draws(fit, NULL, NULL, 2 * block[1], effects)) * row_trials(design)
    explained <- variance(means)
    explained / (explained + variance(design$y - means))
  }))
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
prior_summary.mixanchor <- function(object, ...) {
  check_idle_dots(...)
  check_fit(object)$prior_in_use
}

# nolint end
