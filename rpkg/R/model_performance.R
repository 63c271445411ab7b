# Methods for the performance package. See ?mixanchor_easystats.

# nolint start: object_name_linter.

#' @exportS3Method performance::r2_posterior
r2_posterior.mixanchor <- function(model, ..., response = NULL) {
  fit <- response_fit(check_fit(model), response)
  check_idle_dots(..., .idle = "ci_method")
  c(
    list(R2_Bayes = bayes_R2.mixanchor(fit, re.form = NULL)),
    if (has_own_course(fit$design)) list(R2_Bayes_marginal = bayes_R2.mixanchor(fit, re.form = NA))
  )
}

#' @exportS3Method performance::r2
r2.mixanchor <- function(model, ..., response = NULL) {
  by_response(check_fit(model), response, function(view) performance::r2_bayes(view, ...))
}

#' @exportS3Method performance::check_predictions
check_predictions.mixanchor <- function(object, ..., response = NULL) {
  fit <- check_fit(object)
  refuse_predictive_check(fit$design, "check_predictions()")
  if (has_several(fit$design) || !is.null(fit$design$copies)) {
    return(bayesplot::pp_check(fit, ..., response = response))
  }
  utils::getS3method("check_predictions", "default", envir = asNamespace("performance"))(fit, ...)
}

#' @exportS3Method performance::model_performance
model_performance.mixanchor <- function(model, metrics = "all", ..., response = NULL) {
  whole <- check_fit(model)
  view <- function() response_fit(whole, response)
  check_idle_dots(...)
  measures <- list(
    LOOIC = function() {
      found <- loo_of_fit(whole, NULL)$estimates[c("elpd_loo", "looic"), ]
      stats::setNames(as.list(t(found)), c("ELPD", "ELPD_SE", "LOOIC", "LOOIC_SE"))
    },
    WAIC = function() list(WAIC = waic_of_fit(whole, NULL)$estimates["waic", "Estimate"]),
    R2 = function() {
      medians <- lapply(r2_posterior.mixanchor(view()), stats::median)
      stats::setNames(medians, sub("_Bayes", "", names(medians)))
    },
    RMSE = function() {
      fit <- view()
      refuse_events(fit$design, "RMSE", "Compare fits with loo().")
      weights <- pad_rows(fit$design, row_weights(fit$design))
      squares <- rowMeans(as.matrix(residuals(fit))^2)
      list(RMSE = sqrt(stats::weighted.mean(squares, weights, na.rm = TRUE)))
    }
  )
  metrics <- vapply(metrics, check_choice, "", "metrics", c("all", "common", names(measures)))
  if (!any(metrics %in% c("all", "common"))) {
    measures <- measures[metrics]
  } else if (is_sampled(whole$design)) {
    measures <- measures[c(if (!has_categories(view()$design)) "R2", "RMSE")]
  } else if (wants_each(whole, response) || has_events(view()$design)) {
    measures <- measures[c("LOOIC", "WAIC")]
  } else if (has_categories(view()$design)) {
    measures$R2 <- NULL
  }
  table <- as.data.frame(do.call(c, lapply(unname(measures), function(measure) measure())))
  table <- table[order(names(table) == "R2_marginal")]
  structure(table, class = c("performance_model", "data.frame"))
}

# nolint end
