#' Name and reorder the components
#'
#' Gives the components names, and an order, that hold in the draws, summaries, predictions and
#' plots. The first becomes the reference class of any concomitants, and of [class_predictors()].
#' Nothing is fitted again.
#'
#' The class of `zero_inflated` keeps its name and stays last. A new fit, as from [update()], finds
#' its own components and numbers them afresh; to carry the names over, give it
#' `anchors = anchor_points(fit)`.
#'
#' @inheritParams membership
#' @param components Every component once, in the new order: its number or present name, named by
#'   its new name, as in `c(high = 2, low = 1)`. New names alone, as in `c("low", "high")`, keep the
#'   order, and the present names alone change only the order.
#' @return The fit.
#' @examples
#' fit <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 3, seed = 1)
#' coef(fit)
#' fit <- name_components(fit, c(typical = 2, slow = 1, fast = 3))
#' coef(fit)
#' @export
name_components <- function(fit, components) {
  fit <- check_labelled(check_fit(fit))
  order <- read_new_order(if (!missing(components)) components, fit)
  labels <- names(order)
  order <- unname(order)
  named <- fit
  named$design <- with_reordered_terms(fit$design, order, labels)
  named$layout <- reordered_layout(fit_layout(fit), order)
  columns <- parameter_names(fit_layout(named), with_zero_class(labels, fit$design))
  if (anyDuplicated(columns)) {
    fail(
      "`components` would give two parameters the name ", columns[anyDuplicated(columns)],
      ". Choose other names."
    )
  }
  reordered <- function(draws) {
    values <- component_array(draws, fit)[, order, names(array_kinds(named)), drop = FALSE]
    structure(draws_table(values, named), dimnames = list(NULL, columns))
  }
  named$draws <- reordered(fit$draws)
  named$mode <- reordered(rbind(fit$mode))[1, ]
  named$anchoring <- reordered_anchoring(fit$anchoring, order, labels)
  if (!is.null(fit$anchoring$mode)) {
    named$anchoring$mode <- reordered(rbind(fit$anchoring$mode))[1, ]
  }
  # Log odds against another class are new quantities, with diagnostics of their own.
  found <- run_engine("convergence", list(draws = named$draws), fit$run[c("chains", "draws")])
  named$convergence <- convergence_table(found, columns)
  named$strength$mixing <- matrix(
    fit$strength$mixing[order, order], length(order),
    dimnames = list(labels, labels)
  )
  named$free_units <- fit$free_units[order]
  if (!is.null(fit$closest$pair)) {
    named$closest$pair <- sort(match(fit$closest$pair, order))
  }
  named
}

# Each component takes its own coefficients to its new place.
reordered_layout <- function(layout, order) {
  own <- which(layout$kind == "beta" & layout$component %in% order)
  component <- match(layout$component[own], order)
  response <- layout[["response"]][own]
  sorted <- order(match(response, response), component)
  layout$term[own] <- layout$term[own][sorted]
  layout$component[own] <- component[sorted]
  layout
}

reordered_anchoring <- function(anchoring, order, labels) {
  component <- match(anchoring$component, order)
  sorted <- order(component, anchoring$unit)
  anchoring$labels <- labels
  anchoring$unit <- anchoring$unit[sorted]
  anchoring$component <- component[sorted]
  anchoring
}

# The components' present numbers in their new order, named by their new labels.
read_new_order <- function(components, fit) {
  labels <- component_labels(fit)
  k <- length(labels)
  check_one_each(components, k, fit$design)
  if (is.null(names(components)) && is.character(components)) {
    reorders <- setequal(components, labels)
    components <- stats::setNames(if (reorders) components else labels, components)
  }
  order <- match(components, if (is.numeric(components)) seq_len(k) else labels)
  if (anyNA(order)) {
    fail(
      "`components` has ", described(unname(components[is.na(order)])), ", but the components are ",
      listed(if (is.numeric(components)) seq_len(k) else quoted(labels), most = 10),
      ". Put each new name on the left, as in c(high = 2, low = 1)."
    )
  }
  if (anyDuplicated(order)) {
    fail("`components` has component ", labels[order[anyDuplicated(order)]], " twice.")
  }
  stats::setNames(order, check_new_labels(names(components), fit$design))
}

check_one_each <- function(components, k, design) {
  if (!(is.numeric(components) || is.character(components)) || length(components) != k) {
    fail(
      "`components` must list each of the ", counted(k, "component"), " once, as in ",
      "c(high = 2, low = 1), not ", described(components), ".",
      if (design$zero_inflated) " Leave out the class `zero`, which stays as it is."
    )
  }
}

check_new_labels <- function(labels, design) {
  if (is.null(labels) || anyNA(labels) || !all(nzchar(labels))) {
    fail("`components` needs a name for every component, as in c(high = 2, low = 1).")
  }
  if (anyDuplicated(labels)) {
    fail("`components` names two components ", quoted(labels[anyDuplicated(labels)]), ".")
  }
  if (design$zero_inflated && "zero" %in% labels) {
    fail("`components` has the name \"zero\", which is the class that `zero_inflated` adds.")
  }
  labels
}
