# The subjects that a column of ids names. factor() would keep only 15 digits of a number.

# A double holds every whole number up to this one, and only some beyond it.
largest_exact <- 2^53

# A 64-bit integer's bits are not a double's, and only its package can read them.
integer64_as_double <- function(column) {
  if (!requireNamespace("bit64", quietly = TRUE)) {
    fail("A column of class integer64 needs the bit64 package. Install it.")
  }
  suppressWarnings(as.double(column))
}

is_long_id <- function(column) {
  if (inherits(column, "integer64")) {
    column <- integer64_as_double(column)
  }
  is.double(column) && !is.object(column) && any(abs(column) >= 1e15, na.rm = TRUE)
}

exact_factor <- function(ids) {
  if (!is_long_id(ids)) {
    return(factor(plain_column(ids)))
  }
  numbers <- plain_column(ids)
  long <- which(abs(numbers) >= 1e15)
  text <- as.character(numbers)
  text[long] <- if (is.object(ids)) as.character(ids[long]) else sprintf("%.0f", ids[long])
  factor(text, unique(text[order(numbers, text)]))
}

labellers <- c("factor", "as.factor", "as.character", "interaction", "paste", "paste0")

# The data in which a part of the model is evaluated: long ids are labels to the grouping, unless it
# does arithmetic on them, and numbers to everything else.
data_for_part <- function(data, terms, grouping) {
  variable <- if (grouping) attr(terms, "variables")[[2]]
  as_labels <- is.name(variable) | is_call_to(variable, labellers)
  for (name in intersect(all.vars(attr(terms, "variables")), names(data))) {
    column <- data[[name]]
    if (as_labels && is_long_id(column)) {
      warn_of_lost_digits(column, name)
      data[[name]] <- exact_factor(column)
    } else if (inherits(column, "integer64")) {
      data[[name]] <- plain_column(column)
    }
  }
  data
}

read_subjects <- function(ids, name, rows) {
  if (NCOL(ids) > 1) {
    fail("`", name, "` names the subjects, so it must be one column, not a matrix.")
  }
  warn_of_lost_digits(ids, name)
  subjects <- exact_factor(ids)
  blank <- which(squish(levels(subjects)) == "")
  if (length(blank) > 0) {
    fail(
      "`", name, "` is blank in ", numbered("row", rows[as.integer(subjects) %in% blank]),
      ". Give each row its subject, also where that is the one above, or NA to drop the row."
    )
  }
  subjects
}

warn_of_lost_digits <- function(ids, name) {
  beyond <- if (is.double(ids) && !is.object(ids)) ids[is.finite(ids) & abs(ids) >= largest_exact]
  if (length(beyond) > 0) {
    caution_of_data(
      "`", name, "` has ids such as ", sprintf("%.0f", beyond[1]), ", with more digits than a ",
      "number can hold, so different subjects may have become one. Read the column as text, as ",
      "in read.csv(colClasses = c(", name, " = \"character\"))."
    )
  }
}
