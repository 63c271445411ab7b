# The user's own anchors: a list of rows for each component, a table of rows and components, or a
# label for each row or unit.

# `anchors` is the argument, not yet evaluated, and `expression` its code. That is looked up in the
# data unless it makes sense as it stands, so that a column `m` cannot capture anchor_em(m).
evaluate_anchors <- function(anchors, expression, data, caller) {
  columns <- if (is.matrix(data)) as.data.frame(data) else data
  if (!any(all.vars(expression) %in% names(columns))) {
    return(withCallingHandlers(anchors, simpleError = function(error) {
      if (is.name(expression)) refuse_unknown_names(expression, columns, caller, "data")
    }))
  }
  outside <- tryCatch(suppressWarnings(anchors), error = function(error) NULL)
  if (is.list(outside)) {
    return(outside)
  }
  inside <- value_of(expression, columns, caller)
  if (is.atomic(outside) && length(outside) == max(vapply(as.list(columns), NROW, 0))) {
    if (is.atomic(inside) && !identical(as.character(inside), as.character(outside))) {
      caution_of_data(
        "`anchors` is ", deparse1(expression), ", which has other values in `data` than outside ",
        "it. Those outside were used. For the column, name it with its data frame and a $."
      )
    }
    return(outside)
  }
  evaluate_by_row(expression, "anchors", columns, list(caller))
}

given_anchoring <- function(anchors, design, k) {
  anchors <- spread_over_rows(anchors, design, "anchors")
  given <- if (is.list(anchors) && !is.data.frame(anchors)) {
    read_anchor_list(anchors, design, k)
  } else if (is.data.frame(anchors) && all(c("row", "component") %in% names(anchors))) {
    read_anchor_table(anchors, design, k)
  } else if (is.atomic(anchors) && length(anchors) %in% c(design$n_data, last_row(design))) {
    read_known_labels(as_known_labels(anchors), design, k)
  } else {
    fail(
      "`anchors` must be a method such as anchor_em(), a selection, a list of rows for each ",
      "component, or a label (or NA) for each of the ", counted(design$n_data, "row"), "; not ",
      described(anchors), ". Rows are listed as in list(low = c(2, 81), high = 27)."
    )
  }
  labels <- fill_labels(given$labels, k)
  pairs <- anchored_units(given$row, given$component, labels, design)
  anchoring <- new_anchoring(anchor_method("given"), labels, pairs$unit, pairs$component)
  check_coverage(on_named_components(anchoring, design), like_components(design, k))
}

check_coverage <- function(anchoring, like) {
  k <- length(like)
  bare <- setdiff(seq_len(k), anchoring$component)
  twin <- anyDuplicated(like[bare])
  if (twin > 0 && all(like == 1)) {
    fail(
      "`anchors` covers ", counted(k - length(bare), "component"), ", but with `k` = ", k, " it ",
      "must cover at least ", k - 1, " to hold the labels. Add anchors, lower `k`, or use ",
      "anchor_none()."
    )
  }
  if (twin > 0) {
    fail(
      "Components ", listed(anchoring$labels[bare[like[bare] == like[bare[twin]]]]), " have the ",
      "same terms and no `anchors`, so nothing holds their labels. Anchor all but one of them."
    )
  }
  anchoring
}

fill_labels <- function(labels, k) {
  if (length(labels) > k) {
    fail(
      "`anchors` has ", length(labels), " components",
      if (all(nzchar(labels))) paste0(" (", listed(quoted(labels)), ")"), ", but `k` is ", k, "."
    )
  }
  labels <- labels[seq_len(k)]
  unnamed <- is.na(labels) | labels == ""
  labels[unnamed] <- which(unnamed)
  if (anyDuplicated(labels)) {
    fail("`anchors` names two components ", quoted(labels[anyDuplicated(labels)]), ".")
  }
  labels
}

read_anchor_list <- function(anchors, design, k) {
  rows <- lapply(anchors, function(set) {
    if (is.character(set) || is.factor(set)) {
      return(rows_by_name(as.character(set), design))
    }
    if (!is.null(set) && !is_whole(set)) {
      hint <- if (is.logical(set) && length(set) > 1) " Use which() to turn flags into numbers."
      fail("`anchors` must list row numbers or row names, not ", described(set), ".", hint)
    }
    outside <- set[set < 1 | set > last_row(design)]
    if (length(outside) > 0) {
      fail(
        "`anchors` has ", numbered("row", outside), ", but the rows of `data` run from 1 to ",
        design$n_data, "."
      )
    }
    set
  })
  list(
    labels = if (is.null(names(anchors))) character(length(anchors)) else names(anchors),
    row = as.integer(unlist(rows)), component = rep(seq_along(rows), lengths(rows))
  )
}

