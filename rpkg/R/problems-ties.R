# Tied values in a continuous response, where a density has no bound: a component that has closed
# on some, and rows that are tied by design. For a floor or a ceiling, see wider-heaps.R.

# A fit's warning. Its check of the groups may have told of the same values already.
tied_values <- function(fit) {
  design <- fit$design
  fixed <- fixed_by_design(design)
  if (!is.null(fixed)) {
    return(if (is.null(fit$one_group)) paste("The errors are not as the model has them:", fixed))
  }
  closed <- closed_components(fit)
  told <- !is.null(fit$one_group) && !is.null(closed) &&
    all(closed$value %in% find_heaps(design)$value)
  if (!is.null(closed) && !told) {
    paste0("The fit cannot be trusted: ", describe_closed(closed, design, component_labels(fit)))
  }
}

closed_components <- function(fit) {
  # The chains can fall onto ties that the mode passed by.
  draws <- fit$draws[spaced_draws(fit, min(nrow(fit$draws), 200)), , drop = FALSE]
  point <- if (labels_switch(fit)) fit$mode else apply(draws, 2, stats::median)
  closed_at(fit$design, fit_layout(fit), point, count_components(fit))
}

# A row for each component at this point whose rows fit exactly, with their one `value`, or NA if
# they have several; NULL if there is no such component.
closed_at <- function(design, layout, point, k) {
  if (!is_measurement(design)) {
    return(if (has_events(design)) closed_hazards(layout, point, k))
  }
  rows <- setdiff(regression_rows(design), which(design$y %in% values_with_mass(design)))
  design <- take_arrays(design, rows[scattered(length(rows), most_checked_rows)])
  link <- link_functions(design, layout, point)
  x <- design$x[, first_columns(design), drop = FALSE]
  response <- link$linkfun(design$y) - if (is.null(design$offset)) 0 else design$offset
  least <- least_error(link$linkfun(design$y))
  do.call(rbind, lapply(seq_len(k), function(j) {
    own <- function(kind) unname(point[component_columns(layout, kind, j)])
    # On the link's scale. Nothing else of a gamma's errors is constant.
    scale <- own(family_of(design)$dispersion)^(if (has_sigma(design)) 1 else -1 / 2)
    spread <- sqrt(scale^2 + course_variance(design, own))
    beta <- own_coefficients(rbind(point), layout, design, j)[1, first_columns(design)]
    near <- which(abs(response - drop(x %*% beta)) < 3 * spread)
    too_narrow <- sqrt(scale^2 + sum(own("serial_sd")^2)) < least && length(near) > 5
    if (too_narrow || lie_on_a_line(x[near, , drop = FALSE], response[near])) {
      values <- unique(design$y[near])
      data.frame(component = j, value = if (length(values) == 1) values else NA_real_)
    }
  }))
}

# A Weibull shape of 100 puts nearly all of a component's events within 3% of one time.
closed_hazards <- function(layout, point, k) {
  closed <- Filter(function(j) any(point[component_columns(layout, "shape", j)] > 100), seq_len(k))
  if (length(closed) > 0) data.frame(component = closed, value = NA_real_)
}

# Rounding alone gives errors of 0.29 of a step, so a component with half that has singled out
# some values. With no sign of rounding, only errors that have all but vanished tell.
least_error <- function(y) {
  values <- sort(unique(y))
  if (length(values) < 2 || length(values) == length(y)) {
    return(0)
  }
  max(1e-5 * stats::sd(y), if (length(values) <= length(y) / 5) 0.15 * min(diff(values)))
}

# Exactly, and with five rows to spare: fewer can do so by chance.
lie_on_a_line <- function(x, y) {
  rows <- scattered(length(y), max(1000, 2 * ncol(x)))
  if (length(rows) <= 5) {
    return(FALSE)
  }
  found <- stats::.lm.fit(x[rows, , drop = FALSE], y[rows])
  length(rows) >= found$rank + 5 && max(abs(found$residuals)) <= 1e-13 * length(rows) * max(abs(y))
}

# Ends in a sentence of advice.
describe_closed <- function(closed, design, labels) {
  values <- sort(unique(closed$value), na.last = TRUE)
  several <- nrow(closed) > 1
  name <- backticked(response_name(design))
  paste0(
    numbered("component", labels[closed$component]), if (several) " have" else " has",
    " closed on ",
    if (anyNA(values)) {
      paste("rows where", name, "is tied or follows the predictors exactly")
    } else {
      paste("the tied", numbered("value", signif(values, 7)), "of", name)
    },
    ", where a density has no bound. That is no sign of a real group, and the spread, the ",
    "intervals and the likelihood mean nothing. ",
    closed_remedy(values, design, length(labels))
  )
}

