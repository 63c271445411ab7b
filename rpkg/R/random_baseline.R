#' Compare a fit's anchors with random ones
#'
#' Good anchors give distinct components, so most rows belong clearly to one of them. This sorts the
#' largest membership probability of each row, or subject, and sets it against the same figure from
#' models whose anchors were chosen at random. A fit that does no better than they do has poor
#' anchors, or components that the data cannot tell apart, or else components so far apart that any
#' anchors will do.
#'
#' The random models have the fit's data, prior and length of run. Each component has the fit's mean
#' number of anchors, at most 100, or three if the fit has none.
#'
#' @inheritParams membership
#' @inheritParams mixanchor
#' @param times The number of models with random anchors.
#' @param seed A whole number. `NULL` takes the fit's seed. R's random stream is left alone.
#' @return A data frame of class `mixanchor_baseline`, with a row for each row or subject, from the
#'   least certain to the most: its `rank`; the fit's `p_max`; and the `mean`, `lower` quartile and
#'   `upper` quartile of the random models' values at that rank. Anchors have a `p_max` of one.
#'
#'   `plot()` and `autoplot()` return a ggplot of the random models' values against the fit's.
#' @seealso [mixanchor_parallel], to run the fits on other processes or machines.
#' @inherit mixanchor-package references
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, draws = 500, seed = 1)
#' baseline <- random_baseline(fit, times = 10)
#' baseline
#' plot(baseline)
#' @order 1
#' @export
random_baseline <- function(fit, times = 100, seed = NULL,
                            threads = getOption("mixanchor.threads", 2), progress = interactive()) {
  fit <- check_labelled(check_fit(fit))
  k <- count_components(fit)
  if (k == 1) {
    fail("`fit` has one component, so it has no anchors to compare with random ones.")
  }
  times <- check_whole(times, "times", most = 10000)
  seeds <- derived_seeds(refit_seed(seed, fit), times)
  m <- if (has_anchors(fit)) max(1, round(mean(count_anchors(fit)))) else 3
  method <- anchor_random(min(m, 100, count_units(fit$design) %/% k))
  common <- c(fit[c("design", "prior", "run")], list(k = k, method = method))
  cases <- stats::setNames(as.list(seeds), paste("model", seq_len(times)))
  random <- do.call(cbind, run_fits(cases, random_p_max, common, threads, progress))
  quartiles <- apply(random, 1, stats::quantile, c(0.25, 0.75), names = FALSE)
  table <- data.frame(
    rank = seq_len(nrow(random)), p_max = sort(unit_p_max(fit)), mean = rowMeans(random),
    lower = quartiles[1, ], upper = quartiles[2, ]
  )
  result_table(table, "mixanchor_baseline")
}

random_p_max <- function(seed, common, threads) {
  sort(unit_p_max(refit(common, common$k, common$method, common$prior, seed, threads)))
}
