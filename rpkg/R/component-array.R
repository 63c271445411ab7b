# Draws as an array of draws by components by parameters, in which renumbering the components is
# only a change of order. What all share is repeated in each, and the gammas are centred, since
# contrasts with the first component would not survive a change of order.

# The kind of each of the array's parameters, named as they are there.
array_kinds <- function(design) {
  layout <- parameter_layout(design, 2)
  own <- layout[layout$component %in% c(2, NA), ]
  stats::setNames(own$kind, ifelse(is.na(own$term), own$kind, paste0(own$kind, "[", own$term, "]")))
}

component_array <- function(draws, fit) {
  k <- count_components(fit)
  layout <- fit_layout(fit)
  kinds <- array_kinds(fit$design)
  values <- array(0, c(nrow(draws), k, length(kinds)), list(NULL, NULL, names(kinds)))
  for (j in seq_len(k)) {
    for (kind in setdiff(kinds, if (j == 1) "gamma")) {
      values[, j, kinds == kind] <- draws[, component_columns(layout, kind, j)]
    }
  }
  for (at in which(kinds == "gamma")) {
    values[, , at] <- values[, , at] - rowMeans(values[, , at, drop = FALSE])
  }
  values
}

# The inverse of component_array().
draws_table <- function(values, fit) {
  layout <- fit_layout(fit)
  kinds <- array_kinds(fit$design)
  for (at in which(kinds == "gamma")) {
    values[, , at] <- values[, , at] - values[, 1, at]
  }
  draws <- matrix(0, nrow(values), nrow(layout), dimnames = list(NULL, names(fit$mode)))
  for (j in seq_len(ncol(values))) {
    for (kind in setdiff(kinds, if (j == 1) "gamma")) {
      draws[, component_columns(layout, kind, j)] <- values[, j, kinds == kind]
    }
  }
  draws
}

# The new component j of draw t is the old component permutations[t, j].
permute_components <- function(values, permutations) {
  cells <- seq_len(nrow(values)) + nrow(values) * (c(permutations) - 1)
  values[] <- matrix(values, nrow = length(cells))[cells, ]
  values
}

# The permutation with the largest sum of scores[j, permutation[j]]: PRA, on one draw of indicators.
best_matching <- function(scores) {
  k <- nrow(scores)
  arrays <- list(mcmc = diag(k), prapivot = as.double(scores))
  run_engine("relabel", arrays, list(method = "PRA", k = k, ndraws = 1))$permutations
}
