# A component that has no members at some value of a predictor, as when a class has dropped out by
# the last visit. Its coefficient there then copies another component's, and takes enough of that
# one's units to get a narrow interval. So counting its members would not show it.

# The `component`, and the values `where` it is not seen; NULL if all are seen everywhere.
find_unseen <- function(fit) {
  # A sparse prior leaves such a coefficient in doubt.
  for (view in if (!is_sparse(fit)) response_fits(fit)) {
    unseen <- unseen_in_response(view, count_components(fit))
    if (!is.null(unseen)) {
      return(c(unseen, response = if (has_several(fit$design)) view$design$name))
    }
  }
}

unseen_in_response <- function(fit, k) {
  design <- in_effective_units(fit$design, fit$design_effect)
  factors <- if (length(class_labels(fit)) > 1 && !labels_switch(fit)) own_cells(design)
  if (length(factors) == 0) {
    return(NULL)
  }
  # An anchor that was chosen from the data is no proof of a member.
  known <- fit$anchoring$method$method == "given"
  membership <- unit_membership(fit, ndraws = min(nrow(fit$draws), 100), anchored = known)
  for (cells in factors) {
    cell <- row_patterns(cells)
    units <- lapply(split(unit_of_row(design), cell), unique)
    for (j in seq_len(k)) {
      absent <- vapply(units, is_absent, NA, membership[, j], unit_weights(design))
      rows <- undetermined_rows(design, absent[cell], membership[unit_of_row(design), j], j)
      if (length(rows) > 0) {
        return(list(component = j, where = describe_cells(cells[rows, , drop = FALSE])))
      }
    }
  }
}

# For each term by which the components differ, a data frame of its variables that have few values.
# A number that enters as one straight line has no coefficient for any one value.
own_cells <- function(design) {
  labels <- attr(design$terms$mean, "term.labels")
  labels <- labels[setdiff(seq_along(labels), design$shared_terms)]
  used <- lapply(labels, function(label) all.vars(str2lang(label)))
  has_cells <- function(name) {
    values <- design$variables[[name]]
    straight <- sum(unlist(used) == name) == 1 && name %in% colnames(design$x)
    most <- if (straight) 2 else 50
    is_few <- function(values) length(unique(values)) <= most
    NCOL(values) == 1 && is_few(utils::head(values, 1000)) && is_few(values)
  }
  names <- Filter(has_cells, intersect(unlist(used), names(design$variables)))
  sets <- Filter(length, unique(lapply(used, intersect, names)))
  lapply(sets, function(set) design$variables[set])
}

# Among these units, are there clearly fewer members than the component's share of all, and no
# evidence of any? The log likelihood is that of its share among them, with all else held.
is_absent <- function(units, probability, copies) {
  usual <- stats::weighted.mean(probability, copies)
  p <- probability[units]
  copies <- copies[units]
  if (stats::weighted.mean(p, copies) >= 0.75 * usual) {
    return(FALSE)
  }
  log_lik <- function(share) {
    sum(copies * log(share * p / usual + (1 - share) * (1 - p) / (1 - usual)))
  }
  best <- stats::optimize(log_lik, c(0, usual), maximum = TRUE, tol = 1e-6)$objective
  best > 7 && (best - log_lik(0) < 2 || sum(copies * p) < 1.5)
}

# Those `absent` rows at which the component's other rows say less of its mean than one row would.
# They say much of a straight line, and nothing of a factor's level.
undetermined_rows <- function(design, absent, probability, j) {
  if (!any(absent)) {
    return(integer())
  }
  own <- utils::head(present_columns(design, j), ncol(design$x) - design$n_shared)
  basis <- qr.Q(qr(design$x[, which(own), drop = FALSE]))
  information <- crossprod(sqrt(row_weights(design) * probability * !absent) * basis)
  at <- basis[absent, , drop = FALSE]
  leverage <- rowSums((at %*% solve(information + diag(1e-10, ncol(basis)))) * at)
  which(absent)[leverage > 1]
}

describe_cells <- function(cells) {
  cells <- cells[!duplicated(row_patterns(cells)), , drop = FALSE]
  cells <- cells[do.call(order, unname(as.list(cells))), , drop = FALSE]
  shown <- lapply(lapply(cells, plain_vector), format, trim = TRUE, justify = "none")
  paste(
    paste(backticked(names(cells)), collapse = " by "), "is",
    listed(do.call(paste, c(unname(shown), sep = " by ")), "or")
  )
}

unseen_values <- function(fit) {
  unseen <- fit$unseen
  if (!is.null(unseen)) {
    paste0(
      "Component ", component_labels(fit)[unseen$component], " has next to no ",
      unit_noun(fit$design), "s",
      if (!is.null(unseen$response)) paste0(" with the response `", unseen$response, "`"),
      " where ", unseen$where, ", so the data say next to nothing of its ",
      "coefficients and its mean there, however narrow their intervals. Do not report them. Merge ",
      "or leave out those values, or use a term with fewer coefficients, such as a straight line, ",
      "or put the term in `shared`."
    )
  }
}
