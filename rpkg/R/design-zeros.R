# `zero_inflated = ~ terms`: any row may be an excess zero, with log odds that are linear in those
# terms. Their columns join `x`, as a second linear predictor.

# The formula of the zeros, or NULL for TRUE and FALSE.
check_zeros <- function(zero_inflated, design) {
  if (!inherits(zero_inflated, "formula")) {
    if (!isTRUE(zero_inflated) && !isFALSE(zero_inflated)) {
      fail(
        "`zero_inflated` must be TRUE or FALSE, or a one-sided formula such as ~ 1, not ",
        described(zero_inflated), "."
      )
    }
    return(NULL)
  }
  if (!family_of(design)$takes_zeros) {
    fail(
      "A formula as `zero_inflated` is for ", families_that(function(family) family$takes_zeros),
      ". There is no such model for ", family_usage(family_of(design)), "."
    )
  }
  check_one_sided(zero_inflated, "zero_inflated")
}

check_zero_terms <- function(terms) {
  if (!is.null(attr(terms, "offset"))) {
    fail("`zero_inflated` cannot have an offset.")
  }
  if (length(attr(terms, "term.labels")) + attr(terms, "intercept") == 0) {
    fail("`zero_inflated` has no terms. For one chance of a zero in all rows, write ~ 1.")
  }
  terms
}

has_row_zeros <- function(design) !is.null(design$terms$zeros)

# A subject's rows can tell one class's zeros from another's. Single rows cannot, so without
# subjects the classes share these coefficients.
with_zero_columns <- function(design) {
  if (!has_row_zeros(design)) {
    return(design)
  }
  columns <- model_columns(design, "zeros")
  design$contrasts$zeros <- attr(columns, "contrasts")
  colnames(columns) <- paste0("zero:", colnames(columns))
  if (any(colnames(columns) %in% colnames(design$x))) {
    fail("The variable `zero` would give its terms the names of `zero_inflated`'s. Rename it.")
  }
  shared <- is.null(design$terms$group)
  at <- ncol(design$x) - if (shared) 0 else design$n_shared
  order <- append(seq_len(ncol(design$x)), ncol(design$x) + seq_len(ncol(columns)), at)
  design$x <- cbind(design$x, columns)[, order, drop = FALSE]
  design$n_shared <- design$n_shared + shared * ncol(columns)
  design$later_columns <- stats::setNames(rep(1L, ncol(columns)), colnames(columns))
  design
}

# Of the rows that are fitted.
check_row_zeros <- function(design) {
  if (has_row_zeros(design) && !any(design$y == 0)) {
    fail("The response `", response_name(design), "` has no zeros. Leave out `zero_inflated`.")
  }
  if (has_row_zeros(design) && has_trials(design) && max(row_trials(design)) <= 1) {
    fail(
      "Each row of `", response_name(design), "` is a single trial, whose failure cannot be told ",
      "from an excess zero. Leave out `zero_inflated`."
    )
  }
  design
}

# Each row's chance of being no excess zero, given a row of coefficients for each.
chance_of_no_zero <- function(design, x, coefficients) {
  if (!has_row_zeros(design)) {
    return(1)
  }
  stats::plogis(-rowSums((x * coefficients)[, !first_columns(design), drop = FALSE]))
}
