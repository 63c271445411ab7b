# How the result of compare_k() is printed and plotted.

criteria_in <- function(table) intersect(c("AIC", "BIC", "ICL", "LOOIC"), names(table))

is_comparison <- function(table) {
  has_columns(table, c("k", "status")) && length(criteria_in(table)) > 0
}

# A row for each k and criterion that can be compared, and whether it is that criterion's lowest.
comparable_criteria <- function(table) {
  do.call(rbind, lapply(criteria_in(table), function(criterion) {
    value <- table[[criterion]]
    kept <- !is.na(value) & (criterion == "LOOIC" | table$status != "degenerate")
    data.frame(
      k = table$k[kept], criterion = rep(criterion, sum(kept)), value = value[kept],
      lowest = seq_len(sum(kept)) %in% which.min(value[kept])
    )
  }))
}

comparison_notes <- function(table) {
  advice <- c(
    unconverged = "EM did not converge, so the likelihood may be a little higher.",
    degenerate = "a variance can shrink to nothing, so the likelihood is no guide.",
    redundant = "nothing better than a smaller k was found. If you expect more, raise `starts`.",
    failed = "the fit failed."
  )
  flagged <- split(table$k, factor(table$status, names(advice)))
  flagged$loo <- table$k[which(table[["high_pareto_k"]] > 0)]
  advice["loo"] <- "LOOIC is unreliable for some rows, whose Pareto k is over 0.7."
  flagged <- flagged[lengths(flagged) > 0]
  paste0("For k = ", vapply(flagged, listed, ""), ", ", advice[names(flagged)], recycle0 = TRUE)
}

#' @export
print.mixanchor_comparison <- function(x, ...) {
  if (!is_comparison(x)) {
    return(NextMethod())
  }
  shown <- as.data.frame(x)
  decimals <- c(logLik = 2, AIC = 1, BIC = 1, ICL = 1, LOOIC = 1, se_diff = 1)
  for (name in intersect(names(decimals), names(shown))) {
    shown[[name]] <- sprintf("%.*f", decimals[[name]], shown[[name]])
  }
  if (all(shown$status %in% "ok")) {
    shown$status <- NULL
  }
  print(shown, row.names = FALSE)
  criteria <- comparable_criteria(x)
  lowest <- criteria[criteria$lowest, ]
  if (nrow(x) > 1 && nrow(lowest) > 0) {
    cat("\n")
    say(paste0("Lowest ", toString(paste(lowest$criterion, "at k =", lowest$k)), "."))
  }
  print_notes(comparison_notes(x))
  invisible(x)
}

#' @rdname compare_k
#' @param x,object The result of `compare_k()`, or some of its rows.
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_comparison <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  needed <- c("k", "status", if (length(criteria_in(object)) == 0) "BIC")
  table <- check_plottable(object, needed, "compare_k()")
  criteria <- comparable_criteria(table)
  if (nrow(criteria) == 0) {
    fail("There is nothing to plot: every optimum is degenerate, or failed.")
  }
  names <- criteria_in(table)
  ggplot2::ggplot(criteria, ggplot2::aes(.data$k, .data$value, colour = .data$criterion)) +
    list(if (anyDuplicated(criteria$criterion)) ggplot2::geom_line()) +
    ggplot2::geom_point() +
    ggplot2::geom_point(data = criteria[criteria$lowest, ], shape = 1, size = 4.5) +
    component_scales(names, title = NULL) +
    ggplot2::scale_x_continuous(breaks = table$k) +
    ggplot2::labs(
      x = "Number of components, k", y = if (length(names) == 1) names else "Criterion",
      caption = plot_caption("Lower is better; a ring marks the lowest.", comparison_notes(table))
    ) +
    theme_mixanchor()
}

#' @rdname compare_k
#' @export
plot.mixanchor_comparison <- function(x, ...) autoplot.mixanchor_comparison(x, ...)
