# relabel_draws() for a fit. The engine computes each draw's probabilities and allocation as it
# reads them.
fit_source <- function(fit, given, methods, seed) {
  check_part_names(given, c("zpivot", "prapivot", "data", relabelling_options))
  design <- fit$design
  mcmc <- component_array(fit$draws, fit)
  parts <- list(mcmc = mcmc, prapivot = mode_matrix(fit))
  parts$zpivot <- if ("ECR" %in% methods) mode_allocation(fit)
  parts$data <- if ("DATA-BASED" %in% methods) unit_responses(design)
  parts[names(given)] <- given
  check_needed_parts(names(parts), intersect(methods, "USER-PERM"), "Give it by name.")
  list(
    parts = parts,
    sizes = c(stats::setNames(dim(mcmc), part_shapes$mcmc), rows = count_units(design)),
    has_labels = TRUE, groups = exchangeable_groups(fit),
    ask = function(task, arrays, settings) {
      settings <- c(settings, ndraws = nrow(mcmc), seed = seed)
      apply_draws(task, fit, design, NULL, settings, anchored = TRUE, arrays = arrays)
    },
    sjw = list(mcmcCells = array_cells(fit)),
    finish = function(found) {
      check_within_groups(found$permutations, fit)
      numbering <- final_numbering(fit, mcmc, found$permutations)
      permuted <- permute_components(mcmc, found$permutations[, numbering])
      fit$draws <- draws_table(permuted, fit)
      fit$relabelled <- found$method
      judged_anew(fit)
    }
  )
}

check_within_groups <- function(permutations, fit) {
  groups <- exchangeable_groups(fit)
  if (any(groups[permutations] != groups[col(permutations)])) {
    fail("`userPerm` exchanges components that have different `component_terms`.")
  }
}

# A method makes the draws agree with each other, on a numbering that is arbitrary.
final_numbering <- function(fit, mcmc, permutations) {
  k <- ncol(permutations)
  groups <- exchangeable_groups(fit)
  if (has_anchors(fit) || !is.null(fit$relabelled)) {
    return(best_matching(matrix(apply(permutations, 2, tabulate, k), k), groups))
  }
  fit$draws <- draws_table(permute_components(mcmc, permutations), fit)
  first <- response_fit(fit, 1)
  centre <- crossprod(first$design$x, row_weights(first$design)) * first_columns(first$design)
  heights <- (coefficient_matrix(colMeans(first$draws), first) %*% centre)[seq_len(k)]
  replace(seq_len(k), order(groups), order(groups, heights))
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

  matching <- best_matching(crossprod(members, mode_membership(fit)), exchangeable_groups(fit))
  mode <- component_array(matrix(fit$mode, nrow = 1), fit)
  fit$mode <- draws_table(permute_components(mode, matching), fit)[1, ]
  if (!is.null(fit$closest$pair)) {
    fit$closest$pair <- sort(match(fit$closest$pair, matching))
  }
  fit$unseen <- find_unseen(fit)
  fit
}
