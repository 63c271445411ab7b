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
  m <- if (length(fit$anchoring$unit) == 0) 3 else max(1, round(mean(count_anchors(fit))))
  method <- anchor_random(min(m, 100, count_units(fit$design) %/% k))
  shared <- c(fit[c("design", "prior", "run")], list(k = k, method = method))
  cases <- stats::setNames(as.list(seeds), paste("model", seq_len(times)))
  random <- do.call(cbind, run_fits(cases, random_p_max, shared, threads, progress))
  quartiles <- apply(random, 1, stats::quantile, c(0.25, 0.75), names = FALSE)
  table <- data.frame(
    rank = seq_len(nrow(random)), p_max = sorted_p_max(fit), mean = rowMeans(random),
    lower = quartiles[1, ], upper = quartiles[2, ]
  )
  result_table(table, "mixanchor_baseline")
}

random_p_max <- function(seed, shared, threads) {
  sorted_p_max(refit(shared, shared$k, shared$method, shared$prior, seed, threads))
}

sorted_p_max <- function(fit) {
  probabilities <- unit_membership(fit)
  sort(probabilities[cbind(seq_len(nrow(probabilities)), max.col(probabilities, "first"))])
}

baseline_columns <- c("rank", "p_max", "mean", "lower", "upper")

describe_baseline <- function(table) {
  # Ranks at which all agree, such as the anchors', count for neither side.
  share <- function(gap) sprintf("%.0f%%", 100 * mean(gap > 1e-3))
  paste0(
    "The mean p_max is ", sprintf("%.3f", mean(table$p_max)), ", against ",
    sprintf("%.3f", mean(table$mean)), " with random anchors. The fit is above their upper ",
    "quartile at ", share(table$p_max - table$upper), " of the ranks, and below their lower at ",
    share(table$lower - table$p_max), "."
  )
}

#' @export
print.mixanchor_baseline <- function(x, digits = 3, ...) {
  if (!has_columns(x, baseline_columns)) {
    return(NextMethod())
  }
  rows <- unique(round(seq(1, nrow(x), length.out = 11)))
  say(paste0(
    "Sorted largest membership probabilities (p_max), and their mean and quartiles with random ",
    "anchors", if (length(rows) < nrow(x)) paste(", at 11 of", counted(nrow(x), "rank")), ":"
  ))
  shown <- as.data.frame(x)[rows, ]
  shown[baseline_columns[-1]] <- round(shown[baseline_columns[-1]], digits)
  print(shown, row.names = FALSE)
  cat("\n")
  say(describe_baseline(x))
  invisible(x)
}

#' @rdname random_baseline
#' @param x,object The result of `random_baseline()`, or some of its rows.
#' @param ... Not used.
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_baseline <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  table <- check_plottable(object, baseline_columns, "random_baseline()")
  shown <- table[unique(round(seq(1, nrow(table), length.out = 1000))), ]
  limits <- range(shown[baseline_columns[-1]])
  colour <- component_colours(1)
  ggplot2::ggplot(shown, ggplot2::aes(.data$p_max, .data$mean)) +
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper),
      fill = colour, alpha = 0.2
    ) +
    ggplot2::geom_abline(linetype = "dashed", colour = "grey40") +
    ggplot2::geom_point(colour = colour, size = 1.2) +
    ggplot2::coord_cartesian(xlim = limits, ylim = limits) +
    ggplot2::labs(
      x = "Sorted p_max of the fit", y = "Sorted p_max with random anchors",
      caption = plot_caption(
        "Mean and quartiles of the random models. Below the dashed line, the fit is the surer.",
        describe_baseline(table)
      )
    ) +
    theme_mixanchor()
}

#' @rdname random_baseline
#' @export
plot.mixanchor_baseline <- function(x, ...) autoplot.mixanchor_baseline(x, ...)
