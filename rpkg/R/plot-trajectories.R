# The classes' curves over time, with their observed means and a sample of their subjects.

time_view <- function(design, predictor, group) {
  if (!is_grouped(design)) {
    fail("type = \"trajectories\" needs a fit with subjects, as in y ~ time | id. Use \"fit\".")
  }
  view <- read_view(design, if (is.null(predictor)) time_input(design, TRUE) else predictor, group)
  if (is.null(view$axis) || is_by_unit(view$along, design)) {
    fail(
      "type = \"trajectories\" needs a `predictor` that varies within subjects, such as time",
      if (!is.null(predictor)) paste0(", and `", view$axis, "` does not"), ". Use \"fit\"."
    )
  }
  view
}

plot_trajectories <- function(fit, predictor, group, level, max_points, facet) {
  design <- fit$design
  view <- time_view(design, predictor, group)
  if (has_categories(design)) {
    return(plot_categories(fit, view$axis, group, level, facet))
  }
  everyone <- unit_membership(whole_fit(fit))
  probabilities <- everyone[whole_units(design), , drop = FALSE]
  assigned <- unname(most_probable(probabilities))
  shares <- row_weights(design) * probabilities[design$group, , drop = FALSE]
  curves <- class_curves(fit, view, shares, assigned[design$group], level)
  means <- observed_means(design, view, shares)
  subjects <- sampled_subjects(design, view, assigned, max_points)
  keys <- class_keys(most_probable(everyone), unit_weights(whole_fit(fit)$design))
  keys <- stats::setNames(keys, levels(assigned))
  panels <- if (is.null(group)) ggplot2::label_value else panel_titles(group)
  labeller <- ggplot2::labeller(component = keys, group = panels)
  draw_trajectories(curves, means, subjects, keys, facet) +
    list(
      if (facet && !is.null(group)) {
        ggplot2::facet_grid(group ~ component, labeller = labeller)
      } else if (facet || !is.null(group)) {
        ggplot2::facet_wrap(if (facet) "component" else "group", labeller = labeller)
      }
    ) +
    ggplot2::labs(
      x = view$axis, y = response_label(design, FALSE),
      caption = plot_caption(
        describe_lines(level, curves, FALSE), describe_dependents(view),
        describe_averaging(view, design),
        "Points are observed means, weighted by membership.", describe_sample(subjects, design),
        switching_note(fit)
      )
    )
}

# The name of the input that is most like time. It varies within subjects, and is a date, or is
# named as a time is, or rises through each subject's rows, or is one of a few waves. With `anyhow`,
# any that varies within subjects will do. NULL if there is none.
time_input <- function(design, anyhow = FALSE) {
  inputs <- Filter(function(values) !is_by_unit(values, design), model_inputs(design)$values)
  times <- "time|age|hour|day|week|month|year|date|wave|visit|period|occasion|t"
  named <- grepl(paste0("(^|[^a-z])(", times, ")s?($|[^a-z])"), tolower(names(inputs)))
  sorted <- order(design$group)
  within <- diff(design$group[sorted]) == 0
  signs <- vapply(inputs, function(values) {
    if (is_discrete(values)) {
      return(0)
    }
    numbers <- as.numeric(values)
    waves <- unique(numbers)
    once <- length(waves) <= 30 && length(waves) > 2 &&
      !anyDuplicated(30 * design$group + match(numbers, waves))
    rises <- mean(diff(numbers[sorted])[within] > 0) > 0.95
    0.5 + (inherits(values, c("Date", "POSIXct", "difftime")) || rises || once)
  }, 0) + named
  if (length(signs) > 0 && (anyhow || max(signs) >= 1)) {
    underlying_input(names(inputs)[which.max(signs)], inputs)
  }
}

class_keys <- function(assigned, copies) {
  shares <- 100 * as.vector(tapply(copies, assigned, sum, default = 0)) / sum(copies)
  percents <- ifelse(shares > 0 & shares < 0.5, "<1", round(shares))
  paste0(levels(assigned), if (nlevels(assigned) > 1) paste0(" (", percents, "%)"))
}

