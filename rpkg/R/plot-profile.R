# The classes' means over all the responses.

plot_profile <- function(fit, response, level) {
  names <- picked_responses(response, fit$design)
  membership <- unit_membership(fit)
  views <- lapply(stats::setNames(nm = names), response_fit, fit = fit)
  table <- do.call(rbind, unname(lapply(views, response_profile, membership, level)))
  table$item <- factor(table$item, unique(table$item))
  designs <- lapply(views, `[[`, "design")
  shares <- all(vapply(designs, function(design) has_trials(design) || has_categories(design), NA))
  # Responses with the same least and greatest values are answers on one scale.
  ranges <- lapply(designs, function(design) range(observed_response(design), na.rm = TRUE))
  standard <- !shares && length(unique(ranges)) > 1
  placed <- function(values) if (standard) (values - table$centre) / table$spread else values
  table[c("y", "lower", "upper")] <- lapply(table[c("estimate", "conf.low", "conf.high")], placed)
  assigned <- unname(most_probable(membership))
  keys <- class_keys(assigned, unit_weights(fit$design))
  plain <- if (shares) "Probability" else "Mean"
  draw_profile(table, stats::setNames(keys, levels(assigned)), standard) +
    ggplot2::expand_limits(y = if (shares) 0:1 else table$y[1]) +
    ggplot2::labs(
      x = NULL, y = if (standard) "Standard deviations from the mean" else plain,
      caption = plot_caption(
        paste0("Each class's mean, with a ", format(100 * level), "% credible interval."),
        if (any(vapply(designs, has_predictors, NA))) {
          "It is averaged over the class's own values of the predictors."
        },
        if (standard) "The scale is that of each response's values in all the classes together.",
        switching_note(fit)
      )
    )
}

has_predictors <- function(design) length(frame_names(design$terms$mean)) > 1

# Rows for the response's mean, or for each level's probability. Of two levels, one tells all.
response_profile <- function(view, membership, level) {
  design <- view$design
  units <- whole_units(design)[unit_of_row(design)]
  shares <- row_weights(design) * membership[units, , drop = FALSE]
  if (!has_categories(design)) {
    # As log(bili) is, unless the user has named it.
    is_plain <- design$name %in% all.vars(design$formula[[2]])
    item <- if (is_plain) response_label(design, FALSE) else design$name
    return(class_means(view, sub("^Probability that ", "", item), shares, level))
  }
  shown <- if (length(design$levels) == 2) 2 else seq_along(design$levels)
  do.call(rbind, lapply(shown, function(c) {
    class_means(category_fit(view, c), paste0(design$name, ": ", design$levels[c]), shares, level)
  }))
}

# `shares` has each row's weight in each class. Beside each class's mean are the `centre` and
# `spread` of the observed values.
class_means <- function(view, item, shares, level) {
  design <- view$design
  labels <- class_labels(view)
  summaries <- vapply(seq_along(labels), FUN.VALUE = numeric(3), function(j) {
    draws <- if (j <= count_components(view)) mean_draws(view, j, shares[, j]) else cbind(0)
    centre <- posterior_centres(draws, has_unbounded_mean(design))$centre
    c(centre, credible_limits(draws, level))
  })
  observed <- observed_response(design)
  seen <- is.finite(observed)
  moments <- stats::cov.wt(cbind(observed[seen]), row_weights(design)[seen], method = "ML")
  data.frame(
    response = design$name, item, component = factor(labels, labels), estimate = summaries[1, ],
    conf.low = summaries[2, ], conf.high = summaries[3, ], centre = moments$center,
    spread = sqrt(moments$cov[1])
  )
}

# Draws of component j's mean over its own rows, and over any random effects. If the rows have many
# values of the predictors, 200 quantiles of their effect stand for all.
mean_draws <- function(view, j, shares) {
  design <- view$design
  coefficients <- coefficient_matrix(colMeans(view$draws), view)[j, ]
  effect <- drop(design$x %*% coefficients) + if (is.null(design$offset)) 0 else design$offset
  sorted <- order(effect)
  rows <- which(!duplicated(effect))
  weights <- rowsum(shares + 1e-12, match(effect, effect), reorder = FALSE)
  if (length(rows) > 200) {
    below <- cumsum(shares[sorted] + 1e-12)
    rows <- sorted[findInterval((1:200 - 0.5) / 200, below / max(below)) + 1]
    weights <- rep(1, 200)
  }
  points <- repeated_design(ungrouped(design), rows)
  points$marginal <- TRUE
  ndraws <- min(nrow(view$draws), if (length(rows) > 20) 400 else 4000)
  settings <- c(component_setting(j), type = "draws")
  matrix(apply_draws("predict", view, points, ndraws, settings)$values, ndraws) %*%
    (weights / sum(weights))
}

draw_profile <- function(table, keys, standard) {
  items <- levels(table$item)
  crowded <- sum(nchar(items) + 2) > 60
  # The lines of many items would tangle, so each class then has a row to itself.
  apart <- length(items) > 12
  dodge <- ggplot2::position_dodge(if (apart) 0 else 0.15)
  # A response's levels are joined to each other, and not to the next response's.
  by_level <- table$response %in% table$response[duplicated(table[c("response", "component")])]
  table$line <- interaction(table$component, ifelse(by_level, table$response, ""), lex.order = TRUE)
  joined <- function(data) data[data$line %in% data$line[duplicated(data$line)], ]
  mapping <- ggplot2::aes(.data$item, .data$y, colour = .data$component, group = .data$component)
  ggplot2::ggplot(table, mapping) +
    list(if (standard) ggplot2::geom_hline(yintercept = 0, colour = "grey60", linewidth = 0.3)) +
    list(if (nrow(joined(table)) > 0) {
      line <- ggplot2::aes(linetype = .data$component, group = .data$line)
      ggplot2::geom_line(line, joined, position = dodge)
    }) +
    ggplot2::geom_linerange(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper),
      position = dodge, show.legend = FALSE
    ) +
    ggplot2::geom_point(
      ggplot2::aes(fill = .data$component, shape = .data$component),
      position = dodge, size = if (apart) 1.3 else 2
    ) +
    unname(print_scales(names(keys), unname(keys), legend = !apart)) +
    list(if (apart) ggplot2::facet_grid(component ~ ., labeller = ggplot2::as_labeller(keys))) +
    ggplot2::scale_x_discrete(
      guide = ggplot2::guide_axis(angle = if (length(items) > 20) 90 else if (crowded) 45)
    ) +
    theme_mixanchor()
}
