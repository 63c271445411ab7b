# Methods for the parameters package. See ?mixanchor_easystats.

# nolint start: object_name_linter.

#' @exportS3Method parameters::model_parameters
model_parameters.mixanchor <- function(model, ..., exponentiate = FALSE, rope_range = "default",
                                       diagnostic = c("ESS", "Rhat")) {
  fit <- check_fit(model)
  if (!lacks_range(rope_range, fit, ...)) {
    rope_range <- practical_range(rope_range, fit, ...)
  }
  table <- on_draws(
    parameters::model_parameters, fit, ...,
    as_draws = TRUE, rope_range = rope_range
  )
  if (check_flag(exponentiate, "exponentiate")) {
    kinds <- fit_layout(fit)$kind[match(table$Parameter, colnames(as.matrix(fit)))]
    rows <- kinds %in% c("beta", "gamma")
    for (name in grep("^(Median|Mean|MAP|CI_low|CI_high)", names(table), value = TRUE)) {
      table[[name]][rows] <- exp(table[[name]][rows])
    }
  }
  table <- with_diagnostics(table, fit, diagnostic)
  shape <- running_frame("modelsummary", "get_estimates")$shape
  if ("component" %in% shape$group_name) with_class_column(table, fit) else table
}

# For modelsummary's column for each class: a row for each quantity and class, shared ones too.
with_class_column <- function(table, fit) {
  layout <- fit_layout(fit)[match(table$Parameter, colnames(fit$draws)), ]
  labels <- class_labels(fit)
  cells <- which(
    outer(layout$component, seq_along(labels), `==`) | is.na(layout$component), arr.ind = TRUE
  )
  # It would take a colon for an interaction.
  table$Parameter <- gsub(": ", ", ", sub("^weight$", "mixing weight", interval_titles(layout)))
  table <- table[cells[, 1], ]
  table$Component <- labels[cells[, 2]]
  structure(table, pretty_names = NULL, clean_parameters = NULL)
}

#' @exportS3Method parameters::standard_error
standard_error.mixanchor <- function(model, ...) {
  names <- names(get_parameters.mixanchor(model, ...))
  data.frame(Parameter = names, SE = centres_of(check_fit(model), names, spread = TRUE)$spread)
}

#' @exportS3Method parameters::p_value
p_value.mixanchor <- function(model, ...) {
  direction <- p_direction.mixanchor(model, ...)
  data.frame(Parameter = direction$Parameter, p = bayestestR::pd_to_p(as.numeric(direction$pd)))
}

# nolint end