# Each class's curve in each panel, over the times at which it has subjects there. `shares` has each
# row's weight in each class.
class_curves <- function(fit, view, shares, assigned, level) {
  labels <- class_labels(fit)
  cells <- expand.grid(j = seq_along(labels), panel = levels(view$panel))
  do.call(rbind, Map(cells$j, cells$panel, f = function(j, panel) {
    inside <- view$panel == panel
    seen <- view$along[inside & assigned == labels[j]]
    grid <- axis_grid(if (length(unique(seen)) > 1) seen else view$along[inside], 30)
    curve <- class_curve(fit, view, j, grid, which(inside), shares[inside, j], level)
    cells <- data.frame(x = as_axis(grid), component = factor(labels[j], labels), group = panel)
    if (is_discrete(grid)) {
      cells$x <- factor(grid, levels(view$x), ordered = FALSE)
    }
    cbind(cells, curve)[is.finite(curve$y), ]
  }))
}

# The mean over the random effects and the class's own values of the other inputs, which is what its
# observed means estimate. A few rows stand for all.
class_curve <- function(fit, view, j, grid, rows, shares, level) {
  design <- fit$design
  curve <- data.frame(y = numeric(length(grid)), is_median = FALSE, lower = 0, upper = 0)
  if (j > count_components(fit)) {
    return(curve)
  }
  typical <- representative_rows(fit, view, j, rows, shares + 1e-12)
  values <- lapply(view$others, `[`, rep(typical$row, length(grid)))
  values[[view$axis]] <- rep(grid, each = nrow(typical))
  points <- design_at(design, view, values)
  defined <- colSums(matrix(!is.finite(rowSums(points$x)), nrow(typical))) == 0
  points <- design_at(design, view, lapply(values, `[`, rep(defined, each = nrow(typical))))
  points$marginal <- TRUE
  curve[!defined, ] <- NA
  if (nrow(typical) == 1) {
    limits <- response_limits(fit, points, j, NULL, "credible", level, NULL)
    curve[defined, ] <- cbind(line_centres(fit, points, j), limits)
    return(curve)
  }
  ndraws <- min(nrow(fit$draws), 1000)
  settings <- c(component_setting(j), type = "draws")
  draws <- matrix(apply_draws("predict", fit, points, ndraws, settings)$values, ndraws)
  draws <- vapply(seq_len(sum(defined)), function(at) {
    drop(draws[, (at - 1) * nrow(typical) + seq_len(nrow(typical)), drop = FALSE] %*% typical$share)
  }, numeric(ndraws))
  draws <- matrix(draws, ndraws)
  centres <- posterior_centres(draws, has_unbounded_mean(design))
  if (any(centres$is_median)) {
    centres <- data.frame(centre = apply(draws, 2, stats::median), is_median = TRUE)
  }
  curve[defined, ] <- cbind(centres[c("centre", "is_median")], credible_limits(draws, level))
  curve
}

# At most 40 of these rows, with the `share` that each stands for: every pattern of the other inputs
# if there are so few, or else quantiles of their effect.
representative_rows <- function(fit, view, j, rows, shares) {
  pattern <- row_patterns(list2DF(lapply(view$others[view$varying], `[`, rows), length(rows)))
  totals <- rowsum(shares, pattern) / sum(shares)
  if (nrow(totals) <= 40) {
    return(data.frame(row = rows[!duplicated(pattern)], share = totals[, 1]))
  }
  values <- lapply(view$others, `[`, rows)
  values[[view$axis]] <- rep(typical_value(view$along[rows], shares), length(rows))
  points <- design_at(fit$design, view, values)
  effect <- drop(points$x %*% coef(fit)[j, ]) + if (is.null(points$offset)) 0 else points$offset
  sorted <- order(effect)
  at <- findInterval((1:40 - 0.5) / 40, cumsum(shares[sorted]) / sum(shares)) + 1
  data.frame(row = rows[sorted[at]], share = 1 / 40)
}

