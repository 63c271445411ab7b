#' @rdname class_profile
#' @export
as.matrix.mixanchor_profile <- function(x, ...) {
  check_idle_dots(...)
  x$draws
}

#' @rdname class_profile
#' @export
tidy.mixanchor_profile <- function(x, conf.int = FALSE, # nolint: object_name.
                                   conf.level = 0.95, ...) { # nolint: object_name.
  check_no_dots(...)
  parameters <- x$parameters[c("variable", "level", "component")]
  parameters$component <- factor(x$labels[parameters$component], x$labels)
  table <- estimate_table(parameters, x$draws, asked_level(conf.int, conf.level))
  cbind(table[names(table) != "parameter"], n = x$parameters$n)
}

#' @rdname class_profile
#' @export
print.mixanchor_profile <- function(x, digits = 3, ...) {
  table <- tidy(x)
  rows <- factor(profile_rows(table), unique(profile_rows(table)))
  percent <- function(shares) sprintf("%.1f%%", 100 * shares)
  cells <- do.call(rbind, lapply(split(table, rows), function(row) {
    if (is.na(row$level[1])) format(row$estimate, digits = digits) else percent(row$estimate)
  }))
  cells <- rbind(percent(x$sizes), cells)
  dimnames(cells) <- list(c(paste0("Share of ", x$noun, "s"), levels(rows)), x$labels)
  if (any(table$n < x$n)) {
    cells <- cbind(cells, n = with_commas(c(x$n, table$n[!duplicated(rows)])))
  }
  say(paste0(
    "Each class's means and shares, in ", counted(x$n, x$noun), ", allowing for misclassification"
  ))
  cat("\n")
  print(cells, quote = FALSE, right = TRUE)
  cat("\nFor intervals, see tidy(conf.int = TRUE).\n")
  invisible(x)
}

#' @rdname class_profile
#' @export
plot.mixanchor_profile <- function(x, ..., level = 0.95) {
  check_no_dots(...)
  table <- tidy(x, conf.int = TRUE, conf.level = check_level(level))
  table$panel <- factor(profile_rows(table), unique(profile_rows(table)))
  draw_intervals(table, x$labels) +
    parameter_panels("free_x", ceiling(sqrt(nlevels(table$panel)))) + narrow_x_scale() +
    ggplot2::labs(
      x = "Mean, or share", y = "Class",
      caption = plot_caption(paste0("With ", format(100 * level), "% intervals."))
    )
}

#' @rdname class_profile
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_profile <- function(object, ...) plot(object, ...) # nolint: object_name_linter.
