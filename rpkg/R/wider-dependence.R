# Whether two responses are still correlated within a mixture's classes, like the bivariate
# residuals of latent class analysis. A unit's residual is the slope of its log density in a class's
# intercept, so every family has one, and a pair's product is the score for a correlation.

# A weaker correlation is found in any large data, and makes few classes.
least_dependence <- 0.1

# The chance of a false alarm, over all pairs.
dependence_level <- 0.005

dependence_doubt <- function(design, k, optimum, threads) {
  for (change in dependence_changes(design, k, optimum, threads)) {
    return(paste0(
      "within them there is still ", change$cause, ", and a mixture spends groups on that. Try ",
      change$remedy, ", or a higher k if there may be more groups."
    ))
  }
}

# A list of the change that frees the most dependent pair, or an empty one.
dependence_changes <- function(design, k, optimum, threads) {
  if (length(response_names(design)) - length(event_responses(design)) < 2) {
    return(list())
  }
  design <- checked_rows(design)
  views <- in_chain_order(design)
  classes <- k + design$zero_inflated
  membership <- apply_point("membership", design, k, optimum$mode, threads)$membership
  residuals <- lapply(views, class_residuals, design, k, optimum, threads)
  owner <- rep(names(views), vapply(residuals, function(one) ncol(one[[1]]), 0))
  found <- residual_products(
    lapply(seq_len(k), function(j) do.call(cbind, lapply(residuals, `[[`, j))),
    matrix(membership, ncol = classes), unit_weights(design)
  )
  tested <- upper.tri(found$z) & outer(owner, owner, `!=`)
  clear <- tested & abs(found$correlation) >= least_dependence &
    abs(found$z) > -stats::qnorm(dependence_level / 2 / sum(tested))
  if (!any(clear, na.rm = TRUE)) {
    return(list())
  }
  top <- arrayInd(which.max(ifelse(clear, abs(found$z), 0)), dim(clear))
  pair <- owner[top]
  cause <- describe_pair(pair, found$correlation[top])
  written <- attr(views[[pair[2]]]$terms$mean, "term.labels")
  if (predictor_term(views[[pair[1]]], TRUE) %in% written) {
    return(list())
  }
  list(chain_change(views, stats::setNames(list(pair[1]), pair[2]), TRUE, cause))
}

# For each of the k components, a matrix of units by the response's intercepts, with NA for a unit
# that lacks it.
class_residuals <- function(view, design, k, optimum, threads,
                            directions = intercept_directions(view)) {
  columns <- response_columns(optimum$layout, view$name)
  columns <- columns[optimum$layout$kind[columns] != "gamma"]
  layout <- optimum$layout[columns, ]
  mode <- unname(optimum$mode[columns])
  steps <- 1e-4 * c(mode[layout$kind == "sigma"], 1)[1] * directions
  own <- layout$kind == "beta" & layout$term %in% colnames(steps)
  # Each draw puts all the weight on one class, and moves one of its intercepts or none.
  draws <- do.call(rbind, lapply(seq_len(k), function(j) {
    mode[layout$kind == "weight"] <- pmax(layout$component[layout$kind == "weight"] == j, 1e-200)
    draws <- matrix(mode, 1 + nrow(steps), length(mode), byrow = TRUE)
    moved <- own & layout$component %in% j
    draws[-1, moved] <- draws[-1, moved] + steps[, layout$term[moved]]
    draws
  }))
  view$concomitant <- NULL
  settings <- engine_settings(view, k + (design$zero_inflated && !view$zero_inflated))
  arrays <- c(engine_arrays(view), list(draws = draws))
  found <- run_engine("logLikelihood", arrays, settings, threads, progress = FALSE)$values
  found <- t(matrix(found, nrow(draws)))[match(seq_len(count_units(design)), view$units), ]
  lapply((seq_len(k) - 1) * (1 + nrow(steps)) + 1, function(first) {
    found[, first + seq_len(nrow(steps)), drop = FALSE] - found[, first]
  })
}

# A row for each intercept, of changes to the coefficients that raise it. Without one, those that
# come nearest to raising every row.
intercept_directions <- function(view) {
  x <- view$x[, seq_len(ncol(view$x) - view$n_shared), drop = FALSE]
  directions <- diag(ncol(x))[grepl("(Intercept)", colnames(x), fixed = TRUE), , drop = FALSE]
  if (nrow(directions) == 0) {
    directions <- rbind(filled(qr.coef(qr(x), rep(1, nrow(x))), 0))
  }
  `colnames<-`(directions, colnames(x))
}

# Each pair's `correlation` within classes, and its `z`. The variance is the greater of the observed
# and the expected, since either is too small for rare answers. Both ignore what the fit has
# absorbed, so the test is cautious.
residual_products <- function(residuals, membership, copies) {
  seen <- 1 * !is.na(residuals[[1]])
  classes <- seq_along(residuals)
  scaled <- lapply(classes, function(j) {
    weights <- copies * membership[, j] * seen
    mean_of <- function(values) rep(colSums(weights * values) / colSums(weights), each = nrow(seen))
    centred <- filled(residuals[[j]], 0) - mean_of(filled(residuals[[j]], 0))
    standard <- centred / sqrt(mean_of(centred^2))
    sqrt(membership[, j]) * seen * replace(standard, !is.finite(standard), 0)
  })
  sum_over <- function(items, term) Reduce(`+`, lapply(items, term))
  product <- function(a, b = a) crossprod(copies * a, b)
  totals <- sum_over(scaled, product)
  squares <- sum_over(scaled, function(one) product(one^2, seen))
  observed <- sum_over(scaled, function(one) sum_over(scaled, function(other) product(one * other)))
  expected <- product(seen * sqrt(rowSums(membership[, classes, drop = FALSE]^2)))
  list(
    correlation = totals / sqrt(squares * t(squares)), z = totals / sqrt(pmax(observed, expected))
  )
}
