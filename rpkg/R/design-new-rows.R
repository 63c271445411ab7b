# The design of new rows under a fit's. Incomplete rows are left out, for pad_rows() to put back.
#
# `response` is "ignored" or "needed". With `grouped`, rows are grouped if the fit's are and
# `newdata` says how. `predictors = FALSE` asks only for what the mixing weights need, unless the
# response is needed. NULL `newdata` gives the fit's own rows. `weights` has one for each new row.
new_design <- function(design, newdata, response = "ignored", grouped = FALSE, predictors = TRUE,
                       weights = NULL) {
  if (is.null(newdata)) {
    return(if (grouped) design else ungrouped(design))
  }
  newdata <- respell_as_fitted(check_newdata(newdata), design$variables)
  terms <- wanted_terms(design, names(newdata), response, grouped, predictors)
  offset <- if (!is.null(terms$mean)) design$given_offset
  lacking <- lacked(design, c(lapply(terms, attr, "predvars"), offset), names(newdata))
  if (length(lacking) > 0) {
    fail(
      "`newdata` has no column ", listed(backticked(lacking), "or"), ".",
      if ("$" %in% all.names(offset)) " Refit with an `offset` that names a column without the $."
    )
  }
  # Subjects keep the order of their levels in `newdata`.
  calls <- lapply(terms[names(terms) != "group"], function(part) as.list(attr(part, "predvars")))
  newdata <- as_fitted_variables(newdata, c(unlist(calls), offset), design)
  for (part in terms) {
    warn_unless_by_row(part, design)
    refuse_unseen_inside(attr(part, "predvars"), newdata, environment(part))
  }
  frame <- add_by_row(new_frame(design, terms, offset, newdata), weights, "weights")
  complete <- if (ncol(frame) > 0) stats::complete.cases(frame) else rep(TRUE, nrow(frame))
  if (!any(complete)) {
    columns <- listed(backticked(names(frame)), "or")
    fail(
      "Every row of `newdata` has a missing value in ", columns, ".",
      class = "mixanchor_error_incomplete"
    )
  }
  design <- without_row_vectors(design)
  design[c("omitted", "variables", "dropped_units")] <- NULL
  design$n_data <- nrow(frame)
  design$rows <- which(complete)
  design$dropped <- which(!complete)
  if (!all(complete)) {
    names <- rownames(frame)[!complete]
    design$omitted <- structure(design$dropped, names = names, class = "exclude")
  }
  design$frame <- take_rows(frame, design$rows)
  design_arrays(design)
}

# The design of new rows whose responses are evidence, so that a subject's are weighed together.
observed_design <- function(fit, newdata, weighted = is_grouped(fit$design)) {
  if (is.null(newdata)) {
    return(fit$design)
  }
  weights <- if (weighted) new_weights(fit, newdata)
  if (!has_several(fit$design)) {
    design <- response_design(fit$design)
    new <- new_design(design, newdata, "needed", TRUE, weights = weights)
    return(as_whole_design(if (has_events(new) && is_grouped(new)) without_copies(new) else new))
  }
  design <- observed_responses(fit$design, newdata, weights)
  if (!has_any_response(design)) {
    fail(
      "No row of `newdata` has any of the responses with its predictors: ",
      listed(backticked(response_names(design))), ".",
      class = "mixanchor_error_incomplete"
    )
  }
  design
}

# The frequency weights of new rows, from the columns that gave the fit's. NULL if there are none.
new_weights <- function(fit, newdata) {
  if (is.null(stats::model.weights(fit$design$frame))) {
    return(NULL)
  }
  # Without subjects, the two kinds of frequency are one.
  names <- c("weights", if (!is_grouped(fit$design)) "subject_weights")
  given <- intersect(names, names(fit$call))
  each <- lapply(if (length(given) > 0) given else "weights", new_frequencies, fit, newdata)
  Reduce(`*`, Filter(Negate(is.null), each))
}

# The `subject_weights` of the units of a design of new rows. New rows have no sampling weights.
new_copies <- function(fit, newdata, design) {
  if (is_sampled(fit$design)) {
    message("Each ", unit_noun(design), " of `newdata` counts once, with no sampling weight.")
  } else if (!is.null(fit$design$frame[["(subject_weights)"]])) {
    weights <- new_frequencies("subject_weights", fit, newdata)[design$rows]
    if (!is.null(weights)) {
      check_unit_weights(weights, "subject_weights", design$rows, TRUE)
      refuse_varying_weights(weights, "subject_weights", design$rows, design$subjects[design$group])
    }
    weights[first_row_of_unit(design)]
  }
}

