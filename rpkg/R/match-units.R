# Which of a fit's units each row of a data frame belongs to. Whatever joins a fit to data that the
# user gives again goes through match_rows() or match_subjects().

# A unit's number for each row of `data`, or NA: by subject if `data` names them, or else by row.
match_units <- function(design, data) {
  if (!is_grouped(design) || !all(all.vars(design$terms$group) %in% names(data))) {
    return(unit_of_row(design)[match_rows(design, data)])
  }
  units <- match_subjects(design, data, "data")
  if (all(is.na(units))) {
    fail(
      "`", frame_names(design$terms$group), "` in `data` has none of the fit's subjects, such as ",
      quoted(design$subjects[1]), "."
    )
  }
  units
}

# The unit of each of these positions in the data as passed, or NA. A row that was dropped for a
# missing value still belongs to its subject.
unit_at <- function(design, positions) {
  c(unit_of_row(design), design$dropped_units)[match(positions, c(design$rows, design$dropped))]
}

# A fitted row's number for each row of `data`, or NA. Rows are found by their names or positions,
# and must hold the values that were fitted. `advice` ends a refusal.
match_rows <- function(design, data, advice = NULL) {
  data <- respell_as_fitted(data, design$variables)
  ways <- possible_places(design, data)
  if (length(ways) == 0) {
    fail(
      "`data` has ", counted(nrow(data), "row"), ", but the fit was given ",
      with_commas(design$n_data), ". Give the same rows, with NA where a value is not known",
      if (is_grouped(design)) {
        paste0(", or a column ", listed(backticked(all.vars(design$terms$group))), " of subjects")
      },
      ".", advice
    )
  }
  changes <- lapply(ways, changed_value, design, data)
  sound <- which(lengths(changes) == 0)
  if (length(sound) == 0) {
    fail(
      "`data` does not line up with the fitted rows: ", changes[[1]], " than it had in the fit. ",
      "Give the rows in their fitted order. If you changed that column on purpose, leave it out.",
      advice
    )
  }
  unchecked <- !any(names(design$variables) %in% names(data))
  if (unchecked && !identical(ways[[1]], design$rows)) {
    fail(
      "The row names of `data` are not those of the fitted rows in their order, and it has no ",
      "fitted variable by which to check a match. Add one, such as `", names(design$variables)[1],
      "`. If the rows are in the fitted order, set rownames(data) <- NULL."
    )
  }
  match(seq_len(nrow(data)), ways[[sound[1]]])
}

# Where the fitted rows may be in `data`, the likeliest first.
possible_places <- function(design, data) {
  by_name <- match(rownames(design$frame), rownames(data))
  # Row names that count from 1 may be mere positions, which merge() and its like renumber. They
  # are believed only last, and where every fitted value can be checked.
  named <- any(rownames(data) != seq_len(nrow(data))) && !all(is.na(by_name))
  sized <- nrow(data) == design$n_data
  whole <- sized && !anyNA(by_name) && all(names(design$variables) %in% names(data))
  list(by_name, design$rows, by_name)[c(named, sized, whole)]
}

# In words, the first value that differs if the fit's rows are these of `data`. NULL if none does.
changed_value <- function(rows, design, data) {
  for (name in intersect(names(design$variables), names(data))) {
    fitted <- design$variables[[name]]
    if (NCOL(fitted) == NCOL(data[[name]])) {
      given <- plain_column(data[rows, name])
      row <- rows[flagged_rows(!same_values(fitted, given))[1]]
      if (!is.na(row)) {
        return(paste0("`", name, "` has another value in row ", row))
      }
    }
  }
}

# Numbers may differ by rounding, as after a trip through a file, or through poly(). Whole ones,
# which may be long ids, must be equal.
same_values <- function(one, other) {
  if (is_text(one) || is_text(other)) {
    return(label_key(one) == label_key(other))
  }
  # Integers could overflow.
  one <- unclass(one) + 0
  other <- unclass(other)
  rounding <- 1e-9 * stats::median(abs(one[one != 0]), na.rm = TRUE)
  one == other | (abs(one - other) <= min(rounding, 0.5, na.rm = TRUE))
}
