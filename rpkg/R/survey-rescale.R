# From draws of a pseudo-posterior to draws that have the survey design's variance.

# A mode with less of the draws is not given a variance of its own.
least_rescaled_share <- 0.05

# `found` is what the engine's "sample" gave for these `arrays` and `settings`.
rescaled_to_design <- function(found, design, arrays, settings, threads, progress) {
  modes <- matrix(found$modes, ncol = length(found$mode), byrow = TRUE)
  modes <- modes[seq_len(max(1, sum(found$modeShares >= least_rescaled_share))), , drop = FALSE]
  variances <- lapply(seq_len(nrow(modes)), function(at) {
    score_variance(design, replace(arrays, "start", list(modes[at, ])), settings, threads)
  })
  settings$designEffect <- found$designEffect <- variances[[1]]$design_effect
  arrays[c("start", "draws", "scoreVariance")] <-
    list(modes, found$draws, unlist(lapply(variances, `[[`, "variance")))
  rescaled <- run_engine("rescale", arrays, settings, threads, progress)
  judged <- run_engine("convergence", rescaled["draws"], settings[c("chains", "draws")], threads)
  found[c("draws", "share", "mixing")] <- rescaled[c("draws", "share", "mixing")]
  found[c("rhat", "essBulk", "essTail")] <- judged[c("rhat", "essBulk", "essTail")]
  # A gain in the log likelihood that is due to chance grows with the design effect.
  found$neededGain <- if (!is.null(found$neededGain)) found$neededGain * found$designEffect
  found
}

# The design's `variance` of the total score at the arrays' `start`, and the mean `design_effect`:
# its ratio to the variance under simple random sampling, averaged over orthogonal directions.
score_variance <- function(design, arrays, settings, threads) {
  scores <- run_engine("scores", arrays, settings, threads, progress = FALSE)$scores
  scores <- matrix(scores, count_units(design))
  weights <- design$copies
  # The weights' sum is fixed, so this is the variance of a ratio.
  scores <- sweep(scores, 2, colSums(weights * scores) / sum(weights))
  variance <- total_variance(design, scores)
  simple <- qr(sqrt(weights) * scores, tol = 1e-5)
  kept <- seq_len(simple$rank)
  inverse <- chol2inv(qr.R(simple)[kept, kept, drop = FALSE])
  effect <- sum(inverse * variance[simple$pivot[kept], simple$pivot[kept]]) / simple$rank
  if (!isTRUE(effect > 1e-8)) {
    fail(
      "The survey design gives the estimates no variance, as when every unit of the population ",
      "was sampled. To learn of the process behind that population, leave `fpc` out of the design."
    )
  }
  list(variance = variance, design_effect = effect)
}

# A maximum of the likelihood with its `design_effect`, if the units were sampled by a design.
with_design_effect <- function(optimum, design, k, threads) {
  if (is_sampled(design)) {
    arrays <- c(engine_arrays(design), list(start = optimum$mode))
    optimum$design_effect <- if (optimum$status != "degenerate") {
      score_variance(design, arrays, engine_settings(design, k), threads)$design_effect
    }
  }
  optimum
}

# The design with weights that sum to its effective sample size, so that log likelihoods can be
# compared much as those of independent units are (Rao and Scott's first-order correction).
in_effective_units <- function(design, design_effect) {
  if (is_sampled(design)) {
    design$copies <- design$copies / max(1, design_effect)
  }
  design
}
