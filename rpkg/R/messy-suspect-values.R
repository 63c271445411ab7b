# Values that can be fitted, but are probably not data. To mend them would be a guess.

caution_of_data <- function(...) caution(..., class = "mixanchor_warning_data")

# `frame` and `variables` have all the rows of the data, of which the fit uses `rows`.
warn_of_suspect_values <- function(frame, variables, terms, rows, labels, categorical = FALSE) {
  sources <- source_columns(frame, variables, terms)
  # Any other response of text has checks of its own.
  for (name in setdiff(names(sources$levels), frame_names(terms$mean)[1][!categorical])) {
    noun <- if (name %in% c(all.vars(terms$group), frame_names(terms$group))) "subject" else "level"
    column <- sources$levels[[name]][rows]
    if (is_text(column)) {
      warn_of_spellings(column, name, rows, noun)
      note_padding(column, name)
      warn_of_gaps(column, name, rows, noun)
    }
  }
  for (name in names(sources$numbers)) {
    warn_of_codes(sources$numbers[[name]][rows], name, rows, labels[[name]])
  }
  warn_of_totals(sources$numbers, max(rows))
}

# The columns, before any transformation, that end up as `numbers`, and as `levels` or subjects.
source_columns <- function(frame, variables, terms) {
  sources <- list(numbers = list(), levels = list())
  calls <- unlist(lapply(unname(terms), function(part) {
    stats::setNames(as.list(attr(part, "variables"))[-1], frame_names(part))
  }))
  offsets <- frame_names(terms$mean)[attr(terms$mean, "offset")]
  grouping <- frame_names(terms$group)
  for (name in unique(c(frame_names(terms$mean)[1], used_names(terms), offsets, grouping))) {
    columns <- Filter(is.atomic, variables[intersect(all.vars(calls[[name]]), names(variables))])
    if (length(columns) == 0) {
      columns <- frame[name]
    }
    columns <- Filter(function(column) NCOL(column) == 1, as.list(columns))
    as_number <- is.numeric(frame[[name]]) && !name %in% grouping
    kind <- ifelse(as_number & vapply(columns, is.numeric, NA), "numbers", "levels")
    for (at in seq_along(columns)) {
      sources[[kind[at]]][[names(columns)[at]]] <- columns[[at]]
    }
  }
  sources
}

# The codes for "missing" of surveys and instruments, and how far each must lie beyond the rest of
# its column, in ranges of that rest: the likelier a number is as a measurement, the farther.
missing_codes <- local({
  nines <- 10^(2:10) - 1
  plain <- c(nines, 99.9, 99.99, 999.9, 999.99, 9999.9, 9999.99)
  others <- c(nines - 1, nines - 2, outer(nines / 9, 6:8))
  data.frame(
    code = c(plain, -plain, others, -others, 9, -9, -8, -7, -1),
    distance = rep(c(0.5, 2, 1), c(2 * length(plain), 2 * length(others), 5))
  )
})

find_codes <- function(column) {
  if (!any(c(min(column), max(column)) %in% missing_codes$code)) {
    return(NULL)
  }
  found <- missing_codes[missing_codes$code %in% column, ]
  rest <- column[!column %in% found$code]
  if (length(rest) < 10 || min(rest) == max(rest)) {
    return(NULL)
  }
  gap <- pmax(found$code - max(rest), min(rest) - found$code)
  count <- tabulate(match(column, found$code), nrow(found))
  lone <- count == 1 & abs(found$code) < 100
  far <- gap >= (1 + lone) * found$distance * diff(range(rest))
  # The only negative values among amounts, unless they go on from them, as time -1 does from 0.
  step <- stats::median(diff(sort(unique(rest))))
  negative <- found$code < 0 & min(rest) >= 0 & (found$code < -9 | (count > 1 & gap > 3 * step))
  # One digit is a code only if it is repeated, and yet too rare to be a dose or a time of visit.
  plausible <- abs(found$code) > 9 | (count > 1 & count < 0.15 * length(column))
  found$code[(far | negative) & plausible]
}

is_unanswered <- function(labels) {
  pattern <- "(?i)refus|missing|(n.?t|not) know|no answer|not (applic|answer|ask)|^(dk|n/?a)$"
  grepl(pattern, labels, perl = TRUE)
}

warn_of_codes <- function(column, name, rows, labels) {
  labelled <- labels[is_unanswered(names(labels)) & labels %in% column]
  codes <- sort(union(find_codes(column), labelled))
  coded <- if (length(codes) > 0) column %in% codes
  if (any(coded) && !all(coded)) {
    shown <- as_typed(codes)
    named <- match(labelled, codes)
    shown[named] <- paste0(shown[named], " (", quoted(names(labelled)), ")")
    caution_of_data(
      "`", name, "` is ", listed(shown, "or"), " in ", numbered("row", rows[coded]),
      ", and otherwise runs from ", listed(as_typed(signif(range(column[!coded]), 4)), "to"),
      ". It was fitted as a number. If it is a code for a missing value, make it NA."
    )
  }
}

# A printed total is rounded, but a near miss counts only if it dwarfs every other row.
is_total <- function(column, last) {
  total <- column[last]
  # Cheaply, for most columns: a total is half of the sum that includes it.
  if (!isTRUE(abs(sum(as.double(column[seq_len(last)]), na.rm = TRUE) / total - 2) < 0.01)) {
    return(FALSE)
  }
  above <- as.double(column[seq_len(last - 1)])
  above <- above[is.finite(above) & above != 0]
  if (length(above) < 5) {
    return(FALSE)
  }
  error <- abs(sum(above) / total - 1)
  size <- abs(total) / max(abs(above))
  (error < 1e-9 && (size > 1 || total != round(total))) || (error < 2e-3 && size > 2.5)
}

warn_of_totals <- function(columns, last) {
  summed <- names(Filter(function(column) is_total(column, last), columns))
  if (length(summed) > 0) {
    caution_of_data(
      "The last row, ", last, ", holds the sum of the rows above it in ",
      listed(backticked(summed)), ". It was fitted as data. If it is a row of totals, remove it."
    )
  }
}
