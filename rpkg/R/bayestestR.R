# Methods for bayestestR, which gets the draws as a data frame. See ?mixanchor_easystats.

# The weight of a lone component is constant, and has no density.
on_draws <- function(generic, fit, ..., effects = "all", component = "all", parameters = NULL,
                     response = NULL) {
  refuse_easystats_dots(...)
  draws <- get_parameters.mixanchor(fit, effects, component, parameters, response = response)
  draws <- Filter(function(values) any(values != values[1]), draws)
  # For its plots, the see package looks up the variable that held the draws, or else takes these.
  structure(generic(draws, ...), object_name = NULL, data = draws)
}

# bayestestR scales the default region of practical equivalence to a model, but not to bare draws.
practical_range <- function(range, fit, ...) {
  if (!identical(range, "default")) {
    return(range)
  }
  bayestestR::rope_range(response_fit(check_fit(fit), list(...)[["response"]]), verbose = FALSE)
}

# Several responses have no one scale, so unless a region is given they are not tested against one.
lacks_range <- function(range, fit, ...) {
  identical(range, "default") && wants_each(check_fit(fit), list(...)[["response"]]) &&
    !any(grepl("rope|equi|signif|^ps$|^all$", list(...)[["test"]]))
}

with_diagnostics <- function(table, fit, diagnostic) {
  measures <- c(Rhat = "rhat", ESS = "ess_bulk")
  wanted <- if ("all" %in% diagnostic) names(measures) else intersect(names(measures), diagnostic)
  for (name in wanted) {
    table[[name]] <- unname(convergence_of(check_fit(fit), measures[[name]])[table$Parameter])
  }
  table
}

# nolint start: object_name_linter.

#' @exportS3Method bayestestR::describe_posterior
describe_posterior.mixanchor <- function(posteriors, ..., rope_range = "default",
                                         diagnostic = c("ESS", "Rhat")) {
  describe <- function(...) on_draws(bayestestR::describe_posterior, posteriors, ...)
  table <- if (!lacks_range(rope_range, posteriors, ...)) {
    describe(..., rope_range = practical_range(rope_range, posteriors, ...))
  } else if ("test" %in% ...names()) {
    describe(...)
  } else {
    describe(..., test = "p_direction")
  }
  name <- substitute(posteriors)
  structure(
    with_diagnostics(table, posteriors, diagnostic),
    object_name = if (is.name(name)) as.character(name)
  )
}

#' @exportS3Method bayestestR::diagnostic_posterior
diagnostic_posterior.mixanchor <- function(posteriors, diagnostic = c("ESS", "Rhat"), ...) {
  names <- find_parameters.mixanchor(posteriors, flatten = TRUE, ...)
  with_diagnostics(data.frame(Parameter = names), posteriors, diagnostic)
}

#' @exportS3Method bayestestR::effective_sample
effective_sample.mixanchor <- function(model, ...) diagnostic_posterior.mixanchor(model, "ESS", ...)

#' @exportS3Method bayestestR::point_estimate
point_estimate.mixanchor <- function(x, ...) on_draws(bayestestR::point_estimate, x, ...)

#' @exportS3Method bayestestR::map_estimate
map_estimate.mixanchor <- function(x, ...) on_draws(bayestestR::map_estimate, x, ...)

#' @exportS3Method bayestestR::ci
ci.mixanchor <- function(x, ...) on_draws(bayestestR::ci, x, ...)

#' @exportS3Method bayestestR::eti
eti.mixanchor <- function(x, ...) on_draws(bayestestR::eti, x, ...)

#' @exportS3Method bayestestR::hdi
hdi.mixanchor <- function(x, ...) on_draws(bayestestR::hdi, x, ...)

#' @exportS3Method bayestestR::bci
bci.mixanchor <- function(x, ...) on_draws(bayestestR::bci, x, ...)

#' @exportS3Method bayestestR::p_direction
p_direction.mixanchor <- function(x, ...) on_draws(bayestestR::p_direction, x, ...)

#' @exportS3Method bayestestR::p_map
p_map.mixanchor <- function(x, ...) on_draws(bayestestR::p_map, x, ...)

#' @exportS3Method bayestestR::estimate_density
estimate_density.mixanchor <- function(x, ...) on_draws(bayestestR::estimate_density, x, ...)

#' @exportS3Method bayestestR::rope
rope.mixanchor <- function(x, range = "default", ...) {
  on_draws(bayestestR::rope, x, range = practical_range(range, x, ...), ...)
}

#' @exportS3Method bayestestR::p_rope
p_rope.mixanchor <- function(x, range = "default", ...) {
  on_draws(bayestestR::p_rope, x, range = practical_range(range, x, ...), ...)
}

#' @exportS3Method bayestestR::equivalence_test
equivalence_test.mixanchor <- function(x, range = "default", ...) {
  on_draws(bayestestR::equivalence_test, x, range = practical_range(range, x, ...), ...)
}

#' @exportS3Method bayestestR::p_significance
p_significance.mixanchor <- function(x, threshold = "default", ...) {
  threshold <- max(practical_range(threshold, x, ...))
  on_draws(bayestestR::p_significance, x, threshold = threshold, ...)
}

# nolint end
