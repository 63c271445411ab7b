# The wider models in which responses are correlated. See wider-models.R. Each makes responses
# predictors of later ones, since p(a) p(b | a) is a joint density under any families.

# More earlier responses than this seldom add to a regression on the best of them.
most_parents <- 5

correlation_changes <- function(design) {
  views <- in_chain_order(design)
  if (length(views) < 2) {
    return(list())
  }
  by_unit <- residual_table(views, design, TRUE)
  changes <- list(pairs_change(views, by_unit, TRUE), factor_change(views, by_unit))
  if (any(vapply(views, is_repeated, NA))) {
    changes <- c(list(pairs_change(views, residual_table(views, design, FALSE), FALSE)), changes)
  }
  changes <- Filter(Negate(is.null), changes)
  changes[!duplicated(lapply(changes, `[[`, "label"))]
}

is_repeated <- function(view) count_rows(view) > count_units(view)

# No response comes before one that is its predictor, so a new predictor never makes a loop. The
# most complete come first, since a response loses the rows in which a predictor is missing. A time
# to an event is in no chain: a predictor from later visits would tell how long a subject lived.
in_chain_order <- function(design) {
  upstream <- upstream_responses(design)
  upstream <- upstream[order(vapply(design$responses, function(one) length(one$dropped), 0))]
  placed <- character()
  for (step in seq_along(upstream)) {
    is_ready <- function(name) all(upstream[[name]] %in% placed)
    placed <- c(placed, Find(is_ready, setdiff(names(upstream), placed)))
  }
  response_designs(design)[setdiff(union(placed, names(upstream)), event_responses(design))]
}

# The `values` of least-squares residuals with a standard deviation of 1, a column a response, and 0
# where there is none. They are each unit's mean, or else by the rows of the data. With them are
# their sums of `products` and `correlations`, and each response's number of `rows`.
residual_table <- function(views, design, by_unit) {
  weights <- as.double(unit_weights(design))
  if (!by_unit) {
    weights <- replace(numeric(design$n_data), design$rows, row_weights(design))
  }
  scores <- as_scores(views, design)
  values <- vapply(views, FUN.VALUE = weights, function(view) {
    y <- scores[[view$name]]
    residuals <- stats::lm.wfit(cbind(1, view$x), y, row_weights(view))$residuals
    column <- NA * weights
    if (by_unit) {
      column[view$units] <- unit_means(residuals, view)
    } else if (!isTRUE(view$apart)) {
      column[view$rows] <- residuals
    }
    column / sqrt(stats::weighted.mean(column^2, weights, na.rm = TRUE))
  })
  seen <- weights * !is.na(values)
  values <- filled(values, 0)
  products <- crossprod(weights * values, values)
  squares <- crossprod(values^2, seen)
  list(
    values = values, products = products, correlations = products / sqrt(squares * t(squares)),
    rows = colSums(seen)
  )
}

unit_means <- function(values, view) {
  rowsum(values, unit_of_row(view)) / tabulate(unit_of_row(view))
}

# A missing predictor is taken at its mean, so that the likelihoods are of the same rows.
filled <- function(values, with = mean(values, na.rm = TRUE)) {
  replace(values, is.na(values), if (is.na(with)) 0 else with)
}

# Each response with the earlier ones that forward selection picks; NULL if it picks none.
pairs_change <- function(views, residuals, by_unit) {
  needed <- 3 + log(choose(length(views), 2))
  terms <- vapply(views, predictor_term, "", by_unit)
  parents <- lapply(seq_along(views), function(r) {
    new <- which(!terms[seq_len(r - 1)] %in% attr(views[[r]]$terms$mean, "term.labels"))
    names(views)[best_parents(residuals$products, r, new, residuals$rows[r], needed)]
  })
  parents <- Filter(length, stats::setNames(parents, names(views)))
  if (length(parents) > 0) {
    pairs <- cbind(unlist(parents), rep(names(parents), lengths(parents)))
    others <- if (nrow(pairs) > 1) paste0(" (and in ", counted(nrow(pairs) - 1, "more pair"), ")")
    chain_change(views, parents, by_unit, paste0(describe_strongest(pairs, residuals), others))
  }
}

# `needed` is the gain in log likelihood for which a candidate is taken.
best_parents <- function(products, r, candidates, rows, needed) {
  chosen <- integer()
  while (length(candidates) > 0 && length(chosen) < most_parents) {
    shares <- products[r, candidates]^2 / products[r, r] / (diag(products)[candidates] + 1e-6)
    best <- candidates[which.max(shares)]
    if (!isTRUE(-rows / 2 * log1p(-min(1, shares[candidates == best])) > needed)) break
    products <- products - tcrossprod(products[, best]) / products[best, best]
    chosen <- c(chosen, best)
    candidates <- setdiff(candidates, best)
  }
  sort(chosen)
}

describe_strongest <- function(pairs, residuals) {
  correlations <- filled(residuals$correlations[pairs], 0)
  top <- which.max(abs(correlations))
  describe_pair(pairs[top, ], correlations[top])
}

describe_pair <- function(pair, correlation) {
  sprintf("a correlation of %.2f between `%s` and `%s`", correlation, pair[1], pair[2])
}

# `parents` names the predictors to add to each response.
chain_change <- function(views, parents, by_unit, cause) {
  force(by_unit)
  terms <- lapply(parents, function(names) vapply(views[names], predictor_term, "", by_unit))
  count <- length(unlist(parents))
  label <- if (count > 1) counted(count, "correlated pair") else paste(names(parents), "~", parents)
  of_means <- by_unit && any(vapply(views[unlist(parents)], is_repeated, NA))
  new_change(
    paste0(label, if (of_means) ", by subject"), cause, chain_remedy(views, terms), "correlations",
    function(design) {
      change_responses(design, names = names(parents), function(view) {
        values <- lapply(design$responses[parents[[view$name]]], as_columns, view, by_unit)
        with_terms(view, stats::setNames(values, paste(names(values), if (by_unit) "mean")))
      })
    }
  )
}

# Many responses that all go together have too many pairs for any to be chosen. Regressing each on
# the sum of the earlier ones is about as good as one common factor, and has as few parameters.
factor_change <- function(views, residuals) {
  if (length(views) < 3) {
    return(NULL)
  }
  signs <- sign(eigen(residuals$products, symmetric = TRUE)$vectors[, 1])
  sums <- residuals$values %*% (signs * upper.tri(diag(length(views))))
  colnames(sums) <- names(views)
  pairs <- matrix(names(views)[t(utils::combn(length(views), 2))], ncol = 2)
  terms <- vapply(views, predictor_term, "", TRUE)
  earlier <- stats::setNames(lapply(seq_along(views) - 1, utils::head, x = terms), names(views))
  new_change(
    "common factor", paste0("a common factor (", describe_strongest(pairs, residuals), ")"),
    chain_remedy(views, earlier[-1], most = 2), "correlations",
    function(design) {
      change_responses(design, names = names(views)[-1], function(view) {
        with_terms(view, list(`earlier sum` = sums[view$units[unit_of_row(view)], view$name]))
      })
    },
    gain = 3 + length(views)
  )
}
