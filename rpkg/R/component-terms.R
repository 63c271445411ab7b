# `component_terms`. A response keeps `absent`, a list with the names of the columns of its model
# matrix that each component lacks. The list has the user's names, if there were any.

check_component_terms <- function(terms) {
  is_one_sided <- function(one) inherits(one, "formula") && length(one) == 2
  if (!is.null(terms) && !(is.list(terms) && length(terms) > 0 &&
                             all(vapply(terms, is_one_sided, NA)))) {
    fail(
      "`component_terms` must be a list with a one-sided formula for each component, as in ",
      "list(flat = ~ 1, curved = ~ .), not ", described(terms), "."
    )
  }
  labels <- names(terms)
  if (!is.null(labels) && (!all(nzchar(labels)) || anyDuplicated(labels))) {
    fail("`component_terms` needs a different name for each component, or no names.")
  }
  terms
}

# The design has its model matrix, and the user's formulas in `component_terms`.
with_absent_columns <- function(design) {
  asked <- design$component_terms
  design$component_terms <- NULL
  if (is.null(asked)) {
    return(design)
  }
  if (design$zero_inflated && "zero" %in% names(asked)) {
    fail("`component_terms` has the name \"zero\", which is the class that `zero_inflated` adds.")
  }
  columns <- model_columns(design, "mean")
  kept <- lapply(asked, own_terms, design$terms$mean)
  tell_of_shared_terms(kept, design)
  design$absent <- Map(kept, asked, f = function(kept, formula) {
    if (all(kept %in% design$shared_terms)) {
      fail("In `component_terms`, ", deparse1(formula), " has no term that is not shared.")
    }
    present <- attr(columns, "assign") %in% c(kept, design$shared_terms)
    check_coding(union(kept, design$shared_terms), sum(present), formula, design)
    absent_columns(present, columns, design)
  })
  design
}

# A family may make several columns of each of the model matrix's.
absent_columns <- function(present, columns, design) {
  design$x <- matrix(present, 1, dimnames = dimnames(columns))
  design$n_shared <- 0
  present <- family_of(design)$columns(design)$x
  colnames(present)[!present]
}

# The numbers of a component's terms among those of the `whole` formula, with 0 for the intercept.
own_terms <- function(formula, whole) {
  labels <- attr(whole, "term.labels")
  all <- stats::reformulate(c(format(attr(whole, "intercept")), labels))
  own <- stats::terms(stats::update.formula(all, formula))
  at <- match(term_keys(own), term_keys(whole))
  unknown <- c(attr(own, "term.labels")[is.na(at)], if (!is.null(attr(own, "offset"))) "offset()")
  if (length(unknown) > 0) {
    fail(
      "`component_terms` has ", backticked(unknown[1]), ", but the formula's fixed terms are ",
      listed(backticked(c(if (attr(whole, "intercept") == 1) "1", labels)), most = 10), ".",
      if (any(startsWith(labels, "poly("))) " Write a polynomial term by term, as in t + I(t^2)."
    )
  }
  c(if (attr(own, "intercept") == 1 && attr(whole, "intercept") == 1) 0L, at)
}

tell_of_shared_terms <- function(kept, design) {
  omitted <- setdiff(design$shared_terms, Reduce(intersect, kept))
  if (length(omitted) > 0) {
    labels <- c("(Intercept)", attr(design$terms$mean, "term.labels"))[omitted + 1]
    message("Every component has the shared ", listed(backticked(labels)), ".")
  }
}

# Without the intercept or a main effect, R would give a factor one more column. Dropping columns
# would then fit another model than the one written.
check_coding <- function(terms, count, formula, design) {
  labels <- attr(design$terms$mean, "term.labels")[sort(setdiff(terms, 0))]
  alone <- stats::terms(stats::reformulate(c(if (0 %in% terms) "1" else "0", labels)))
  if (ncol(stats::model.matrix(alone, design$frame[1, , drop = FALSE])) != count) {
    fail(
      "In `component_terms`, ", deparse1(formula), " would code a factor otherwise than `formula` ",
      "does. Keep the intercept, and the main effects of any interaction."
    )
  }
}

# Whether component j has each column of one response's model matrix.
present_columns <- function(design, j) {
  !colnames(design$x) %in% if (j <= length(design$absent)) design$absent[[j]]
}

# A model with another number of components, such as the one group of a check, has all the terms.
engine_terms <- function(design, k) {
  if (length(design$absent) == k) {
    own <- seq_len(ncol(design$x) - design$n_shared)
    lapply(seq_len(k), function(j) as.list(own[present_columns(design, j)[own]] - 1))
  }
}

absent_by_response <- function(design) {
  responses <- if (is.null(design$responses)) list(design) else design$responses
  Filter(Negate(is.null), lapply(responses, `[[`, "absent"))
}

# For each component, the first that has the same terms. Only such components can trade labels.
like_components <- function(design, k) {
  absent <- absent_by_response(design)
  terms <- lapply(seq_len(k), function(j) lapply(absent, function(own) unname(own[j])))
  vapply(terms, function(own) Position(function(other) identical(own, other), terms), 0L)
}

# The components' names in `component_terms`, or else their numbers.
term_labels <- function(design, k) {
  absent <- absent_by_response(design)
  count <- setdiff(lengths(absent), k)
  if (length(count) > 0) {
    fail("`component_terms` has ", counted(count[1], "formula"), ", but `k` is ", k, ".")
  }
  named <- unique(Filter(Negate(is.null), lapply(absent, names)))
  if (length(named) > 1) {
    fail("Each response's `component_terms` must give the components the same names, in order.")
  }
  if (length(named) == 1) named[[1]] else seq_len(k)
}

# Anchors that have names go to the components of those names, and the rest in order.
on_named_components <- function(anchoring, design) {
  labels <- term_labels(design, length(anchoring$labels))
  if (is.numeric(labels)) {
    return(anchoring)
  }
  given <- anchoring$labels
  strange <- setdiff(given[given != seq_along(given)], labels)
  if (length(strange) > 0) {
    fail(
      "`anchors` names a component ", quoted(strange[1]), ", but those of `component_terms` are ",
      listed(quoted(labels)), "."
    )
  }
  order <- match(labels, given)
  order[is.na(order)] <- setdiff(seq_along(given), order)
  reordered_anchoring(anchoring, order, labels)
}

# The design with its components in a new order, under new names.
with_reordered_terms <- function(design, order, labels) {
  design$responses <- lapply(design$responses, function(response) {
    if (!is.null(response$absent)) {
      response$absent <- stats::setNames(response$absent[order], labels)
    }
    response
  })
  design
}

describe_absent <- function(design) {
  lacks <- lengths(design$absent) > 0
  if (any(lacks)) {
    labels <- if (is.null(names(design$absent))) seq_along(lacks) else names(design$absent)
    columns <- vapply(design$absent[lacks], listed, "", "or")
    paste0("Terms: ", paste("component", labels[lacks], "has no", columns, collapse = "; "))
  }
}
