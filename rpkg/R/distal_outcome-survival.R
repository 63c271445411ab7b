# distal_outcome() for a time to an event, and its result.

# Enough for a hazard of any smooth shape.
most_distal_pieces <- 12

distal_survival <- function(fit, formula, data, family, by_class, ndraws, seed) {
  if (!family$family %in% c("gaussian", "piecewise")) {
    fail(
      "A time to an event has a piecewise constant baseline here. Leave out `family`, or give its ",
      "cuts with mix_piecewise()."
    )
  }
  if (!is.null(by_class)) {
    fail(
      "`by_class` is not for a time to an event. In a joint model, covariates can differ by class."
    )
  }
  plain <- if (!is.null(data)) check_data(data, "data")
  formula <- read_event_formula(formula, plain)$formula
  variables <- with_outcome_only(read_unit_variables(fit$design, formula, data))
  refuse_distal_offset(variables, "a time to an event, which has its own time at risk")
  counts <- unit_counts(fit$design)[variables$units]
  outcome <- c(
    read_events(variables$frame[[1]], names(variables$frame)[1], variables$rows),
    list(weights = counts, terms = list(mean = attr(variables$frame, "terms")))
  )
  outcome$settings <- c(family$settings, list(cuts = even_cuts(outcome, most_distal_pieces)))
  cuts <- if (length(outcome$settings$cuts) > 0) with_cuts(outcome)$cuts
  columns <- class_columns(variables, NULL)
  result <- start_distal(fit, variables, columns, cbind(events = outcome$event))
  warn_of_few_events(result$membership, counts * outcome$event)
  # Those who enter late have outlived more of the riskier classes.
  entry <- if (!is.null(outcome$entry)) outer(outcome$entry - mean(outcome$entry), 1:2, `^`)
  predictors <- given_predictors(fit$design, variables$units, cbind(columns, entry))
  found <- run_two_step(
    "distalOutcome", fit, variables$units, list(covariates = columns, predictors = predictors),
    ndraws, seed,
    list(outcome = outcome$y, outcomeEvent = outcome$event, outcomeEntry = outcome$entry),
    list(cuts = cuts)
  )
  later <- seq_along(result$labels)[-1]
  parameters <- data.frame(
    kind = rep(c("log_hazard_ratio", "beta"), c(length(later), ncol(columns))),
    component = c(later, rep(NA, ncol(columns))), term = c(NA * later, colnames(columns))
  )
  draws <- found[, seq_len(nrow(parameters)), drop = FALSE]
  colnames(draws) <- parameter_names(parameters, result$labels)
  typical <- typical_rows(cbind(1, columns), NULL, unit_weights(fit$design)[variables$units])
  structure(class = c("mixanchor_distal_survival", "mixanchor_distal"), c(result, list(
    draws = draws, parameters = parameters, link = "hazard", events = sum(counts * outcome$event),
    cuts = cuts, baseline = exp(found[, -seq_len(nrow(parameters)), drop = FALSE]),
    followed = c(stats::quantile(entry_times(outcome), 0.1, names = FALSE), max(outcome$y)),
    covariates = columns[typical$row, , drop = FALSE], weights = typical$weight
  )))
}

# A bootstrap cannot tell how rare an event is that a class hardly had.
warn_of_few_events <- function(probabilities, events) {
  expected <- colSums(probabilities * events)
  if (min(expected) < 3) {
    caution(
      "Class ", colnames(probabilities)[which.min(expected)], " has next to no events: about ",
      sprintf("%.1f", min(expected)), ". The size of its hazard ratios rests on the prior, and ",
      "their intervals are not to be trusted.",
      class = "mixanchor_warning_events"
    )
  }
}

# Draws by times, of class j's survival from the first, averaged over the covariates of all.
distal_curve <- function(x, j, times) {
  of_class <- drop(x$draws %*% (x$parameters$component %in% j))
  slopes <- x$draws[, x$parameters$kind == "beta", drop = FALSE]
  risks <- exp(of_class + tcrossprod(slopes, x$covariates))
  mean_survival(risks, x$baseline %*% exposures(x$cuts, times), x$weights)
}

#' @rdname distal_outcome
#' @export
tidy.mixanchor_distal_survival <- function(x, conf.int = FALSE, # nolint: object_name.
                                           conf.level = 0.95, # nolint: object_name.
                                           exponentiate = FALSE, ...) {
  ratio_table(x, asked_level(conf.int, conf.level), exponentiate, asked_by_mice(...))
}

#' @rdname distal_outcome
#' @export
print.mixanchor_distal_survival <- function(x, digits = 3, level = 0.95, ...) {
  check_level(level)
  say(paste0(
    "`", x$outcome, "` by class: ", counted(x$events, "event"), " in ", counted(x$n, x$noun),
    ", allowing for misclassification"
  ))
  print_ratios("Hazard ratios", named_ratios(x), level, digits)
  times <- pretty(x$followed, 4)
  times <- times[times > x$followed[1] & times <= x$followed[2]]
  survival <- do.call(rbind, lapply(seq_along(x$labels), function(j) {
    colMeans(distal_curve(x, j, c(x$followed[1], times)))[-1]
  }))
  dimnames(survival) <- list(class = x$labels, time = format_times(times))
  cat("\nProbability of no event", distal_conditions(x), ":\n", sep = "")
  print(round(survival, digits))
  invisible(x)
}

distal_conditions <- function(x) {
  paste0(if (x$followed[1] > 0) paste(", given none by", signif(x$followed[1], 3)), adjustment(x))
}

#' @rdname distal_outcome
#' @export
plot.mixanchor_distal_survival <- function(x, ..., level = 0.95) {
  check_no_dots(...)
  check_level(level)
  times <- sort(
    c(seq(x$followed[1], x$followed[2], length.out = 50), x$cuts[x$cuts > x$followed[1]])
  )
  curves <- do.call(rbind, lapply(seq_along(x$labels), function(j) {
    band <- survival_band(distal_curve(x, j, times), times, level)
    cbind(band, component = factor(x$labels[j], x$labels))
  }))
  draw_survival(curves, x$labels) + ggplot2::labs(caption = plot_caption(paste0(
    "`", x$outcome, "` under proportional hazards, with ", format(100 * level), "% bands",
    distal_conditions(x), "."
  )))
}
