# Samples, and returns a fit, with no warnings. Beside the arguments, a fit holds:
#
#   draws, mode     a matrix of the chains one after another, and the posterior mode as a row of it
#   layout, df      what each column is (see parameters.R), and the number of free parameters
#   prior_in_use    the prior with its defaults written out
#   convergence     a matrix of each parameter's R-hat and effective sample sizes
#   sampler         each move's rate, the work done, and whether the cap on it was reached; a fit
#                   saved without it is whole
#   strength        what anchor_strength() returns
#   free_units      the expected number of units in each component, beside its anchors
#   closest         the two most alike components, the log likelihood that they gain by being two,
#                   and the gain needed to tell them apart
#   modes, deletion, prior_shift    how the estimates would differ: see problems-alternatives.R
#   quadrature      if any is used: see read_quadrature()
#   design_effect   under a survey design, the mean over the parameters: see survey-rescale.R
#   one_group       why the groups may not be real, if mixanchor() found a reason
#   unseen          where a component has no members, if mixanchor() found such a place
#   event_doubts    likewise, the reasons to doubt a time to an event
#   relabelled      the method, if relabel_draws() has permuted the draws
#   call            if mixanchor() made it
sample_fit <- function(design, anchoring, prior, run, seed, threads, progress) {
  labels <- anchoring$labels
  k <- length(labels)
  arrays <- c(engine_arrays(design), engine_anchors(anchoring), list(start = anchoring$mode))
  settings <- function(nodes = NULL) {
    c(
      engine_settings(design, k, prior, nodes), engine_run(run),
      list(seed = seed, allCopies = anchoring$all_copies)
    )
  }
  found <- run_engine("sample", arrays, settings(), threads, progress)
  if (is_sampled(design)) {
    nodes <- read_quadrature(found, design)$nodes
    found <- rescaled_to_design(found, design, arrays, settings(nodes), threads, progress)
  }
  layout <- read_layout(found, design)
  names <- parameter_names(layout, with_zero_class(labels, design))
  anchoring[c("alpha", "layout")] <- NULL
  run$thin <- as.integer(found$thin)
  fit <- list(
    format_version = format_version, design = design, anchoring = anchoring, prior = prior,
    run = run, seed = seed, layout = layout, df = as.integer(found$df),
    draws = matrix(found$draws, ncol = length(names), dimnames = list(NULL, names)),
    mode = stats::setNames(found$mode, names),
    prior_in_use = prior_in_use(found, prior, design),
    convergence = convergence_table(found, names),
    sampler = list(moves = unlist(found$plan), passes = found$passes, capped = found$capped),
    strength = list(
      alpha = found$alpha, share = found$share,
      mixing = matrix(found$mixing, k, dimnames = list(labels, labels))
    ),
    free_units = found$freeUnits,
    closest = list(pair = found$closest, gain = found[["gain"]], needed = found$neededGain)
  )
  fit <- c(fit, read_alternatives(found, fit$draws, layout))
  fit$quadrature <- read_quadrature(found, design)
  fit$design_effect <- found$designEffect
  structure(fit, class = "mixanchor")
}

# A constant column, or a chain of a few draws, has no diagnostics.
convergence_table <- function(found, names) {
  table <- cbind(rhat = found$rhat, ess_bulk = found$essBulk, ess_tail = found$essTail)
  table[is.nan(table)] <- NA
  rownames(table) <- names
  table
}