# As anchor_points() gives it.
read_anchor_table <- function(anchors, design, k) {
  component <- anchors$component
  if (anyNA(component)) {
    fail("`anchors` has no `component` for ", numbered("row", anchors$row[is.na(component)]), ".")
  }
  if (is_whole(component) && all(component %in% seq_len(k))) {
    component <- factor(component, seq_len(k))
  }
  given <- read_anchor_list(split(anchors$row, component), design, k)
  if (is_grouped(design) && is.numeric(anchors$row) && "subject" %in% names(anchors)) {
    now <- design$subjects[unit_at(design, anchors$row)]
    moved <- which(!same_values(now, anchors$subject))[1]
    if (!is.na(moved)) {
      fail(
        "`anchors` has row ", anchors$row[moved], " for subject ", quoted(anchors$subject[moved]),
        ", but in `data` that row is of ", quoted(now[moved]), ". To anchor subjects by name, use ",
        "split(points$subject, points$component)."
      )
    }
  }
  given
}

# A subject's name comes before a row's.
rows_by_name <- function(names, design) {
  at <- match(match_labels(names, design$subjects), design$group, incomparables = NA)
  at[is.na(at)] <- match(names[is.na(at)], rownames(design$frame))
  if (anyNA(at)) {
    fail(
      "`anchors` has ", listed(quoted(names[is.na(at)])), ", but no ",
      if (is_grouped(design)) "subject or ", "row in use has such a name. To pick rows by the ",
      "values of a column, give their numbers, as which() does.",
      if (length(design$rows) < design$n_data) {
        " Rows that `subset` or a missing value dropped cannot be anchors."
      }
    )
  }
  design$rows[at]
}

as_known_labels <- function(anchors) {
  labels <- value_labels(anchors)
  anchors <- plain_column(anchors)
  codes <- sort(unique(anchors))
  if (length(codes) > 0 && all(codes %in% labels) && !0 %in% codes) {
    anchors <- factor(anchors, codes, level_names(codes, labels))
  }
  mend_text(list(anchors = anchors), "anchors")$anchors
}

# A label such as 0 or "unknown" can be a class, but not one too many, and hardly if no row is NA.
check_unknown_labels <- function(known, rows, k, any_missing) {
  values <- unique(known)
  unknown <- if (is.numeric(values)) {
    values[values <= 0 | (values > k & values %in% missing_codes$code)]
  } else {
    text <- as.character(values)
    text[looks_like(text, "gap") | grepl("(?i)^(unknown|unlabell?ed)$", text, perl = TRUE) |
           (text == "0" & length(values) > k)]
  }
  if (length(unknown) > 0 && (length(values) > k || !any_missing)) {
    shown <- if (is.numeric(unknown)) as_typed(unknown) else quoted(unknown)
    (if (length(values) > k) fail else caution_of_data)(
      "`anchors` has the label ", listed(shown, "or"), " in ",
      numbered("row", rows[known %in% unknown]), ", which counts as a class like any other",
      if (length(values) > k) paste0(" and makes ", length(values), " where `k` is ", k),
      ". Mark the rows whose class is not known with NA, not ", shown[1], ".",
      if (length(values) <= k && is.numeric(known)) " If it is a class, make the labels a factor."
    )
  }
}

# `subset` and zero weights leave out a row with its label, but a missing value may not take one,
# unless the row's subject has others.
read_known_labels <- function(anchors, design, k) {
  labelled <- design$dropped[!is.na(anchors[design$dropped])]
  lost <- labelled[is.na(unit_at(design, labelled))]
  if (length(lost) > 0) {
    fail(
      "`anchors` has a label in ", numbered("row", lost), ", dropped for a missing value. ",
      "A dropped row cannot be an anchor: set its label to NA."
    )
  }
  rows <- unique(c(design$rows[!is.na(anchors[design$rows])], labelled))
  known <- anchors[rows]
  if (any(known == "")) {
    fail("`anchors` has an empty label in ", numbered("row", rows[known == ""]), ". Use NA.")
  }
  check_unknown_labels(known, rows, k, anyNA(anchors))
  if (is_text(known)) {
    warn_of_spellings(known, "anchors", rows, "class")
  }
  if (is_whole(known) && all(known %in% seq_len(k))) {
    return(list(labels = character(), row = rows, component = as.integer(known)))
  }
  if (!is.factor(known) || nlevels(known) > k) {
    known <- factor(known)
  }
  list(labels = levels(known), row = rows, component = as.integer(known))
}

# The distinct pairs of unit and component, from rows of the data as passed.
anchored_units <- function(row, component, labels, design) {
  unit <- unit_at(design, row)
  if (anyNA(unit)) {
    lost <- row[is.na(unit)][1]
    fail(
      "`anchors` has row ", lost, ", which was dropped ",
      if (lost %in% design$dropped) "for a missing value" else "by `subset` or a zero weight",
      ". Choose another."
    )
  }
  first <- match(unit, unit)
  clash <- which(component != component[first])[1]
  if (!is.na(clash)) {
    noun <- unit_noun(design)
    fail(
      "`anchors` puts ", noun, " ",
      if (is_grouped(design)) quoted(design$subjects[unit[clash]]) else row[clash], " in both ",
      listed(quoted(labels[component[c(first[clash], clash)]])), ". A ", noun,
      " can anchor one component only."
    )
  }
  list(unit = unit[!duplicated(unit)], component = component[!duplicated(unit)])
}
