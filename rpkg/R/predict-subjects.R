# Predictions from what a subject's responses tell of its component and its random effects.

wants_own_effects <- function(re_form, design, newdata) {
  none <- identical(re_form, NA) ||
    (inherits(re_form, "formula") && identical(re_form[[length(re_form)]], 0))
  if (!none && !is.null(re_form)) {
    fail("`re.form` must be NULL, for a subject's own effects, or NA or ~ 0, for none.")
  }
  has_own_course(design) && !none &&
    (is.null(newdata) || can_evaluate(design, design$terms$group, names(check_newdata(newdata))))
}

# `predict_rows(fit, design)` gives a matrix, with a row for each of a design's. `wanted` is the
# grouped design of `newdata`.
predict_subjects <- function(fit, wanted, newdata, predict_rows, interval, allow_new) {
  newdata <- check_newdata(newdata)
  subject <- wanted$subjects[wanted$group]
  units <- match_subjects(fit$design, newdata, "newdata")
  unit <- units[wanted$rows]
  in_fit <- !is.na(unit)
  if (!allow_new && !all(in_fit)) {
    fail(
      "`newdata` has ", numbered("subject", quoted(unique(subject[!in_fit]))), ", which the fit ",
      "has not seen. To predict for new subjects, use allow.new.levels = TRUE."
    )
  }
  values <- predict_rows(fit, ungrouped(wanted))
  if (any(in_fit)) {
    tell_of_unused_responses(fit, newdata, units)
    values[in_fit, ] <- predict_given(fit, fit$design, wanted, unit, predict_rows)
  }
  seen <- if (!all(in_fit)) if_any_response(fit, newdata, observed_design(fit, newdata))
  unit <- replace(match(subject, seen$subjects), in_fit, NA)
  fresh <- !is.na(unit)
  if (any(fresh) && interval == "prediction" && !is.null(seen$trials)) {
    fail(
      "Subject ", quoted(subject[fresh][1]), " is new, and its responses in `newdata` cannot both ",
      "tell of it and give the trials of rows to come. Use interval = \"credible\", or ",
      "re.form = NA."
    )
  }
  if (any(fresh)) {
    fit$anchoring[c("unit", "component")] <- list(integer())
    values[fresh, ] <- predict_given(fit, seen, wanted, unit, predict_rows)
  }
  values
}

# A new subject may have been given a fitted one's id. `units` has the fit's for each new row.
tell_of_unused_responses <- function(fit, newdata, units) {
  design <- fit$design
  seen <- if_any_response(fit, newdata, new_design(design, newdata, "needed"))
  unit <- units[seen$rows]
  unused <- !is.na(unit) & !paste(unit, seen$y) %in% paste(design$group, design$y)
  unused <- design$subjects[unique(unit[unused])]
  if (length(unused) > 0) {
    message(
      "`newdata` has new responses for ", numbered("subject", unused), " of the fit. They are not ",
      "used: a subject of the fit is predicted from its fitted rows. Give a new subject a new id."
    )
  }
}

# The design that `code` gives, or NULL if no complete row of `newdata` has a response.
if_any_response <- function(fit, newdata, code) {
  if (!all(lacks_response(fit$design, newdata))) {
    tryCatch(code, mixanchor_error_incomplete = function(error) NULL)
  }
}

# For those of the wanted rows that have a `unit` among the observed. They join their subjects'
# observed rows with a weight of zero, so they tell nothing.
predict_given <- function(fit, observed, wanted, unit, predict_rows) {
  wanted <- take_arrays(wanted, which(!is.na(unit)))
  unit <- unit[!is.na(unit)]
  # The engine wants an anchor in every component.
  units <- sort(unique(c(unit, fit$anchoring$unit[!duplicated(fit$anchoring$component)])))
  anchored <- fit$anchoring$unit %in% units
  fit$anchoring$component <- fit$anchoring$component[anchored]
  fit$anchoring$unit <- match(fit$anchoring$unit[anchored], units)
  both <- keep_units(observed, units)
  before <- nrow(both$x)
  both$weights <- row_weights(both)
  wanted$trials <- row_trials(wanted)
  wanted[c("y", "weights", "group")] <- list(0 * unit, 0 * unit, match(unit, units))
  for (name in intersect(c(row_vectors, row_matrices), names(both))) {
    both[[name]] <- (if (name %in% row_matrices) rbind else c)(both[[name]], wanted[[name]])
  }
  predict_rows(fit, both)[-seq_len(before), , drop = FALSE]
}