closed_remedy <- function(values, design, k) {
  if (has_events(design)) {
    return("Try family = mix_piecewise(), whose hazard cannot peak so; or a lower `k`.")
  }
  heaps <- find_heaps(design)
  distinct <- length(unique(design$y))
  few <- distinct <= 11
  rated <- distinct %in% 3:11
  remedies <- c(
    if (rated) "family = mix_ordinal()",
    if (all(values %in% heaps$value)) heap_remedy(heaps, design),
    if (design$variance == "component" && k > 1) {
      "variance = \"common\", under which no component can shrink alone"
    },
    if (k > 1) "a lower `k`",
    if (distinct == 2) "family = binomial()",
    if (!few) "leaving those rows out, if they were filled in or copied"
  )
  paste0(
    if (rated) paste0("The response has only ", distinct, " values. "),
    "Try ", paste(remedies, collapse = "; or "), "."
  )
}

# Sentences on a response that has one value wherever some predictor has another, as a change from
# baseline has at baseline; NULL if there is none.
fixed_by_design <- function(design) {
  if (!is_measurement(design)) {
    return(NULL)
  }
  rows <- regression_rows(design)
  sample <- rows[scattered(length(rows), 5000)]
  if (max(tabulate(match(design$y[sample], design$y[sample]))) < max(6, 0.02 * length(sample))) {
    return(NULL)
  }
  markers <- design_markers(design)
  for (name in names(markers)) {
    fixed <- if (length(fixed_rows(markers[[name]], design, sample)) > 0) {
      fixed_rows(markers[[name]], design, rows)
    }
    if (length(fixed) > 0) {
      return(describe_fixed(fixed, name, markers[[name]], design))
    }
  }
}

# The predictors, and whether a row is its subject's first, which needs no name.
design_markers <- function(design) {
  names <- setdiff(all.vars(design$terms$mean), all.vars(design$terms$mean[[2]]))
  markers <- as.list(design$variables)[intersect(names, names(design$variables))]
  markers <- lapply(Filter(function(values) NCOL(values) == 1, markers), plain_vector)
  c(markers, if (is_grouped(design)) list("(first)" = !duplicated(design$group)))
}

# Those of `rows` at the values of a marker where the response is constant beyond chance.
fixed_rows <- function(marker, design, rows) {
  y <- design$y[rows]
  level <- match(marker[rows], marker[rows])
  sizes <- tabulate(level)
  constant <- setdiff(which(sizes >= max(6, 0.02 * length(rows))), level[y != y[level]])
  others <- !level %in% constant
  rest <- y[others]
  # A value that is heaped among the other rows too is a floor or a ceiling.
  heaps <- if (length(constant) > 0 && any(others)) find_heaps(design, rows[others])
  heaps <- heaps$value[heaps$place != "zero"]
  is_fixed <- function(first) {
    units <- length(unique(unit_of_row(design)[rows[level == first]]))
    share <- (1 + sum(rest == y[first])) / (1 + length(rest))
    units >= 6 && share^units < 1e-8 && !y[first] %in% c(design$limits, heaps)
  }
  rows[level %in% Filter(is_fixed, constant)]
}

describe_fixed <- function(rows, name, marker, design) {
  if (name == "(first)") {
    where <- "that are their subject's first"
    kept <- paste0("duplicated(", deparse1(design$terms$group[[2]], backtick = TRUE), ")")
  } else {
    at <- sort(unique(marker[rows]))
    at <- if (is.numeric(at)) exactly_typed(at) else if (is.logical(at)) at else quoted(at)
    where <- paste("where", backticked(name), "is", listed(at, "or"))
    kept <- paste(deparse1(as.name(name), backtick = TRUE), "!=", at, collapse = " & ")
  }
  paste0(
    "in `", response_name(design), "`, all ", counted(length(rows), "row"), " ", where,
    " are exactly ", listed(as_typed(signif(unique(design$y[rows]), 7)), "or"), ", as if by ",
    "design, like a change from baseline at baseline. Rows with no error shrink the variance of ",
    "the rest. Try subset = ", kept, ", to leave those rows out."
  )
}
