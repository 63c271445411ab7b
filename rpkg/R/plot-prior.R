# The observed data beside data sets that a prior makes.

plot_prior <- function(design, labels, prior, response, predictor, nsim, seed, max_points) {
  nsim <- check_whole(nsim, "nsim", most = 35)
  seed <- check_seed(seed)
  check_response(response, design)
  model <- response_fit(prior_model(design, labels, prior, nsim, seed), response)
  design <- model$design
  view <- read_view(design, predictor, NULL)
  rows <- spread_over(seq_len(nrow(design$x)), max_points)
  simulated <- t(replicates(model, design, NULL, seed)[, rows, drop = FALSE])
  panels <- c("Observed", paste("Draw", seq_len(nsim)))
  points <- data.frame(
    row = design$rows[rows], x = view$x[rows],
    y = c(design$y[rows], simulated) / row_trials(design)[rows],
    component = factor(NA, labels), anchor = FALSE,
    group = factor(rep(panels, each = length(rows)), panels)
  )
  lines <- do.call(rbind, lapply(seq_len(if (has_categories(design)) 0 else nsim), function(t) {
    lines <- component_lines(at_point(model, model$draws[t, ]), view, NULL)
    replace(lines, "group", list(factor(panels[1 + t], panels)))
  }))
  draw_lines(points[is.finite(points$y), ], lines, join = FALSE) + level_axis(design) +
    ggplot2::facet_wrap("group", scales = "free_y") +
    ggplot2::theme(legend.position = "none") +
    ggplot2::labs(
      x = c(view$axis, "Row")[1], y = response_label(design, FALSE),
      caption = plot_caption(
        paste0(
          "Each draw from the prior gives a data set",
          if (!is.null(lines)) ", and a line for each component", "."
        ),
        if (!is.null(lines) && length(view$varying) > 0) {
          paste0("The lines are for ", held_phrase(view), ".")
        },
        describe_dependents(view), "The panels' scales differ.",
        describe_points(logical(nrow(design$x)), rows)
      )
    )
}
