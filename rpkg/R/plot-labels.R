# Labels beside points, each where it covers no other label and as few points as it can.

# `points` has `x` and `y`, and `y` is drawn on a square-root scale. The sizes suit a panel of about
# 4 by 2.7 inches or more. A label for which there is no room is left out.
label_layers <- function(points, texts, wanted) {
  origin <- c(min(points$x), sqrt(min(points$y)))
  span <- pmax(c(max(points$x), sqrt(max(points$y))) - origin, .Machine$double.xmin)
  x <- (points$x - origin[1]) / span[1]
  y <- (sqrt(points$y) - origin[2]) / span[2]
  wanted <- utils::head(intersect(order(-y), which(wanted)), 40)
  places <- place_labels(x, y, wanted, 0.02 * nchar(as.character(texts)) + 0.015, 0.06)
  at <- function(share) {
    list(
      origin[1] + span[1] * (x[places$point] + share * (places$x - x[places$point])),
      (origin[2] + span[2] * (y[places$point] + share * (places$y - y[places$point])))^2
    )
  }
  labels <- data.frame(label = texts[places$point])
  labels[c("x", "y", "from_x", "from_y", "to_x", "to_y")] <- c(at(1), at(0.15), at(places$reach))
  leader <- ggplot2::aes(.data$from_x, .data$from_y, xend = .data$to_x, yend = .data$to_y)
  list(
    ggplot2::geom_segment(leader, labels, colour = "grey40", linewidth = 0.2),
    ggplot2::geom_text(ggplot2::aes(label = .data$label), labels, size = 3)
  )
}

# In a unit square: the centre of each label, and how far its leader may `reach` before it.
place_labels <- function(x, y, wanted, widths, height) {
  steps <- expand.grid(angle = pi / 2 + (0:11) * pi / 6, length = c(1.1, 1.7, 2.4, 3.2))
  places <- data.frame(point = integer(), x = numeric(), y = numeric(), reach = numeric())
  for (i in wanted) {
    to_x <- x[i] + steps$length * cos(steps$angle) * (widths[i] + 0.04) / 2
    to_y <- y[i] + steps$length * sin(steps$angle) * height
    covers <- function(others_x, others_y, width, height) {
      colSums(abs(outer(others_x, to_x, `-`)) < width & abs(outer(others_y, to_y, `-`)) < height)
    }
    blocked <- covers(places$x, places$y, (widths[places$point] + widths[i]) / 2, height) +
      covers(x[wanted], y[wanted], (widths[i] + 0.03) / 2, 0.75 * height) +
      (to_y < 0 | to_y > 1.08 | abs(to_x - 0.5) + widths[i] / 2 > 0.55)
    cost <- pmin(3, covers(x, y, widths[i] / 2 + 0.01, 0.65 * height)) + steps$length
    best <- which.min(replace(cost, blocked > 0, NA))
    if (length(best) == 1) {
      places[nrow(places) + 1, ] <- list(i, to_x[best], to_y[best], 1 - 0.55 / steps$length[best])
    }
  }
  places
}
