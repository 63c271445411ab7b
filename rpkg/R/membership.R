#' Which component each row belongs to
#'
#' `membership()` gives each row's posterior probability of each component, and `allocation()` the
#' most probable component. With grouped rows, both are by subject.
#'
#' An anchor has probability one in its own component. New rows are never anchors. If `newdata` has
#' no response, or a row's response is `NA`, the probabilities are the mixing weights, which depend
#' on the row only through the concomitants.
#'
#' @param fit A fit from [mixanchor()].
#' @param newdata A data frame of new rows, or `NULL` for those that were fitted.
#' @param ndraws The number of evenly spaced draws to average over. `NULL` takes all, or for a fit
#'   to many rows, whose posterior is narrow, as few as 200.
#' @return `membership()`: a matrix with a column for each component, and last for any class
#'   `zero`. `allocation()`: a factor.
#'   New rows with missing predictors, and rows that `na.exclude` dropped, are `NA`.
#'
#'   Both are named by row, or by subject in the order of the subjects' factor levels. For a value
#'   beside each row of your data, whatever was grouped or dropped, use `augment(fit, data = )`.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' head(membership(fit))
#' table(mammals$order, allocation(fit))
#' membership(fit, data.frame(body_g = 5000, brain_g = c(20, 90)))
#' @export
membership <- function(fit, newdata = NULL, ndraws = NULL) {
  fit <- check_fit(fit)
  if (is.null(newdata)) {
    return(pad_units(fit$design, unit_membership(fit, ndraws = ndraws)))
  }
  newdata <- check_newdata(newdata)
  needs <- fit$design$needs
  if (length(needs) > 1 && !any(needs %in% names(newdata))) {
    fail("`newdata` has none of the model's columns: ", listed(backticked(needs)), ".")
  }
  place <- function(response) {
    design <- new_design(fit$design, newdata, response, grouped = TRUE, predictors = FALSE)
    pad_units(design, unit_membership(fit, design, ndraws, anchored = FALSE))
  }
  unknown <- lacks_response(fit$design, newdata)
  if (!any(unknown)) {
    return(place("needed"))
  }
  probabilities <- place("ignored")
  if (!all(unknown)) {
    informed <- tryCatch(place("needed"), mixanchor_error_incomplete = function(error) {
      # No row with a response has all its predictors.
      if (is_grouped(fit$design)) probabilities else NA * probabilities
    })
    if (is_grouped(fit$design)) {
      probabilities[rownames(informed), ] <- informed
    } else {
      probabilities[!unknown, ] <- informed[!unknown, ]
    }
  }
  probabilities
}

lacks_response <- function(design, newdata) {
  response <- design$terms$mean[[2]]
  if (!can_evaluate(design, response, names(newdata))) {
    return(TRUE)
  }
  !stats::complete.cases(newdata[intersect(all.vars(response), names(newdata))])
}

# A row for each of the design's units, with no padding.
unit_membership <- function(fit, design = fit$design, ndraws = NULL, anchored = TRUE) {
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
allocation <- function(fit, newdata = NULL, ndraws = NULL) {
  most_probable(membership(fit, newdata, ndraws))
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
  wanted <- sort(unique(units))
  design <- keep_units(fit$design, wanted)
  found <- most_probable(unit_membership(fit, design, anchored = FALSE))[match(units, wanted)]
  anchored <- anchor_of_unit(fit$anchoring, fit$design)[units]
  ifelse(is.na(anchored), as.integer(found), anchored)
}
