# What distal_outcome() and class_predictors() share. Each result is a list with `draws`, and
# `parameters`, a data frame of each column's `kind`, `component` and `term`.

check_classes <- function(fit) {
  fit <- check_labelled(fit)
  if (length(class_labels(fit)) == 1) {
    fail("`fit` has one component, so there are no classes to compare.")
  }
  fit
}

# A matrix with a row for each draw used. `columns` is a list of model matrices.
run_two_step <- function(task, fit, units, columns, ndraws, seed, arrays = NULL, settings = NULL) {
  if (is.null(ndraws)) {
    ndraws <- min(nrow(fit$draws), 2000, max(400, 2e7 %/% count_rows(fit$design)))
  }
  names <- lapply(columns, function(matrix) gsub("`", "", colnames(matrix), fixed = TRUE))
  analyse <- function(fit, weights, seed, ndraws = NULL) {
    apply_draws(
      task, fit, fit$design, ndraws, c(settings, names, list(seed = seed)),
      anchored = TRUE, arrays = c(arrays, columns, list(units = units, replicateWeights = weights))
    )
  }
  found <- if (is_sampled(fit$design)) {
    # An outcome's results start with each class's mean.
    means <- if (!is.null(settings$link)) seq_along(class_labels(fit))
    link <- c(settings$link, "identity")[1]
    replicated_by_design(fit, units, ndraws, check_seed(seed), analyse, means, link)
  } else {
    analyse(fit, NULL, check_seed(seed), ndraws)
  }
  if (found$unconverged > 0.01 * ndraws) {
    caution(
      "The estimates did not converge in ", found$unconverged, " of ", ndraws, " draws. The ",
      "classes may be too alike, or `formula` may have too many terms.",
      class = "mixanchor_warning_unconverged"
    )
  }
  structure(matrix(found$draws, nrow = ndraws), layout = found[["layout"]])
}

# What these units count for in judging how much an analysis has to go on.
effective_weights <- function(fit, units) {
  unit_weights(in_effective_units(fit$design, fit$design_effect))[units]
}

# These units' probabilities, by which to judge how much each class has to go on.
rough_membership <- function(fit, units) {
  unit_membership(fit, ndraws = min(nrow(fit$draws), 200))[units, , drop = FALSE]
}

# A bootstrap needs cases. A class's mean is as sure as that of 1 / (P'P)^-1[j, j] units of known
# class would be.
check_class_sizes <- function(probabilities, copies, noun) {
  products <- crossprod(probabilities, copies * probabilities)
  sizes <- 1 / diag(solve(products + diag(1e-9 * sum(copies), ncol(products))))
  least <- which.min(sizes)
  if (sizes[least] < 10) {
    (if (sizes[least] < 1.5) fail else caution)(
      "Class ", colnames(probabilities)[least], " is small, or hard to tell from the others: the ",
      noun, "s in this analysis say as much of it as ", sprintf("%.1f", sizes[least]), " of ",
      "known class would. ",
      if (sizes[least] < 1.5) "That is too few." else "Its intervals may be too narrow.",
      " Try a lower `k`; see classification().",
      class = if (sizes[least] >= 1.5) "mixanchor_warning_small"
    )
  }
}

# Nor can a bootstrap tell how rare a thing is that was hardly seen. `counts` has a row a unit and
# a column for each such thing, which is sought at each level of the `predictors` that have levels.
warn_of_empty_cells <- function(predictors, counts) {
  for (name in names(predictors)) {
    values <- predictors[[name]]
    has_levels <- NCOL(values) == 1 && (is.factor(values) || length(unique(values)) == 2)
    cells <- if (has_levels) rowsum(counts, as.character(values))
    if (any(cells < 1)) {
      at <- arrayInd(which.min(cells), dim(cells))
      return(caution(
        "There are next to no ", colnames(counts)[at[2]], " where `", name, "` is ",
        rownames(cells)[at[1]], ", so its coefficients rest on the prior, and their intervals are ",
        "not to be trusted. Merge rare levels, or leave it out.",
        class = "mixanchor_warning_separation"
      ))
    }
  }
}

check_unit_count <- function(copies, estimates, noun) {
  if (sum(copies) < estimates + 2) {
    fail(
      "`formula` asks for ", counted(estimates, "estimate"), ", but only ",
      counted(sum(copies), noun), " can be used."
    )
  }
}
