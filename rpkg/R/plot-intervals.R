# Estimates and their intervals, a row a component.

plot_coefficients <- function(fit, parameters, response, level, exponentiate) {
  layout <- drawn_coefficients(fit, parameters, response, exponentiate)
  terms <- if (is.null(parameters) && has_many_terms(fit)) leading_terms(fit, level)
  if (!is.null(terms)) {
    layout <- with_leading_first(layout, terms)
  }
  labels <- class_labels(fit)
  table <- suppressMessages(
    tidy(fit, conf.int = TRUE, conf.level = level, exponentiate = exponentiate),
    classes = "mixanchor_message_median"
  )
  table <- table[layout$column, ]
  titles <- interval_titles(layout)
  differs <- is_slope(layout) & titles %in% rownames(terms)[terms$differs %in% TRUE]
  titles[differs] <- paste(titles[differs], "(differs)")
  table$panel <- factor(titles, unique(titles))
  panels <- nlevels(table$panel)
  most <- if (is.null(parameters)) min(12, count_leading(layout, terms)) else Inf
  draw_coefficients(table[as.integer(table$panel) <= most, ], labels, exponentiate) +
    ggplot2::labs(
      x = if (exponentiate) ratio_name(layout, fit$design) else "Estimate",
      caption = plot_caption(
        paste0(
          if (exponentiate) "Ratios at the posterior mean" else "Posterior means", ", with ",
          format(100 * level), "% credible intervals."
        ),
        if (any(table$kind == "gamma")) {
          odds <- if (exponentiate) "odds" else "log odds"
          paste0("Membership is in ", odds, " against component ", labels[1], ".")
        },
        median_note(median_parameters(fit, layout$column)),
        if (!is.null(terms)) describe_leading(terms, count_components(fit), level),
        describe_panels(panels, most, !is.null(terms)), switching_note(fit)
      )
    )
}

drawn_coefficients <- function(fit, parameters, response, exponentiate) {
  layout <- drawn_parameters(fit, parameters, response)
  coefficient <- layout$kind %in% c("beta", "gamma")
  if (check_flag(exponentiate, "exponentiate") && !is.null(parameters) && !all(coefficient)) {
    fail(
      "`exponentiate` is for coefficients, but `parameters` has ",
      colnames(fit$draws)[layout$column[!coefficient][1]], "."
    )
  }
  if (is.null(parameters)) {
    # The log odds at concomitants of zero are seldom of interest.
    layout <- layout[coefficient & !(layout$kind == "gamma" & layout$term == "(Intercept)"), ]
  }
  if (exponentiate) {
    layout <- with_ratios_only(layout, fit$design, asked = !is.null(parameters))
  }
  layout
}

# The slopes that matter, then the intercepts and concomitants, and then the other slopes.
with_leading_first <- function(layout, terms) {
  rank <- slope_ranks(layout, terms)
  layout[order(replace(rank, rank == 0, sum(terms$matters) + 0.5)), ]
}

# The panels before those of the slopes that do not matter.
count_leading <- function(layout, terms) {
  if (is.null(terms)) {
    return(Inf)
  }
  max(1, length(unique(interval_titles(layout[leading_columns(layout, terms), ]))))
}

interval_titles <- function(layout) {
  plain <- parameter_names(transform(layout, component = NA_integer_), character())
  titles <- ifelse(layout$kind == "beta", quantity_names(layout), plain)
  ifelse(layout$kind == "gamma", paste("Membership:", layout$term), titles)
}

# A coefficient under the identity link is the log of a ratio only if the response is a log.
with_ratios_only <- function(layout, design, asked) {
  views <- column_responses(layout, design)
  logged <- vapply(views, FUN.VALUE = NA, function(view) {
    family_of(view)$link %in% c("log", "logit", "cloglog") ||
      (is_call_to(view$formula[[2]], "log") && length(view$formula[[2]]) == 2)
  })
  kept <- logged | layout$kind == "gamma"
  if (!any(kept) || (asked && !all(kept))) {
    fail(
      "`exponentiate` gives ratios for a log or logit link, a log() response, or concomitants. ",
      "The coefficients of ", deparse1(usage_with_fixed(views[!kept][[1]])), " are differences."
    )
  }
  layout[kept, ]
}

# The view of each column's response, or of the first for a column that has none.
column_responses <- function(layout, design) {
  views <- response_designs(design)
  views[match(layout$response, names(views), 1)]
}

ratio_name <- function(layout, design) {
  links <- vapply(column_responses(layout, design), function(view) family_of(view)$link, "")
  odds <- all(layout$kind == "gamma" | links == "logit")
  paste(if (odds) "Odds ratio" else "Ratio", "(log scale)")
}

# `table` is as from tidy(), with a `panel` for each term.
draw_coefficients <- function(table, labels, ratios) {
  table$panel <- droplevels(table$panel)
  slopes <- table$kind %in% c("beta", "gamma", "cor") & table$term != "(Intercept)"
  nulls <- data.frame(panel = unique(table$panel[slopes]))
  nulls$at <- rep(as.numeric(ratios), nrow(nulls))
  line <- ggplot2::geom_vline(
    ggplot2::aes(xintercept = .data$at), nulls,
    colour = "grey40", linetype = "22", linewidth = 0.4
  )
  panels <- nlevels(table$panel)
  draw_intervals(table, labels, if (any(slopes)) line) +
    parameter_panels("free", if (panels == 4) 2 else min(3, panels)) +
    if (ratios) ratio_x_scale() else narrow_x_scale()
}

# The axis names the components, so there is no legend.
draw_intervals <- function(table, labels, beneath = NULL) {
  common <- make.unique(c(labels, "all"))[length(labels) + 1]
  rows <- ifelse(is.na(table$component), common, as.character(table$component))
  table$row <- factor(rows, rev(c(labels, common)))
  mapping <- ggplot2::aes(
    .data$estimate, .data$row,
    xmin = .data$conf.low, xmax = .data$conf.high, colour = .data$component
  )
  ggplot2::ggplot(table, mapping) +
    list(beneath) +
    ggplot2::geom_pointrange(linewidth = 0.8, size = 0.35, show.legend = FALSE) +
    component_scales(labels) +
    ggplot2::labs(y = "Component") +
    theme_mixanchor()
}

ratio_x_scale <- function() {
  ticks <- function(limits) {
    at <- grDevices::axisTicks(log10(limits), log = TRUE, nint = 3)
    if (length(at) > 4) at[seq(1 + (match(1, at, 1) - 1) %% 2, length(at), by = 2)] else at
  }
  ggplot2::scale_x_log10(
    breaks = ticks, labels = function(at) vapply(at, format, "", digits = 4),
    guide = ggplot2::guide_axis(check.overlap = TRUE)
  )
}
