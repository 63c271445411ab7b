#' @rdname distal_outcome
#' @export
as.matrix.mixanchor_distal <- function(x, ...) {
  check_idle_dots(...)
  x$draws
}

#' @rdname distal_outcome
#' @export
tidy.mixanchor_distal <- function(x, conf.int = FALSE, conf.level = 0.95, # nolint: object_name.
                                  exponentiate = FALSE, ...) {
  pooled <- asked_by_mice(...)
  level <- asked_level(conf.int, conf.level)
  if (check_flag(exponentiate, "exponentiate") && x$link == "identity") {
    fail("`exponentiate` needs a `family` with a log or logit link, and this outcome has neither.")
  }
  kinds <- if (exponentiate) "ratio" else "difference"
  if (pooled && x$link != "identity") {
    kinds <- c(kinds, "log_ratio")
  }
  parts <- c(list(x), lapply(kinds, class_contrasts, x = x), slope_contrasts(x, exponentiate))
  parameters <- do.call(rbind, lapply(parts, `[[`, "parameters"))
  parameters$component <- factor(x$labels[parameters$component], x$labels)
  parameters$term[parameters$kind == "mean"] <- "mean"
  table <- estimate_table(parameters, do.call(cbind, lapply(parts, `[[`, "draws")), level)
  table <- exponentiated(table, exponentiate & table$kind %in% c("beta", "ratio"))
  if (pooled) for_pooling(table, x) else table
}

# Each class against each earlier one: the differences of the means, or the logs of the ratios.
class_contrasts <- function(x, kind, suffix = NULL) {
  pairs <- utils::combn(length(x$labels), 2)
  ratios <- kind != "difference"
  values <- if (ratios) x$intercepts else x$draws
  terms <- paste0(x$labels[pairs[2, ]], if (ratios) "/" else "-", x$labels[pairs[1, ]], suffix)
  draws <- values[, pairs[2, ], drop = FALSE] - values[, pairs[1, ], drop = FALSE]
  colnames(draws) <- paste0(kind, "[", terms, "]")
  list(draws = draws, parameters = data.frame(kind = kind, component = pairs[2, ], term = terms))
}

# The same for each coefficient that differs by class.
slope_contrasts <- function(x, ratios) {
  own <- x$parameters$kind == "beta" & !is.na(x$parameters$component)
  lapply(unique(x$parameters$term[own]), function(term) {
    x$draws <- x$intercepts <- x$draws[, own & x$parameters$term %in% term]
    class_contrasts(x, if (ratios) "ratio" else "difference", paste0(",", term))
  })
}

#' @rdname distal_outcome
#' @export
print.mixanchor_distal <- function(x, digits = 3, level = 0.95, ...) {
  table <- tidy(x, conf.int = TRUE, conf.level = check_level(level))
  part <- split(table, factor(table$kind, c("mean", "difference", "beta")))
  say(paste0(
    "`", x$outcome, "` by class, in ", counted(x$n, x$noun), ", allowing for misclassification"
  ))
  print_estimates(paste0("Means", adjustment(x)), part$mean, x$labels, level, digits)
  pairs <- utils::combn(x$labels, 2)
  names <- paste(pairs[2, ], "-", pairs[1, ])
  own <- !is.na(part$beta$component)
  names <- c(names, outer(names, unique(part$beta$term[own]), paste, sep = ", in the effect of "))
  print_estimates("Differences", part$difference, names, level, digits)
  scale <- if (x$link != "identity") paste(", on the", x$link, "scale")
  names <- paste0(part$beta$term, ifelse(own, paste(", in class", part$beta$component), ""))
  print_estimates(paste0("Covariates", scale), part$beta, names, level, digits)
  invisible(x)
}

adjustment <- function(x) if (any(x$parameters$kind == "beta")) ", averaged over the covariates"

#' @rdname distal_outcome
#' @export
plot.mixanchor_distal <- function(x, ..., level = 0.95) {
  check_no_dots(...)
  table <- tidy(x, conf.int = TRUE, conf.level = check_level(level))
  draw_intervals(table[table$kind == "mean", ], x$labels) +
    ggplot2::labs(
      x = paste(if (x$link == "logit") "Probability of" else "Mean of", x$outcome),
      caption = plot_caption(paste0(
        "Means with ", format(100 * level), "% intervals", adjustment(x), "."
      ))
    )
}

#' @rdname distal_outcome
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_distal <- function(object, ...) plot(object, ...) # nolint: object_name_linter.
