# The parametric bootstrap of the likelihood ratio of k against k - 1 (McLachlan, 1987).
#
# The statistic is whatever one search finds, and the data get that same search as each sample.
# A better search of the data alone would find groups in it that the samples were denied.

# The p-value for each row of `models`, which has a `family` and a `k`; NA for k = 1.
# `starts` is the user's, or NULL.
bootstrap_p_values <- function(models, common, samples, starts, threads, progress) {
  tested <- which(models$k > 1)
  p_values <- rep(NA_real_, nrow(models))
  if (length(tested) == 0) {
    return(p_values)
  }
  # The samples have a row for each copy of a weighted row, and so must the data.
  common$designs <- lapply(common$designs, without_weights)
  tests <- lapply(tested, function(row) {
    k <- models$k[row] - 1:0
    list(family = models$family[row], k = k, starts = if (is.null(starts)) 5 * k else starts)
  })
  names(tests) <- paste("the test of", rownames(models)[tested])
  observed <- run_fits(tests, observe_ratio, common, threads, progress)
  usable <- vapply(observed, function(one) isTRUE(one$ratio >= 0), NA)
  if (any(usable)) {
    ratios <- sample_ratios(observed[usable], common, samples, threads, progress)
    p_values[tested[usable]] <- unlist(Map(p_value, observed[usable], ratios))
    warn_of_lost_samples(ratios, samples)
  }
  p_values
}

# The test, with the data's log likelihood `ratio` and the `null` model's parameters.
observe_ratio <- function(test, common, threads) {
  design <- common$designs[[test$family]]
  optima <- Map(function(k, starts) {
    maximise(design, k, starts, common$seed, threads)
  }, test$k, test$starts)
  sound <- vapply(optima, `[[`, 0, "logLik")
  sound[vapply(optima, `[[`, "", "status") == "degenerate"] <- NA
  c(test, list(ratio = likelihood_ratio(sound[1], sound[2]), null = optima[[1]]$mode))
}

# The larger model holds the smaller, so where it has no sound maximum of its own it gains nothing.
likelihood_ratio <- function(smaller, larger) pmax(smaller, larger, na.rm = TRUE) - smaller

# For each test, the ratios of its samples. A batch is enough work to be worth a call of the engine.
sample_ratios <- function(tests, common, samples, threads, progress) {
  size <- max(2, min(10, 1e5 %/% count_values(common$designs[[1]])))
  batches <- split(seq_len(samples), (seq_len(samples) - 1) %/% size)
  seeds <- derived_seeds(common$seed, length(batches))
  grid <- expand.grid(batch = seq_along(batches), test = seq_along(tests))
  cases <- Map(function(batch, test) {
    c(tests[[test]], list(samples = length(batches[[batch]]), seed = seeds[batch]))
  }, grid$batch, grid$test)
  names(cases) <- paste("batch", grid$batch, "of", names(tests)[grid$test])
  found <- run_fits(cases, simulate_ratios, common, threads, progress)
  ratios <- lapply(split(found, grid$test), function(batches) as.double(unlist(batches)))
  stats::setNames(lapply(ratios, function(all) all[!is.na(all)]), names(tests))
}

simulate_ratios <- function(case, common, threads) {
  design <- common$designs[[case$family]]
  if (has_several(design) || length(event_responses(design)) > 0) {
    return(simulate_joint_ratios(case, design, threads))
  }
  design <- response_design(design)
  simulated <- apply_point(
    "predict", design, case$k[1], case$null, threads,
    list(type = "replicates", seed = case$seed), case$samples
  )
  responses <- t(matrix(simulated$values, case$samples))
  found <- maximise_each(list(design, design), case$k, case$starts, case$seed, threads, responses)
  likelihood_ratio(found$logLik[1, ], found$logLik[2, ])
}

# One response may be a predictor of another, or be censored, so each sample has its own design.
simulate_joint_ratios <- function(case, design, threads) {
  anchoring <- new_anchoring(anchor_none(), seq_len(case$k[1]), integer(), integer())
  null <- list(design = design, anchoring = anchoring, draws = rbind(case$null))
  vapply(derived_seeds(case$seed, case$samples), function(seed) {
    simulated <- censored_like(simulated_design(null, design, seed), design, seed)
    sample <- list(designs = list(simulated), seed = seed)
    tryCatch(
      observe_ratio(c(case[c("k", "starts")], family = 1), sample, threads)$ratio,
      mixanchor_error = function(error) NA_real_
    )
  }, 0)
}

# Under the null hypothesis the data are one more sample, so they are counted as one.
# Ratios that differ by less than EM resolves are tied.
p_value <- function(test, ratios) {
  as_large <- sum(ratios > test$ratio - 1e-3)
  if (length(ratios) == 0) NA_real_ else (1 + as_large) / (1 + length(ratios))
}

warn_of_lost_samples <- function(ratios, samples) {
  lost <- samples - lengths(ratios)
  many <- lost > samples / 10
  if (any(many)) {
    caution(
      "Some bootstrap samples had no sound fit, and are left out of their p-value: ",
      listed(paste(lost[many], "of", samples, "in", names(ratios)[many])), ".",
      class = "mixanchor_warning_bootstrap"
    )
  }
}
