# Variables that a fit did not use, with one value for each of its units.

# A list of the model `frame`, with a row for each unit that has all the predictors; those `units`
# by number; `rows`, a position in `data` for each; and the `sources` of the frame's columns, before
# any transformation, if they have one value a unit. A response may be missing.
read_unit_variables <- function(design, formula, data, categorical = FALSE) {
  if (missing(data) || is.null(data)) {
    data <- data_beside(formula, design)
  }
  if ("." %in% all.vars(formula)) {
    fail("`formula` cannot have a `.` here. Name its terms.")
  }
  if (has_bar_term(formula[[length(formula)]])) {
    fail("`formula` takes no `|` here: the fit's own subjects are used.")
  }
  terms <- stats::terms(formula)
  if (attr(terms, "intercept") == 0) {
    fail("`formula` must keep its intercept: each class has its own.")
  }
  data <- check_data(data, "data")
  labels <- attr(data, "value_labels")
  data <- structure(check_newdata(data), value_labels = labels)
  unit <- match_units(design, data)
  data <- mend_text(data, all.vars(terms))
  frame <- with_labelled_levels(evaluate_terms(list(mean = terms), data, "data"), data, categorical)
  if (nrow(frame) != nrow(data)) {
    fail("`", names(frame)[1], "` has ", nrow(frame), " values for ", nrow(data), " rows.")
  }
  terms <- attr(frame, "parts")
  used <- which(!is.na(unit))
  refuse_infinite(take_rows(frame, used), used)
  for (name in intersect(used_names(terms), names(data))) {
    refuse_numbers_as_text(frame[[name]], name)
  }
  variables <- row_variables(terms, data, environment(formula), nrow(data))
  warn_of_suspect_values(frame, variables, terms, used, labels)
  found <- keep_complete_units(frame_by_unit(frame, unit, design), terms$mean, design)
  found$sources <- unit_sources(variables, unit, found$units)
  found
}

# Inside with(), as for mice's imputations, the columns are where the formula was written.
data_beside <- function(formula, design) {
  fitted <- c(all.vars(design$terms$group), names(design$variables))
  columns <- lapply(stats::setNames(nm = union(all.vars(formula), fitted)), function(name) {
    tryCatch(get0(name, environment(formula), inherits = FALSE), error = function(error) NULL)
  })
  rows <- vapply(columns, function(column) if (is.atomic(column)) NROW(column) else 0, 0)
  n <- max(0, rows[all.vars(formula)])
  if (n < 2) {
    fail("`data` is missing. A fit keeps only its own variables, so give a data frame.")
  }
  if (!any(rows[fitted] == n)) {
    fail(
      "`data` is missing, and there is no fitted variable beside those of `formula` by which to ",
      "match their rows. Add one, such as `", fitted[1], "`, or give a data frame."
    )
  }
  as_frame(columns[rows == n], n)
}

unit_sources <- function(variables, unit, units) {
  plain <- Filter(function(values) is.atomic(values) && !is.matrix(values), variables)
  sources <- lapply(plain, function(values) {
    known <- which(!is.na(values) & !is.na(unit))
    first <- known[match(unit[known], unit[known])]
    if (all(values[known] == values[first])) values[known[match(units, unit[known])]]
  })
  as_frame(Filter(Negate(is.null), sources), length(units))
}

has_bar_term <- function(expression) {
  is_call_to(expression, c("|", "||")) || (
    is_call_to(expression, c("(", "+", "-", "*", ":", "/")) &&
      any(vapply(as.list(expression)[-1], has_bar_term, NA))
  )
}

# Each unit's value of each column, from whichever of its rows has one.
frame_by_unit <- function(frame, unit, design) {
  units <- seq_len(count_units(design))
  sources <- lapply(names(frame), function(name) {
    column <- frame[name]
    known <- which(stats::complete.cases(column) & !is.na(unit))
    first <- known[match(units, unit[known])]
    refuse_varying(column[known, , drop = FALSE], column[first[unit[known]], ], known, unit, design)
    first
  })
  by_unit <- frame[sources[[1]], , drop = FALSE]
  for (at in seq_along(frame)[-1]) {
    by_unit[[at]] <- frame[sources[[at]], at]
  }
  list(frame = by_unit, rows = sources[[1]], present = units %in% unit)
}

refuse_varying <- function(column, first, rows, unit, design) {
  varies <- flagged_rows(!same_values(column[[1]], first))
  if (length(varies) > 0) {
    row <- rows[varies[1]]
    fail(
      "`", names(column), "` varies within subject ", quoted(design$subjects[unit[row]]), " (row ",
      row, "). A subject has one class, so it needs one value: use a summary such as its last, or ",
      "set its other rows to NA."
    )
  }
}

keep_complete_units <- function(found, terms, design) {
  frame <- found$frame
  predictors <- setdiff(seq_along(frame), attr(terms, "response"))
  complete <- stats::complete.cases(frame)
  gaps <- vapply(frame[found$present, , drop = FALSE], anyNA, NA)
  cause <- c(
    if (any(gaps)) paste(listed(backticked(names(frame)[gaps]), "or"), "is missing"),
    if (!all(found$present)) "`data` has no row"
  )
  noun <- unit_noun(design)
  if (!any(complete)) {
    fail("No ", noun, "s are left: ", listed(cause, "or"), " for every one.")
  }
  if (!all(complete)) {
    message("Left out ", counted(sum(!complete), noun), " for which ", listed(cause, "or"), ".")
  }
  # A unit with no response still tells how the predictors go with the classes, unless it has a
  # level that no other has.
  for (at in predictors) {
    if (is_text(frame[[at]])) {
      levels <- levels(as_predictor(frame[[at]][complete], names(frame)[at]))
      frame[[at]] <- factor(frame[[at]], levels, exclude = NULL)
    }
  }
  known <- if (length(predictors) > 0) stats::complete.cases(frame[predictors]) else complete
  list(
    frame = structure(frame[known, , drop = FALSE], terms = terms), units = which(known),
    rows = found$rows[known]
  )
}

# The model matrix without its intercept.
unit_columns <- function(variables) {
  terms <- attr(variables$frame, "terms")
  width <- sum(term_widths(terms, variables$frame))
  if (width > 50) {
    fail("`formula` has ", counted(width, "coefficient"), ", and the limit is 50.")
  }
  columns <- stats::model.matrix(stats::delete.response(terms), variables$frame)[, -1, drop = FALSE]
  rownames(columns) <- NULL
  columns
}
