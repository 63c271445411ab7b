# Which of a fit's units each row of a data frame belongs to.

# A unit's number for each row of `data`, or NA. Subjects are found by name. Rows are found by their
# names or positions, and must hold the values that were fitted.
match_units <- function(design, data) {
  if (is_grouped(design) && all(all.vars(design$terms$group) %in% names(data))) {
    return(match_subjects(design, data))
  }
  unit_of_row(design)[match(seq_len(nrow(data)), fitted_rows(design, data))]
}

# Where each fitted row is in `data`.
fitted_rows <- function(design, data) {
  by_name <- match(rownames(design$frame), rownames(data))
  # Row names that count from 1 are mere positions, which merge() and its like renumber.
  named <- any(rownames(data) != seq_len(nrow(data))) && !all(is.na(by_name))
  ways <- c(if (named) list(by_name), if (nrow(data) == design$n_data) list(design$rows))
  if (length(ways) == 0) {
    fail(
      "`data` has ", counted(nrow(data), "row"), ", but the fit was given ",
      with_commas(design$n_data), ". Give the same rows, with NA where a value is not known",
      if (is_grouped(design)) {
        paste0(", or a column ", listed(backticked(all.vars(design$terms$group))), " of subjects")
      },
      "."
    )
  }
  changes <- lapply(ways, changed_value, design, data)
  sound <- which(lengths(changes) == 0)
  if (length(sound) == 0) {
    fail(
      "`data` does not line up with the fitted rows: ", changes[[1]], " than it had in the fit. ",
      "Give the rows in their fitted order. If you changed that column on purpose, leave it out."
    )
  }
  checked <- any(names(design$variables) %in% names(data))
  if (named && !checked && !identical(by_name, design$rows)) {
    fail(
      "The row names of `data` are not those of the fitted rows in their order, and it has no ",
      "fitted variable by which to check a match. Add one, such as `", names(design$variables)[1],
      "`. If the rows are in the fitted order, set rownames(data) <- NULL."
    )
  }
  ways[[sound[1]]]
}

match_subjects <- function(design, data) {
  ids <- evaluate_terms(design$terms["group"], data, "data")[[1]]
  units <- match(as.character(exact_factor(ids)), design$subjects)
  if (all(is.na(units))) {
    fail(
      "`", frame_names(design$terms$group), "` in `data` has none of the fit's subjects, such as ",
      quoted(design$subjects[1]), "."
    )
  }
  units
}

# In words, the first value that differs if the fit's rows are these of `data`. NULL if none does.
changed_value <- function(rows, design, data) {
  for (name in intersect(names(design$variables), names(data))) {
    fitted <- design$variables[[name]]
    if (NCOL(fitted) == 1 && NCOL(data[[name]]) == 1) {
      row <- rows[which(!same_values(fitted, data[[name]][rows]))[1]]
      if (!is.na(row)) {
        return(paste0("`", name, "` has another value in row ", row))
      }
    }
  }
}

# Numbers may differ by rounding, as after a trip through a file, or through poly().
same_values <- function(one, other) {
  if (is_text(one) || is_text(other)) {
    return(as.character(one) == as.character(other))
  }
  one <- unclass(one)
  abs(one - unclass(other)) <= 1e-9 * stats::median(abs(one[one != 0]), na.rm = TRUE) |
    one == unclass(other)
}
