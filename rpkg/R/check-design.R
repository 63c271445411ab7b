# Whether a design can be fitted at all.

# The columns that each term will have, known before a matrix too large for memory is built.
term_widths <- function(terms, frame) {
  coding <- attr(terms, "factors")
  columns <- frame[frame_names(terms)]
  vapply(attr(terms, "term.labels"), function(term) {
    used <- which(coding[, term] > 0)
    prod(variable_widths(columns[used], coding[used, term]))
  }, 0)
}

# A factor's code is 1 for contrasts, and 2 for a column for every level.
variable_widths <- function(columns, codes) {
  levels <- vapply(columns, function(column) max(nlevels(column), 2 * is.logical(column)), 0)
  ifelse(levels > 0, levels + codes - 2, vapply(columns, NCOL, 0))
}

# A sentence on the term that makes most of the columns, if there is one.
blame_widest <- function(design, part) {
  widths <- term_widths(design$terms[[part]], design$frame)
  widest <- which(widths > 5 & widths > sum(widths) / 2)
  if (length(widest) == 1) {
    term <- gsub("`", "", names(widest), fixed = TRUE)
    paste0(
      " `", term, "` makes ", with_commas(widths[widest]), " of them",
      if (is.factor(design$frame[[term]])) {
        paste0(
          ", because it has ", counted(nlevels(design$frame[[term]]), "level"), ", such as ",
          quoted(design$frame[[term]][1])
        )
      },
      "."
    )
  }
}

# The number of columns that a part of the model will have; NULL if it has no such part.
part_width <- function(design, part) {
  terms <- design$terms[[part]]
  if (!is.null(terms)) sum(term_widths(terms, design$frame), attr(terms, "intercept"))
}

check_width <- function(design, part, most) {
  width <- part_width(design, part)
  if (isTRUE(width > most)) {
    fail(
      switch(part, mean = "The model", zeros = "`zero_inflated`", "`concomitant`"),
      " has ", counted(width, "coefficient"),
      " for each component, and the limit is ", if (part == "mean") column_limits() else most, ".",
      blame_widest(design, part),
      " Use fewer terms or levels."
    )
  }
}

check_fittable <- function(design) {
  if (ncol(design$x) == design$n_shared) {
    fail(
      "The components have no coefficient of their own. `formula` needs a term or an intercept",
      if (design$n_shared > 0) " that is not in `shared`", "."
    )
  }
  if (nrow(design$x) == 1) {
    check_spared(design, seq_len(ncol(design$x)))
  }
  observed <- observed_response(design)
  observed <- observed[!is.nan(observed)]
  if (all(observed == observed[1])) {
    fail(
      "The response `", response_name(design), "` ",
      if (length(observed) == 0) "has no trials" else paste0("is constant (", observed[1], ")"),
      ", so there is nothing to fit."
    )
  }
  if (all(design$y %in% design$limits)) {
    fail("The response `", response_name(design), "` is at one of its `limits` in every row.")
  }
  design
}

most_columns <- 500
most_sparse_columns <- 5000

# The columns that keep the usual prior must be few enough for one regression to fit.
check_spared <- function(design, spared) {
  count <- length(spared)
  advice <- if (count == ncol(design$x)) paste0(", or ", sparse_advice)
  if (count > most_columns) {
    fail(
      describe_width(design, count), most_columns, ".", blame_widest(design, "mean"),
      " Use fewer terms or levels", advice, "."
    )
  }
  if (sum(row_counts(design)) <= count) {
    fail(
      "The data have only ", counted(nrow(design$x), "row"), ", and need more than the ",
      counted(count, "coefficient"), " of one component.", blame_widest(design, "mean"),
      if (count > 2) paste0(" Use fewer terms", advice, ".")
    )
  }
}

describe_width <- function(design, count) {
  paste0(
    if (has_categories(design) && !all(first_columns(design))) {
      paste0("With ", length(design$levels), " levels of `", response_name(design), "` the")
    } else {
      "The"
    },
    " model has ", counted(count, "coefficient"), " for each component, and the limit is "
  )
}

column_limits <- function() {
  paste0(most_columns, ", or ", with_commas(most_sparse_columns), " under a prior with `nonzero`")
}
