# Predictions from what a subject's responses tell of its component and its random effects.

wants_own_effects <- function(re_form, design, newdata) {
  none <- identical(re_form, NA) ||
    (inherits(re_form, "formula") && identical(re_form[[length(re_form)]], 0))
  if (!none && !is.null(re_form)) {
    fail("`re.form` must be NULL, for a subject's own effects, or NA or ~ 0, for none.")
  }
  has_effects(design) && !none &&
    (is.null(newdata) || can_evaluate(design, design$terms$group, names(check_newdata(newdata))))
}

# `predict_rows(fit, design)` gives a matrix, with a row for each of a design's. `wanted` is the
# grouped design of `newdata`.
predict_subjects <- function(fit, wanted, newdata, predict_rows, interval) {
  subject <- wanted$subjects[wanted$group]
  values <- predict_rows(fit, ungrouped(wanted))
  in_fit <- subject %in% fit$design$subjects
  if (any(in_fit)) {
    tell_of_unused_responses(fit$design, check_newdata(newdata))
    values[in_fit, ] <- predict_given(fit, fit$design, wanted, which(in_fit), predict_rows)
  }
  seen <- if (!all(in_fit)) observed_design(fit$design, check_newdata(newdata))
  fresh <- !in_fit & subject %in% seen$subjects
  if (any(fresh) && interval == "prediction" && !is.null(seen$trials)) {
    fail(
      "Subject ", quoted(subject[fresh][1]), " is new, and its responses in `newdata` cannot both ",
      "tell of it and give the trials of rows to come. Use interval = \"credible\", or ",
      "re.form = NA."
    )
  }
  if (any(fresh)) {
    fit$anchoring[c("unit", "component")] <- list(integer())
    values[fresh, ] <- predict_given(fit, seen, wanted, which(fresh), predict_rows)
  }
  values
}

# A new subject may have been given a fitted one's id.
tell_of_unused_responses <- function(design, newdata) {
  seen <- observed_design(design, newdata)
  subject <- seen$subjects[seen$group]
  fitted <- paste(design$subjects[design$group], design$y)
  unused <- unique(subject[subject %in% design$subjects & !paste(subject, seen$y) %in% fitted])
  if (length(unused) > 0) {
    message(
      "`newdata` has new responses for ", numbered("subject", unused), " of the fit. They are not ",
      "used: a subject of the fit is predicted from its fitted rows. Give a new subject a new id."
    )
  }
}

# That of the rows of `newdata` with a response, if there are any.
observed_design <- function(design, newdata) {
  if (!all(lacks_response(design, newdata))) {
    tryCatch(
      new_design(design, newdata, "needed", grouped = TRUE),
      mixanchor_error_incomplete = function(error) NULL
    )
  }
}

# The wanted rows join their subjects' observed ones with a weight of zero, so they tell nothing.
predict_given <- function(fit, observed, wanted, rows, predict_rows) {
  wanted <- take_arrays(wanted, rows)
  unit <- match(wanted$subjects[wanted$group], observed$subjects)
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
