# What a plot draws with a geom, such as "GeomPoint": a data frame for each such layer.
drawn <- function(plot, geom, layers = ggplot2::ggplot_build(plot)$data) {
  layers[vapply(plot$layers, function(layer) class(layer$geom)[1] == geom, NA)]
}

# The open points and the solid ones together.
drawn_points <- function(plot) {
  columns <- c("x", "y", "PANEL", "shape")
  do.call(rbind, lapply(drawn(plot, "GeomPoint"), function(layer) {
    cbind(layer[columns], hue = ifelse(layer$shape == 1, layer$colour, layer$fill))
  }))
}

caption_of <- function(plot) gsub("\n", " ", plot$labels$caption)

# All the way to a device, where scales, legends and facets can still fail.
expect_draws <- function(plot) {
  withr::local_pdf(NULL)
  testthat::expect_silent(ggplot2::ggplotGrob(plot))
}

# `rows_at` makes predict()'s new data from the bands' x and panel.
expect_bands <- function(plot, fit, rows_at, level = 0.9) {
  layers <- ggplot2::ggplot_build(plot)$data
  bands <- drawn(plot, "GeomRibbon", layers)[[1]]
  new <- rows_at(bands$x, as.integer(bands$PANEL))
  predicted <- predict(fit, new, type = "component", interval = "credible", level = level)
  j <- match(bands$fill, component_colours(ncol(predicted)))
  part <- function(limit) predicted[cbind(seq_along(j), j, limit)]
  testthat::expect_equal(cbind(bands$ymin, bands$ymax), cbind(part(2), part(3)))
  testthat::expect_equal(drawn(plot, "GeomLine", layers)[[2]]$y, part(1))
}
