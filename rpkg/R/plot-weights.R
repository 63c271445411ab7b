# The mixing weights against one concomitant.

plot_weights <- function(fit, predictor, group, level) {
  design <- fit$design
  if (is.null(design$concomitant)) {
    fail(
      "type = \"weights\" needs a fit with a `concomitant`. For constant weights use ",
      "type = \"coefficients\" and parameters = \"weight\"."
    )
  }
  view <- read_view(design, predictor, group, "concomitant")
  grid <- panel_grid(view)
  values <- with_dependents(held_values(view, grid$along, grid$group), view)
  columns <- input_matrix(design, view$inputs, values, nrow(grid), "concomitant")
  defined <- is.finite(rowSums(columns))
  weights <- weight_draws(fit, columns[defined, , drop = FALSE])
  labels <- class_labels(fit)
  curves <- do.call(rbind, Map(weights, labels, f = function(draws, label) {
    limits <- unname(credible_limits(draws, level))
    data.frame(
      x = as_axis(grid$along)[defined], y = colMeans(draws), component = factor(label, labels),
      group = grid$group[defined], lower = limits[, 1], upper = limits[, 2]
    )
  }))
  first <- spread_over(first_row_of_unit(design), 1000)
  draw_weights(curves, data.frame(x = view$x[first], group = view$panel[first])) +
    list(if (!is.null(group)) ggplot2::facet_wrap("group", labeller = panel_titles(group))) +
    ggplot2::expand_limits(y = 0:1) +
    ggplot2::labs(
      x = view$axis, y = "Probability of membership",
      caption = plot_caption(
        paste0("Posterior means, with ", format(100 * level), "% credible intervals."),
        if (length(view$varying) > 0) paste0("They are for ", held_phrase(view), "."),
        describe_dependents(view), switching_note(fit)
      )
    ) +
    theme_mixanchor()
}

# For each class, a matrix of draws by the few rows of a grid.
weight_draws <- function(fit, columns) {
  draws <- fit$draws[spaced_draws(fit, min(nrow(fit$draws), 2000)), , drop = FALSE]
  logits <- lapply(seq_along(class_labels(fit)), function(j) {
    gammas <- draws[, component_columns(fit_layout(fit), "gamma", j), drop = FALSE]
    if (j == 1) matrix(0, nrow(draws), nrow(columns)) else tcrossprod(gammas, columns)
  })
  top <- Reduce(pmax, logits)
  odds <- lapply(logits, function(logit) exp(logit - top))
  lapply(odds, `/`, Reduce(`+`, odds))
}

draw_weights <- function(curves, units) {
  labels <- levels(curves$component)
  plot <- ggplot2::ggplot(curves, ggplot2::aes(.data$x, .data$y))
  if (is.factor(curves$x)) {
    mapping <- ggplot2::aes(
      ymin = .data$lower, ymax = .data$upper, colour = .data$component, fill = .data$component,
      shape = .data$component
    )
    points <- ggplot2::geom_pointrange(mapping, position = ggplot2::position_dodge(0.5))
    return(plot + points + print_scales(labels))
  }
  rug <- ggplot2::geom_rug(
    ggplot2::aes(.data$x), unique(units),
    inherit.aes = FALSE, alpha = 0.4, linewidth = 0.2, length = ggplot2::unit(0.015, "npc")
  )
  plot + line_layers(curves) + rug + print_scales(labels)
}
