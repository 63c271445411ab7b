#' A fit in insight, parameters, performance and bayestestR
#'
#' These packages see a fit as a Bayesian model whose parameters are the columns of
#' [as.matrix.mixanchor()].
#'
#' | package | functions |
#' |---|---|
#' | insight | `get_parameters()`, `find_parameters()`, `get_varcov()`, `find_formula()`, |
#' | | `find_predictors()`, `get_data()`, `get_predicted()`, `model_info()`, `find_algorithm()` |
#' | parameters | `model_parameters()`, `standard_error()`, `p_value()` |
#' | performance | `model_performance()`, `r2()`, `r2_bayes()`, `looic()`, `check_predictions()` |
#' | bayestestR | `describe_posterior()`, `point_estimate()`, `map_estimate()`, `ci()`, `eti()`, |
#' | | `hdi()`, `bci()`, `p_direction()`, `p_map()`, `p_significance()`, `rope()`, `p_rope()`, |
#' | | `equivalence_test()`, `estimate_density()`, `effective_sample()`, `diagnostic_posterior()` |
#'
#' `get_data()` adds each row's most probable `component`, and `find_predictors(effects = "all")`
#' lists it. `get_predicted()` gives the mean of that component if its `data` has the column, and
#' otherwise the mixture's; with `data`, random effects are zero unless `include_random = TRUE`.
#'
#' Functions that look a model's class up in insight's own list, such as `compare_performance()` and
#' `get_datagrid()`, refuse a fit. To compare fits use `loo(fit1, fit2)`.
#'
#' With several responses, these functions take `response`. Without it, those that describe a
#' response give a named list, those that describe parameters take all, and `model_performance()`
#' leaves out R-squared and RMSE. A default region of practical equivalence needs it.
#'
#' R-squared is that of `bayes_R2()` (see [posterior_predict.mixanchor()]). With random effects the
#' conditional one takes each subject's own component and effects, and the marginal one neither.
#' RMSE is that of [residuals.mixanchor()]. ESS is the bulk effective sample size. A test against
#' zero means nothing for a weight or a standard deviation, which cannot be negative.
#'
#' @examplesIf requireNamespace("parameters", quietly = TRUE)
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' parameters::model_parameters(fit)
#' bayestestR::hdi(fit)
#' @name mixanchor_easystats
NULL

insight_default <- function(generic) {
  utils::getS3method(generic, "default", envir = asNamespace("insight"))
}

# As parameter_centres(), by name, and with a word on any medians.
centres_of <- function(fit, names, spread = FALSE) {
  centres <- parameter_centres(fit, match(names, colnames(fit$draws)))
  tell_of_medians(names[centres$is_median], spread)
  centres
}

# insight's mark on a list with an element for each response.
as_multivariate <- function(each) {
  if (!is.null(running_frame("ggeffects", c("ggpredict", "ggemmeans")))) {
    fail("ggeffects cannot choose a response. Use emmeans() or predict(), with `response`.")
  }
  structure(each, is_mv = "1")
}

# nolint start: object_name_linter.

# insight's names for the kinds of parameter.
parameter_groups <- function(fit) {
  groups <- c(
    beta = "conditional", weight = "mixing", gamma = "mixing", sigma = "sigma", sd = "random",
    cor = "random"
  )
  kinds <- fit_layout(fit)$kind
  unname(ifelse(kinds %in% names(groups), groups[kinds], "auxiliary"))
}

#' @exportS3Method insight::find_parameters
find_parameters.mixanchor <- function(x, effects = "all", component = "all", flatten = FALSE,
                                      parameters = NULL, ..., response = NULL) {
  fit <- picked_fit(check_fit(x), response)
  refuse_easystats_dots(...)
  groups <- parameter_groups(fit)
  names <- colnames(as.matrix(fit))
  effects <- check_choice(effects, "effects", c("all", "fixed", "random"))
  component <- check_choice(component, "component", unique(c("all", "location", groups)))
  keep <- (effects == "all" | (groups == "random") == (effects == "random")) &
    (component == "all" | groups == sub("location", "conditional", component)) &
    grepl(paste(parameters, collapse = "|"), names)
  if (flatten) names[keep] else split(names[keep], factor(groups[keep], unique(groups[keep])))
}

