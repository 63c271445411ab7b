# How the result of random_baseline() is printed and plotted.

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
