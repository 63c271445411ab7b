# How the result of compare_labelling() is printed, tidied and plotted.

labelling_columns <- c("method", "seconds", "width", "agreement")

#' @export
print.mixanchor_labellings <- function(x, digits = 3, ...) {
  if (!has_columns(x, labelling_columns) || is.null(attr(x, "level"))) {
    return(NextMethod())
  }
  say("The anchored fit, and the unanchored one under each relabelling:")
  print(plain_table(x), digits = digits, row.names = FALSE)
  cat("\n")
  say(paste0(
    "width is the mean width of the coefficients' ", format(100 * attr(x, "level")), "% ",
    "intervals, and agreement the share classed as in the anchored fit.",
    if ("rand" %in% names(x)) " rand is the Rand index against the truth."
  ))
  invisible(x)
}

#' @rdname compare_labelling
#' @param x,object The result of `compare_labelling()`, or some of its rows.
#' @param intervals Whether to give a row for each method, parameter and component.
#' @param ... Not used.
#' @export
tidy.mixanchor_labellings <- function(x, intervals = FALSE, ...) {
  check_no_dots(...)
  if (check_flag(intervals, "intervals")) labelling_intervals(x) else plain_table(x)
}

# Those of the methods that are still in the table, in its order.
labelling_intervals <- function(x) {
  intervals <- attr(x, "intervals")
  place <- match(intervals$method, x[["method"]])
  if (all(is.na(place))) {
    fail(
      "This part of the result of compare_labelling() has no intervals. Take its rows as in ",
      "x[1:3, ], with all the columns."
    )
  }
  data.frame(intervals[order(place, na.last = NA), ], row.names = NULL)
}

#' @rdname compare_labelling
#' @param parameters The parameters to draw, as the panels are titled. `NULL` takes the first six.
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_labellings <- function(object, parameters = NULL, ...) { # nolint: object_name.
  check_no_dots(...)
  table <- labelling_intervals(object)
  all <- unique(table$parameter)
  shown <- if (is.null(parameters)) {
    utils::head(all, 6)
  } else {
    unique(vapply(parameters, check_choice, "", "parameters", all))
  }
  table <- table[table$parameter %in% shown, ]
  table$parameter <- factor(table$parameter, shown)
  table$method <- factor(table$method, rev(unique(table$method)))
  labels <- levels(table$component)
  band <- ggplot2::geom_rect(
    ggplot2::aes(xmin = .data$conf.low, xmax = .data$conf.high, fill = .data$component),
    table[table$method == "anchored", ],
    ymin = -Inf, ymax = Inf, alpha = 0.15, inherit.aes = FALSE, show.legend = FALSE
  )
  mapping <- ggplot2::aes(
    .data$estimate, .data$method,
    xmin = .data$conf.low, xmax = .data$conf.high, colour = .data$component
  )
  ggplot2::ggplot(table, mapping) +
    ggplot2::geom_blank() +
    band +
    ggplot2::geom_pointrange(linewidth = 0.6, size = 0.2, show.legend = FALSE) +
    ggplot2::facet_grid(component ~ parameter, scales = "free_x") +
    component_scales(labels) +
    narrow_x_scale() +
    ggplot2::labs(
      x = "Estimate", y = NULL,
      caption = plot_caption(
        paste0(
          "Estimates with ", format(100 * attr(object, "level")), "% credible intervals, a row of ",
          "panels for each component."
        ),
        if ("anchored" %in% table$method) "The band is the anchored fit's interval.",
        if (is.null(parameters) && length(all) > 6) {
          paste0("These are 6 of ", length(all), " parameters; choose others with `parameters`.")
        }
      )
    ) +
    theme_mixanchor()
}

#' @rdname compare_labelling
#' @export
plot.mixanchor_labellings <- function(x, ...) autoplot.mixanchor_labellings(x, ...)
