# One response of a fit, seen as if it stood alone, and results for each. See responses.R.

# A fit, a selection or a prior's draws, with one response's design and the columns of its
# parameters and of the weights. It keeps the `whole` fit, since a unit's class rests on all the
# responses. Where another response has a class of zeros, that is one more component of this one.
response_fit <- function(fit, response = NULL) {
  design <- response_design(fit$design, response)
  if (is.null(fit$design$responses)) {
    return(fit)
  }
  view <- fit
  view[c("design", "whole")] <- list(design, fit)
  if (!has_several(fit$design)) {
    return(view)
  }
  if (!is.null(fit$layout)) {
    columns <- response_columns(fit$layout, design$name)
    view$layout <- fit$layout[columns, ]
    view$prior_in_use <- if (!is.null(fit$prior_in_use)) {
      with_weights_prior(fit$prior_in_use$responses[[design$name]], fit$prior_in_use)
    }
    view$draws <- fit$draws[, columns, drop = FALSE]
    view$mode <- fit[["mode"]][columns]
    view$convergence <- fit$convergence[columns, , drop = FALSE]
    view$anchoring$mode <- fit$anchoring$mode[columns]
  }
  unit <- match(fit$anchoring$unit, design$units)
  view$anchoring$unit <- unit[!is.na(unit)]
  view$anchoring$component <- fit$anchoring$component[!is.na(unit)]
  view$anchoring$labels <- if (design$zero_inflated) component_labels(fit) else class_labels(fit)
  view
}

response_fits <- function(fit) {
  names <- response_names(fit$design)
  lapply(stats::setNames(seq_along(names), names), response_fit, fit = fit)
}

whole_fit <- function(fit) if (is.null(fit$whole)) fit else fit$whole

is_one_of_several <- function(fit) has_several(fit$whole$design)

# `work(view)` for the response that a user picks, or a named list of that for each of several.
by_response <- function(fit, response, work, names = response_names(fit$design)) {
  if (!wants_each(fit, response)) {
    return(work(response_fit(fit, response)))
  }
  once_each(each_response(stats::setNames(nm = names), function(name) {
    work(response_fit(fit, name))
  }))
}

wants_each <- function(fit, response) is.null(response) && has_several(fit$design)

# As by_response(), where the work is the method that calls this, with the arguments that it got.
again_for_each <- function(fit) {
  frame <- parent.frame()
  method <- sys.function(sys.parent())
  is_given <- function(name) !eval(call("missing", as.name(name)), frame)
  names <- Filter(is_given, setdiff(names(formals(method))[-1], c("...", "response")))
  arguments <- c(mget(names, frame), eval(quote(list(...)), frame))
  by_response(fit, NULL, function(view) do.call(method, c(list(view), arguments), quote = TRUE))
}

# The whole fit, unless a user picks a response.
picked_fit <- function(fit, response) if (is.null(response)) fit else response_fit(fit, response)

# The fit, or a view, with these of its draws.
with_draws <- function(fit, rows) {
  fit$draws <- fit$draws[rows, , drop = FALSE]
  if (!is.null(fit$whole)) {
    fit$whole$draws <- fit$whole$draws[rows, , drop = FALSE]
  }
  fit
}

# Of a named list with a result for each response, what by_response() would give.
picked_result <- function(results, response, fit) {
  if (wants_each(fit, response)) results else results[[check_response(response, fit$design)]]
}
