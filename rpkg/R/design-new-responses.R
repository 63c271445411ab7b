# New rows under the design of several responses, any of which a new unit may lack.

# A whole design. `read(view)` gives one response's new_design(), or NULL if `newdata` has none of
# it. The units are those with complete concomitants.
new_responses <- function(design, newdata, read, weights = NULL) {
  views <- response_designs(design)
  whole <- as_whole_design(new_units(design, newdata, weights))
  whole$zero_inflated <- design$zero_inflated
  whole$responses <- once_each(each_response(views, function(view) {
    new <- tryCatch(read(view), mixanchor_error_incomplete = function(error) NULL)
    if (is.null(new)) {
      new <- keep_units(view, integer())
      new$group <- if (is_grouped(whole)) integer()
    }
    with_units(as_stored_response(new), own_units(new$rows, whole), whole)
  }))
  whole
}

# The new units with what their mixing weights need, in a view of the first response.
new_units <- function(design, newdata, weights = NULL) {
  view <- response_design(design, 1)
  # The concomitants are read as they were among all the units.
  view[c("frame", "variables")] <- design[c("frame", "variables")]
  new <- new_design(view, newdata, grouped = TRUE, predictors = FALSE, weights = weights)
  new$x <- view$x[rep(1, length(new$rows)), , drop = FALSE]
  new$n_shared <- view$n_shared
  new
}

# The responses that `newdata` has, as evidence of its units' classes.
observed_responses <- function(design, newdata, weights) {
  newdata <- check_newdata(newdata)
  new_responses(design, newdata, weights = weights, read = function(view) {
    observed_rows(view, newdata, weights)
  })
}

# One of them, or NULL if no row has it.
observed_rows <- function(view, newdata, weights = NULL) {
  warn_of_misspelt_response(view, names(newdata), several = TRUE)
  lacking <- lacks_response(view, newdata)
  if (all(lacking)) {
    return(NULL)
  }
  # Rows without this response may have a level that no row with it had.
  factors <- setdiff(names(Filter(is_text, view$variables)), all.vars(view$terms$group))
  newdata[lacking, intersect(factors, names(newdata))] <- NA
  # Long data repeat what the fit had once for each subject.
  once <- is_grouped(view) && !anyDuplicated(view$group)
  own <- if (!isTRUE(view$apart) && !isTRUE(view$once)) weights
  new <- new_design(view, newdata, "needed", grouped = TRUE, weights = own)
  if (once) without_copies(new) else new
}

without_copies <- function(view) {
  first <- which(!duplicated(row_patterns(cbind(view$group, view$y, view$x))))
  view <- take_arrays(view, first)
  view$frame <- take_rows(view$frame, first)
  view$rows <- view$rows[first]
  view
}

has_any_response <- function(design) {
  any(vapply(response_designs(design), function(view) length(view$y) > 0, NA))
}
