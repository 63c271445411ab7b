# The weights of whole units. A design's `copies` has how many units each stands for: its
# `subject_weights`, or its sampling weight on a scale with a mean of 1. In the second case the
# design has `sampling` too: see survey-design.R.

unit_weight_arguments <- c("subject_weights", "sampling_weights")

weight_columns <- paste0("(", c("weights", unit_weight_arguments), ")")

# The frame of all the rows, with the `values` of the weights that were given.
add_weights <- function(frame, values, terms) {
  frame <- add_by_row(frame, values$weights, "weights")
  given <- names(Filter(Negate(is.null), values[unit_weight_arguments]))
  refuse_two_kinds(given, is.null(terms$group) && !is.null(values$weights))
  if (length(given) == 0) {
    return(frame)
  }
  weighted <- add_by_row(frame, values[[given]], given)
  weights <- weighted[[paste0("(", given, ")")]]
  rows <- subset_rows(values$subset, frame)
  check_unit_weights(weights[rows], given, rows, stats::complete.cases(frame)[rows])
  if (!is.null(terms$group)) {
    refuse_varying_weights(weights[rows], given, rows, subject_labels(frame, terms)[rows])
  } else if (given == "subject_weights") {
    # Each row is a subject.
    check_weights(frame[["(weights)"]][rows] * 1, rows)
    frame[["(weights)"]] <- weights * if (is.null(values$weights)) 1 else frame[["(weights)"]]
    return(frame)
  }
  weighted
}

refuse_two_kinds <- function(given, repeats_units) {
  if ("sampling_weights" %in% given && (length(given) == 2 || repeats_units)) {
    fail(
      "`", if (length(given) == 2) "subject_weights" else "weights", "` cannot go with ",
      "`sampling_weights` or a survey design, which need a row for each unit that was sampled. ",
      "Repeat the rows."
    )
  }
}

# A row that is not `complete` is dropped in any case, and needs no weight.
check_unit_weights <- function(weights, name, rows, complete) {
  missing <- is.na(weights) & complete
  if (any(missing)) {
    fail(
      "`", name, "` is missing in ", numbered("row", rows[missing]), ". To leave a row out, give ",
      "it a weight of 0, or use `subset`."
    )
  }
  counts <- name == "subject_weights"
  bad <- which(weights < 0 | weights > (if (counts) 1e15 else 1e100) | (counts & weights %% 1 != 0))
  if (length(bad) > 0) {
    fail(
      if (counts) "`subject_weights` are frequencies, and must be whole numbers from 0 up",
      if (!counts) "`sampling_weights`, or a survey design's weights, must be finite and from 0 up",
      ", but row ", rows[bad[1]], " has ", as_typed(weights[bad[1]]), ".",
      if (counts) " For a survey's weights, use `sampling_weights`."
    )
  }
}

# As in the survey package, a sampling weight of zero marks a row that is outside a subset.
refuse_varying_weights <- function(weights, name, rows, subjects) {
  used <- which(!is.na(weights) & !is.na(subjects) & (weights > 0 | name == "subject_weights"))
  first <- used[match(subjects[used], subjects[used])]
  varies <- which(abs(weights[used] - weights[first]) > 1e-9 * weights[first])[1]
  if (!is.na(varies)) {
    pair <- c(first[varies], used[varies])
    fail(
      if (name == "subject_weights") "`subject_weights`" else "The sampling weight",
      " varies within subject ", quoted(subjects[pair[1]]), ": it is ",
      listed(paste(as_typed(signif(weights[pair], 10)), "in row", rows[pair])), ". ",
      if (name == "subject_weights") {
        "A subject has one. To repeat rows within a subject, use `weights`."
      } else {
        "A subject is sampled as a whole, so give all its rows one, such as that of its first wave."
      }
    )
  }
}

