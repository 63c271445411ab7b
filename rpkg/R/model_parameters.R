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
  with_diagnostics(table, fit, diagnostic)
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
