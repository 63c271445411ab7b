# A response that was measured once for each subject, and copied to all its rows of long data.

# `kept` is from keep_rows(). If the response and its predictors are constant within each subject,
# only its first row stays, and `once` has the others as its attribute `repeats`.
without_repeats <- function(kept, read, action) {
  if (is.null(read$terms$group)) {
    return(kept)
  }
  if (has_events(read$model)) {
    return(first_rows_only(kept, read, first_event_rows(kept, read), action))
  }
  frame <- kept$frame
  ids <- frame[[frame_names(read$terms$group)]]
  first <- match(ids, ids)
  is_first <- first == seq_along(first)
  is_constant <- function(column) all(column == at_rows(column, first))
  if (all(is_first) || !is_constant(frame[[1]]) || !is_beyond_chance(frame[[1]], is_first)) {
    return(kept)
  }
  fact <- paste0("`", read$model$name, "` has one value on all the rows of each subject")
  own <- c(own_predictors(read$terms), intersect("(offset)", names(frame)))
  # poly() can give equal values columns that differ by rounding.
  is_steady <- function(column) isTRUE(all(same_values(column, at_rows(column, first))))
  varying <- own[!vapply(frame[own], is_steady, NA)]
  if (length(varying) > 0) {
    caution_of_data(
      fact, ", but ", listed(backticked(varying)), " varies, so every row counts as a measurement ",
      "of its own. If it was measured once, leave out the predictors that vary, or give it one ",
      "row for each subject with mix_response(data = )."
    )
    return(kept)
  }
  message(fact, ", so it is counted once for each.")
  first_rows_only(kept, read, is_first, action)
}

first_rows_only <- function(kept, read, is_first, action) {
  chosen <- sort(unique(c(kept$rows, kept$dropped)))
  once <- kept_among(read$frame, chosen, chosen %in% kept$rows[is_first], action)
  once$frame[["(weights)"]] <- NULL
  once$dropped <- kept$dropped
  c(once, list(once = list(structure(TRUE, repeats = kept$rows[!is_first]))))
}

at_rows <- function(column, rows) {
  if (is.matrix(column)) column[rows, , drop = FALSE] else column[rows]
}

# A few subjects may well give the same answer twice.
is_beyond_chance <- function(values, is_first) {
  patterns <- row_patterns(as.data.frame(unclass(values))[is_first, , drop = FALSE])
  agreement <- sum(proportions(tabulate(patterns))^2)
  agreement^sum(!is_first) < 0.05
}