new_frequencies <- function(name, fit, newdata) {
  newdata <- check_newdata(newdata)
  expression <- fit$call[[name]]
  columns <- all.vars(expression)
  if (length(columns) > 0 && all(columns %in% names(newdata)) && !"$" %in% all.names(expression)) {
    envs <- list(environment(response_design(fit$design, 1)$terms$mean))
    weights <- evaluate_by_row(expression, name, newdata, envs)
    weights <- add_by_row(newdata[0], weights, name)[[1]]
    check_weights(weights, seq_along(weights))
    return(weights)
  }
  if (any(row_counts(fit$design) != 1)) {
    message(
      "Each row of `newdata` counts once, because the fit's `", name, "`",
      if (is.language(expression)) paste0(", ", deparse1(expression), ","),
      " cannot be worked out from its columns."
    )
  }
}

lacked <- function(design, expressions, columns) {
  setdiff(intersect(unlist(lapply(expressions, all.vars)), design$needs), columns)
}

can_evaluate <- function(design, expression, columns) {
  length(lacked(design, list(expression), columns)) == 0
}

wanted_terms <- function(design, columns, response, grouped, predictors) {
  terms <- design$terms
  if (response == "ignored") {
    terms$mean <- if (predictors) stats::delete.response(terms$mean)
    terms$zeros <- if (predictors) terms$zeros
    terms$effects <- if (predictors) terms$effects
    terms$time <- if (predictors) terms$time
  }
  # With a response, a subject's rows must be weighed together.
  if (!grouped || (response == "ignored" && !can_evaluate(design, terms$group, columns))) {
    terms$group <- NULL
  }
  terms
}

new_frame <- function(design, terms, offset, newdata) {
  n <- nrow(newdata)
  # poly(x, z) would take a lone z for its degree.
  doubled <- take_rows(newdata, if (n == 1) c(1L, 1L) else seq_len(n))
  if (length(terms) == 0) {
    terms <- list(stats::terms(~1))
  }
  frame <- evaluate_terms(terms, doubled, "newdata")
  if (!is.null(offset)) {
    if (can_evaluate(design, offset, character())) {
      fail("The fit's `offset` is not a column, so new rows have none. Use offset() in a formula.")
    }
    values <- evaluate_by_row(offset, "offset", doubled, list(environment(design$terms$mean)))
    frame <- add_by_row(frame, values, "offset")
  }
  frame <- take_rows(frame, seq_len(n))
  for (name in intersect(names(frame), c(response_name(design), predictor_names(design$terms)))) {
    frame[[name]] <- as_fitted_type(frame[[name]], design$frame[[name]], name)
  }
  frame
}

# A term such as rank(x) gives a fitted row another value when that row stands alone.
warn_unless_by_row <- function(terms, design) {
  calls <- as.list(attr(terms, "predvars"))[-1]
  names(calls) <- vapply(as.list(attr(terms, "variables"))[-1], deparse1, "", width.cutoff = 500)
  for (name in intersect(names(Filter(is.call, calls)), names(design$frame))) {
    differs <- function(row) {
      twice <- design$variables[c(row, row), , drop = FALSE]
      alone <- value_of(calls[[name]], twice, environment(terms))
      fitted <- as.vector(design$frame[c(row, row), name])
      # Numbers may have become the levels of a response.
      as_fitted <- if (is.character(fitted)) as.character else as.vector
      is.atomic(alone) && NROW(alone) == 2 && !isTRUE(all.equal(as_fitted(alone), fitted))
    }
    if (differs(1) || differs(nrow(design$frame))) {
      caution(
        "`", name, "` depends on the other rows, so it does not mean in `newdata` what it meant ",
        "in the fit. Make it a column of the data first."
      )
    }
  }
}

# A factor whose levels were frozen would turn an unseen one into NA.
refuse_unseen_inside <- function(call, newdata, env) {
  if (is_call_to(call, "factor") && is.character(call[["levels"]])) {
    fitted <- factor(levels = call[["levels"]])
    as_fitted_type(eval(call[[2]], newdata, env), fitted, deparse1(call[[2]]))
  }
  lapply(Filter(is.call, as.list(call)), refuse_unseen_inside, newdata, env)
}
