# Adds a design's numbers, from its frame:
#
#   x, n_shared           the model matrix, and how many of its last columns are shared
#   effects               the model matrix of any random effects
#   effect_blocks         the sizes of its groups of correlated columns
#   y, trials             absent if the frame has no response
#   offset, weights       absent if there are none
#   group, subjects       each row's subject by number, and the subjects' names
#   concomitant           its model matrix, a row a unit
design_arrays <- function(design) {
  frame <- design$frame
  grouping <- frame_names(design$terms$group)
  refuse_infinite(frame[setdiff(names(frame), grouping)], design$rows)
  design <- with_effect_columns(with_predictors(design))
  response <- response_name(design)
  if (response %in% names(frame)) {
    read <- family_of(design)$read(frame[[response]], response, design$rows)
    design[names(read)] <- read
  }
  offset <- stats::model.offset(frame)
  design$offset <- if (!is.null(offset)) as.double(offset)
  design$weights <- if (any(frame[["(weights)"]] != 1)) frame[["(weights)"]]
  if (isTRUE(grouping %in% names(frame))) {
    subject <- read_subjects(frame[[grouping]], grouping, design$rows)
    design$group <- as.integer(subject)
    design$subjects <- levels(subject)
  }
  if (!is.null(design$terms$concomitant)) {
    by_row <- model_columns(design, "concomitant")
    design$contrasts$concomitant <- attr(by_row, "contrasts")
    design$concomitant <- by_unit(by_row, design)
  }
  if (is.null(design$y)) design else check_support(design)
}

model_columns <- function(design, part) {
  terms <- stats::delete.response(design$terms[[part]])
  columns <- stats::model.matrix(terms, design$frame, design$contrasts[[part]])
  rownames(columns) <- NULL
  columns
}

with_predictors <- function(design) {
  # Placing new rows by their concomitants alone needs no predictors.
  if (!all(frame_names(design$terms$mean)[-1] %in% names(design$frame))) {
    design$x <- matrix(0, nrow(design$frame), ncol(design$x), dimnames = dimnames(design$x))
    return(design)
  }
  x <- model_columns(design, "mean")
  shared <- attr(x, "assign") %in% design$shared_terms
  design$contrasts$mean <- attr(x, "contrasts")
  design$x <- x[, order(shared), drop = FALSE]
  design$n_shared <- sum(shared)
  design
}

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
