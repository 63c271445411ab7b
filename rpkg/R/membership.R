#' Which component each row belongs to
#'
#' `membership()` gives each row's posterior probability of each component, and `allocation()` the
#' most probable component. With grouped rows, both are by subject. To add either to your data, use
#' `by = "row"`, as in `data$class <- allocation(fit, by = "row")`.
#'
#' An anchor has probability one in its own component. New rows are never anchors. If `newdata` has
#' no response, or a row's response is `NA`, the probabilities are the mixing weights, which depend
#' on the row only through the concomitants. A subject's new rows count as often as their frequency
#' weights, if `newdata` has the column that gave the fit's. With several responses, a new unit is
#' placed by whichever it has.
#'
#' Some units are in another class than their most probable one, so comparing other variables
#' between the allocated classes understates the differences. [distal_outcome()] and
#' [class_predictors()] allow for that.
#'
#' @param fit A fit from [mixanchor()].
#' @param newdata A data frame of new rows, or `NULL` for those that were fitted.
#' @param ndraws The number of evenly spaced draws to average over. `NULL` takes all, or for a fit
#'   to many rows, whose posterior is narrow, as few as 200.
#' @param by `"unit"` for a value for each row in use, or for each subject if rows are grouped.
#'   `"row"` for a value for each row of the data as you passed it, or of `newdata`, in that order.
#'   If you give neither, and R would recycle the result over your data without complaint, or
#'   the subjects are in another order there, `allocation()` says so in a message.
#' @return `membership()`: a matrix with a column for each component, and last for any class
#'   `zero`. `allocation()`: a factor.
#'   Both are named by row, or by subject in the order of the subjects' factor levels.
#'
#'   New rows with missing predictors, and rows that `na.exclude` dropped, are `NA`. With
#'   `by = "row"`, so is every row that the fit did not use.
#' @seealso [classification()], and `augment()` in [tidy.mixanchor()].
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' head(membership(fit))
#' table(mammals$order, allocation(fit))
#' membership(fit, data.frame(body_g = 5000, brain_g = c(20, 90)))
#'
#' # Each chick's class, beside each of its weighings.
#' growth <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 2, seed = 1)
#' chicks <- ChickWeight
#' chicks$class <- allocation(growth, by = "row")
#' @export
membership <- function(fit, newdata = NULL, ndraws = NULL, by = c("unit", "row")) {
  fit <- check_fit(fit)
  by_row <- check_choice(by, "by", c("unit", "row")) == "row"
  if (is.null(newdata)) {
    probabilities <- unit_membership(fit, ndraws = ndraws)
    return((if (by_row) beside_data else pad_units)(fit$design, probabilities))
  }
  newdata <- check_newdata(newdata)
  probabilities <- new_membership(fit, newdata, ndraws)
  if (by_row) beside_newdata(fit$design, probabilities, newdata) else probabilities
}

# A matrix by unit, with a row for each row of the data as passed.
beside_data <- function(design, values) {
  names <- as.character(seq_len(design$n_data))
  names[design$dropped[seq_along(names(design$omitted))]] <- names(design$omitted)
  names[design$rows] <- rownames(design$frame)
  names <- names[seq_len(design$n_data)]
  units <- unit_of_row(design)[match(seq_len(design$n_data), design$rows)]
  structure(values[units, , drop = FALSE], dimnames = list(make.unique(names), colnames(values)))
}

# A row for each of the design's units, with no padding.
unit_membership <- function(fit, design = fit$design, ndraws = NULL, anchored = TRUE) {
  if (missing(design) && is_one_of_several(fit)) {
    whole <- unit_membership(fit$whole, ndraws = ndraws, anchored = anchored)
    return(whole[design$units, , drop = FALSE])
  }
  found <- apply_draws("membership", fit, design, enough_draws(fit, ndraws), anchored = anchored)
  matrix(
    found$membership,
    ncol = length(class_labels(fit)), dimnames = list(unit_names(design), class_labels(fit))
  )
}

# The same for the fit's own units, without any class of zeros.
component_membership <- function(fit) {
  unit_membership(fit)[, seq_len(count_components(fit)), drop = FALSE]
}

#' @rdname membership
#' @export
allocation <- function(fit, newdata = NULL, ndraws = NULL, by = c("unit", "row")) {
  classes <- most_probable(membership(fit, newdata, ndraws, by))
  if (missing(by) && is.null(newdata)) {
    tell_of_recycling(length(classes), fit$design)
  }
  classes
}

# `data$class <- values` is an error unless their number divides the rows.
tell_of_recycling <- function(values, design) {
  in_order <- !is.unsorted(design$rows[first_row_of_unit(design)])
  if (design$n_data %% values == 0 && !(in_order && values == design$n_data)) {
    message(
      "These are the classes of ", counted(values, unit_noun(design)), ". For a column of your ",
      "data, which has ", counted(design$n_data, "row"), ", use allocation(fit, by = \"row\")."
    )
  } else if (!in_order) {
    message(
      "These classes are in the order of the subjects' levels, which is not that of your data. ",
      "Match them by name, or use allocation(fit, by = \"row\")."
    )
  }
}

most_probable <- function(probabilities) {
  structure(
    max.col(probabilities, ties.method = "first"),
    names = rownames(probabilities), levels = colnames(probabilities), class = "factor"
  )
}

# Each unit's largest membership probability.
unit_p_max <- function(fit) {
  probabilities <- unit_membership(fit)
  probabilities[cbind(seq_len(nrow(probabilities)), most_probable(probabilities))]
}

# The most probable component of some units by number, at no cost for the other units.
allocate_units <- function(fit, units) {
  if (is_one_of_several(fit)) {
    return(allocate_units(fit$whole, fit$design$units[units]))
  }
  wanted <- sort(unique(units))
  design <- keep_units(fit$design, wanted)
  found <- most_probable(unit_membership(fit, design, anchored = FALSE))[match(units, wanted)]
  anchored <- anchor_of_unit(fit$anchoring, fit$design)[units]
  ifelse(is.na(anchored), as.integer(found), anchored)
}
