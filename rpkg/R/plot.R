#' Plot a fit
#'
#' Each plot is a ggplot, to which you can add layers, scales, labels and themes. Its caption says
#' what is drawn; `+ ggplot2::labs(caption = NULL)` removes it.
#'
#' * `"fit"` shows the rows, coloured by [allocation()], and each component's posterior mean with a
#'   pointwise credible band. Anchors are solid. A point's size shows its frequency weight, and thin
#'   lines join a subject's rows.
#' * `"trace"` and `"density"` show the draws, with a colour for each component `j`. Colours that
#'   stay apart in any panel mean that the labels hold; with [anchor_none()] they mingle in all.
#' * `"p_max"` shows each row's largest [membership()] probability, in rising order.
#' * `"allocation"` counts the rows of each known group that go to each component.
#'
#' @section Several predictors:
#' The lines hold the other predictors, and any offset, at their median or commonest level. The
#' points are moved to match: each is its own component's line plus its residual, or for `poisson()`
#' the line times the ratio of the count to its fitted mean. For `binomial()` that can take a point
#' outside 0 to 1. A predictor that is constant within each panel of `group` keeps its value there,
#' so `group = "g"` shows every line of `y ~ x * g`.
#'
#' @param x,object A fit from [mixanchor()].
#' @param type The plot to draw: see Details.
#' @param ... For `plot()`, not used. `autoplot()` passes them to `plot()`.
#' @param predictor For `"fit"`: the name of what goes on the x axis. A term such as `"log(x)"`
#'   gives straight lines, and its variable, `"x"`, gives curves. `NULL` takes the first continuous
#'   predictor, or the row number if the model has no predictors.
#' @param group A known grouping: a vector as long as the data that you passed, or the name of a
#'   variable in the model. `"allocation"` needs it, and `"fit"` draws a panel for each group.
#' @param level For `"fit"`: the posterior probability of the bands.
#' @param parameters For `"trace"` and `"density"`: names as in [as.matrix.mixanchor()], or terms
#'   such as `"log(x)"`, or the kinds `"beta"`, `"weight"`, `"sigma"` and `"gamma"`. `NULL` takes as
#'   many as fill 12 panels.
#' @param against For `"p_max"`: another fit, or a list of fits whose names go in the legend.
#' @param max_points The most rows to draw beside the anchors, or for `"trace"` about the most
#'   draws. More are thinned evenly, with no use of random numbers. Anchored rows are thinned only
#'   if they outnumber both this and 5,000. `Inf` draws all.
#' @return A ggplot. For `"fit"`, its data have `row`, a position in the data that you passed.
#' @seealso [plot.mixanchor_selection()], [plot.mixanchor_strength()] and [case_influence()].
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' plot(fit) + ggplot2::labs(x = "Log body mass (g)", y = "Log brain mass (g)")
#' plot(fit, "density", parameters = "beta")
#' plot(fit, "allocation", group = mammals$order)
#'
#' other <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, anchors = anchor_em(m = 3),
#'                    seed = 1)
#' plot(fit, "p_max", against = list("m = 3" = other))
#' @export
plot.mixanchor <- function(x, type = c("fit", "trace", "density", "p_max", "allocation"), ...,
                           predictor = NULL, group = NULL, level = 0.9, parameters = NULL,
                           against = NULL, max_points = if (type == "trace") 1000 else 5000) {
  fit <- check_fit(x)
  check_no_dots(...)
  takes <- list(
    fit = c("predictor", "group", "level", "max_points"), trace = c("parameters", "max_points"),
    density = "parameters", p_max = c("against", "max_points"), allocation = "group"
  )
  type <- check_plot_type(type, takes, environment())
  max_points <- check_max_points(max_points)
  switch(type,
    fit = plot_lines(fit, predictor, group, check_level(level), max_points),
    trace = plot_trace(fit, parameters, max_points),
    density = plot_density(fit, parameters),
    p_max = plot_p_max(fit, against, max_points),
    allocation = plot_allocation(fit, group)
  )
}

#' @rdname plot.mixanchor
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor <- function(object, ...) plot(object, ...) # nolint: object_name_linter.

# `takes` names the arguments of each type. One that the call in `frame` gave to another type would
# otherwise be ignored without a word.
check_plot_type <- function(type, takes, frame) {
  type <- check_choice(type, "type", names(takes))
  for (name in setdiff(unlist(takes), takes[[type]])) {
    if (!eval(call("missing", as.name(name)), frame) && !is.null(frame[[name]])) {
      users <- names(Filter(function(names) name %in% names, takes))
      fail("`", name, "` is for type = ", listed(quoted(users), "or"), ", not ", quoted(type), ".")
    }
  }
  type
}

check_max_points <- function(max_points) {
  if (identical(max_points, Inf)) Inf else check_whole(max_points, "max_points", least = 10)
}
