# New rows' variables take the types that were fitted, on which the model's terms may depend.

# Those of the variables inside a term: as.numeric(wave) depends on the levels of `wave`, and
# I(x > 10) on whether `x` is a number or text. A term that is a bare variable is retyped later.
as_fitted_variables <- function(newdata, expressions, design) {
  calls <- Filter(is.call, expressions)
  for (name in intersect(names(design$variables), names(newdata))) {
    users <- Filter(function(call) name %in% all.vars(call), calls)
    if (length(users) > 0) {
      fitted <- design$variables[[name]]
      as_labels <- all(vapply(users, is_only_factored, NA, name))
      newdata[[name]] <- as_fitted_variable(newdata[[name]], fitted, name, as_labels)
      refuse_uncoded_levels(newdata, name, levels(fitted), users, environment(design$terms$mean))
    }
  }
  newdata
}

# Whether the code does nothing with the variable but to make a factor of it.
is_only_factored <- function(code, name) {
  if (!is.call(code)) {
    return(!identical(code, as.name(name)))
  }
  makers <- c("factor", "as.factor", "ordered", "as.ordered")
  (is_call_to(code, makers) && identical(code[[2]], as.name(name))) ||
    all(vapply(as.list(code)[-1], is_only_factored, NA, name))
}

as_fitted_variable <- function(column, fitted, name, as_labels) {
  if (is.factor(fitted)) {
    column <- as_fitted_labels(column, fitted)
    levels <- union(levels(fitted), column[!is.na(column)])
    return(factor(column, levels, exclude = NULL, ordered = is.ordered(fitted)))
  }
  if (is_text(fitted)) {
    return(as_fitted_labels(column, fitted))
  }
  as_fitted_numbers(
    if (is_text(column)) from_text(column, fitted, name, as_labels) else column, fitted, name
  )
}

as_fitted_numbers <- function(column, fitted, name) {
  is_time <- function(values) inherits(values, c("Date", "POSIXt", "difftime"))
  is_plain <- function(values) is.numeric(values) && !is.object(values) && !is.matrix(values)
  if (is_time(column) && is_time(fitted)) {
    as_fitted_type(column, fitted, name)
  } else if (is_plain(column) && is_plain(fitted) && all(column %in% c(fitted, NA))) {
    # factor() tells the integer 100000 from the double.
    fitted[match(column, fitted)]
  } else {
    column
  }
}

from_text <- function(column, fitted, name, as_labels) {
  text <- as.character(column)
  read <- if (inherits(fitted, "Date")) {
    as.Date(text, optional = TRUE)
  } else if (is.numeric(fitted) || is.logical(fitted)) {
    utils::type.convert(text, as.is = TRUE)
  }
  if (!is.null(read) && !is.character(read) && identical(is.na(read), is.na(text))) {
    read
  } else if (as_labels) {
    column
  } else {
    as_fitted_type(column, fitted, name)
  }
}

# An unseen level is fine in I(site == "a"), but has no code for as.numeric(site).
refuse_uncoded_levels <- function(newdata, name, known, calls, env) {
  column <- newdata[[name]]
  if (is.null(known) || nlevels(column) == length(known)) {
    return()
  }
  moved <- newdata
  moved[[name]] <- factor(column, union(setdiff(levels(column), known), known))
  values <- function(data) lapply(calls, function(call) as.character(value_of(call, data, env)))
  if (!identical(values(newdata), values(moved))) {
    as_fitted_type(column, factor(levels = known), name)
  }
}

# A column of the model frame.
as_fitted_type <- function(column, fitted, name) {
  if (is.factor(fitted)) {
    known <- levels(fitted)
    new <- factor(as.character(column), known, exclude = NULL, ordered = is.ordered(fitted))
    unseen <- which(is.na(new) & !is.na(column))
    if (length(unseen) > 0) {
      fail(
        "`", name, "` has the level ", quoted(column[unseen[1]]), " in row ", unseen[1], " of ",
        "`newdata`, which the fit has not seen. It knows ", listed(quoted(known)), "."
      )
    }
    return(new)
  }
  if (column_kind(column) != column_kind(fitted) && !all(is.na(column))) {
    fail(
      "`", name, "` is ", column_kind(column), " in `newdata`, but was ", column_kind(fitted),
      " in the fit."
    )
  }
  if (inherits(fitted, "difftime") && inherits(column, "difftime")) {
    units(column) <- units(fitted)
  }
  if (inherits(fitted, "POSIXct")) {
    attr(column, "tzone") <- attr(fitted, "tzone")
  }
  column
}

column_kind <- function(column) {
  if (is.numeric(column)) {
    if (NCOL(column) == 1) "numeric" else paste("a matrix of", ncol(column), "columns")
  } else {
    paste("of class", setdiff(class(column), "AsIs")[1])
  }
}
