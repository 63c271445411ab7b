#' Summarise a fit
#'
#' Shows the model, the anchors and their strength, the entropy, each parameter's posterior with its
#' convergence diagnostics, and any reason not to trust the fit.
#'
#' `rhat` is the rank-normalised split R-hat, and `ess_bulk` and `ess_tail` are effective sample
#' sizes, all as the posterior package defines them. Aim for an R-hat under 1.01 and sizes over 400.
#'
#' @inheritSection coef.mixanchor Means that do not exist
#' @inheritParams coef.mixanchor
#' @param object A fit from [mixanchor()].
#' @return A list of class `summary.mixanchor`:
#' * `parameters`: a data frame with a row for each parameter, and the columns `mean`, `sd`,
#'   `lower`, `upper`, `rhat`, `ess_bulk` and `ess_tail`.
#' * `level`: that of the intervals.
#' * `strength`: the result of [anchor_strength()].
#' * `notes`: the reasons for caution, as text.
#' * `entropy`: as in [classification()]. `NA` for one class, if the labels switch, or without Java.
#' * `terms`: under a sparse prior, or with more than 12 slopes, a data frame with a row for each
#'   slope. `probability` is its greatest in any component of not being zero. It `matters` if that
#'   is over a half; without a sparse prior, if some component's interval leaves out zero. One that
#'   matters `differs` if the interval of some two components' difference does. Those that matter
#'   come first, by their size in standard deviations of the predictor, and the print has only them.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' summary(fit)
#' summary(fit, level = 0.5)$parameters
#' @export
summary.mixanchor <- function(object, level = 0.9, ...) {
  fit <- check_fit(object)
  check_no_dots(...)
  limits <- credible_limits(fit$draws, check_level(level))
  centres <- parameter_centres(fit)
  parameters <- data.frame(
    mean = centres$centre, sd = centres$spread, lower = limits[, 1], upper = limits[, 2],
    fit$convergence, row.names = colnames(fit$draws)
  )
  notes <- summary_notes(fit)
  summary <- list(
    parameters = parameters, level = level, strength = anchor_strength(fit), notes = notes,
    entropy = fit_entropy(fit)
  )
  summary$terms <- if (has_many_terms(fit)) leading_terms(fit, level)
  structure(summary, class = "summary.mixanchor", fit = fit)
}

#' @export
print.summary.mixanchor <- function(x, digits = 3, ...) {
  fit <- check_fit(attr(x, "fit"))
  print_heading(fit)
  say(describe_moves(fit))
  if (has_anchors(fit)) {
    say(paste0(describe_alpha(x$strength$alpha, x$strength$share), "; see anchor_strength()"))
  }
  if (isTRUE(x$entropy >= 0)) {
    say(sprintf("Entropy: %.3f; see classification()", x$entropy))
  }
  if (!is.null(x[["terms"]])) {
    print_leading_parameters(x, fit, digits)
  } else if (has_several(fit$design)) {
    print_summary_by_response(x, fit, digits)
  } else {
    cat("\n")
    print_parameters(x$parameters, x$level, digits)
  }
  if (!is.null(fit$design$concomitant) && length(class_labels(fit)) > 1) {
    say(paste0("gamma: coefficients of the log odds against class ", class_labels(fit)[1], "."))
  }
  print_hazard_ratios(fit, x$level, digits)
  print_notes(x$notes)
  invisible(x)
}

# `...` has any more columns, as text.
print_parameters <- function(table, level, digits, ...) {
  # Each row has its own scale, so each is formatted alone.
  estimates <- t(apply(table[1:4], 1, format_estimates, digits))
  shown <- cbind(estimates, sprintf("%.3f", table$rhat), round(as.matrix(table[6:7])))
  dimnames(shown) <- list(rownames(table), c("mean", "sd", tail_names(level), names(table)[5:7]))
  print(cbind(shown, ...), quote = FALSE, right = TRUE)
}

# A mean, a standard deviation and limits, to the same place: enough to show two digits of the sd.
format_estimates <- function(values, digits) {
  places <- max(0, digits - 2 - floor(log10(values[2])), if (max(abs(values[-2])) < 100) digits)
  if (!is.finite(places)) {
    places <- digits
  }
  if (places > 8 || max(abs(values[-2])) > 1e10) {
    return(formatC(values, digits = digits, format = "e"))
  }
  formatC(values, digits = places, format = "f")
}
