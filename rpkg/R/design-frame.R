# One frame of every part's variables, and the rows of it that a fit uses.

# The frame has the first part's terms, and all parts' terms in the attribute "parts".
evaluate_terms <- function(terms, data, data_name) {
  grouping <- seq_along(terms) %in% which(names(terms) == "group")
  frames <- Map(terms, grouping, f = function(part, grouping) {
    data <- data_for_part(data, part, grouping)
    frame <- tryCatch(
      stats::model.frame(part, data, na.action = stats::na.pass),
      error = function(error) explain_terms(error, part, data, data_name)
    )
    # Variables from outside `data` have not been through check_data().
    for (at in which(vapply(frame, is.object, logical(1)))) {
      read <- if (grouping && inherits(frame[[at]], "integer64")) exact_factor else plain_column
      frame[[at]] <- read(frame[[at]])
    }
    # One infinite value makes all of scale(log(x)) missing.
    empty <- vapply(frame, function(column) anyNA(column) && all(is.na(column)), logical(1))
    for (variable in as.list(attr(part, "variables"))[-1][empty]) {
      explain_arguments(variable, data, environment(part))
    }
    frame
  })
  frame <- frames[[1]]
  for (other in frames[-1]) {
    if (nrow(other) != nrow(frame)) {
      fail("`", names(other)[1], "` has ", nrow(other), " values for ", nrow(frame), " rows.")
    }
    for (name in setdiff(names(other), names(frame))) {
      frame[[name]] <- other[[name]]
    }
  }
  attr(frame, "parts") <- lapply(frames, attr, "terms")
  frame
}

# `weights`, `offset` or `subset`: looked for in the data, and then in each environment in turn.
evaluate_by_row <- function(expression, name, data, envs) {
  for (env in envs) {
    value <- tryCatch(eval(expression, data, env), error = identity)
    if (!inherits(value, "error") && !is.function(value)) {
      return(value)
    }
  }
  fail(
    "`", name, "` cannot be evaluated: ",
    if (is.function(value)) "it is a function, not a column" else conditionMessage(value), "."
  )
}

add_by_row <- function(frame, values, name) {
  if (!is.null(values)) {
    if (!is.numeric(values) || length(values) != nrow(frame)) {
      fail(
        "`", name, "` must be a number for each of the ", counted(nrow(frame), "row"), ", not ",
        described(values), "."
      )
    }
    frame[[paste0("(", name, ")")]] <- as.double(plain_column(values))
  }
  frame
}

subset_rows <- function(subset, frame) {
  n <- nrow(frame)
  if (is.null(subset)) {
    return(seq_len(n))
  }
  rows <- if (is.logical(subset) && length(subset) %in% c(1, n)) {
    which(rep_len(subset, n))
  } else if (is.character(subset)) {
    match(subset, rownames(frame))
  } else if (is_whole(subset) && (all(subset >= 0) || all(subset <= 0))) {
    seq_len(n)[subset]
  }
  if (is.null(rows) || anyNA(rows)) {
    fail(
      "`subset` must be TRUE or FALSE for each of the ", counted(n, "row"), ", or numbers or ",
      "names of rows that `data` has."
    )
  }
  rows
}

take_rows <- function(frame, rows) {
  if (identical(rows, seq_len(nrow(frame)))) frame else frame[rows, , drop = FALSE]
}

# The frame's rows that are in the subset, have weight and are complete. `rows` are their
# positions, `dropped` those of the incomplete ones, with the `cause`; `omitted` is for naresid().
keep_rows <- function(frame, subset, na_action) {
  rows <- chosen_rows(frame, subset)
  kept <- list(frame = take_rows(frame, rows), rows = rows, dropped = integer())
  if (anyNA(kept$frame, recursive = TRUE)) drop_incomplete(kept, na_action) else kept
}

chosen_rows <- function(frame, subset) {
  rows <- subset_rows(subset, frame)
  check_weights(as.double(frame[["(weights)"]][rows]), rows)
  cause <- "subset"
  for (name in intersect(weight_columns, names(frame))) {
    cause <- if (length(rows) > 0) gsub("[()]", "", name) else cause
    rows <- rows[!frame[[name]][rows] %in% 0]
  }
  if (length(rows) == 0) {
    fail("No rows are left: `", cause, "` keeps none.")
  }
  rows
}

drop_incomplete <- function(kept, na_action) {
  frame <- kept$frame
  incomplete <- !stats::complete.cases(frame)
  columns <- listed(backticked(names(frame)[vapply(frame, anyNA, logical(1))]), "or")
  cause <- paste0(columns, " is missing (NA or NaN) in ", numbered("row", kept$rows[incomplete]))
  if (all(incomplete)) {
    fail("No rows are left: ", columns, " is missing (NA or NaN) in every one.")
  }
  omitted <- attr(tryCatch(na_action(frame), error = function(error) NULL), "na.action")
  if (!setequal(omitted, which(incomplete))) {
    fail(cause, ". To drop such rows, use na.action = na.omit or na.exclude.")
  }
  list(
    frame = take_rows(frame, which(!incomplete)), rows = kept$rows[!incomplete],
    dropped = kept$rows[incomplete], omitted = omitted, cause = cause
  )
}

check_na_action <- function(action) {
  if (is.character(action) && length(action) == 1) {
    action <- get0(action, asNamespace("stats"), mode = "function")
  }
  if (!is.function(action)) {
    fail("`na.action` must be a function such as na.omit or na.exclude.")
  }
  action
}

# The variables, as the formulas find them, that have a value for every row.
row_variables <- function(expressions, data, env, n) {
  names <- unique(unlist(lapply(expressions, all.vars)))
  values <- lapply(stats::setNames(nm = names), function(name) {
    plain_column(if (name %in% names(data)) data[[name]] else get0(name, env))
  })
  values[vapply(values, function(value) !is.function(value) && NROW(value) == n, logical(1))]
}
