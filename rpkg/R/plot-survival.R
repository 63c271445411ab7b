# Each class's survival curve, over the Kaplan-Meier curve of its members.

plot_survival <- function(fit, response, level) {
  names <- intersect(picked_responses(response, fit$design), event_responses(fit$design))
  if (length(names) == 0) {
    fail(
      "type = \"survival\" needs a response that is a time to an event, as in Surv(time, event)."
    )
  }
  parts <- lapply(response_fits(fit)[names], survival_tables, level)
  table <- function(part) {
    tables <- Map(parts, names, f = function(one, name) cbind(one[[part]], response = name))
    transform(do.call(rbind, unname(tables)), response = factor(response, names))
  }
  starts <- unique(vapply(parts, function(one) min(one$curves$x), 0))
  competing <- length(competing_causes(fit$design, names[1])) > 1
  adjusted <- any(vapply(response_designs(fit$design)[names], function(view) ncol(view$x) > 1, NA))
  risks <- table("at_risk")
  lefts <- unique(data.frame(x = stats::ave(risks$x, risks$response, FUN = min), risks["response"]))
  plot <- draw_survival(table("curves"), class_labels(fit)) +
    ggplot2::scale_x_continuous(breaks = function(limits) pretty(limits, 6)) +
    ggplot2::geom_step(
      data = table("observed"), linewidth = 0.35, linetype = "solid", show.legend = FALSE
    ) +
    ggplot2::geom_text(ggplot2::aes(label = .data$n), risks, size = 3, show.legend = FALSE) +
    ggplot2::geom_text(
      ggplot2::aes(.data$x, -0.07), lefts, label = "Number at risk", hjust = 0.1, size = 3,
      inherit.aes = FALSE
    ) +
    ggplot2::labs(caption = plot_caption(
      paste0(
        "Posterior means with ", format(100 * level), "% credible bands",
        if (adjusted) ", averaged over each class's covariates", "."
      ),
      "Steps are Kaplan-Meier curves. They and the numbers at risk weigh each",
      unit_noun(fit$design), "by its membership.",
      if (any(starts > 0)) {
        paste0("All are given no event by ", listed(signif(starts, 3), "or"), ".")
      },
      if (competing) "Other causes count as censoring, so 1 less a curve overstates the incidence.",
      switching_note(fit)
    ))
  if (length(names) > 1) plot + ggplot2::facet_wrap("response", scales = "free_x") else plot
}

# `curves` has `x`, `y`, `lower`, `upper` and `component`.
draw_survival <- function(curves, labels) {
  ggplot2::ggplot(curves, ggplot2::aes(.data$x, .data$y, colour = .data$component)) +
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper, fill = .data$component),
      colour = NA, alpha = 0.2
    ) +
    ggplot2::geom_line(ggplot2::aes(linetype = .data$component), linewidth = 0.8) +
    print_scales(labels, title = "Class")[c("colour", "linetype")] +
    ggplot2::scale_y_continuous(breaks = 0:4 / 4) +
    ggplot2::expand_limits(y = 0:1) +
    ggplot2::labs(x = "Time", y = "Probability of no event") +
    theme_mixanchor()
}

# The `curves`, the `observed` ones and the numbers `at_risk`, of a view.
survival_tables <- function(fit, level) {
  design <- fit$design
  labels <- class_labels(fit)
  weights <- (unit_membership(fit) * unit_weights(design))[unit_of_row(design), , drop = FALSE]
  entry <- entry_times(design)
  # Before many have entered, one event would take a Kaplan-Meier curve most of the way down.
  start <- stats::quantile(entry, 0.1, names = FALSE)
  times <- sort(unique(c(seq(start, max(design$y), length.out = 60), design[["cuts"]])))
  times <- times[times >= start]
  ticks <- pretty(times, 6)
  ticks <- ticks[ticks >= start & ticks <= max(times)]
  fit <- with_draws(fit, spaced_draws(fit, min(nrow(fit$draws), 1000)))
  parts <- lapply(seq_along(labels), function(j) {
    rows <- typical_rows(design$x, design$offset, weights[, j])
    curve <- mean_survival(
      risk_draws(fit, take_arrays(design, rows$row), j), baseline_draws(fit, j, times), rows$weight
    )
    at_risk <- vapply(ticks, function(t) sum(weights[entry <= t & design$y >= t, j]), 0)
    lapply(FUN = cbind, component = factor(labels[j], labels), list(
      curves = survival_band(curve, times, level),
      observed = kaplan_meier(pmax(entry, start), design$y, design$event, weights[, j]),
      at_risk = data.frame(x = ticks, y = -0.07 - 0.055 * j, n = with_commas(at_risk))
    ))
  })
  lapply(stats::setNames(nm = names(parts[[1]])), function(part) {
    do.call(rbind, lapply(parts, `[[`, part))
  })
}

# At most 100 rows whose covariates stand for those of all, under these weights: each `row` and its
# `weight`. They are at even steps through the total weight.
typical_rows <- function(x, offset, weights) {
  patterns <- row_patterns(cbind(x, offset))
  sorted <- order(patterns)
  steps <- if (max(patterns) > 100) (seq_len(100) - 0.5) / 100 * sum(weights)
  if (is.null(steps)) {
    return(list(row = match(seq_len(max(patterns)), patterns), weight = rowsum(weights, patterns)))
  }
  list(row = sorted[findInterval(steps, cumsum(weights[sorted])) + 1], weight = rep(1, 100))
}

# Draws by times, given no event by the first. `risks` are draws by rows.
mean_survival <- function(risks, baselines, weights) {
  vapply(seq_len(ncol(baselines)), FUN.VALUE = baselines[, 1], function(at) {
    drop(exp(-risks * (baselines[, at] - baselines[, 1])) %*% (weights / sum(weights)))
  })
}

survival_band <- function(draws, times, level) {
  limits <- unname(credible_limits(draws, level))
  data.frame(x = times, y = colMeans(draws), lower = limits[, 1], upper = limits[, 2])
}

# It ends where less than one unit's weight is left at risk, and has at most 500 steps.
kaplan_meier <- function(entry, time, event, weights) {
  used <- time > entry & weights > 1e-10
  steps <- data.frame(x = min(entry), y = 1)
  if (!any(used)) {
    return(steps)
  }
  curve <- survival::survfit(
    survival::Surv(entry[used], time[used], event[used]) ~ 1,
    weights = weights[used], se.fit = FALSE
  )
  shown <- seq_len(max(0, which(curve$n.risk >= 1)))
  shown <- shown[unique(round(seq(1, length(shown), length.out = min(length(shown), 500))))]
  rbind(steps, data.frame(x = curve$time[shown], y = curve$surv[shown]))
}

# `response` for a plot of rows or means, which would mislead where times are censored.
without_events <- function(response, design, type) {
  picked <- picked_responses(response, design)
  others <- setdiff(picked, event_responses(design))
  if (length(others) == 0) {
    what <- paste("type =", quoted(type))
    refuse_events(response_design(design, picked[1]), what, "Use type = \"survival\".")
  }
  if (length(others) == length(picked)) response else others
}
