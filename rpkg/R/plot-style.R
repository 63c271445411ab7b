# What all the package's plots have in common.

# Write columns as `.data$column` in ggplot2::aes(). ggplot2 supplies the pronoun when it builds the
# plot; importing it would load ggplot2 along with this package.
utils::globalVariables(".data")

theme_mixanchor <- function() {
  ggplot2::theme_bw() +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(),
      panel.grid.major = ggplot2::element_line(colour = "grey93", linewidth = 0.3),
      panel.spacing.x = ggplot2::unit(0.8, "lines"),
      strip.background = ggplot2::element_rect(fill = "grey96"),
      legend.key.width = ggplot2::unit(2, "lines"),
      plot.caption = ggplot2::element_text(colour = "grey30", hjust = 0, lineheight = 1.1),
      plot.caption.position = "plot"
    )
}

# Okabe and Ito's colours, less the yellow that is lost on white. No more colours than these can be
# told apart by every reader, so larger k gets a ramp whose lightness follows the components' order.
component_colours <- function(k) {
  distinct <- c("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#000000")
  if (k <= length(distinct)) {
    return(distinct[seq_len(k)])
  }
  grDevices::hcl.colors(ceiling(1.1 * k), "viridis")[seq_len(k)]
}

# Colour and fill scales that share one legend, and give a label the same colour in every plot.
component_scales <- function(labels, title = "Component", texts = labels,
                             guide = component_legend(length(labels), title, list())) {
  labels <- as.character(labels)
  k <- length(labels)
  ggplot2::scale_colour_manual(
    name = title, values = stats::setNames(component_colours(k), labels), limits = labels,
    labels = texts, aesthetics = c("colour", "fill"), guide = guide
  )
}

# The same, with patterns of line and shapes of point that survive printing in grey. ggplot2 makes
# one legend of several scales only if their titles, texts and `order` all agree.
print_scales <- function(labels, texts = labels, title = "Component", legend = TRUE,
                         keys = list()) {
  guide <- function(keys) if (legend) component_legend(length(labels), title, keys) else "none"
  manual <- function(scale, values) {
    values <- stats::setNames(rep_len(values, length(labels)), labels)
    scale(name = title, values = values, limits = labels, labels = texts, guide = guide(list()))
  }
  list(
    colour = component_scales(labels, title, texts, guide(keys)),
    linetype = manual(ggplot2::scale_linetype_manual, c("solid", "42", "11", "4111", "81", "13")),
    shape = manual(ggplot2::scale_shape_manual, c(21, 24, 22, 23, 25))
  )
}

# By default the `keys` are large and opaque, so that faint points' colours can be told apart.
component_legend <- function(k, title = "Component", keys = list(alpha = 1, size = 2)) {
  if (k == 1) {
    return("none")
  }
  ggplot2::guide_legend(title, ncol = ceiling(k / 13), order = 1, override.aes = keys)
}

# For a scale of counts.
whole_breaks <- function(limits) unique(floor(pretty(limits)))

# Joins sentences into a caption, wrapped to fit a figure 6 inches wide. NULL if there are none.
plot_caption <- function(...) {
  sentences <- c(...)
  if (length(sentences) > 0) {
    paste(strwrap(paste(sentences, collapse = " "), width = 95), collapse = "\n")
  }
}

switching_note <- function(model) {
  if (inherits(model, "mixanchor") && labels_switch(model)) {
    "With no anchors the labels switch, so each component is a blur of all."
  }
}

# An x axis for narrow panels: the fewest round ticks that still show a scale.
narrow_x_scale <- function() {
  ticks <- function(limits) {
    choices <- lapply(2:8, function(n) {
      at <- pretty(limits, n)
      at[at >= limits[1] & at <= limits[2]]
    })
    choices[[which.max(lengths(choices) >= 2)]]
  }
  ggplot2::scale_x_continuous(breaks = ticks, guide = ggplot2::guide_axis(check.overlap = TRUE))
}
