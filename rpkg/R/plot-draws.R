# Traces and densities: a panel for each quantity, and in it a colour for each component.

# The layout's rows for the wanted parameters, with each one's `column` of the draws and `panel`.
drawn_parameters <- function(fit, parameters, response) {
  layout <- fit_layout(fit)
  labels <- class_labels(fit)
  layout$column <- seq_len(nrow(layout))
  layout$component <- factor(labels[layout$component], labels)
  panel <- parameter_names(layout, rep("j", length(labels)))
  layout$panel <- factor(panel, unique(panel))
  names <- cbind(colnames(fit$draws), layout$kind, layout$term, panel, parameter_stems(layout))
  if (has_several(fit$design)) {
    # The weights come first, since the panels may not hold every response.
    kept <- order(!is.na(layout$response))
    kept <- kept[layout$response[kept] %in% c(NA, picked_responses(response, fit$design))]
    layout <- layout[kept, ]
    layout$panel <- factor(layout$panel, unique(layout$panel))
    names <- names[kept, , drop = FALSE]
  } else {
    check_response(response, fit$design)
  }
  if (is.null(parameters)) {
    # A lone component's weight is always 1.
    return(droplevels(layout[length(labels) > 1 | layout$kind != "weight", ], "component"))
  }
  unknown <- if (is.character(parameters)) parameters[!parameters %in% names | is.na(parameters)]
  if (!is.character(parameters) || length(parameters) == 0 || length(unknown) > 0) {
    fail(
      "`parameters` has ", described(if (length(unknown) > 0) unknown else parameters),
      ". Give names such as ", quoted(names[1, 1]), ", or any of ",
      listed(quoted(unique(c(layout$kind, stats::na.omit(layout$term)))), most = 12), "."
    )
  }
  droplevels(layout[rowSums(matrix(names %in% parameters, nrow(names))) > 0, ], "component")
}

# `draw` makes a plot from the layout. Unless they were asked for, too many panels are left out.
plot_parameters <- function(fit, parameters, response, draw) {
  layout <- drawn_parameters(fit, parameters, response)
  ranked <- is.null(parameters) && has_many_terms(fit)
  if (ranked) {
    layout <- layout[order(slope_ranks(layout, leading_terms(fit, 0.9))), ]
    layout$panel <- factor(layout$panel, unique(layout$panel))
  }
  panels <- nlevels(layout$panel)
  most <- if (is.null(parameters)) 12 else Inf
  layout <- layout[as.integer(layout$panel) <= most, ]
  if (length(class_labels(fit)) == 1) {
    layout$component[] <- component_labels(fit)
  }
  plot <- draw(layout)
  caption <- plot_caption(
    plot$labels$caption,
    if (anyNA(layout$component)) "Grey is common to all components.",
    describe_panels(panels, most, ranked), switching_note(fit)
  )
  plot + component_scales(class_labels(fit)) + ggplot2::labs(caption = caption) +
    theme_mixanchor()
}

# They are `ranked` if the slopes that matter come first.
describe_panels <- function(panels, most, ranked = FALSE) {
  if (panels > most) {
    paste(
      if (ranked) "The leading" else "The first", most, "of", panels,
      "panels; `parameters` picks others."
    )
  }
}

# Long titles, such as those of interactions, are broken to fit their panels.
parameter_panels <- function(scales, columns) {
  wrap <- ggplot2::label_wrap_gen(60 / columns)
  spaced <- function(titles) {
    titles <- gsub("([^:]):([^: ])", "\\1: \\2", titles)
    ifelse(nchar(titles) > 60 / columns, gsub(",([^ ])", ", \\1", titles), titles)
  }
  labeller <- function(panels) wrap(lapply(panels, spaced))
  ggplot2::facet_wrap("panel", scales = scales, ncol = columns, labeller = labeller)
}

plot_trace <- function(fit, parameters, response, max_points) {
  chains <- fit$run$chains
  each <- nrow(fit$draws) / chains
  step <- ceiling(each / max(2, max_points / chains))
  kept <- as.vector(outer(seq(1, each, by = step), each * (seq_len(chains) - 1), "+"))
  plot_parameters(fit, parameters, response, function(layout) {
    at <- rep(seq_len(nrow(layout)), each = length(kept))
    traces <- data.frame(
      parameter = colnames(fit$draws)[layout$column][at], panel = layout$panel[at],
      component = layout$component[at], chain = (kept - 1) %/% each + 1, draw = kept,
      value = as.vector(fit$draws[kept, layout$column])
    )
    columns <- ceiling(sqrt(length(unique(layout$panel)) / 3))
    ggplot2::ggplot(traces, ggplot2::aes(.data$draw, .data$value, colour = .data$component)) +
      ggplot2::geom_line(
        ggplot2::aes(group = interaction(.data$parameter, .data$chain)),
        linewidth = 0.15, alpha = 0.3
      ) +
      # Lines alone would let the last component paint over those that it switches with.
      ggplot2::geom_point(data = function(data) data[order(data$draw), ], shape = 16, size = 0.5) +
      ggplot2::geom_vline(
        xintercept = each * seq_len(chains - 1) + 0.5, colour = "grey20", linewidth = 0.3
      ) +
      parameter_panels("free_y", columns) +
      ggplot2::scale_x_continuous(expand = c(0.02, 0), n.breaks = 4) +
      ggplot2::scale_y_continuous(guide = ggplot2::guide_axis(check.overlap = TRUE)) +
      ggplot2::guides(colour = component_legend(length(class_labels(fit))), fill = "none") +
      ggplot2::labs(
        x = paste0("Draw", if (chains > 1) paste0(" (", chains, " chains, one after another)")),
        y = NULL, caption = if (step > 1) paste("One draw in", step, "is shown.")
      )
  })
}

plot_density <- function(fit, parameters, response) {
  if (nrow(fit$draws) < 2) {
    fail("A density needs at least 2 draws, and this fit has 1. Fit again with more `draws`.")
  }
  plot_parameters(fit, parameters, response, function(layout) {
    curves <- do.call(rbind, lapply(seq_len(nrow(layout)), function(at) {
      draws <- fit$draws[, layout$column[at]]
      # A few far draws would squeeze all the others into a spike.
      ends <- stats::quantile(draws, c(0.002, 0.998), names = FALSE)
      curve <- stats::density(draws, n = 256, from = ends[1], to = ends[2])
      data.frame(
        parameter = colnames(fit$draws)[layout$column[at]], panel = layout$panel[at],
        component = layout$component[at], value = curve$x, density = curve$y
      )
    }))
    mapping <- ggplot2::aes(
      .data$value, .data$density,
      colour = .data$component, fill = .data$component, group = .data$parameter
    )
    ggplot2::ggplot(curves, mapping) +
      ggplot2::geom_density(stat = "identity", alpha = 0.2) +
      parameter_panels("free", min(3, ceiling(sqrt(length(unique(layout$panel)))))) +
      narrow_x_scale() +
      ggplot2::labs(x = NULL, y = "Posterior density")
  })
}
