# How the result of compare_k() is printed and plotted.

criteria_in <- function(table) intersect(c("AIC", "BIC", "ICL", "LOOIC"), names(table))

is_comparison <- function(table) {
  has_columns(table, c("k", "status")) && length(criteria_in(table)) > 0
}

is_comparable <- function(table, criterion) {
  !is.na(table[[criterion]]) & (criterion == "LOOIC" | table$status != "degenerate")
}

# The row with a criterion's lowest value, or none if no row can be compared.
lowest_row <- function(table, criterion) {
  which.min(replace(table[[criterion]], !is_comparable(table, criterion), NA))
}

# A row for each model and criterion that can be compared, and whether it is the lowest.
comparable_criteria <- function(table) {
  do.call(rbind, lapply(criteria_in(table), function(criterion) {
    kept <- which(is_comparable(table, criterion))
    rows <- data.frame(
      k = table$k[kept], criterion = rep(criterion, length(kept)), value = table[[criterion]][kept],
      lowest = kept %in% lowest_row(table, criterion)
    )
    rows$family <- if (!is.null(table[["family"]])) factor(table$family, unique(table$family))[kept]
    rows
  }))
}

# `family` tells apart the rows that have one k.
status_notes <- function(table, family = table[["family"]]) {
  advice <- c(
    unconverged = "EM did not converge, so the likelihood may be a little higher.",
    degenerate = paste(
      "a variance can shrink onto tied values or a few rows, or the rows are too few for the",
      "parameters, so the likelihood is no guide."
    ),
    unmixed = "the chains disagree, so the criteria are rough. That is usual when k is too large.",
    inexact = "the random effects could not be summed out to within 0.01 in the log likelihood.",
    redundant = "nothing better than a smaller k was found. If you expect more, raise `starts`.",
    failed = "the fit failed."
  )
  models <- sub("k = ", "", name_models(table$k, family), fixed = TRUE)
  flagged <- split(models, factor(table$status, names(advice)))
  flagged$loo <- models[which(table[["high_pareto_k"]] > 0)]
  advice["loo"] <- "LOOIC is unreliable for some rows, whose Pareto k is too high."
  flagged <- flagged[lengths(flagged) > 0]
  paste0("For k = ", vapply(flagged, listed, ""), ", ", advice[names(flagged)], recycle0 = TRUE)
}

# The doubt about BIC's choice goes with any part of the table that has that choice.
comparison_notes <- function(table) {
  doubt <- attr(table, "doubt")
  c(status_notes(table), unname(doubt[names(doubt) %in% name_models(table$k, table[["family"]])]))
}

print_criteria <- function(table) {
  shown <- as.data.frame(table)
  decimals <- c(
    logLik = 2, AIC = 1, BIC = 1, ICL = 1, LOOIC = 1, se_diff = 1, entropy = 2, SABIC = 1,
    smallest = 3, BIC_subjects = 1, p_value = 3, design_effect = 2
  )
  decimals["p_value"] <- 3 + any(shown[["p_value"]] < 0.001, na.rm = TRUE) * 2
  for (name in intersect(names(decimals), names(shown))) {
    shown[[name]] <- sprintf("%.*f", decimals[[name]], shown[[name]])
  }
  if (all(shown$status %in% "ok")) {
    shown$status <- NULL
  }
  print(shown[order(names(shown) != "family")], row.names = FALSE)
}

#' @export
print.mixanchor_comparison <- function(x, ...) {
  if (!is_comparison(x)) {
    return(NextMethod())
  }
  print_criteria(x)
  criteria <- c(criteria_in(x), intersect(c("SABIC", "BIC_subjects"), names(x)))
  lowest <- unlist(lapply(stats::setNames(nm = criteria), lowest_row, table = x))
  if (nrow(x) > 1 && length(lowest) > 0) {
    cat("\n")
    models <- name_models(x$k, x[["family"]])[lowest]
    say(paste0("Lowest ", toString(paste(names(lowest), "at", models)), "."))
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
    list(if (anyDuplicated(criteria[names(criteria) %in% c("criterion", "family")])) {
      ggplot2::geom_line()
    }) +
    list(if (!is.null(criteria[["family"]])) ggplot2::facet_wrap("family")) +
    ggplot2::geom_point() +
    ggplot2::geom_point(data = criteria[criteria$lowest, ], shape = 1, size = 4.5) +
    component_scales(names, title = NULL) +
    ggplot2::scale_x_continuous(breaks = unique(table$k)) +
    ggplot2::labs(
      x = "Number of components, k", y = if (length(names) == 1) names else "Criterion",
      caption = plot_caption("Lower is better; a ring marks the lowest.", comparison_notes(object))
    ) +
    theme_mixanchor()
}

#' @rdname compare_k
#' @export
plot.mixanchor_comparison <- function(x, ...) autoplot.mixanchor_comparison(x, ...)

#' @rdname compare_k
#' @export
tidy.mixanchor_comparison <- function(x, ...) {
  check_no_dots(...)
  plain_table(x)
}
