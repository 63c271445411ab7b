# One plot with a panel for each response, made from the responses' own plots.

# The names of the responses that a user's `response` picks: all of them for NULL.
picked_responses <- function(response, design) {
  names <- response_names(design)
  if (is.null(response)) {
    return(names)
  }
  picks <- if (is.atomic(response) && length(response) > 0) as.list(response) else list(response)
  unique(names[vapply(picks, check_response, 0L, design)])
}

# `draw(view)` plots one response, and `read_axis(design)` gives its read_view().
plot_responses <- function(model, response, read_axis, draw) {
  names <- picked_responses(response, model$design)
  if (length(names) == 1) {
    return(draw(response_fit(model, names)))
  }
  fitting <- with_like_axes(response_designs(model$design)[names], read_axis)
  shown <- utils::head(fitting, if (is.null(response)) 12 else Inf)
  plots <- each_response(stats::setNames(nm = shown), function(name) {
    draw(response_fit(model, name))
  })
  others <- setdiff(names, fitting)
  notes <- c(
    if (length(shown) < length(fitting)) {
      paste("The first 12 of", length(fitting), "responses; `response` picks others.")
    },
    if (length(others) > 0) {
      paste0("With no such axis, and not shown: ", listed(others), ". See type = \"profile\".")
    }
  )
  as_panels(plots, notes)
}

axis_reader <- function(read, predictor) function(design) read(design, predictor, NULL)

# The responses that can share an x scale with the first that has a predictor. Any numbers can, but
# categories and dates only with the same.
with_like_axes <- function(designs, read_axis) {
  views <- lapply(designs, function(design) tryCatch(read_axis(design), mixanchor_error = identity))
  failed <- vapply(views, inherits, NA, "error")
  if (all(failed)) {
    stop(views[[1]])
  }
  kinds <- vapply(views[!failed], function(view) {
    kind <- if (is.numeric(view$x)) "numbers" else toString(c(view$axis, levels(view$x)))
    if (is.null(view$axis)) "" else kind
  }, "")
  names(kinds)[kinds == c(kinds[nzchar(kinds)], "")[1]]
}

# The layers of all the plots in one, each on its own data, with a column `panel`.
as_panels <- function(plots, notes) {
  label <- function(axis) vapply(plots, function(plot) plot$labels[[axis]], "")
  same_x <- length(unique(label("x"))) == 1
  titles <- if (same_x) label("y") else paste(label("y"), "against", label("x"))
  if (anyDuplicated(titles[label("y") != "Probability"])) {
    titles <- paste0(names(plots), ": ", titles)
  }
  layers <- unlist(unname(Map(titled_layers, plots, titles)))
  panels <- unique(unlist(lapply(layers, function(layer) levels(layer$data$panel))))
  for (layer in layers) {
    layer$data$panel <- factor(layer$data$panel, panels)
    if (length(panels) > 4) {
      layer$aes_params$size <- Find(length, list(layer$aes_params$size * 2 / sqrt(length(panels))))
    }
  }
  each <- length(panels) / length(plots)
  square <- if (length(panels) == 3) 3 else ceiling(sqrt(length(panels)))
  columns <- if (each %in% 2:6) each else square
  first <- plots[[1]]
  ggplot2::ggplot(panel_data(plots, titles, panels), first$mapping) +
    layers + shared_scales(plots, same_x) +
    parameter_panels(if (same_x) "free_y" else "free", columns) +
    ggplot2::guides(fill = if (!first$scales$has_scale("shape")) "none") +
    ggplot2::labs(
      x = if (same_x) label("x")[[1]], y = NULL, caption = joint_caption(plots, notes)
    ) +
    theme_mixanchor()
}

# A plot's own facets, such as those of `group`, become further panels.
with_panel <- function(data, plot, title) {
  keys <- data[plot$facet$vars()]
  if (ncol(keys) == 0) {
    return(cbind(data, panel = factor(rep(title, nrow(data)))))
  }
  texts <- do.call(paste, c(list(title), unname(plot$facet$params$labeller(keys)), sep = ", "))
  cbind(data, panel = factor(texts, unique(texts[do.call(order, unname(keys))])))
}

titled_layers <- function(plot, title) {
  layers <- lapply(plot$layers, function(layer) {
    data <- layer$layer_data(plot$data)
    # Such as that of expand_limits(), which is for every facet.
    if (nrow(data) > 0 && all(plot$facet$vars() %in% names(data))) {
      ggplot2::ggproto(NULL, layer, data = with_panel(data, plot, title))
    }
  })
  layers <- unname(Filter(Negate(is.null), layers))
  c(layers, same_heights(layers))
}

# One response's panels have the same y axis.
same_heights <- function(layers) {
  tables <- lapply(layers, function(layer) layer$data)
  panels <- unique(unlist(lapply(tables, function(data) levels(data$panel))))
  heights <- lapply(tables, function(data) data[intersect(c("y", "lower", "upper"), names(data))])
  ends <- expand.grid(y = range(unlist(heights), finite = TRUE), panel = panels)
  ggplot2::geom_blank(ggplot2::aes(y = .data$y), ends, inherit.aes = FALSE)
}

# The plots' own data together, for the layers that a user adds.
panel_data <- function(plots, titles, panels) {
  tables <- Map(plots, titles, names(plots), f = function(plot, title, name) {
    if (nrow(plot$data) > 0) cbind(with_panel(plot$data, plot, title), response = name)
  })
  tables <- Filter(Negate(is.null), unname(tables))
  columns <- Reduce(intersect, lapply(tables, names))
  data <- do.call(rbind, lapply(tables, `[`, columns))
  if (!is.null(data)) replace(data, "panel", list(factor(data$panel, panels)))
}

# The first scale of each kind, but for those of the y axes.
shared_scales <- function(plots, same_x) {
  scales <- unlist(lapply(unname(plots), function(plot) plot$scales$scales))
  kinds <- vapply(scales, function(scale) scale$aesthetics[1], "")
  c(scales[!duplicated(kinds) & kinds != "y"], if (!same_x) narrow_x_scale())
}

# What all the captions say, and then what only the first few do.
joint_caption <- function(plots, notes) {
  sentences <- lapply(plots, function(plot) {
    strsplit(gsub("\n", " ", c(plot$labels$caption, "")[1]), "(?<=\\.) (?=[A-Z])", perl = TRUE)[[1]]
  })
  common <- Reduce(intersect, sentences)
  own <- vapply(lapply(sentences, setdiff, common), paste, "", collapse = " ")
  own <- own[nzchar(own)]
  owners <- vapply(split(names(own), factor(own, unique(own))), listed, "")
  told <- utils::head(paste0("For ", owners, ": ", names(owners))[seq_along(owners)], 3)
  untold <- if (length(owners) > 3) "Each response's own plot says more."
  plot_caption(common, told, untold, notes)
}
