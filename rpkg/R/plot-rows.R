# Which rows a plot shows, and how it draws them.

# Multiples of the golden ratio fill (0, 1) evenly and have no period, so they stand in for random
# numbers without touching R's stream.
evenly_scattered <- function(index) (index * (sqrt(5) - 1) / 2) %% 1

spread_over <- function(items, most) {
  if (length(items) <= most) {
    return(items)
  }
  items[sort(order(evenly_scattered(seq_along(items)))[seq_len(most)])]
}

# The positions of the anchors and of at most `most` others. Known labels or long subjects can make
# the anchors too many to draw as well; a few hundred never are.
shown_points <- function(anchored, most) {
  sort(c(spread_over(which(anchored), max(most, 5000)), spread_over(which(!anchored), most)))
}

describe_points <- function(anchored, shown, noun = "row") {
  kept <- sum(anchored[shown])
  c(
    if (kept > 0) "Solid points are anchors.",
    if (length(shown) < length(anchored)) {
      paste0(
        "Thinned to ", with_commas(length(shown)), " of ", counted(length(anchored), noun),
        if (kept < sum(anchored)) {
          paste0(", with ", with_commas(kept), " of the ", with_commas(sum(anchored)), " anchored")
        } else if (kept > 0) {
          ", keeping every anchor"
        },
        "."
      )
    }
  )
}

# The `group` argument as a factor over the rows in use.
read_grouping <- function(group, design, most) {
  if (is.character(group) && length(group) == 1) {
    known <- c(design$frame, design$variables)
    if (!group %in% names(known)) {
      fail(
        "`group` names ", quoted(group), ", which is not in the model. A fit keeps no other ",
        "columns, so give the column itself, as in group = data$", group, "."
      )
    }
    values <- known[[group]]
  } else if (is.atomic(group) && length(group) == design$n_data) {
    values <- group[design$rows]
  } else {
    fail(
      "`group` must be a vector with a value for each of the data's ",
      counted(design$n_data, "row"), ", not ", described(group), "."
    )
  }
  count <- length(unique(as.vector(values)))
  if (count > most || NCOL(values) > 1) {
    fail(
      "`group` has ", with_commas(count), " different values, and this plot can show ", most,
      ". Merge some, or cut() a number into ranges."
    )
  }
  values <- addNA(factor(values), ifany = TRUE)
  levels(values)[is.na(levels(values))] <- "(missing)"
  values
}

# Open points, and solid anchors on top of whatever comes `between`. The plot's data must have `x`,
# `y`, `component` and `anchor`; a `weight` sets the points' areas.
point_layers <- function(points, between = NULL) {
  crowd <- min(1, max(0.4, sqrt(300 / nrow(points))))
  weighted <- !is.null(points$weight)
  coloured <- !anyNA(points$component)
  layer <- function(anchor, mapping, size, ...) {
    if (weighted) {
      mapping$size <- ggplot2::aes(size = .data$weight)$size
    }
    do.call(ggplot2::geom_point, c(
      list(mapping, data = function(data) data[data$anchor == anchor, ], ...),
      if (!weighted) list(size = size)
    ))
  }
  list(
    if (coloured) {
      layer(FALSE, ggplot2::aes(colour = .data$component), 1.8 * crowd, shape = 1, alpha = crowd)
    } else {
      layer(FALSE, ggplot2::aes(), 1.8 * crowd, shape = 1, alpha = crowd, colour = "grey30")
    },
    between,
    if (any(points$anchor)) {
      layer(
        TRUE, ggplot2::aes(fill = .data$component), if (sum(points$anchor) > 100) 1.6 else 2.6,
        shape = 21, colour = "grey10", stroke = 0.4, show.legend = FALSE
      )
    },
    if (weighted) weight_scale(points$weight, c(2, 5) * sqrt(crowd))
  )
}

# Frequencies are whole, and sampling weights have a mean of 1.
weight_scale <- function(weights, range) {
  guide <- ggplot2::guide_legend(order = 2)
  if (!is_whole(weights)) {
    return(ggplot2::scale_size("Relative weight", range = range, guide = guide))
  }
  ggplot2::scale_size(
    "Weight",
    range = range, breaks = whole_breaks, labels = with_commas, guide = guide
  )
}
