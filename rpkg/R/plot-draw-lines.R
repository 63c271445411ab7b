# The layers of plot_lines(). `lines` is NULL if there are none, and has `lower` and `upper` if they
# have bands. With `join`, a thin line runs through each subject's rows.
draw_lines <- function(points, lines, join) {
  categories <- levels(points$x)
  if (!is.null(categories)) {
    width <- 0.8 / nlevels(points$component)
    points$x <- side_by_side(points) + 0.7 * width * (evenly_scattered(points$row) - 0.5)
    layers <- bar_layers(lines, width)
  } else {
    layers <- line_layers(lines)
  }
  ggplot2::ggplot(points, ggplot2::aes(.data$x, .data$y)) +
    list(layers$bands, if (join && is.null(categories)) subject_layer(points)) +
    point_layers(points, layers$means) +
    list(if (!is.null(categories)) category_axis(categories)) +
    list(if (!anyNA(points$component) || !is.null(lines)) line_scales(points, lines)) +
    theme_mixanchor()
}

# Lines differ in pattern too, but bars are too short for that. Small, faint points need large keys.
line_scales <- function(points, lines) {
  labels <- levels(points$component)
  scales <- print_scales(labels, keys = list(alpha = 1, size = 2))
  patterned <- !is.null(lines) && !is.factor(lines$x)
  list(scales$colour, if (patterned) scales$linetype, ggplot2::guides(fill = "none"))
}

# Each component gets its own strip of a category's width.
side_by_side <- function(data) {
  place <- (as.integer(data$component) - 0.5) / nlevels(data$component) - 0.5
  as.integer(data$x) + 0.8 * ifelse(is.na(place), 0, place)
}

category_axis <- function(categories) {
  crowded <- sum(nchar(categories) + 2) > 70
  ggplot2::scale_x_continuous(
    breaks = seq_along(categories), labels = categories,
    guide = ggplot2::guide_axis(angle = if (crowded) 45 else 0)
  )
}

line_layers <- function(lines, width = 0.7) {
  if (is.null(lines)) {
    return(NULL)
  }
  band <- ggplot2::aes(ymin = .data$lower, ymax = .data$upper, fill = .data$component)
  # Many bands overlap, and would add up to a solid block.
  alpha <- min(0.2, 1 / nlevels(lines$component))
  # A pale edge keeps a line visible over points of its own colour.
  edge <- ggplot2::geom_line(
    ggplot2::aes(group = .data$component), lines,
    colour = "white", linewidth = width + 0.6, alpha = 0.6
  )
  line <- ggplot2::geom_line(
    ggplot2::aes(colour = .data$component, linetype = .data$component), lines,
    linewidth = width
  )
  list(
    bands = if (!is.null(lines$lower)) {
      ggplot2::geom_ribbon(band, lines, alpha = alpha, show.legend = FALSE)
    },
    means = list(edge, line)
  )
}

bar_layers <- function(lines, width) {
  if (is.null(lines)) {
    return(NULL)
  }
  lines$x <- side_by_side(lines)
  half <- 0.45 * width
  box <- ggplot2::aes(
    xmin = .data$x - half, xmax = .data$x + half, ymin = .data$lower, ymax = .data$upper,
    fill = .data$component
  )
  bar <- ggplot2::aes(
    x = .data$x - half, xend = .data$x + half, yend = .data$y, colour = .data$component
  )
  list(
    bands = if (!is.null(lines$lower)) {
      ggplot2::geom_rect(box, lines, alpha = 0.2, show.legend = FALSE)
    },
    means = ggplot2::geom_segment(bar, lines, linewidth = 0.9)
  )
}

# More than a few hundred of these would hide all else.
subject_layer <- function(points) {
  subjects <- length(unique(points$subject))
  if (subjects <= 200 && nrow(points) <= 30 * subjects && !anyNA(points$component)) {
    ggplot2::geom_path(
      ggplot2::aes(group = .data$subject, colour = .data$component),
      function(data) {
        data <- data[order(data$x), ]
        keys <- data[c("subject", "group")]
        data[duplicated(keys) | duplicated(keys, fromLast = TRUE), ]
      },
      linewidth = 0.2, alpha = 0.35, show.legend = FALSE
    )
  }
}
