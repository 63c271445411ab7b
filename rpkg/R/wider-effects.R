# The wider models that have more random effects. See wider-models.R.

effect_changes <- function(design) {
  if (!family_of(design)$takes_effects) {
    return(NULL)
  }
  if (!is_grouped(design)) {
    return(list(row_effect_change(design)))
  }
  # A subject needs more rows than effects. Beyond three, their covariance outgrows any mixture.
  most <- min(3, max(rowsum(row_repeats(design), design$group)) - 1)
  z <- design[["effects"]]
  written <- attr(design$terms$effects, "term.labels")
  changes <- list()
  for (term in effect_candidates(design)) {
    new <- setdiff(colnames(term$columns), colnames(z))
    if (length(new) > 0 && length(colnames(z)) + length(new) <= most) {
      z <- cbind(z, term$columns[, new, drop = FALSE])
      written <- c(written, term$label)
      changes <- c(changes, list(subject_change(design, z, written)))
    }
  }
  changes
}

# An intercept, and each term by which the components differ that varies within subjects.
effect_candidates <- function(design) {
  intercept <- list(list(columns = intercept_column(design)))
  x <- model_columns(design, "mean")
  labels <- attr(design$terms$mean, "term.labels")
  terms <- lapply(setdiff(seq_along(labels), design$shared_terms), function(term) {
    list(label = labels[term], columns = x[, attr(x, "assign") == term, drop = FALSE])
  })
  # poly() can give equal values columns that differ by rounding.
  first <- first_row_of_unit(design)[design$group]
  varies <- function(term) any(abs(term$columns - term$columns[first, ]) > 1e-9 * abs(term$columns))
  c(intercept, Filter(varies, terms))
}

intercept_column <- function(design) matrix(1, nrow(design$x), dimnames = list(NULL, "(Intercept)"))

subject_change <- function(design, z, slopes) {
  force(z)
  subject <- deparse1(design$terms$group[[2]], backtick = TRUE)
  term <- paste0("(", paste(c(1, slopes), collapse = " + "), " | ", subject, ")")
  new_change(
    term, if (length(slopes) > 0) "random slopes" else "subject effects",
    paste(term, "in the formula"), "effects", function(design) with_effects(design, z)
  )
}

# Overdispersed successes have no family of their own. A weighted row is several rows, which would
# each need an effect.
row_effect_change <- function(design) {
  if (has_trials(design) && max(row_trials(design)) > 1 && is.null(design$weights)) {
    new_change(
      "(1 | row)", "overdispersion", "(1 | row) in the formula, where `row` numbers the rows",
      "effects",
      function(design) {
        design$group <- seq_len(nrow(design$x))
        design$subjects <- as.character(design$group)
        with_effects(design, intercept_column(design))
      }
    )
  }
}
