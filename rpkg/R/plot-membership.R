# Plots of how the rows are allocated.

plot_p_max <- function(fit, against, max_points) {
  fits <- compared_fits(fit, against)
  curves <- do.call(rbind, Map(p_max_curve, fits, names(fits), max_points))
  curves$fit <- factor(curves$fit, names(fits))
  rownames(curves) <- NULL
  nouns <- unique(vapply(fits, function(fit) unit_noun(fit$design), character(1)))
  thinned <- any(vapply(fits, function(fit) count_units(fit$design), numeric(1)) > max_points)
  mapping <- ggplot2::aes(.data$percentile, .data$p_max, colour = .data$fit, linetype = .data$fit)
  ggplot2::ggplot(curves, mapping) +
    ggplot2::geom_step(direction = "vh", linewidth = 0.7) +
    unname(print_scales(names(fits), title = "Fit")) +
    ggplot2::expand_limits(y = c(1 / max(2, vapply(fits, count_components, numeric(1))), 1)) +
    ggplot2::labs(
      x = paste0("Percentile of ", paste0(nouns, "s", collapse = " or ")),
      y = "Largest membership probability",
      caption = plot_caption(
        "A higher curve means a surer allocation.",
        if (thinned) paste("Drawn through", with_commas(max_points), "evenly spaced ranks."),
        unique(unlist(lapply(fits, switching_note)))
      )
    ) +
    theme_mixanchor()
}

# The fits, named by what tells them apart unless the user has named them.
compared_fits <- function(fit, against) {
  others <- if (is.list(against) && !is.object(against)) against else list(against)
  fits <- c(list(fit), if (!is.null(against)) lapply(others, check_fit, "against"))
  facts <- vapply(fits, function(fit) {
    c(format(fit$anchoring$method), paste("k =", count_components(fit)))
  }, character(2))
  telling <- apply(facts, 1, function(fact) length(unique(fact)) > 1)
  labels <- apply(facts[telling, , drop = FALSE], 2, toString)
  if (!any(telling) || anyDuplicated(labels)) {
    numbers <- if (length(fits) > 2) paste0(" ", seq_along(others))
    labels <- c("this fit", paste0("other fit", numbers))[seq_along(fits)]
  }
  given <- nzchar(names(fits))
  labels[given] <- names(fits)[given]
  stats::setNames(fits, make.unique(labels, " "))
}

# A step for each unit, as wide as its copies. The first row is where the first step starts.
p_max_curve <- function(fit, name, max_points) {
  largest <- unit_p_max(fit)
  sorted <- order(largest)
  share <- cumsum(unit_weights(fit$design)[sorted])
  n <- length(sorted)
  kept <- round(seq(1, n, length.out = min(n, max_points)))
  data.frame(
    fit = name, percentile = 100 * c(0, share[kept]) / share[n],
    p_max = largest[sorted[c(1, kept)]]
  )
}

plot_allocation <- function(fit, group) {
  if (is.null(group)) {
    fail("type = \"allocation\" needs `group`, a known grouping with a value for each row.")
  }
  design <- fit$design
  group <- read_grouping(group, design, 100)
  component <- unname(most_probable(unit_membership(fit)))
  units <- unit_of_row(design)
  first <- first_row_of_unit(design)
  # Subjects can be counted only if none is in two groups.
  by_unit <- is_by_unit(group, design)
  counts <- if (by_unit) {
    tapply(
      unit_weights(design), list(group = group[first], component = component), sum,
      default = 0
    )
  } else {
    tapply(row_weights(design), list(group = group, component = component[units]), sum, default = 0)
  }
  cells <- as.data.frame.table(counts, responseName = "count")
  cells$share <- as.vector(proportions(counts, 1))
  ggplot2::ggplot(cells, ggplot2::aes(.data$share, .data$group, fill = .data$component)) +
    ggplot2::geom_col(
      position = ggplot2::position_stack(reverse = TRUE), width = 0.75, orientation = "y",
      colour = "white", linewidth = 0.3
    ) +
    list(if (nlevels(group) <= 20) bar_labels(cells)) +
    component_scales(class_labels(fit)) +
    ggplot2::scale_x_continuous(
      labels = function(share) paste0(100 * share, "%"), expand = ggplot2::expansion(c(0, 0.02))
    ) +
    ggplot2::scale_y_discrete(
      limits = rev(levels(group)),
      labels = rev(paste0(levels(group), " (n = ", with_commas(rowSums(counts)), ")"))
    ) +
    ggplot2::labs(
      x = paste("Share of", if (by_unit && is_grouped(design)) "subjects" else "rows"),
      y = NULL, caption = plot_caption(switching_note(fit))
    ) +
    theme_mixanchor()
}

# In grey, two components' bars can look alike, so those with room carry their labels.
bar_labels <- function(cells) {
  cells$middle <- stats::ave(cells$share, cells$group, FUN = cumsum) - cells$share / 2
  colours <- grDevices::col2rgb(component_colours(nlevels(cells$component)))
  light <- colSums(colours * c(0.3, 0.59, 0.11))[cells$component] > 140
  roomy <- cells$share > (nchar(as.character(cells$component)) + 1) / 40
  ggplot2::geom_text(
    ggplot2::aes(.data$middle, label = .data$component), cells[roomy, ],
    colour = ifelse(light, "black", "white")[roomy], size = 2.8, show.legend = FALSE
  )
}
