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
#' @param response The names of the responses to draw a panel for; `NULL` takes all.
#' @return A ggplot.
#' @examples
#' plot(select_anchors(log(brain_g) ~ log(body_g), mammals, k = 3, anchor_cdw(), seed = 1))
#' @export
plot.mixanchor_selection <- function(x, ..., predictor = NULL, group = NULL, max_points = 5000,
                                     response = NULL) {
  selection <- check_selection(x)
  check_no_dots(...)
  selection$draws <- rbind(selection$anchoring$mode)
  plot_responses(selection, response, axis_reader(read_view, predictor), function(view) {
    plot_lines(view, predictor, group, NULL, check_max_points(max_points))
  })
}

#' @rdname plot.mixanchor_selection
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_selection <- function(object, ...) { # nolint: object_name_linter.
  plot(object, ...)
}
