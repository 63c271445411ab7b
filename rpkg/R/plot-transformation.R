# The estimated transformation of a response.

plot_transformation <- function(fit, level) {
  design <- fit$design
  if (is.null(design$knots)) {
    fail("type = \"transformation\" needs a fit with family = mix_transformed().")
  }
  knots <- design$knots
  draws <- fit$draws[spaced_draws(fit, min(nrow(fit$draws), 2000)), , drop = FALSE]
  coefficients <- draws[, fit_layout(fit)$kind == "spline", drop = FALSE]
  y <- between_knots(knots, 30)
  values <- tcrossprod(coefficients, spline_terms(knots, y)) + fixed_knots(knots)[1]
  limits <- unname(credible_limits(values, level))
  curve <- data.frame(x = y, y = colMeans(values), lower = limits[, 1], upper = limits[, 2])
  seen <- unique(design$y[spread_over(regression_rows(design), 1000)])
  colour <- component_colours(1)
  name <- response_name(design)
  ggplot2::ggplot(curve, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_abline(linetype = "42", colour = "grey50") +
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper), fill = colour, alpha = 0.2
    ) +
    ggplot2::geom_line(colour = colour) +
    ggplot2::geom_point(data = curve[curve$x %in% knots, ], colour = colour) +
    ggplot2::geom_rug(
      ggplot2::aes(.data$x), data.frame(x = seen),
      inherit.aes = FALSE, alpha = 0.4, linewidth = 0.2, length = ggplot2::unit(0.015, "npc")
    ) +
    ggplot2::labs(
      x = name, y = paste0(name, ", transformed"),
      caption = plot_caption(
        paste0("The posterior mean, with a ", format(100 * level), "% credible band."),
        "Points are the knots, and the dashed line is no transformation.",
        paste0("The curve is fixed at ", listed(signif(fixed_knots(knots), 4)), ".")
      )
    ) +
    theme_mixanchor()
}
