# How the result of check_groups() is printed and plotted. Its attribute `checked` has the fit's own
# `model` and `k`, any `heap`, and each wider model's `cause` and `remedy`.

# Differences in BIC under this are "not worth more than a bare mention" (Kass and Raftery, 1995).
slight_bic <- 2

is_fit_row <- function(table) {
  checked <- attr(table, "checked")
  table$model %in% checked$model & table$k %in% checked$k
}

# One sentence; NULL for a part of the table that has lost the fit's own row.
groups_advice <- function(table) {
  checked <- attr(table, "checked")
  own <- which(is_fit_row(table))
  if (length(own) != 1) {
    return(NULL)
  }
  if (!is.null(checked$heap)) {
    return(paste0(
      "No model here can be trusted, because ",
      sub(". Try ", ": check again after a fit with ", checked$heap, fixed = TRUE)
    ))
  }
  if (!is_comparable(table, "BIC")[own]) {
    return("The fit's own model has no sound maximum to compare the others with: try a lower k.")
  }
  best <- lowest_row(table, "BIC")
  if (best == own) {
    return(advice_for_fit(table, own))
  }
  # Of the models that beat the fit and are about as good as the best, that with the fewest groups.
  close <- which(
    is_comparable(table, "BIC") & table$BIC <= min(table$BIC[own], table$BIC[best] + slight_bic)
  )
  close <- setdiff(close, own)
  advice_against_fit(table, own, close[order(table$k[close], table$BIC[close])[1]])
}

describe_groups <- function(table, row) {
  cause <- attr(table, "checked")$cause[table$model[row]]
  groups <- if (table$k[row] == 1) "one group" else paste(table$k[row], "groups")
  paste(groups, if (is.na(cause)) "of the same model" else paste("with", cause))
}

# The fit's row has the lowest BIC.
advice_for_fit <- function(table, own) {
  k <- table$k[own]
  fewer <- which(table$k < k)
  rival <- fewer[lowest_row(table[fewer, ], "BIC")]
  if (length(rival) == 0) {
    return("No other model here has a lower BIC than the fit's own.")
  }
  gap <- table$BIC[rival] - table$BIC[own]
  fewer <- describe_groups(table, rival)
  if (gap < slight_bic) {
    sprintf(
      "BIC prefers the fit's %d groups to %s by only %.1f, so these data cannot tell them apart.",
      k, fewer, gap
    )
  } else {
    paste0(
      "BIC prefers the fit to every other model here, and by ", sprintf("%.1f", gap), " to the ",
      "best with fewer groups (", fewer, "), which favours ", k, " groups but does not prove ",
      "them real."
    )
  }
}

advice_against_fit <- function(table, own, best) {
  k <- table$k[own]
  gap <- table$BIC[own] - table$BIC[best]
  remedy <- attr(table, "checked")$remedy[table$model[best]]
  verdict <- if (gap < slight_bic) {
    "so these data cannot tell them apart"
  } else if (table$k[best] == k) {
    paste0("so the ", if (k > 1) "groups remain but their ", "model is too narrow")
  } else if (table$k[best] == 1) {
    "so these data do not show separate groups"
  } else {
    paste("so these data do not show as many as", k)
  }
  changes <- c(if (table$k[best] < k) paste("k =", table$k[best]), if (!is.na(remedy)) remedy)
  sprintf(
    "BIC prefers %s to the fit's model by %s%.1f, %s: try %s.", describe_groups(table, best),
    if (gap < slight_bic) "only " else "", gap, verdict, paste(changes, collapse = " and ")
  )
}

#' @export
print.mixanchor_groups <- function(x, ...) {
  if (!has_columns(x, c("model", "k", "BIC", "status"))) {
    return(NextMethod())
  }
  shown <- plain_table(x)
  lowest <- seq_len(nrow(x)) %in% lowest_row(x, "BIC")
  marks <- c("", "fit", "lowest BIC", "fit, lowest BIC")[1 + is_fit_row(x) + 2 * lowest]
  shown[[" "]] <- format(marks)
  print_criteria(shown)
  print_notes(status_notes(x, x$model))
  advice <- groups_advice(x)
  if (!is.null(advice)) {
    cat("\n")
    say(advice)
  }
  invisible(x)
}

#' @rdname check_groups
#' @param x,object The result of `check_groups()`, or some of its rows.
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_groups <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  table <- check_plottable(object, c("model", "k", "BIC", "status"), "check_groups()")
  table$fit <- is_fit_row(object)
  models <- unique(table$model)
  table <- table[is_comparable(table, "BIC"), ]
  if (nrow(table) == 0) {
    fail("There is nothing to plot: every optimum is degenerate, or failed.")
  }
  key <- paste0(
    "Lower is better; a ring marks the lowest", if (any(table$fit)) ", and a square the fit", "."
  )
  # One poor model can be thousands above the rest, whose differences of ten still matter.
  table$height <- sqrt(table$BIC - min(table$BIC))
  ticks <- function(limits) sqrt(unique(signif(pretty(pmax(limits, 0))^2, 1)))
  ggplot2::ggplot(table, ggplot2::aes(.data$k, .data$height, colour = .data$model)) +
    list(if (anyDuplicated(table$model)) ggplot2::geom_line()) +
    ggplot2::geom_point() +
    ggplot2::geom_point(
      data = table[which.min(table$BIC), ], shape = 1, size = 4.5, show.legend = FALSE
    ) +
    ggplot2::geom_point(data = table[table$fit, ], shape = 0, size = 4.5, show.legend = FALSE) +
    component_scales(models, title = "Model") +
    ggplot2::scale_x_continuous(breaks = unique(table$k)) +
    ggplot2::scale_y_continuous(breaks = ticks, labels = function(root) signif(root^2, 1)) +
    ggplot2::labs(
      x = "Number of components, k", y = "BIC above the lowest (square-root scale)",
      caption = plot_caption(key, groups_advice(object))
    ) +
    theme_mixanchor()
}

#' @rdname check_groups
#' @export
plot.mixanchor_groups <- function(x, ...) autoplot.mixanchor_groups(x, ...)

#' @rdname check_groups
#' @export
tidy.mixanchor_groups <- function(x, ...) {
  check_no_dots(...)
  plain_table(x)
}
