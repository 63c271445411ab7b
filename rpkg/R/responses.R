# One response of a design, seen as if it stood alone. See design.R for the fields.
#
# Such a view is flat: it has no `responses`, but the response's fields beside those of the units.
# Its units are those that have the response, and `units` numbers them in the whole design.
# Whatever takes a design, and speaks of its units alone, takes a view too.

# The design's fields that are about its rows. A lone response has none, and shares these.
row_fields <- c(
  "frame", "variables", "needs", "n_data", "rows", "dropped", "omitted", "dropped_units", "group",
  "weights"
)
unit_parts <- c("concomitant", "group")

# The fields that are about its units, of which a view has its own units' part.
unit_fields <- c("subjects", "concomitant", "copies", "sampling")

has_several <- function(design) length(design$responses) > 1

response_names <- function(design) c(names(design$responses), design$name)

# The number of the response that a user's `response` picks. NULL picks a lone one.
check_response <- function(response, design) {
  names <- response_names(design)
  if (is.null(response) && length(names) > 1) {
    fail(
      "This needs one response, and the model has ", length(names), ": ",
      listed(backticked(names)), ". Choose one with `response`."
    )
  }
  at <- if (is.null(response)) 1L else if (is.atomic(response)) {
    match(response, if (is.numeric(response)) seq_along(names) else names)
  }
  if (length(at) != 1 || is.na(at)) {
    fail(
      "`response` must be ", listed(quoted(names), "or", most = 10), ", not ", described(response),
      "."
    )
  }
  at
}

response_design <- function(design, response = NULL) {
  r <- check_response(response, design)
  if (is.null(design$responses)) {
    return(design)
  }
  view <- design$responses[[r]]
  if (!has_several(design)) {
    shared <- intersect(c(row_fields, unit_fields), names(design))
    view[shared] <- design[shared]
  } else {
    view$subjects <- design$subjects[view$units]
    view$concomitant <- design$concomitant[view$units, , drop = FALSE]
    view$copies <- design$copies[view$units]
    view$sampling <- design$sampling
  }
  terms <- c(view$terms, design$terms)
  parts <- c("mean", "zeros", "concomitant", "effects", "time", "group")
  view$terms <- terms[order(match(names(terms), parts))]
  view$contrasts <- c(view$contrasts, design$contrasts)
  view
}

response_designs <- function(design) {
  names <- response_names(design)
  lapply(stats::setNames(seq_along(names), names), response_design, design = design)
}

# The numbers, in the whole design, of a view's units.
whole_units <- function(view) {
  if (is.null(view[["units"]])) seq_len(count_units(view)) else view[["units"]]
}

# A view without what belongs to the whole design.
as_stored_response <- function(view) {
  view[unit_fields] <- NULL
  view$terms[unit_parts] <- NULL
  view$contrasts$concomitant <- NULL
  view
}

# The design whose one response is this view.
as_whole_design <- function(view) {
  design <- view[intersect(c(row_fields, unit_fields, "zero_inflated"), names(view))]
  design$terms <- view$terms[intersect(unit_parts, names(view$terms))]
  design$contrasts$concomitant <- view$contrasts$concomitant
  response <- as_stored_response(view)
  response[c(row_fields, "units")] <- NULL
  design$responses <- stats::setNames(list(response), view$name)
  design
}

# The design with a changed view in place of its response of that name. The units must be the same.
replace_response <- function(design, view) {
  if (!has_several(design)) {
    return(as_whole_design(view))
  }
  design$responses[[view$name]] <- as_stored_response(view)
  design$zero_inflated <- any(vapply(design$responses, `[[`, NA, "zero_inflated"))
  design
}

# The design, or a view, with `change(view)` in place of each of these responses.
change_responses <- function(design, change, names = response_names(design)) {
  if (is.null(design$responses)) {
    return(change(design))
  }
  for (name in names) {
    design <- replace_response(design, change(response_design(design, name)))
  }
  design
}

# As lapply(), over a list that is named by response. With several, an error says whose it is.
each_response <- function(responses, work, ...) {
  if (length(responses) == 1) {
    return(lapply(responses, work, ...))
  }
  Map(responses, names(responses), f = function(response, name) {
    withCallingHandlers(work(response, ...), mixanchor_error = function(error) {
      if (!grepl(paste0("response `", name, "`"), conditionMessage(error), fixed = TRUE)) {
        fail("For the response `", name, "`: ", conditionMessage(error), class = class(error)[1])
      }
    })
  })
}
