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
