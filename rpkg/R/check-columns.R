# Checks of the data's columns. `rows` are positions in the data as it was passed.

check_data <- function(data, name) {
  data <- survey_variables(data)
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
  plain_columns(data)
}

# Any value labels move to an attribute of the whole.
plain_columns <- function(data) {
  if (!is.null(names(data))) {
    names(data) <- as_valid_text(names(data))
  }
  objects <- which(vapply(data, is.object, logical(1)))
  labels <- Filter(length, lapply(as.list(data)[objects], value_labels))
  for (at in objects) {
    # Long ids keep their digits until data_for_part() knows what they are for.
    if (!(inherits(data[[at]], "integer64") && is_long_id(data[[at]]))) {
      data[[at]] <- plain_column(data[[at]])
    }
  }
  attr(data, "value_labels") <- if (length(labels) > 0) labels
  data
}

# New rows, which a list may give if its vectors are equally long.
check_newdata <- function(newdata) {
  newdata <- check_data(newdata, "newdata")
  tryCatch(as.data.frame(newdata, optional = TRUE), error = function(error) {
    fail("`newdata` must be a data frame, or a list of columns of one length.")
  })
}

plain_column <- function(column) {
  if (inherits(column, "integer64")) {
    integer64_as_double(column)
  } else if (is_labelled(column)) {
    labelled_codes(column)
  } else {
    column
  }
}

# The rows in which a vector or matrix of flags has any.
flagged_rows <- function(flags) {
  which(if (is.matrix(flags)) rowSums(flags, na.rm = TRUE) > 0 else flags)
}

refuse_infinite <- function(frame, rows) {
  for (name in names(frame)) {
    values <- unclass(frame[[name]])
    if (is.double(values) && max(0, abs(values), na.rm = TRUE) > 1e100) {
      infinite <- flagged_rows(is.infinite(values))
      fail(
        "`", gsub("^\\((.*)\\)$", "\\1", name), "` is ",
        if (length(infinite) > 0) {
          paste0(
            "infinite in ", numbered("row", rows[infinite]), ". ",
            if (grepl("log", name)) "The log of zero is -Inf. ", "Correct or remove the rows."
          )
        } else {
          beyond <- flagged_rows(abs(values) > 1e100)
          paste0("beyond 1e100 in ", numbered("row", rows[beyond]), ". Use larger units.")
        }
      )
    }
  }
}

# Text becomes a factor, and a factor keeps the levels that occur.
as_predictor <- function(column, name) {
  if (is.character(column)) {
    column <- factor(column)
  } else if (is.factor(column) && any(tabulate(column, nlevels(column)) == 0)) {
    column <- droplevels(column)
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
      " has ", as_typed(weights[bad[1]]), ". For a survey's weights, use `sampling_weights`. ",
      "Weights that stand for precision are not supported."
    )
  }
}
