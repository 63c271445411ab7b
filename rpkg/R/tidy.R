#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' A fit as data frames
#'
#' The parameters, the whole fit and the rows, in the manner of the broom package.
#'
#' @inheritSection coef.mixanchor Means that do not exist
#' @param x A fit from [mixanchor()].
#' @param conf.int,conf.level Whether to add equal-tailed credible intervals, and their probability.
#' @param exponentiate Whether to turn the coefficients' estimates and limits into odds or rate
#'   ratios. As in broom, `std.error` stays on the log scale.
#' @param effects As in broom.mixed: `"fixed"` for the coefficients and mixing weights, `"ran_pars"`
#'   for the parameters of spread, such as `sigma` and the random effects' `sd` and `cor`, and
#'   `"ran_vals"` for each subject's random effects; or several.
#' @param parametric Set by `mice::pool()`, which gets every parameter. See [mixanchor_mice].
#' @param data The data that were fitted, if you want all their columns. `NULL` takes the model
#'   frame. Rows in another order are matched by their names, and refused if they have lost them.
#' @param newdata A data frame of new rows, to use instead.
#' @param ... Not used.
#' @param response The name or number of one of several responses, or `NULL` for all.
#' @return A data frame.
#' * `tidy()`: a row for each column of [as.matrix.mixanchor()], with its name as `parameter`, its
#'   `kind` (such as `"beta"`, `"weight"` or `"sigma"`), `component` (`NA` if all share it),
#'   `term`, the posterior mean and standard deviation as `estimate` and `std.error`, and any
#'   `conf.low` and `conf.high`. With random effects it also has broom.mixed's `effect` and `group`,
#'   and its terms such as `sd__t`. `"ran_vals"` adds `level`, the subject. Their limits are those
#'   of a normal distribution with the posterior's mean and standard deviation.
#' * `glance()`: one row, with `k`, `nobs`, `logLik`, `df`, `AIC` and `BIC` as in
#'   [logLik.mixanchor()], `alpha` as in [anchor_strength()], the worst `rhat` and `ess_bulk`, and
#'   `entropy` as in [classification()].
#' * `augment()`: the data with `.fitted` and `.resid` from the mixture's mean, the most probable
#'   `.component`, and each component's probability as `.prob_1` and so on. New rows with no
#'   response have no `.resid`. Rows that could not be used are `NA`.
#'
#' With several responses, `tidy()` has the column `response`, which is `NA` for the weights.
#' `augment()` has columns such as `.fitted_bili` for each response that these rows hold.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' tidy(fit, conf.int = TRUE)
#' glance(fit)
#' head(augment(fit, data = mammals))
#' @export
tidy.mixanchor <- function(x, conf.int = FALSE, conf.level = 0.95, # nolint: object_name.
                           exponentiate = FALSE, effects = c("fixed", "ran_pars"),
                           parametric = FALSE, ..., response = NULL) {
  fit <- picked_fit(check_fit(x), response)
  check_no_dots(...)
  check_if_pooled(x)
  layout <- fit_layout(fit)
  labels <- class_labels(fit)
  parameters <- data.frame(
    kind = layout$kind, component = factor(labels[layout$component], labels),
    term = ifelse(is.na(layout$term), layout$kind, layout$term)
  )
  level <- asked_level(conf.int, conf.level)
  table <- estimate_table(parameters, fit$draws, level)
  table$response <- if (has_several(whole_fit(fit)$design)) layout$response
  coefficients <- table$kind %in% c("beta", "gamma")
  table <- exponentiated(table, check_flag(exponentiate, "exponentiate") & coefficients)
  if (check_flag(parametric, "parametric")) {
    return(with_pooled_terms(table))
  }
  keep_effects(rbind(table, if (exponentiate) class_ratio_table(fit, level)), effects, fit, level)
}

keep_effects <- function(table, effects, fit, level) {
  kinds <- c("fixed", "ran_pars", "ran_vals")
  effects <- vapply(as.list(effects), check_choice, "", "effects", kinds)
  mixed <- Filter(has_effects, response_designs(fit$design))
  if ("ran_vals" %in% effects && length(mixed) == 0) {
    fail("`effects` must be \"fixed\" or \"ran_pars\" for a fit with no random effects.")
  }
  effect <- ifelse(
    table$kind %in% c("beta", "gamma", "weight", "hazard_ratio"), "fixed", "ran_pars"
  )
  if (length(mixed) > 0) {
    table <- as_mixed_table(table, effect, frame_names(fit$design$terms$group))
  }
  table <- table[effect %in% effects, ]
  if ("ran_vals" %in% effects) {
    values <- do.call(rbind, lapply(response_fits(fit)[names(mixed)], subject_effects, level))
    table$level <- rep(NA_character_, nrow(table))
    table <- rbind(table, values[names(table)])
  }
  data.frame(table, row.names = NULL)
}

# With broom.mixed's columns and terms.
as_mixed_table <- function(table, effect, subject) {
  random <- table$kind %in% c("sd", "cor")
  # A comma parts a correlation's two terms, unless it is inside a call such as poly(t, 2).
  terms <- gsub(",(?! )", ".", table$term, perl = TRUE)
  table$term[random] <- paste0(table$kind, "__", terms)[random]
  table$term[table$kind == "sigma"] <- "sd__Observation"
  table$effect <- effect
  table$group <- ifelse(random, subject, ifelse(effect == "fixed", NA_character_, "Residual"))
  table
}

subject_effects <- function(fit, level) {
  values <- as.data.frame(ranef(fit))
  stem <- paste0("ranef", if (is_one_of_several(fit)) paste0("_", fit$design$name))
  half <- stats::qnorm((1 + c(level, 0)[1]) / 2) * values$condsd
  data.frame(
    parameter = paste0(stem, "[", values$grp, ",", values$term, "]"), kind = "ranef",
    component = factor(NA, class_labels(fit)), term = as.character(values$term),
    estimate = values$condval, std.error = values$condsd, conf.low = values$condval - half,
    conf.high = values$condval + half, effect = "ran_vals", group = values$grpvar,
    level = as.character(values$grp), response = fit$design$name
  )
}

# Packages that make tables give glance() whatever they give tidy().
tidy_arguments <- c("conf.int", "conf.level", "exponentiate", "effects", "parametric")

#' @rdname tidy.mixanchor
#' @export
glance.mixanchor <- function(x, ...) {
  fit <- check_fit(x)
  check_idle_dots(..., .idle = tidy_arguments)
  likelihood <- logLik(fit)
  worst <- function(column, extreme) {
    values <- fit$convergence[, column]
    if (all(is.na(values))) NA_real_ else extreme(values, na.rm = TRUE)
  }
  data.frame(
    k = count_components(fit), nobs = nobs(fit), logLik = as.numeric(likelihood),
    df = attr(likelihood, "df"), AIC = stats::AIC(likelihood), BIC = stats::BIC(likelihood),
    alpha = fit$strength$alpha, rhat = worst("rhat", max), ess_bulk = worst("ess_bulk", min),
    entropy = fit_entropy(fit)
  )
}
