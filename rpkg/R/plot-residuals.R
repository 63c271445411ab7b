# Randomised quantile residuals (Dunn and Smyth, 1996), which are standard normal under the model in
# every family. Each unit's class is drawn from its membership, and its rows are ranked among new
# responses from that class.

# With so many, a residual can reach 3.3 before it is set by chance alone.
residual_replicates <- 1000

plot_residuals <- function(fit, response, max_points) {
  names <- utils::head(picked_responses(response, fit$design), if (is.null(response)) 6 else Inf)
  labels <- class_labels(fit)
  table <- with_simulation_seed(1, {
    shares <- unit_membership(fit)
    below <- shares %*% upper.tri(diag(ncol(shares)))
    classes <- rowSums(below <= stats::runif(nrow(shares)))
    do.call(rbind, lapply(names, function(name) {
      quantile_residuals(response_fit(fit, name), classes, max_points)
    }))
  })
  table$component <- factor(labels[table$component], labels)
  kinds <- c("normal quantile", "fitted mean")
  titles <- paste0(
    if (length(names) > 1) paste0(table$response, ": a") else "A", "gainst the ",
    rep(kinds, each = nrow(table))
  )
  rownames(table) <- NULL
  points <- data.frame(
    table, x = c(table$quantile, table$fitted), y = table$residual,
    kind = rep(kinds, each = nrow(table))
  )
  points$panel <- factor(titles, unique(titles[order(match(points$response, names))]))
  lines <- unique(data.frame(panel = points$panel, slope = as.double(points$kind == kinds[1])))
  ggplot2::ggplot(points, ggplot2::aes(.data$x, .data$y, colour = .data$component)) +
    ggplot2::geom_abline(
      ggplot2::aes(intercept = 0, slope = .data$slope), lines, colour = "grey40", linetype = "42"
    ) +
    ggplot2::geom_point(size = 0.9, alpha = min(0.8, 12 / sqrt(nrow(table) / length(names)))) +
    component_scales(labels) + parameter_panels("free_x", 2) +
    ggplot2::labs(x = NULL, y = "Quantile residual", caption = plot_caption(
      "Under the model the residuals are standard normal in each class, so the points follow the",
      "dashed lines. Each", unit_noun(fit$design), "is in a class drawn from its membership.",
      if (is_grouped(fit$design)) "A subject's residuals include any random effects.",
      if (length(names) < length(picked_responses(response, fit$design))) {
        "These are the first six responses; `response` picks others."
      }
    )) +
    theme_mixanchor()
}

# A row for each of a view's rows, or of a sample. `classes` has those of the whole fit's units.
quantile_residuals <- function(fit, classes, max_points) {
  design <- fit$design
  units <- scattered(count_units(design), count_units(design) * max_points / count_rows(design))
  own <- classes[whole_units(design)[units]]
  # A class of zeros has no errors.
  present <- intersect(seq_len(count_components(fit)), own)
  table <- do.call(rbind, lapply(present, function(j) {
    members <- keep_units(design, units[own == j])
    drawn <- class_replicates(fit, members, j)
    observed <- rep(members$y, each = nrow(drawn))
    lower <- colSums(drawn < observed)
    upper <- colSums(drawn <= observed) + 1
    # A censored time lies anywhere beyond.
    upper[members[["event"]] == 0] <- nrow(drawn) + 1
    chance <- stats::runif(length(lower), lower, upper) / (nrow(drawn) + 1)
    data.frame(
      response = design$name, row = members$rows, component = j, weight = row_weights(members),
      fitted = colMeans(as_known_numbers(drawn, design)), residual = stats::qnorm(chance)
    )
  }))
  table <- table[order(table$component, table$residual), ]
  positions <- function(weights) (cumsum(weights) - weights / 2) / sum(weights)
  table$quantile <- stats::qnorm(stats::ave(table$weight, table$component, FUN = positions))
  table
}

# Draws by rows, of new responses with every unit in component j.
class_replicates <- function(fit, design, j) {
  layout <- fit_layout(fit)
  draws <- rep_len(
    spaced_draws(fit, min(nrow(fit$draws), residual_replicates)), residual_replicates
  )
  fit$draws <- fit$draws[draws, , drop = FALSE]
  weights <- layout$kind == "weight"
  fit$draws[, weights] <- rep(pmax(layout$component[weights] == j, 1e-200), each = length(draws))
  fit$draws <- fit$draws[, layout$kind != "gamma", drop = FALSE]
  design$concomitant <- NULL
  replicates(fit, design, NULL, j)
}
