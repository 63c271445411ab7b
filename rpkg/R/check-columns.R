# Checks of the data's columns. `rows` are positions in the data as it was passed.

check_data <- function(data, name) {
  if (is.environment(data) || (is.matrix(data) && !is.null(colnames(data)))) {
    data <- if (is.matrix(data)) as.data.frame(data) else as.list(data)
  }
  if (!is.list(data)) {
    fail("`", name, "` must be a data frame, not ", described(data), ".")
  }
  if (is.data.frame(data)) {
    if (nrow(data) == 0) {
      fail("`", name, "` has no rows.")
    }
    class(data) <- "data.frame"
  }
  for (at in which(vapply(data, is.object, logical(1)))) {
    data[[at]] <- plain_column(data[[at]])
  }
  data
}

# Value labels are dropped, as lm() ignores them. A 64-bit integer's bits are not a double's.
plain_column <- function(column) {
  if (inherits(column, "integer64")) {
    as.double(column)
  } else if (inherits(column, c("haven_labelled", "labelled")) && !is.factor(column)) {
    as.vector(unclass(column))
  } else {
    column
  }
}

# The rows in which a vector or matrix of flags has any.
flagged <- function(flags) which(if (is.matrix(flags)) rowSums(flags) > 0 else flags)

refuse_infinite <- function(frame, rows) {
  for (name in names(frame)) {
    values <- unclass(frame[[name]])
    if (is.double(values) && length(values) > 0 && max(abs(values)) > 1e100) {
      infinite <- flagged(is.infinite(values))
      fail(
        "`", gsub("^\\((.*)\\)$", "\\1", name), "` is ",
        if (length(infinite) > 0) {
          paste0(
            "infinite in ", numbered("row", rows[infinite]), ". ",
            if (grepl("log", name)) "The log of zero is -Inf. ", "Correct or remove the rows."
          )
        } else {
          paste0("beyond 1e100 in ", numbered("row", rows[flagged(abs(values) > 1e100)]), ".")
        }
      )
    }
  }
}

# Text that is mostly numbers, and has too many values or too many digits to be a few codes.
refuse_numbers_as_text <- function(column, name) {
  if (!is.character(column) && !is.factor(column)) {
    return(invisible())
  }
  values <- if (is.factor(column)) levels(column) else unique(column[!is.na(column)])
  numeric <- grepl("^\\s*[-+]?[0-9.,' ]*[0-9]([eE][-+]?[0-9]+)?\\s*%?$", values, useBytes = TRUE)
  unreadable <- values[is.na(suppressWarnings(as.numeric(values)))]
  # A factor of clean numbers was made on purpose.
  suspect <- if (is.factor(column)) {
    length(unreadable) > 0 && length(values) > 10
  } else {
    length(values) > 10 || any(grepl("[.,]", values[numeric], useBytes = TRUE))
  }
  if (suspect && mean(numeric) > 0.5) {
    example <- c(unreadable, values)[1]
    fail(
      "`", name, "` holds numbers that were read as text, such as ", quoted(example), " in row ",
      match(example, column), ". As a predictor it would become a factor with a level for each of ",
      "its ", with_commas(length(values)), " values. Make it numeric (see `dec` and `na.strings` ",
      "in read.csv()), or write factor(", name, ") if that is what you mean."
    )
  }
}

# Text becomes a factor, and a factor keeps the levels that occur.
as_predictor <- function(column, name) {
  if (is.character(column) || (is.factor(column) && any(tabulate(column, nlevels(column)) == 0))) {
    column <- factor(column)
  }
  if (is.factor(column) && nlevels(column) < 2) {
    fail("`", name, "` is ", quoted(levels(column)), " in every row, so it cannot be a predictor.")
  }
  if (is.complex(column) || is.raw(column)) {
    fail("`", name, "` is of type ", typeof(column), ", which cannot be a predictor.")
  }
  column
}

check_weights <- function(weights, rows) {
  bad <- which(weights < 0 | weights != round(weights) | weights > 1e15)
  if (length(bad) > 0) {
    fail(
      "`weights` are frequencies, and must be whole numbers from 0 up, but row ", rows[bad[1]],
      " has ", weights[bad[1]], "."
    )
  }
}
