# Each level's probability against one predictor, for an ordinal or categorical response.

plot_categories <- function(fit, predictor, group, level, facet = FALSE) {
  design <- fit$design
  view <- read_view(design, predictor, group)
  if (is.null(view$axis)) {
    return(plot_level_shares(fit, view, level))
  }
  probabilities <- unit_membership(fit)[unit_of_row(design), , drop = FALSE]
  assigned <- unname(most_probable(probabilities))
  shares <- row_weights(design) * probabilities
  of_each_level <- function(work) {
    do.call(rbind, lapply(seq_along(design$levels), function(c) {
      cbind(work(category_fit(fit, c)), level = factor(design$levels[c], design$levels))
    }))
  }
  curves <- of_each_level(function(one) class_curves(one, view, shares, assigned, level))
  means <- of_each_level(function(one) {
    observed_means(replace(design, "y", list(observed_response(one$design))), view, shares)
  })
  keys <- class_keys(assigned[first_row_of_unit(design)], unit_weights(design))
  keys <- stats::setNames(if (is_grouped(design)) keys else levels(assigned), levels(assigned))
  rows <- c(if (!is.null(group)) "group", if (facet) "component")
  labeller <- ggplot2::labeller(
    level = panel_titles(response_name(design)), component = keys,
    group = if (is.null(group)) ggplot2::label_value else panel_titles(group)
  )
  no_subjects <- cbind(means[0, ], subject = character())
  draw_trajectories(curves, means, no_subjects, keys, facet) +
    list(if (is.null(rows)) {
      ggplot2::facet_wrap("level", labeller = labeller)
    } else {
      ggplot2::facet_grid(stats::reformulate("level", str2lang(paste(rows, collapse = "+"))),
                          labeller = labeller)
    }) +
    ggplot2::expand_limits(y = 0) +
    ggplot2::labs(
      x = view$axis, y = "Probability",
      caption = plot_caption(
        describe_lines(level, curves, FALSE), describe_dependents(view),
        describe_averaging(view, design), "Points are observed shares, weighted by membership.",
        switching_note(fit)
      )
    )
}

# With no predictor, the levels are the axis.
plot_level_shares <- function(fit, view, level) {
  design <- fit$design
  labels <- class_labels(fit)
  one_row <- design_at(design, view, lapply(view$held, `[`, 1), 1)
  cells <- expand.grid(c = seq_along(design$levels), j = seq_along(labels))
  values <- mapply(cells$c, cells$j, FUN = function(c, j) {
    row <- replace(one_row, "category", c)
    limits <- response_limits(fit, row, j, NULL, "credible", level, NULL)
    c(response_centres(fit, row, j)$centre, limits)
  })
  bars <- data.frame(
    x = factor(design$levels[cells$c], design$levels), y = values[1, ], lower = values[2, ],
    upper = values[3, ], component = factor(labels[cells$j], labels)
  )
  ggplot2::ggplot(bars, ggplot2::aes(y = .data$y)) +
    bar_layers(bars, 0.8 / length(labels)) +
    category_axis(design$levels) +
    component_scales(labels) +
    ggplot2::expand_limits(y = 0) +
    theme_mixanchor() +
    ggplot2::labs(
      x = response_name(design), y = "Probability",
      caption = plot_caption(describe_lines(level, bars), switching_note(fit))
    )
}

# For a plot of the rows themselves, whose `y` are the levels' numbers.
level_axis <- function(design) {
  if (has_categories(design)) {
    ggplot2::scale_y_continuous(breaks = seq_along(design$levels) - 1, labels = design$levels)
  }
}
