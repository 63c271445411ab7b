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
  units <- match_subjects(fit$whole$design, newdata, "newdata")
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
    values[in_fit, ] <- predict_given(fit, fit$whole$design, wanted, unit, predict_rows)
  }
  seen <- if (!all(in_fit)) {
    if_any_response(fit$whole, newdata, observed_design(fit$whole, newdata))
  }
  unit <- replace(match(subject, seen$subjects), in_fit, NA)
  fresh <- !is.na(unit)
  if (any(fresh) && interval == "prediction" && has_seen_trials(seen, fit$design$name)) {
    fail(
      "Subject ", quoted(subject[fresh][1]), " is new, and its responses in `newdata` cannot both ",
      "tell of it and give the trials of rows to come. Use interval = \"credible\", or ",
      "re.form = NA."
    )
  }
  if (any(fresh)) {
    fit$whole$anchoring[c("unit", "component")] <- list(integer())
    values[fresh, ] <- predict_given(fit, seen, wanted, unit, predict_rows)
  }
  values
}

has_seen_trials <- function(seen, name) length(seen$responses[[name]]$trials) > 0

# A new subject may have been given a fitted one's id. `units` has the fit's for each new row.
tell_of_unused_responses <- function(fit, newdata, units) {
  design <- fit$design
  seen <- if_any_response(fit, newdata, new_design(design, newdata, "needed"))
  unit <- units[seen$rows]
  unused <- !is.na(unit) & !paste(unit, seen$y) %in%
    paste(whole_units(design)[design$group], design$y)
  unused <- fit$whole$design$subjects[unique(unit[unused])]
  if (length(unused) > 0) {
    message(
      "`newdata` has new responses for ", numbered("subject", unused), " of the fit. They are not ",
      "used: a subject of the fit is predicted from its fitted rows. Give a new subject a new id."
    )
  }
}

# The design that `code` gives, or NULL if no complete row of `newdata` has a response.
if_any_response <- function(fit, newdata, code) {
  if (!all(unlist(lapply(response_designs(fit$design), lacks_response, newdata)))) {
    tryCatch(code, mixanchor_error_incomplete = function(error) NULL)
  }
}

# For those of the wanted rows that have a `unit` in the whole design `observed`. They join
# their subjects' observed rows with a weight of zero, so they tell nothing.
predict_given <- function(fit, observed, wanted, unit, predict_rows) {
  wanted <- take_arrays(wanted, which(!is.na(unit)))
  unit <- unit[!is.na(unit)]
  # The engine wants an anchor in every component.
  anchors <- fit$whole$anchoring
  units <- sort(unique(c(unit, anchors$unit[!duplicated(anchors$component)])))
  anchored <- anchors$unit %in% units
  anchors <- lapply(anchors[c("unit", "component")], `[`, anchored)
  anchors$unit <- match(anchors$unit, units)
  fit$anchoring[names(anchors)] <- anchors
  fit$whole$anchoring[names(anchors)] <- anchors
  observed <- keep_units(observed, units)
  both <- response_design(observed, fit$design$name)
  both$group <- whole_units(both)[both$group]
  before <- nrow(both$x)
  both$weights <- row_repeats(both)
  wanted$trials <- row_trials(wanted)
  wanted[c("y", "weights", "group")] <- list(0 * unit, 0 * unit, match(unit, units))
  for (name in intersect(c(row_vectors, row_matrices), names(both))) {
    both[[name]] <- (if (name %in% row_matrices) rbind else c)(both[[name]], wanted[[name]])
  }
  both <- with_units(both, both$group, observed)
  both$among <- replace_response(observed, both)
  predict_rows(fit, both)[before + seq_along(unit), , drop = FALSE]
}
