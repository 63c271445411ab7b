# Among many predictors: which matter, and which of those differ between the components.

# With more slopes than this in a response, a summary or a plot must choose what to lead with.
most_plain_terms <- 12

has_many_terms <- function(fit) {
  layout <- fit_layout(fit)
  terms <- unique(layout[is_slope(layout), c("response", "term")])
  is_sparse(fit) || any(table(terms$response, useNA = "ifany") > most_plain_terms)
}

is_slope <- function(layout) layout$kind == "beta" & !grepl("(^|:)\\(Intercept\\)$", layout$term)

# A row for each slope, with those that matter first and the largest of them in front. Under a
# sparse prior one `matters` if it more likely is not zero than is, in some component. Otherwise,
# and for whether it `differs`, an interval must leave out zero.
leading_terms <- function(fit, level) {
  layout <- fit_layout(fit)
  names <- quantity_names(layout)
  slopes <- which(is_slope(layout))
  columns <- split(slopes, factor(names[slopes], unique(names[slopes])))
  first <- vapply(columns, `[`, 0L, 1)
  nonzero <- vapply(seq_len(nrow(layout)), function(at) mean(fit$draws[, at] != 0), 0)
  probability <- vapply(columns, function(own) max(nonzero[own]), 0)
  can_be_zero <- is_under_sparse_prior(fit, layout[first, ])
  matters <- probability > 0.5
  matters[!can_be_zero] <- vapply(columns[!can_be_zero], FUN.VALUE = NA, function(own) {
    any(leaves_out_zero(fit$draws[, own, drop = FALSE], level))
  })
  means <- abs(colMeans(fit$draws))
  size <- vapply(columns, function(own) max(means[own]), 0) * column_spreads(fit, layout[first, ])
  table <- data.frame(
    response = layout$response[first], term = layout$term[first],
    probability = replace(probability, !can_be_zero, NA), matters = matters, differs = FALSE,
    row.names = names(columns)
  )
  table$differs[matters] <- vapply(columns[matters], differs_by_component, NA, fit, level)
  table[order(!matters, -ifelse(matters | !can_be_zero, size, probability)), ]
}

# For some rows of the layout.
is_under_sparse_prior <- function(fit, layout) {
  priors <- response_priors(fit$prior, fit$design)
  by_layout_row(fit, layout, function(view) {
    !seq_len(ncol(view$x)) %in% sparse_terms(priors[[view$name]], view)$spared
  })
}

# What makes coefficients comparable whatever the predictors' units.
column_spreads <- function(fit, layout) {
  by_layout_row(fit, layout, function(view) apply(view$x, 2, stats::sd))
}

# `by_column(view)` has a value for each column of a response's `x`.
by_layout_row <- function(fit, layout, by_column) {
  values <- rep(NA, nrow(layout))
  for (view in response_designs(fit$design)) {
    own <- response_columns(layout, view$name)
    values[own] <- by_column(view)[match(layout$term[own], colnames(view$x))]
  }
  values
}

leaves_out_zero <- function(draws, level) {
  limits <- credible_limits(draws, level)
  limits[, 1] > 0 | limits[, 2] < 0
}

# A component that lacks the term has a coefficient of zero.
differs_by_component <- function(columns, fit, level) {
  k <- count_components(fit)
  if (k == 1 || anyNA(fit_layout(fit)$component[columns])) {
    return(FALSE)
  }
  if (labels_switch(fit)) {
    return(NA)
  }
  draws <- cbind(fit$draws[, columns, drop = FALSE], if (length(columns) < k) 0)
  pairs <- utils::combn(ncol(draws), 2)
  any(leaves_out_zero(draws[, pairs[1, ], drop = FALSE] - draws[, pairs[2, ], drop = FALSE], level))
}

# The layout's rows without the slopes that do not matter, and those that do in their order.
leading_columns <- function(layout, terms) {
  rank <- slope_ranks(layout, terms)
  kept <- which(rank <= sum(terms$matters))
  kept[order(layout$kind[kept] != "beta", rank[kept])]
}

# Zero for what is not a slope.
slope_ranks <- function(layout, terms) {
  ifelse(is_slope(layout), match(quantity_names(layout), rownames(terms)), 0)
}

describe_leading <- function(terms, k, level) {
  names <- backticked(rownames(terms))
  count <- sum(terms$matters)
  differing <- which(terms$differs)
  doubtful <- which(!terms$matters & terms$probability > 0.2)
  c(
    paste0(
      if (count == 0) "None" else with_commas(count), " of the ", counted(nrow(terms), "slope"),
      if (count > 1) " matter" else " matters",
      if (count > 0) paste0(": ", listed(names[terms$matters], most = 12)), "."
    ),
    if (count > 0 && k > 1 && !anyNA(terms$differs)) {
      paste0(
        "By ", format(100 * level), "% intervals, the components differ in ",
        if (length(differing) == 0) "none of them" else listed(names[differing], most = 12), "."
      )
    },
    if (length(doubtful) > 0) {
      paste0("In doubt, with a probability of 0.2 to 0.5: ", listed(names[doubtful], most = 8), ".")
    }
  )
}

print_leading_means <- function(fit, digits) {
  terms <- leading_terms(fit, 0.9)
  print_by_class(fit, digits, leading_columns(fit_layout(fit), terms))
  say(paste(
    c(describe_leading(terms, count_components(fit), 0.9), "For all the slopes, see coef()."),
    collapse = " "
  ))
}

print_leading_parameters <- function(x, fit, digits) {
  cat("\n")
  say(describe_leading(x$terms, count_components(fit), x$level))
  cat("\n")
  layout <- fit_layout(fit)
  columns <- leading_columns(layout, x$terms)
  columns <- columns[order(!is_slope(layout)[columns])]
  nonzero <- sprintf("%.2f", colMeans(fit$draws[, columns, drop = FALSE] != 0))
  can_be_zero <- quantity_names(layout)[columns] %in% rownames(x$terms)[!is.na(x$terms$probability)]
  print_parameters(
    x$parameters[columns, ], x$level, digits,
    nonzero = if (any(can_be_zero)) replace(nonzero, !can_be_zero, "")
  )
  if (!all(x$terms$matters)) {
    say("For the other slopes, see summary(fit)$terms and summary(fit)$parameters.")
  }
}

# The x axis of a lone response's lines. Under a sparse prior the first predictor seldom matters.
fit_predictor <- function(fit, predictor) {
  if (!is.null(predictor) || has_several(fit$design) || !is_sparse(fit)) {
    return(predictor)
  }
  terms <- leading_terms(fit, 0.9)
  Find(function(term) is.numeric(fit$design$frame[[term]]), terms$term[terms$matters])
}
