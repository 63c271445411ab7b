# Columns from SPSS, Stata and SAS, as haven reads them: codes with labels, some declared missing.

is_labelled <- function(column) {
  inherits(column, c("haven_labelled", "labelled")) && !is.factor(column)
}

labelled_codes <- function(column) {
  codes <- as.vector(unclass(column))
  declared <- codes %in% attr(column, "na_values")
  range <- attr(column, "na_range")
  if (!is.null(range)) {
    declared[which(codes >= range[1] & codes <= range[2])] <- TRUE
  }
  replace(codes, declared, NA)
}

# The codes, named by their labels. Stata's missing values can have labels too.
value_labels <- function(column) {
  labels <- if (is_labelled(column)) attr(column, "labels", exact = TRUE)
  labels <- labels[!is.na(labels)]
  if (length(labels) > 0) stats::setNames(as.vector(labels), as_valid_text(names(labels)))
}

# A name for each code: its label, unless that would not tell it from the others.
level_names <- function(codes, labels) {
  names <- names(labels)[match(codes, labels)]
  names <- ifelse(is.na(names) | names == "", codes, names)
  unclear <- names %in% names[duplicated(names)] | (names %in% codes & names != codes)
  ifelse(unclear, paste0(names, " (", codes, ")"), names)
}

# The column of which a variable makes a factor, as in factor(region).
factored_name <- function(variable) {
  makers <- c("factor", "as.factor", "ordered", "as.ordered", "as_factor", "haven::as_factor")
  if (length(variable) == 2 && deparse1(variable[[1]]) %in% makers && is.name(variable[[2]])) {
    as.character(variable[[2]])
  }
}

# A labelled predictor is a factor if the formula says so, or if all its values have labels; and so
# is a response whose family has levels. The terms are rewritten to make that factor of new rows
# too, from codes or from labels.
with_labelled_levels <- function(frame, data, categorical = FALSE) {
  labels <- attr(data, "value_labels")
  terms <- attr(frame, "parts")
  used <- used_names(terms)
  for (part in intersect(c("mean", "concomitant"), names(terms))) {
    variables <- as.list(attr(terms[[part]], "variables"))[-1]
    for (at in seq_along(variables)) {
      name <- frame_names(terms[[part]])[at]
      is_response <- at == attr(terms[[part]], "response")
      wanted <- ifelse(is_response, categorical, name %in% used)
      call <- if (wanted) labelling_call(variables[[at]], data, labels, is_response)
      if (is.null(call)) next
      labelled <- eval(call, data, baseenv())
      if (all(!is_response, is.numeric(frame[[name]]), nlevels(labelled) > 2)) {
        message(
          "`", name, "` has a label for each of its values, so it is a factor with the levels ",
          listed(quoted(levels(labelled))), ". For a slope, write as.numeric(", name, ")."
        )
      }
      frame[[name]] <- labelled
      attr(terms[[part]], "predvars")[[at + 1]] <- call
      classes <- replace(attr(terms[[part]], "dataClasses"), at, stats::.MFclass(labelled))
      terms[[part]] <- structure(terms[[part]], dataClasses = classes)
    }
  }
  attr(frame, "parts") <- terms
  frame
}

labelling_call <- function(variable, data, labels, is_response) {
  name <- if (is.name(variable)) as.character(variable) else factored_name(variable)
  labels <- if (!is.null(name)) labels[[name]]
  if (is.null(labels)) {
    return(NULL)
  }
  codes <- sort(unique(data[[name]]))
  if (all(!is_response, is.name(variable), is.numeric(codes), !all(codes %in% labels))) {
    return(NULL)
  }
  names <- level_names(codes, labels)
  spellings <- c(as.character(codes), names)
  first <- !duplicated(spellings)
  call(
    "factor", as.name(name),
    levels = spellings[first], labels = rep(names, 2)[first],
    ordered = is_response || is_call_to(variable, c("ordered", "as.ordered"))
  )
}
