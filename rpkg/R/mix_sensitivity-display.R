# How the result of mix_sensitivity() is printed and plotted.

sensitivity_columns <- c(
  "model", "prior", "anchors", "m", "parameter", "component", "term", "mean", "lower", "upper",
  "shift", "status"
)

describe_refit <- function(prior, anchors, m) {
  paste0(
    ifelse(prior == "as fitted", "", paste0(prior, "; ")), anchors,
    ifelse(is.na(m) | m == 0, "", paste0(", m = ", signif(m, 3)))
  )
}

# A row for each model, with its largest shift and the parameter that has it.
largest_shifts <- function(table) {
  table <- table[order(table$model, -abs(table$shift)), ]
  table[!duplicated(table$model), ]
}

refit_names <- function(model) ifelse(model == 0, "fit", model)

#' @export
print.mixanchor_sensitivity <- function(x, digits = 3, ...) {
  if (!has_columns(x, sensitivity_columns) || anyNA(x$model)) {
    return(NextMethod())
  }
  table <- as.data.frame(x)
  models <- largest_shifts(table)
  names <- refit_names(models$model)
  compared <- models$model > 0 & !is.na(models$shift)
  shift <- sub("^[-+]0\\.0$", " 0.0", sprintf("%+.1f", models$shift))
  shown <- data.frame(
    prior = models$prior, anchors = models$anchors, m = signif(models$m, 3),
    shift = ifelse(compared, shift, ""),
    status = models$status, row.names = names
  )
  say("Each model's largest shift of a mean, in the fit's posterior standard deviations:")
  print(shown, right = FALSE)

  parameters <- unique(table$parameter)
  means <- matrix(NA_real_, length(parameters), length(names), dimnames = list(parameters, names))
  means[cbind(match(table$parameter, parameters), match(table$model, models$model))] <- table$mean
  cat("\nPosterior means:\n")
  print(noquote(formatC(means, digits = digits, format = "g", flag = "#")), right = TRUE)
  refits <- models[compared, ]
  if (nrow(refits) > 0) {
    worst <- refits[which.max(abs(refits$shift)), ]
    cat("\n")
    say(paste0(
      "The largest shift is that of ", worst$parameter, " in model ", worst$model, ".",
      if (abs(worst$shift) > 2) {
        paste(
          " A shift beyond 2 changes the conclusions: they rest on that choice, or the refit found",
          "another mode, as a fit with another `seed` would show."
        )
      }
    ))
  }
  if (!all(models$status %in% c("ok", "failed"))) {
    say("A status other than ok is a reason to doubt that model: see ?mix_sensitivity.")
  }
  invisible(x)
}

# Each row's panel: one for each term, and one each for the weights and the error.
sensitivity_panels <- function(table) {
  kind <- sub("\\[.*", "", table$parameter)
  panel <- c(weight = "Mixing weight", sigma = "Error SD")[kind]
  other <- is.na(panel)
  panel[other] <- trimws(paste(kind, ifelse(is.na(table$term), "", table$term)))[other]
  panel[kind == "beta"] <- table$term[kind == "beta"]
  panel[kind == "gamma"] <- paste("Log odds:", table$term[kind == "gamma"])
  factor(panel, unique(panel))
}

#' @rdname mix_sensitivity
#' @param x,object The result of `mix_sensitivity()`, or some of its rows.
#' @param ... Not used.
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_sensitivity <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  table <- check_plottable(object, sensitivity_columns, "mix_sensitivity()")
  table$panel <- sensitivity_panels(table)
  label <- paste0(
    refit_names(table$model), ": ", describe_refit(table$prior, table$anchors, table$m),
    ifelse(table$status == "ok", "", paste0(" (", table$status, ")"))
  )
  table$label <- factor(label, rev(unique(label)))
  table <- table[!is.na(table$mean), ]
  if (nrow(table) == 0) {
    fail("There is nothing to plot: every one of these refits failed.")
  }
  ggplot2::ggplot(table, ggplot2::aes(.data$mean, .data$label, colour = .data$component)) +
    ggplot2::geom_vline(
      ggplot2::aes(xintercept = .data$mean, colour = .data$component), table[table$model == 0, ],
      linetype = "dashed", linewidth = 0.3, show.legend = FALSE
    ) +
    ggplot2::geom_pointrange(
      ggplot2::aes(xmin = .data$lower, xmax = .data$upper),
      position = ggplot2::position_dodge(0.6), size = 0.15
    ) +
    ggplot2::facet_wrap("panel", scales = "free_x") +
    narrow_x_scale() +
    ggplot2::scale_y_discrete(drop = FALSE, labels = function(text) sub("; ", "\n", text)) +
    component_scales(levels(table$component)) +
    ggplot2::labs(
      x = "Posterior mean and interval", y = NULL,
      caption = plot_caption(if (any(table$model == 0)) "Dashed lines mark the fit's means.")
    ) +
    theme_mixanchor() +
    ggplot2::theme(legend.position = "bottom", axis.text.y = ggplot2::element_text(size = 8))
}

#' @rdname mix_sensitivity
#' @export
plot.mixanchor_sensitivity <- function(x, ...) autoplot.mixanchor_sensitivity(x, ...)
