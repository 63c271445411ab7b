# Which of a fit's subjects an id names, however the id was typed.

# A subject's number for each row of `data`, or NA for one that the fit does not have.
match_subjects <- function(design, data, data_name) {
  # interaction() and its like write their arguments as text, so each must be written as it was.
  variable <- attr(design$terms$group, "variables")[[2]]
  parts <- if (is_call_to(variable, labellers)) Filter(is.name, as.list(variable)[-1])
  data <- respell_as_fitted(data, design$variables)
  for (name in intersect(as.character(parts), intersect(names(data), names(design$variables)))) {
    data[[name]] <- as_fitted_labels(data[[name]], design$variables[[name]])
  }
  ids <- exact_factor(evaluate_terms(design$terms["group"], data, data_name)[[1]])
  units <- match_labels(levels(ids), design$subjects)
  tell_of_lookalikes(levels(ids)[is.na(units)], design, data_name)
  units[as.integer(ids)]
}

# As match(), for labels that may differ in how they are written.
match_labels <- function(labels, known) {
  at <- match(labels, known, incomparables = NA)
  if (anyNA(at)) {
    at[is.na(at)] <- match(label_key(labels[is.na(at)]), label_key(known), incomparables = NA)
  }
  at
}

# One text for all ways to write a label. R writes 100000 as "1e+05" if it is a double, or under
# another options(scipen), and in full if it is an integer.
label_key <- function(values) {
  text <- as.character(values)
  distinct <- unique(text)
  key <- text_key(as_valid_text(distinct))
  scientific <- grepl("^-?[1-9]([.,][0-9]+)?e[-+][0-9]{2}$", key)
  key[scientific] <- vapply(
    as.double(chartr(",", ".", key[scientific])), format, "",
    digits = 15, scientific = FALSE, decimal.mark = "."
  )
  key[match(text, distinct)]
}

as_fitted_labels <- function(ids, fitted) {
  ids <- exact_factor(ids)
  known <- levels(exact_factor(unique(fitted)))
  at <- match_labels(levels(ids), known)
  ifelse(is.na(at), levels(ids), known[at])[as.integer(ids)]
}

# "001" may be 1, and "p01" may be "P01", but to take them so would be a guess.
tell_of_lookalikes <- function(strangers, design, data_name) {
  if (length(strangers) == 0) {
    return()
  }
  alike <- design$subjects[match(loose_id(strangers), loose_id(design$subjects))]
  if (!all(is.na(alike))) {
    message(
      "`", frame_names(design$terms$group), "` in `", data_name, "` has ",
      listed(quoted(strangers[!is.na(alike)])), ", not in the fit but like its ",
      listed(quoted(alike[!is.na(alike)])), ". Ids that are written differently are different ",
      "subjects. If they are the same, write them as in the fit."
    )
  }
}

# Without case, spaces, markup, or zeros that pad a number.
loose_id <- function(ids) {
  key <- gsub("(?<![0-9])0+(?=[0-9])", "", loose_spelling(label_key(ids)), perl = TRUE)
  # A number that has been through a spreadsheet or pandas, and one whose decimals count.
  key <- sub("^([0-9]+)[.]0$", "\\1", key)
  ifelse(grepl("^[0-9]+[.][0-9]*[1-9][0-9]*$", ids), ids, key)
}
