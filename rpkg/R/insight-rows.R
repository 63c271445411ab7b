# insight's methods that give a value for each row. See ?mixanchor_easystats.

# nolint start: object_name_linter.

#' @exportS3Method insight::get_data
get_data.mixanchor <- function(x, ..., response = NULL) {
  fit <- check_fit(x)
  if (!wants_each(fit, response)) {
    fit <- response_fit(fit, response)
  }
  data <- fitted_variables(fit)
  weights <- given_weights(fit$design$frame)
  if (!is.null(weights)) {
    data[c("(weights)", insight::find_weights(fit))] <- weights
  }
  places <- most_probable(unit_membership(fit))
  data[[component_variable(fit)]] <- unname(places[unit_of_row(fit$design)])
  data
}

#' @exportS3Method insight::get_predicted
get_predicted.mixanchor <- function(x, data = NULL, predict = "expectation", ci = 0.95,
                                    include_random = NULL, ..., newdata = NULL, response = NULL) {
  fit <- check_fit(x)
  if (wants_each(fit, response)) {
    return(again_for_each(fit))
  }
  fit <- response_fit(fit, response)
  refuse_levels(fit$design, "One prediction a row", "Use predict() for each level's probability.")
  check_idle_dots(..., .idle = "ci_method")
  asked <- list(predict = predict, ci = ci, include_random = include_random)
  asked <- utils::modifyList(asked, as.list(asked_by_ggpredict(fit)))
  kind <- check_choice(
    asked$predict, "predict", c("expectation", "response", "link", "prediction")
  )
  data <- if (is.null(data)) newdata else data
  own <- if (is.null(asked$include_random)) is.null(data) else isTRUE(asked$include_random)
  interval <- if (kind == "prediction") "prediction" else "credible"
  level <- if (is.null(asked$ci) || anyNA(asked$ci)) 0.95 else check_level(asked$ci, "ci")
  values <- predict_by_component(
    fit, data,
    interval = interval, level = level, re.form = if (!own) NA
  )
  if (kind == "link") {
    refuse_events(fit$design, "predict = \"link\"", "Use posterior_linpred() with a `component`.")
    values[] <- family(fit)$linkfun(values)
  }
  structure(
    unname(values[, 1]),
    class = c("get_predicted", "numeric"), data = data, predict = kind, ci = level,
    ci_data = data.frame(CI_low = unname(values[, 2]), CI_high = unname(values[, 3]))
  )
}

# nolint end

# Each row's estimate and limits: in the component that `data` names, or else in the mixture.
predict_by_component <- function(fit, data, ...) {
  wanted <- data[[component_variable(fit)]]
  if (is.null(wanted)) {
    return(predict(fit, data, ...))
  }
  each <- predict(check_labelled(fit), data, type = "component", ...)
  values <- matrix(NA_real_, length(wanted), 3)
  for (label in unique(as.character(wanted[!is.na(wanted)]))) {
    rows <- which(wanted == label)
    if (label %in% colnames(each)) {
      values[rows, ] <- each[rows, label, ]
    } else if (label %in% names(mixing_weights(fit))) {
      # A class with no regression is that of the structural zeros.
      values[rows, ] <- 0
    } else {
      check_component(label, fit)
    }
  }
  values
}
