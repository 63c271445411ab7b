# The design of several responses. Each keeps its own complete rows, and the units are the rows or
# subjects that have any response.

join_responses <- function(asked, common) {
  if (is.null(common$data) && !any(vapply(asked, function(one) is.null(one$data), NA))) {
    common$data <- asked[[1]]$data
  }
  apart <- !vapply(asked, function(one) is.null(one$data) || identical(one$data, common$data), NA)
  if (any(apart) && is.null(common$group)) {
    fail(
      "The response `", names(asked)[apart][1], "` has `data` of its own, which is joined by the ",
      "subject. Name the subject in its formula, as in y ~ x | id."
    )
  }
  reads <- each_response(asked, function(one) if (!apart[[one$name]]) read_response(one, common))
  refuse_unequal_rows(reads[!apart])
  first <- names(asked)[!apart][1]
  main <- if (is.na(first)) read_units(common) else reads[[first]]
  main$variables <- do.call(c, c(list(main$variables), unname(lapply(reads, `[[`, "variables"))))
  main$variables <- main$variables[!duplicated(names(main$variables))]
  main$terms <- main$terms[intersect(unit_parts, names(main$terms))]
  columns <- c(unlist(lapply(main$terms, frame_names)), weight_columns)
  main$frame <- main$frame[intersect(columns, names(main$frame))]
  main$chosen <- chosen_rows(main$frame, main$subset)
  responses <- each_response(asked, function(one) {
    read <- reads[[one$name]]
    if (is.null(read)) {
      return(read_apart(one, common, main))
    }
    kept <- without_repeats(keep_rows(read$frame, read$subset, common$action), read, common$action)
    checked <- setdiff(names(read$terms), if (one$name != first) unit_parts)
    c(response_on_rows(read, kept, checked), once = kept$once)
  })
  design <- join_units(main, responses, common$action)
  design$responses <- lapply(responses, among_units, design)
  tell_of_lost_rows(design)
  design
}

# As when the variables are not in a data frame.
refuse_unequal_rows <- function(reads) {
  rows <- vapply(reads, function(read) nrow(read$frame), 0)
  other <- which(rows != rows[1])[1]
  if (!is.na(other)) {
    fail(
      "The response `", names(rows)[1], "` has ", counted(rows[1], "row"), ", and `",
      names(rows)[other], "` has ", with_commas(rows[other]), ". Give them the same rows, with NA ",
      "where one is missing, or join them by subject with mix_response(data = )."
    )
  }
}

# The concomitants and subjects of a `data` that holds no response.
read_units <- function(common) {
  terms <- list(group = stats::terms(common$group))
  if (!is.null(check_one_sided(common$concomitant, "concomitant"))) {
    others <- common$data[setdiff(names(common$data), all.vars(common$group))]
    terms$concomitant <- check_concomitant(stats::terms(common$concomitant, data = others))
  }
  evaluate_model(terms, common$data, replace(common$by_row, "offset", list(NULL)), common$caller)
}

# The units' part of the design. `main` is from evaluate_model(), with the rows that are `chosen`.
join_units <- function(main, responses, action) {
  apart <- vapply(responses, function(response) isTRUE(response$apart), NA)
  used <- logical(nrow(main$frame))
  for (response in responses[!apart]) {
    used[response$rows] <- TRUE
    used[attr(response$once, "repeats")] <- TRUE
  }
  strangers <- unique(unlist(lapply(responses[apart], `[[`, "ids")))
  if (any(apart)) {
    ids <- subject_labels(main$frame, main$terms)
    wanting <- setdiff(strangers, ids[used])
    complete <- complete_rows(main$frame, main$chosen)
    used[complete[stats::na.omit(match(wanting, ids[complete]))]] <- TRUE
    strangers <- setdiff(strangers, ids)
  }
  kept <- kept_among(main$frame, main$chosen, used[main$chosen], action)
  design <- c(on_rows(main, kept), list(frame = kept$frame, responses = list()))
  for (name in frame_names(design$terms$concomitant)) {
    design$frame[[name]] <- as_predictor(design$frame[[name]], name)
  }
  design <- with_dropped_units(unit_arrays(with_strangers(design, strangers)), main$frame)
  design$weights <- frame_weights(design$frame)
  design$zero_inflated <- any(vapply(responses, `[[`, NA, "zero_inflated"))
  design
}

complete_rows <- function(frame, rows) rows[stats::complete.cases(take_rows(frame, rows))]

# As keep_rows() gives it, for those of the `chosen` rows that are `used`.
kept_among <- function(frame, chosen, used, action) {
  omitted <- if (!all(used)) {
    kind <- class(attr(tryCatch(action(data.frame(c(1, NA))), error = identity), "na.action"))
    names <- as.character(attr(frame, "row.names")[chosen[!used]])
    structure(which(!used), names = names, class = sub("NULL", "omit", kind))
  }
  list(
    frame = take_rows(frame, chosen[used]), rows = chosen[used], dropped = chosen[!used],
    omitted = omitted
  )
}

# A flat response as the design stores it, with its units numbered as they are there.
among_units <- function(response, design) {
  unit <- if (isTRUE(response$apart)) {
    match(response$ids, design$subjects)
  } else if (is_grouped(design) || !identical(response$rows, design$rows)) {
    own_units(response$rows, design)
  } else {
    seq_along(design$rows)
  }
  response <- with_units(response, unit, design)
  response$ids <- NULL
  response$once <- if (!is.null(response$once)) TRUE
  names <- frame_names(design$terms$concomitant)
  if (length(names) > 0) {
    at <- first_row_of_unit(design)[unit]
    own <- own_predictors(response$terms)
    for (name in setdiff(names, own)) {
      response$frame[[name]] <- design$frame[at, name]
    }
    lacking <- setdiff(intersect(all.vars(design$terms$concomitant), design$needs), response$needs)
    response$variables[lacking] <- design$variables[at, lacking, drop = FALSE]
    response$needs <- c(response$needs, lacking)
    response$mixing_levels <- lapply(Filter(is.factor, design$frame[names]), levels)
  }
  as_stored_response(response)
}

# `unit` has the design's unit for each of the response's rows.
with_units <- function(response, unit, design) {
  response$units <- if (is_grouped(design)) which(tabulate(unit, count_units(design)) > 0) else unit
  response$group <- if (is_grouped(design)) match(unit, response$units)
  response
}

# `subset` can name a row twice, and each copy is then a unit.
own_units <- function(rows, design) {
  if (is_grouped(design) || !anyDuplicated(rows)) {
    unit_of_row(design)[match(rows, design$rows)]
  } else {
    which(design$rows %in% rows)
  }
}

tell_of_lost_rows <- function(design) {
  lost <- vapply(design$responses, function(response) length(response$dropped), 0)
  lost <- lost[lost > 0]
  if (length(lost) > 0) {
    noun <- unit_noun(design)
    gone <- if (is_grouped(design)) sum(is.na(design$dropped_units)) else length(design$dropped)
    message(
      "Each response drops the rows in which it, or a variable that it needs, is missing: ",
      listed(paste(backticked(names(lost)), "lost", vapply(lost, counted, "", "row")), most = 200),
      ". A ", noun, " stays in the fit by its other responses",
      if (gone > 0) {
        rows <- if (is_grouped(design)) is.na(design$dropped_units) else TRUE
        paste0(", but none is left for ", numbered("row", design$dropped[rows]))
      },
      "."
    )
  }
}
