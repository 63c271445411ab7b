# Adds a design's numbers, from its frame:
#
#   x, n_shared           the model matrix, and how many of its last columns are shared
#   later_columns         by name, the columns that are of linear predictors after the first, and
#                         which of those each is of
#   effects               the model matrix of any random effects
#   effect_blocks         the sizes of its groups of correlated columns
#   y, trials             absent if the frame has no response
#   event, entry          of a time to an event: see events.R
#   offset, weights, time absent if there are none
#   group, subjects       each row's subject by number, and the subjects' names
#   concomitant           its model matrix, a row a unit
design_arrays <- function(design) {
  design <- unit_arrays(response_arrays(design))
  if (is.null(design$y)) design else check_support(design)
}

response_arrays <- function(design) {
  frame <- design$frame
  refuse_infinite(frame[setdiff(names(frame), frame_names(design$terms$group))], design$rows)
  design <- with_times(with_effect_columns(with_predictors(design)))
  response <- response_name(design)
  if (response %in% names(frame)) {
    read <- family_of(design)$read(frame[[response]], response, design$rows)
    design[names(read)] <- read
  }
  offset <- stats::model.offset(frame)
  design$offset <- if (!is.null(offset)) as.double(offset)
  design$weights <- frame_weights(frame)
  design
}

frame_weights <- function(frame) if (any(frame[["(weights)"]] != 1)) frame[["(weights)"]]

unit_arrays <- function(design) {
  grouping <- frame_names(design$terms$group)
  if (isTRUE(grouping %in% names(design$frame))) {
    subject <- read_subjects(design$frame[[grouping]], grouping, design$rows)
    design$group <- as.integer(subject)
    design$subjects <- levels(subject)
  }
  with_concomitants(design)
}

with_concomitants <- function(design) {
  if (is.null(design$terms$concomitant)) {
    return(design)
  }
  # A factor that is a predictor too has only the levels in its own response's rows.
  widened <- design
  for (name in names(design$mixing_levels)) {
    widened$frame[[name]] <- factor(design$frame[[name]], design$mixing_levels[[name]])
  }
  by_row <- model_columns(widened, "concomitant")
  design$contrasts$concomitant <- attr(by_row, "contrasts")
  design$concomitant <- by_unit(by_row, design)
  design
}

model_columns <- function(design, part) {
  terms <- stats::delete.response(design$terms[[part]])
  columns <- stats::model.matrix(terms, design$frame, design$contrasts[[part]])
  rownames(columns) <- NULL
  columns
}

with_predictors <- function(design) {
  # Placing new rows by their concomitants alone needs no predictors.
  needed <- c(frame_names(design$terms$mean)[-1], frame_names(design$terms$zeros))
  if (!all(needed %in% names(design$frame))) {
    design$x <- matrix(0, nrow(design$frame), ncol(design$x), dimnames = dimnames(design$x))
    return(design)
  }
  x <- model_columns(design, "mean")
  shared <- attr(x, "assign") %in% design$shared_terms
  design$contrasts$mean <- attr(x, "contrasts")
  design$x <- x[, order(shared), drop = FALSE]
  design$n_shared <- sum(shared)
  family_of(design)$columns(with_zero_columns(design))
}

# The linear predictor of each column of `x`, from 0.
linear_predictors <- function(design) {
  at <- match(colnames(design$x), names(design$later_columns), nomatch = 0)
  c(0L, unname(design$later_columns))[at + 1]
}

first_columns <- function(design) linear_predictors(design) == 0

by_unit <- function(by_row, design) {
  unit <- unit_of_row(design)
  first <- by_row[first_row_of_unit(design), , drop = FALSE]
  if (is_grouped(design)) {
    # poly() can give equal values columns that differ by rounding.
    varies <- which(abs(by_row - first[unit, ]) > 1e-9 * (1 + abs(by_row)), arr.ind = TRUE)
    if (nrow(varies) > 0) {
      fail(
        "`concomitant` column `", colnames(by_row)[varies[1, 2]], "` varies within subject ",
        quoted(design$subjects[unit[varies[1, 1]]]), " (row ", design$rows[varies[1, 1]], "). A ",
        "subject has one set of mixing weights, so use a summary such as its mean."
      )
    }
  }
  first
}