# The design with its units' weights, from its frame. `survey` is from read_survey().
with_unit_weights <- function(design, survey) {
  of_units <- function(name) design$frame[[paste0("(", name, ")")]][first_row_of_unit(design)]
  sampling <- of_units("sampling_weights")
  if (!is.null(sampling)) {
    # Rounding gives every scale of the weights the same draws, to the last digit.
    design$copies <- signif(sampling / mean(sampling), 8)
    design$sampling <- settle_sampling(survey, design)
    warn_of_sampling(design)
  } else if (any(of_units("subject_weights") != 1)) {
    design$copies <- of_units("subject_weights")
  }
  if (is.null(sampling) && is.null(of_units("subject_weights"))) warn_of_weights_by_subject(design)
  design
}

warn_of_weights_by_subject <- function(design) {
  weights <- design$weights
  if (is_grouped(design) && length(unique(weights)) > 1 && is_by_unit(weights, design)) {
    caution(
      "`weights` is constant within every subject and differs between them. It repeats each row ",
      "within its subject, who still counts once, as if the subject had been measured so many ",
      "times. If each subject stands for so many subjects, as with flexmix's `weights`, use ",
      "`subject_weights`; for a survey's weights, use `sampling_weights`.",
      class = "mixanchor_warning_weights"
    )
  }
}

# How often each row is repeated within its unit, or without subjects, as a unit.
row_repeats <- function(design) {
  if (is.null(design$weights)) rep(1, count_rows(design)) else design$weights
}

# What each unit, or each row, counts for in a total or a mean.
unit_weights <- function(design) {
  own <- if (is_grouped(design)) rep(1, count_units(design)) else row_repeats(design)
  if (is.null(design$copies)) own else own * design$copies
}

row_weights <- function(design) {
  row_repeats(design) * if (is.null(design$copies)) 1 else design$copies[unit_of_row(design)]
}

# How many were observed, to which a sampling weight adds nothing.
unit_counts <- function(design) {
  if (is_sampled(design)) rep(1, count_units(design)) else unit_weights(design)
}

row_counts <- function(design) if (is_sampled(design)) row_repeats(design) else row_weights(design)

unit_copies <- function(design) repeated(unit_counts(design))

# Each position, as many times as its frequency weight.
repeated <- function(weights) {
  if (sum(weights) > max(2e7, length(weights))) {
    fail(
      "`weights` stand for ", counted(sum(weights), "row"), ", which is too many for a result ",
      "that has a value for each."
    )
  }
  rep(seq_along(weights), weights)
}

# The weights of a frame's rows as they were given, multiplied together; NULL if there are none.
given_weights <- function(frame) Reduce(`*`, frame[intersect(weight_columns, names(frame))])

# A whole design with a subject for each copy of one, for drawing new responses.
with_copied_subjects <- function(design) {
  if (is.null(design$copies)) {
    return(design)
  }
  if (has_several(design) && any(lengths(upstream_responses(design)) > 0)) {
    fail(
      "With `subject_weights`, a response that predicts another cannot be drawn for each copy. ",
      "Repeat the subjects."
    )
  }
  units <- repeated(design$copies)
  copy <- function(part, own) {
    rows <- split(seq_along(part$group), part$group)[own]
    part <- take_arrays(part, unlist(rows))
    part$group <- rep(seq_along(own), lengths(rows))
    rows <- unlist(rows, use.names = FALSE)
    part[c("frame", "variables", "rows")] <-
      list(take_rows(part$frame, rows), take_rows(part$variables, rows), part$rows[rows])
    part
  }
  design$subjects <- make.unique(design$subjects[units])
  design$concomitant <- design$concomitant[units, , drop = FALSE]
  design$copies <- NULL
  if (!has_several(design)) {
    return(as_whole_design(copy(response_design(design), units)))
  }
  design$responses <- lapply(design$responses, function(response) {
    own <- match(units, response$units)
    replace(copy(response, own[!is.na(own)]), "units", list(which(!is.na(own))))
  })
  copy(design, units)
}
