#' Plot a selection of anchors
#'
#' Shows the anchors as solid points among the rows, with the lines and the allocation at the
#' posterior mode that the selection found. A selection with no anchors has only the rows.
#'
#' @inheritParams plot.mixanchor
#' @inheritSection plot.mixanchor Several predictors
#' @param x,object A selection from [select_anchors()].
#' @param predictor The name of the term or variable on the x axis, as in [plot.mixanchor()].
#' @param group A grouping to draw a panel for each value of: a vector as long as the data that you
#'   passed, or the name of a variable in the model.
#' @param max_points The most rows to draw beside the anchors.
#' @return A ggplot.
#' @examples
#' plot(select_anchors(log(brain_g) ~ log(body_g), mammals, k = 3, anchor_cdw(), seed = 1))
#' @export
plot.mixanchor_selection <- function(x, ..., predictor = NULL, group = NULL, max_points = 5000) {
  selection <- check_selection(x)
  check_no_dots(...)
  selection$draws <- rbind(selection$anchoring$mode)
  plot_lines(selection, predictor, group, NULL, check_max_points(max_points))
}

#' @rdname plot.mixanchor_selection
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_selection <- function(object, ...) { # nolint: object_name_linter.
  plot(object, ...)
}

#' Plot how firmly the anchors hold the labels
#'
#' Shows how often each pair of labels is exchanged, and on the diagonal how often a label stays in
#' place. Strong anchors leave nothing off the diagonal.
#'
#' @inheritParams plot.mixanchor
#' @param x,object The result of [anchor_strength()].
#' @return A ggplot.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' plot(anchor_strength(fit))
#' @export
plot.mixanchor_strength <- function(x, ...) {
  check_no_dots(...)
  # Rounding can take a share just outside the colour scale.
  shares <- pmin(pmax(x$mixing, 0), 1)
  cells <- stats::setNames(as.data.frame.table(shares), c("label", "other", "share"))
  labels <- rownames(x$mixing)
  numbers <- ggplot2::geom_text(
    ggplot2::aes(label = sprintf("%.1f%%", 100 * .data$share)),
    size = if (length(labels) > 6) 2.5 else 3.5
  )
  ggplot2::ggplot(cells, ggplot2::aes(.data$other, .data$label, fill = .data$share)) +
    ggplot2::geom_tile(colour = "grey80") +
    list(if (length(labels) <= 10) numbers) +
    ggplot2::scale_fill_gradient(
      "Share of draws",
      low = "white", high = "#3C96D2", limits = c(0, 1),
      labels = function(share) paste0(100 * share, "%")
    ) +
    ggplot2::scale_x_discrete(guide = ggplot2::guide_axis(check.overlap = TRUE)) +
    ggplot2::scale_y_discrete(
      limits = rev(labels), guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::coord_fixed(expand = FALSE) +
    ggplot2::labs(
      x = "Exchanged with", y = "Label",
      caption = plot_caption(paste0(describe_alpha(x$alpha, x$share), "."))
    ) +
    theme_mixanchor()
}

#' @rdname plot.mixanchor_strength
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_strength <- function(object, ...) { # nolint: object_name_linter.
  plot(object, ...)
}
