#' Plot case influence
#'
#' Draws the displays of Kunkel and Peruggia, with the clusters in colour and their anchors solid.
#'
#' * `"pca"` shows the first two principal components of the log case-deletion weights.
#' * `"data"` shows the same clusters among the data.
#' * `"cook"` shows residuals and Cook's distances, with the anchors' row numbers or subjects where
#'   there is room.
#'
#' @inheritParams plot.mixanchor
#' @param x,object The result of [case_influence()].
#' @param predictor For `"data"`: the name of the term or variable on the x axis.
#' @param max_points The most cases to draw beside the anchors. The largest Cook's distances are
#'   kept, and the rest thinned evenly.
#' @param response With several responses: for `"data"`, the names of those to draw a panel for; for
#'   `"cook"`, the one whose residuals to draw.
#' @return A ggplot.
#' @inherit mixanchor-package references
#' @examples
#' influence <- case_influence(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' plot(influence)
#' plot(influence, "data")
#' plot(influence, "cook")
#' @export
plot.mixanchor_influence <- function(x, type = c("pca", "data", "cook"), ..., predictor = NULL,
                                     max_points = 5000, response = NULL) {
  influence <- check_influence(x)
  check_no_dots(...)
  takes <- list(pca = NULL, data = c("predictor", "response"), cook = "response")
  type <- check_plot_type(type, takes, environment())
  max_points <- check_max_points(max_points)
  plot <- switch(type,
    pca = plot_scores(influence, max_points),
    data = plot_responses(influence, response, axis_reader(read_view, predictor), function(view) {
      cluster <- influence$cases$cluster[whole_units(view$design)]
      plot_lines(view, predictor, NULL, NULL, max_points, cluster)
    }),
    cook = plot_cook(influence, response, max_points)
  )
  if (is.null(influence$cases$cluster)) {
    return(plot)
  }
  legend <- component_legend(count_components(influence), "Cluster")
  plot + ggplot2::guides(colour = legend, fill = "none")
}

#' @rdname plot.mixanchor_influence
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_influence <- function(object, ...) { # nolint: object_name_linter.
  plot(object, ...)
}

plot_scores <- function(influence, max_points) {
  # Cases that all pull one way have no second component.
  scores <- cbind(influence$scores, 0)
  shares <- c(explained(influence), "0%")
  what <- paste0("From the ", matrix_name(influence), " of the log case-deletion weights.")
  plot_cases(influence, scores[, 1], scores[, 2], max_points, what) +
    ggplot2::labs(
      x = paste0("First principal component (", shares[1], ")"),
      y = paste0("Second principal component (", shares[2], ")")
    )
}

plot_cook <- function(influence, response, max_points) {
  cases <- influence$cases
  design <- response_design(influence$design, response)
  several <- has_several(influence$design)
  residual <- if (!has_sigma(design)) {
    "Pearson residual"
  } else if (is_grouped(design)) {
    "Mean residual"
  } else {
    "Residual"
  }
  what <- c(
    "From one regression, by maximum likelihood.",
    if (several) "The distance is over all the responses."
  )
  residuals <- cases[[paste(c("residual", design$name[several]), collapse = "_")]]
  residual <- paste(c(residual, design$name[several]), collapse = " of ")
  plot <- plot_cases(influence, residuals, cases$cook, max_points, what)
  plot + label_layers(plot$data, plot$data[[1]], plot$data$anchor) +
    ggplot2::scale_y_sqrt(expand = ggplot2::expansion(c(0.03, 0.05))) +
    ggplot2::labs(x = residual, y = "Cook's distance (square-root scale)")
}

plot_cases <- function(influence, x, y, max_points, what) {
  cases <- influence$cases
  labels <- component_labels(influence)
  anchor <- anchor_of_unit(influence$anchoring, influence$design)
  shown <- seq_along(anchor)
  leading <- NULL
  if (sum(is.na(anchor)) > max_points) {
    # An even thinning would lose the few cases that matter most here.
    leading <- utils::head(order(-cases$cook), ceiling(max_points / 100))
    shown <- sort(union(leading, shown_points(!is.na(anchor), max_points - length(leading))))
  }
  component <- ifelse(is.na(anchor), as.integer(cases$cluster)[seq_along(anchor)], anchor)
  points <- data.frame(
    cases[1],
    x = x, y = y, component = factor(labels[component], labels), anchor = !is.na(anchor)
  )[shown[!is.na(x[shown])], ]
  caption <- plot_caption(
    what, describe_points(!is.na(anchor), shown, unit_noun(influence$design)),
    if (length(leading) > 0) paste("The top", length(leading), "by Cook's distance are kept.")
  )
  ggplot2::ggplot(points, ggplot2::aes(.data$x, .data$y)) +
    point_layers(points) +
    list(if (length(labels) > 1) component_scales(labels)) +
    ggplot2::labs(caption = caption) +
    theme_mixanchor()
}