#' @exportS3Method insight::get_parameters
get_parameters.mixanchor <- function(x, effects = "all", component = "all", parameters = NULL,
                                     summary = FALSE, centrality = "mean", ...) {
  names <- find_parameters.mixanchor(x, effects, component, TRUE, parameters, ...)
  draws <- as.data.frame(as.matrix(x)[, names, drop = FALSE])
  if (!check_flag(summary, "summary")) {
    return(draws)
  }
  centre <- check_choice(centrality, "centrality", c("mean", "median"))
  estimates <- if (centre == "mean") {
    centres_of(check_fit(x), names)$centre
  } else {
    vapply(draws, stats::median, 0)
  }
  data.frame(Parameter = names, Estimate = unname(estimates))
}

#' @exportS3Method insight::get_varcov
get_varcov.mixanchor <- function(x, effects = "all", component = "all", ...) {
  stats::cov(get_parameters.mixanchor(x, effects, component, ...))
}

#' @exportS3Method insight::find_algorithm
find_algorithm.mixanchor <- function(x, ...) {
  run <- check_fit(x)$run
  list(
    algorithm = "sampling", chains = run$chains, iterations = run$warmup + run$draws * run$thin,
    warmup = run$warmup
  )
}

#' @exportS3Method insight::model_info
model_info.mixanchor <- function(x, ..., response = NULL) {
  fit <- check_fit(x)
  if (wants_each(fit, response)) {
    each <- again_for_each(fit)
    return(as_multivariate(each))
  }
  fit <- response_fit(fit, response)
  info <- insight_default("model_info")(fit, ...)
  info$is_bayesian <- TRUE
  info$is_mixture <- TRUE
  design <- fit$design
  info$is_linear <- has_sigma(design)
  info$is_zero_inflated <- design$zero_inflated || has_row_zeros(design)
  if (has_categories(design)) {
    info$is_ordinal <- info$is_cumulative <- design$family == "ordinal"
    info$is_multinomial <- info$is_categorical <- !info$is_ordinal
  }
  info$is_censored <- !is.null(design$limits)
  info$is_mixed <- has_effects(design)
  info
}

#' @exportS3Method insight::link_function
link_function.mixanchor <- function(x, ..., response = NULL) {
  by_response(check_fit(x), response, function(view) family(view)$linkfun)
}

#' @exportS3Method insight::link_inverse
link_inverse.mixanchor <- function(x, ..., response = NULL) {
  by_response(check_fit(x), response, function(view) family(view)$linkinv)
}

#' @exportS3Method insight::find_formula
find_formula.mixanchor <- function(x, ..., response = NULL) {
  fit <- check_fit(x)
  if (wants_each(fit, response)) {
    each <- again_for_each(fit)
    return(structure(as_multivariate(each), class = c("insight_formula", "list")))
  }
  fit <- response_fit(fit, response)
  terms <- fit$design$terms
  formulas <- list(conditional = stats::update(stats::formula(terms(fit)), . ~ .))
  bars <- split_effects(split_group(formula(fit))$formula[[3]])$bars
  if (length(bars) > 0) {
    random <- lapply(bars, function(bar) stats::as.formula(call("~", bar), environment(terms(fit))))
    formulas$random <- if (length(random) == 1) random[[1]] else random
  } else if (!is.null(terms$group)) {
    formulas$cluster <- stats::formula(terms$group)
  }
  formulas$zero_inflated <- if (!is.null(terms$zeros)) stats::formula(terms$zeros)
  formulas$extra <- if (!is.null(terms$concomitant)) stats::formula(terms$concomitant)
  structure(formulas, class = c("insight_formula", "list"))
}

# insight finds none in a model that is not on its own list.
#' @exportS3Method insight::find_transformation
find_transformation.mixanchor <- function(x, ..., response = NULL) {
  by_response(check_fit(x), response, function(view) {
    insight::find_transformation(response_name(view$design), ...)
  })
}

#' @exportS3Method insight::find_predictors
find_predictors.mixanchor <- function(x, effects = "fixed", component = "all", flatten = FALSE,
                                      ..., response = NULL) {
  fit <- check_fit(x)
  if (!is.null(running_frame("marginaleffects", "get_predictors"))) {
    return(list(conditional = mean_predictors(fit$design)))
  }
  if (wants_each(fit, response)) {
    each <- again_for_each(fit)
    return(if (flatten) unique(unlist(each)) else as_multivariate(each))
  }
  fit <- response_fit(fit, response)
  predictors <- insight_default("find_predictors")(fit, effects, component, ...)
  # Not constants, such as the degree in poly(x, degree).
  predictors <- Filter(length, lapply(predictors, intersect, fit$design$needs))
  if (identical(effects, "all") && identical(component, "all")) {
    predictors$latent <- component_variable(fit)
  }
  if (flatten || length(predictors) == 0) unique(unlist(predictors)) else predictors
}

# nolint end
