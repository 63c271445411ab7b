# A design's rows and units. A unit is what belongs to one component: a row, or a subject.

is_grouped <- function(design) !is.null(design$group)

unit_noun <- function(design) if (is_grouped(design)) "subject" else "row"

unit_names <- function(design) if (is_grouped(design)) design$subjects else rownames(design$frame)

# How a user is told of each unit: its subject, or its position in the data as passed.
unit_ids <- function(design) if (is_grouped(design)) design$subjects else design$rows

count_rows <- function(design) {
  if (is.null(design$responses)) nrow(design$x) else length(design$rows)
}

count_units <- function(design) {
  if (is_grouped(design)) length(design$subjects) else count_rows(design)
}

# The rows of all the responses, each as often as its weight.
count_values <- function(design) {
  sum(vapply(response_designs(design), function(view) sum(row_counts(view)), 0))
}

# A subject that only another data frame has comes after the last row of `data`.
last_row <- function(design) max(design$n_data, design$rows[length(design$rows)])

# Each row's unit.
unit_of_row <- function(design) {
  if (is_grouped(design)) design$group else seq_len(count_rows(design))
}

first_row_of_unit <- function(design) match(seq_len(count_units(design)), unit_of_row(design))

# Whether each unit's rows have one value.
is_by_unit <- function(values, design) {
  all(values == values[first_row_of_unit(design)][unit_of_row(design)])
}

row_trials <- function(design) if (is.null(design$trials)) rep(1, nrow(design$x)) else design$trials

# The response on the scale of its mean: for binomial(), the share of successes, and given a
# `category`, whether it is that one.
observed_response <- function(design) {
  if (!is.null(design$category)) {
    return(as.double(design$y == design$category - 1))
  }
  if (is.null(design$trials)) design$y else design$y / design$trials
}

# Each unit's mean response, in a column for each if there are several. A unit of no trials, or that
# lacks a response, takes the mean of all.
unit_responses <- function(design) {
  if (has_several(design)) {
    return(sapply(response_designs(design), function(view) {
      means <- unit_responses(view)
      replace(rep(mean(means), count_units(design)), view$units, means)
    }))
  }
  design <- response_design(design)
  sums <- cbind(design$y, row_trials(design)) * row_repeats(design)
  if (is_grouped(design)) {
    sums <- rowsum(sums, design$group)
  }
  unname(ifelse(sums[, 2] > 0, sums[, 1] / sums[, 2], sum(sums[, 1]) / sum(sums[, 2])))
}

# A vector or matrix by row, with NA for the rows that na.exclude, or new data, left out.
pad_rows <- function(design, values) stats::naresid(design$omitted, values)

pad_units <- function(design, values) if (is_grouped(design)) values else pad_rows(design, values)

# Names a table's columns for the design's rows, and puts back the incomplete ones as NA.
pad_columns <- function(design, table) {
  colnames(table) <- rownames(design$frame)
  if (inherits(design$omitted, "exclude")) t(pad_rows(design, t(table))) else table
}

ungrouped <- function(design) {
  if (is_grouped(design)) {
    design$concomitant <- design$concomitant[design$group, , drop = FALSE]
    design[c("group", "subjects", "copies", "sampling")] <- NULL
  }
  design
}

# A design's vectors and matrices that have a value for each row. Whatever takes, drops or replaces
# rows goes through these.
row_vectors <- c("y", "trials", "offset", "weights", "group", "time", "event", "entry")
row_matrices <- c("x", "effects")

take_arrays <- function(design, rows) {
  for (name in intersect(row_vectors, names(design))) {
    design[[name]] <- design[[name]][rows]
  }
  for (name in intersect(row_matrices, names(design))) {
    design[[name]] <- design[[name]][rows, , drop = FALSE]
  }
  design
}

# For a design that is about to get other rows.
without_row_vectors <- function(design) {
  design[c(row_vectors, "subjects", "units", "copies", "sampling")] <- NULL
  design
}

# `units` are in rising order.
keep_units <- function(design, units) {
  if (!is.null(design$responses) && !has_several(design)) {
    return(as_whole_design(keep_units(response_design(design), units)))
  }
  rows <- which(unit_of_row(design) %in% units)
  design <- take_arrays(design, rows)
  design$frame <- take_rows(design$frame, rows)
  design$variables <- design$variables[rows, , drop = FALSE]
  design$rows <- design$rows[rows]
  design$concomitant <- design$concomitant[units, , drop = FALSE]
  design$units <- design[["units"]][units]
  design$copies <- design$copies[units]
  if (is_grouped(design)) {
    design$group <- match(design$group, units)
    design$subjects <- design$subjects[units]
  }
  for (name in names(design$responses)) {
    response <- design$responses[[name]]
    response <- keep_units(response, which(response$units %in% units))
    response$units <- match(response$units, units)
    design$responses[[name]] <- response
  }
  design
}

# The engine's numbers for these rows, which repeat in place of their weights.
repeated_design <- function(design, rows) {
  design <- take_arrays(design, rows)
  if (!is_grouped(design)) {
    design$concomitant <- design$concomitant[rows, , drop = FALSE]
  }
  design[c("weights", "copies", "sampling")] <- NULL
  design
}
