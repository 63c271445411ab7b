# Later analyses under a survey design. In place of the Bayesian bootstrap, each draw's analysis is
# made twice: with the sampling weights, and with weights that are moved at random, with the
# design's covariance. A full move would make some negative, so as in Fay's method a fraction of it
# is made, and the change in the estimates is scaled back up.

# `analyse(fit, weights, seed)` gives the engine's results for a fit's draws, with the weights of
# the `units` in each. The estimates in the columns `bounded` are scaled up on the scale of `link`.
replicated_by_design <- function(fit, units, ndraws, seed, analyse, bounded, link) {
  design <- fit$design
  link <- stats::make.link(link)
  draws <- spaced_draws(fit, ndraws)
  batches <- split(draws, (seq_along(draws) - 1) %/% max(1, 4e6 %/% count_units(design)))
  found <- Map(batches, derived_seeds(seed, length(batches)), f = function(batch, seed) {
    moves <- with_simulation_seed(seed, weight_moves(design, length(batch)))[units, , drop = FALSE]
    fraction <- min(0.2, 0.9 / max(abs(moves)))
    both <- lapply(c(0, fraction), function(fraction) {
      one <- analyse(with_draws(fit, batch), design$copies[units] * (1 + fraction * moves), seed)
      one$draws <- matrix(one$draws, length(batch))
      one$draws[, bounded] <- link$linkfun(one$draws[, bounded])
      one
    })
    table <- both[[1]]$draws + (both[[2]]$draws - both[[1]]$draws) / fraction
    table[, bounded] <- link$linkinv(table[, bounded])
    unconverged <- max(both[[1]]$unconverged, both[[2]]$unconverged)
    list(draws = table, unconverged = unconverged, layout = both[[1]][["layout"]])
  })
  list(
    draws = do.call(rbind, lapply(found, `[[`, "draws")), layout = found[[1]]$layout,
    unconverged = sum(vapply(found, `[[`, 0, "unconverged"))
  )
}

# Units by `count` relative changes of the weights, under which a total has the design's variance.
weight_moves <- function(design, count) {
  normals <- function(rows) matrix(stats::rnorm(rows * count), rows, count)
  survey <- design$sampling$survey
  if (is.null(survey)) {
    return(normals(count_units(design)))
  }
  require_survey()
  rows <- design$rows[first_row_of_unit(design)]
  if (!has_replicates(survey)) {
    return(stage_moves(design$sampling, rows, normals))
  }
  ratios <- stats::weights(survey, "analysis")[rows, , drop = FALSE] / survey_weights(survey)[rows]
  scales <- rep_len(survey$scale * survey$rscales, ncol(ratios))
  centre <- if (isTRUE(survey$mse)) 1 else rowMeans(ratios[, scales > 0, drop = FALSE])
  (ratios - centre) %*% (sqrt(scales) * normals(ncol(ratios)))
}

# At each stage a cluster moves against the others of its stratum, those outside the domain too.
stage_moves <- function(sampling, rows, normals) {
  survey <- sampling$survey
  moves <- 0
  reached <- 1
  cluster <- rep(1, length(rows))
  for (stage in sampling_stages(sampling)) {
    stratum <- row_patterns(data.frame(cluster, survey$strata[rows, stage]))
    cluster <- row_patterns(data.frame(stratum, survey$cluster[rows, stage]))
    n <- survey$fpc$sampsize[rows, stage]
    sampled <- if (is.null(survey$fpc$popsize)) 0 else n / survey$fpc$popsize[rows, stage]
    own <- normals(max(cluster))
    within <- stratum[!duplicated(cluster)]
    sizes <- n[!duplicated(stratum)]
    means <- (rowsum(own, within) + sqrt(sizes - tabulate(within)) * normals(length(sizes))) / sizes
    # A cluster that is alone in its stratum moves by itself, unless it is taken to be certain.
    if (!sampling$options$survey.lonely.psu %in% c("certainty", "remove")) {
      means[sizes == 1, ] <- 0
    }
    moves <- moves + sqrt(reached * (1 - sampled) * n / pmax(1, n - 1)) *
      (own[cluster, , drop = FALSE] - means[stratum, , drop = FALSE])
    reached <- reached * sampled
  }
  moves
}
