# relabel_draws() for a fit. The engine computes each draw's probabilities and allocation as it
# reads them.
relabel_fit <- function(fit, given, settings) {
  check_part_names(given, c("zpivot", "prapivot", "data", "constraint", "sjwinit"))
  design <- fit$design
  method <- settings$method
  mcmc <- component_array(fit$draws, fit)
  parts <- list(mcmc = mcmc, prapivot = mode_matrix(fit))
  parts$zpivot <- if (method == "ECR") mode_allocation(fit)
  parts$data <- if (method == "DATA-BASED") unit_responses(design)
  given <- Filter(Negate(is.null), given)
  parts[names(given)] <- given
  sizes <- c(stats::setNames(dim(mcmc), part_shapes$mcmc), rows = count_units(design))
  ask <- function(arrays, settings) {
    settings$ndraws <- nrow(mcmc)
    apply_draws("relabel", fit, design, NULL, settings, anchored = TRUE, arrays = arrays)
  }
  cells <- list(mcmcCells = array_cells(fit))
  found <- find_permutations(ask, check_parts(parts, sizes, method), settings, cells)
  permutations <- matrix(found$permutations, nrow = nrow(mcmc))
  numbering <- final_numbering(fit, mcmc, permutations)
  fit$draws <- draws_table(permute_components(mcmc, permutations[, numbering]), fit)
  fit$relabelled <- method
  judged_anew(fit)
}

# A method makes the draws agree with each other, on a numbering that is arbitrary.
final_numbering <- function(fit, mcmc, permutations) {
  k <- ncol(permutations)
  if (has_anchors(fit) || !is.null(fit$relabelled)) {
    return(best_matching(matrix(apply(permutations, 2, tabulate, k), k)))
  }
  design <- fit$design
  means <- colMeans(permute_components(mcmc, permutations))
  coefficients <- means[, array_kinds(fit) == "beta", drop = FALSE]
  order(coefficients %*% crossprod(design$x, row_weights(design)))
}

# Brings all that a fit says of its components into line with its relabelled draws.
judged_anew <- function(fit) {
  found <- run_engine("convergence", list(draws = fit$draws), fit$run[c("chains", "draws")])
  fit$convergence <- convergence_table(found, colnames(fit$draws))

  copies <- unit_weights(fit$design)
  members <- copies * component_membership(fit)
  anchoring <- fit$anchoring
  anchored <- if (anchoring$all_copies) copies[anchoring$unit] else rep(1, length(anchoring$unit))
  fit$free_units <- unname(colSums(members)) -
    vapply(seq_len(ncol(members)), function(j) sum(anchored[anchoring$component == j]), numeric(1))

  matching <- best_matching(crossprod(members, mode_membership(fit)))
  mode <- component_array(matrix(fit$mode, nrow = 1), fit)
  fit$mode <- draws_table(permute_components(mode, matching), fit)[1, ]
  if (!is.null(fit$closest$pair)) {
    fit$closest$pair <- sort(match(fit$closest$pair, matching))
  }
  fit
}
