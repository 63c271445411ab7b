# Draws as an array of draws by components by parameters, in which renumbering the components is
# only a change of order. What all share is repeated in each, and the gammas are centred, since
# contrasts with the first component would not survive a change of order.
# The zero class keeps its place, so its parameters count as shared.

# Each column of the draws, with its `parameter` in the array and its `component` there.
array_columns <- function(fit) {
  columns <- fit_layout(fit)
  k <- count_components(fit)
  columns$parameter <- parameter_names(columns, c(rep(NA, k), "zero"))
  columns$component[columns$component > k] <- NA
  columns
}

# The kind of each of the array's parameters, named as they are there.
array_kinds <- function(fit) {
  columns <- array_columns(fit)
  # A lone component has no column for its gammas.
  gammas <- sprintf("gamma[%s]", colnames(fit$design$concomitant))
  kinds <- stats::setNames(c(columns$kind, sub("\\[.*", "", gammas)), c(columns$parameter, gammas))
  kinds[!duplicated(names(kinds))]
}

# Where each column of the draws lies in a matrix of components by parameters.
array_cells <- function(fit) {
  columns <- array_columns(fit)
  before <- match(columns$parameter, names(array_kinds(fit))) - 1L
  before * count_components(fit) + replace(columns$component, is.na(columns$component), 1L)
}

component_array <- function(draws, fit) {
  k <- count_components(fit)
  columns <- array_columns(fit)
  names <- names(array_kinds(fit))
  values <- array(0, c(nrow(draws), k, length(names)), list(NULL, NULL, names))
  for (j in seq_len(k)) {
    own <- columns$component %in% c(j, NA)
    values[, j, columns$parameter[own]] <- draws[, own]
  }
  shift_gammas(values, fit, rowMeans)
}

# The inverse of component_array().
draws_table <- function(values, fit) {
  values <- shift_gammas(values, fit, function(gammas) gammas[, 1])
  draws <- matrix(values, nrow(values))[, array_cells(fit), drop = FALSE]
  colnames(draws) <- names(fit$mode)
  draws
}

# Takes base(draws by components) off each concomitant's gammas, the zero class's too.
shift_gammas <- function(values, fit, base) {
  for (term in colnames(fit$design$concomitant)) {
    own <- sprintf("gamma[%s]", term)
    all <- c(own, if (fit$design$zero_inflated) sprintf("gamma[zero,%s]", term))
    values[, , all] <- values[, , all] - base(matrix(values[, , own], nrow(values)))
  }
  values
}

# The new component j of draw t is the old component permutations[t, j].
permute_components <- function(values, permutations) {
  cells <- seq_len(nrow(values)) + nrow(values) * (c(permutations) - 1)
  values[] <- matrix(values, nrow = length(cells))[cells, ]
  values
}

# The permutation with the largest sum of scores[j, permutation[j]]: PRA, on one draw of indicators.
# It exchanges only components in the same of these `groups`.
best_matching <- function(scores, groups = NULL) {
  k <- nrow(scores)
  if (!is.null(groups)) {
    scores[outer(groups, groups, `!=`)] <- -(2 * k + 1) * max(abs(scores), 1)
  }
  arrays <- list(mcmc = diag(k), prapivot = as.double(scores))
  run_engine("relabel", arrays, list(method = "PRA", k = k, ndraws = 1))$permutations
}
