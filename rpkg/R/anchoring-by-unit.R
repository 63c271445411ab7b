# A value for each unit, as anchors_from_membership() gives it, in place of one for each row.

# The values spread over the rows of the data as passed. Anything else is returned as it is.
spread_over_rows <- function(values, design, name) {
  if (!is.atomic(values) || length(values) == 0) {
    return(values)
  }
  if (length(values) == design$n_data) {
    return(in_order_of_rows(values, design, name))
  }
  unit <- units_of_values(values, design, name)
  if (is.null(unit)) {
    return(values)
  }
  # The copies of a weighted row share its name, and any one of them may hold its value.
  known <- which(!is.na(values))
  first <- known[match(unit[known], unit[known])]
  clash <- known[values[known] != values[first]]
  if (length(clash) > 0) {
    fail(
      "`", name, "` has two values for ", unit_noun(design), " ", quoted(names(values)[clash[1]]),
      "."
    )
  }
  at <- rep(NA_integer_, design$n_data)
  at[design$rows] <- known[match(unit_of_row(design), unit[known])]
  unname(values)[at]
}

# A value for each row, whose names may show that the data have been sorted since.
in_order_of_rows <- function(values, design, name) {
  rows <- rownames(design$frame)
  at <- match(rows, names(values))
  if (is_grouped(design) || anyNA(at) || anyDuplicated(names(values)) || all(at == design$rows)) {
    return(values)
  }
  # Row names that count from 1 are mere positions, and the names could be ids of another kind.
  if (all(rows == design$rows)) {
    caution(
      "`", name, "` is named by row numbers in another order than the rows of `data`, and is ",
      "taken by position. If the names are meant, sort it by them first."
    )
    return(values)
  }
  unname(values)[replace(rep(NA_integer_, design$n_data), design$rows, at)]
}

# Each value's unit, or NULL if the values are not by unit.
units_of_values <- function(values, design, name) {
  if (!is.null(names(values))) {
    return(units_of_names(values, design))
  }
  if (length(values) != count_units(design)) {
    return(NULL)
  }
  if (is_grouped(design) && is.unsorted(design$rows[first_row_of_unit(design)])) {
    fail(
      "`", name, "` has a value for each subject, but the data do not have the subjects in sorted ",
      "order, so it is not clear whose is whose. Name the values by subject."
    )
  }
  seq_along(values)
}

# A few named numbers with no NA, as in c("1" = 2, "2" = 27), are more likely rows than classes.
units_of_names <- function(values, design) {
  unit <- match_labels(names(values), unit_names(design))
  if (!anyNA(unit) && (anyNA(values) || length(unit) >= count_units(design))) unit
}