# By wave, or where times are irregular in ten stretches with equal numbers of rows. A mean of fewer
# than three rows would only mislead.
observed_means <- function(design, view, shares) {
  times <- as.numeric(view$x)
  stretch <- if (is.factor(view$x) || length(unique(times)) <= 25) {
    times
  } else {
    findInterval(times, stats::quantile(times, 1:9 / 10), left.open = TRUE)
  }
  cell <- match(stretch, unique(stretch)) * nlevels(view$panel) + as.integer(view$panel)
  first <- match(unique(cell), cell)
  do.call(rbind, lapply(colnames(shares), function(label) {
    values <- cbind(1, times, design$y, row_trials(design))
    sums <- unname(rowsum(shares[, label] * values, cell, reorder = FALSE))
    x <- view$x[first]
    if (!is.factor(x)) {
      x <- x + (sums[, 2] / sums[, 1] - times[first])
    }
    means <- data.frame(
      x = x, y = sums[, 3] / sums[, 4], component = factor(label, colnames(shares)),
      group = view$panel[first]
    )
    means[sums[, 1] >= min(3, max(sums[, 1]) / 2) & is.finite(means$y), ]
  }))
}

# Whole subjects, with about so many rows in all, and equally many of each class where it has them.
sampled_subjects <- function(design, view, assigned, max_points) {
  wanted <- if (can_join_rows(design)) max_points * length(assigned) / nrow(design$x) else 0
  each <- if (wanted >= length(assigned)) Inf else ceiling(wanted / nlevels(assigned))
  chosen <- unlist(lapply(split(seq_along(assigned), assigned), spread_over, each))
  rows <- which(design$group %in% chosen)
  subjects <- data.frame(
    row = design$rows[rows], x = view$x[rows], y = observed_response(design)[rows],
    component = assigned[design$group[rows]], group = view$panel[rows],
    subject = design$subjects[design$group[rows]]
  )
  subjects[is.finite(subjects$y), ]
}

describe_averaging <- function(view, design) {
  others <- sub("^\\(offset\\)$", "the offset", view$varying)
  c(
    if (length(others) > 0) {
      paste0("Each is averaged over its class's values of ", listed(others), ".")
    },
    if (has_effects(design) && (family_of(design)$link != "identity" || !is.null(design$limits))) {
      "They are means over the random effects."
    }
  )
}

describe_sample <- function(subjects, design) {
  shown <- length(unique(subjects$subject))
  if (shown > 0) {
    paste0(
      "Thin lines are ", if (shown < count_units(design)) paste(with_commas(shown), "of "), "the ",
      counted(count_units(design), "subject"), ", each in its most probable class."
    )
  }
}

draw_trajectories <- function(curves, means, subjects, keys, facet) {
  categories <- levels(curves$x)
  placed <- function(data) {
    if (is.null(categories)) data else replace(data, "x", list(as.integer(data$x)))
  }
  joined <- function(data) {
    keys <- paste(data$subject, as.integer(data$group))
    data[keys %in% keys[duplicated(keys)], ]
  }
  crowd <- length(unique(subjects$subject)) / if (facet) length(keys) else 1
  thin <- ggplot2::geom_line(
    ggplot2::aes(group = .data$subject, colour = .data$component), joined,
    linewidth = 0.2, alpha = min(0.5, max(0.05, 4 / sqrt(crowd))), show.legend = FALSE
  )
  ggplot2::ggplot(placed(subjects), ggplot2::aes(.data$x, .data$y)) +
    list(if (nrow(joined(subjects)) > 0) thin) +
    line_layers(placed(curves), 1) +
    ggplot2::geom_point(
      ggplot2::aes(fill = .data$component, shape = .data$component), placed(means),
      colour = "grey10", size = 2, stroke = 0.4
    ) +
    list(if (!is.null(categories)) category_axis(categories)) +
    print_scales(names(keys), unname(keys), legend = !facet) +
    theme_mixanchor()
}
