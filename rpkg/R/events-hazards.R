# A fit's hazards under its draws. `fit` is a view of a response that is a time to an event.

# Draws by times: component j's cumulative hazard where its linear predictor is zero.
baseline_draws <- function(fit, j, times) {
  values <- function(kind) fit$draws[, component_columns(fit_layout(fit), kind, j), drop = FALSE]
  family_of(fit$design)$cumulative(fit$design, values, times)
}

# Draws by a design's rows: exp() of component j's linear predictor.
risk_draws <- function(fit, design, j) {
  eta <- tcrossprod(own_coefficients(fit$draws, fit_layout(fit), fit$design, j), design$x)
  exp(pmin(if (is.null(design$offset)) eta else sweep(eta, 2, design$offset, `+`), 200))
}

# Each row's events, less those that its hazard leads one to expect in its time at risk.
martingale_residuals <- function(fit, type) {
  type <- check_choice(type, "type", c("response", "component", "own"))
  design <- fit$design
  probabilities <- unit_membership(fit)[unit_of_row(design), , drop = FALSE]
  # A table of these draws by all the rows must fit in memory.
  fit <- with_draws(fit, spaced_draws(fit, min(nrow(fit$draws), 1000, 1 + 5e6 %/% nrow(design$x))))
  residuals <- vapply(seq_len(ncol(probabilities)), FUN.VALUE = design$y, function(j) {
    at_risk <- baseline_draws(fit, j, design$y) - baseline_draws(fit, j, entry_times(design))
    design$event - colMeans(risk_draws(fit, design, j) * at_risk)
  })
  dimnames(residuals) <- list(rownames(design$frame), class_labels(fit))
  if (type == "own") {
    probabilities <- col(probabilities) == as.integer(most_probable(probabilities))
  }
  if (type == "component") residuals else rowSums(residuals * probabilities)
}

# Draws of the log hazard ratio of each later class to the first, at the mean covariates. There are
# none if the classes' hazards are not proportional.
class_log_ratios <- function(fit) {
  design <- fit$design
  labels <- class_labels(fit)
  later <- if (design$variance == "common") seq_along(labels)[-1]
  centre <- colSums(design$x * row_weights(design)) / sum(row_weights(design))
  height <- function(j) own_coefficients(fit$draws, fit_layout(fit), design, j) %*% centre
  ratios <- vapply(later, function(j) drop(height(j) - height(1)), numeric(nrow(fit$draws)))
  matrix(ratios, nrow(fit$draws), dimnames = list(NULL, labels[later]))
}

# tidy()'s rows for those ratios, for each of a fit's times to an event.
class_ratio_table <- function(fit, level) {
  several <- has_several(whole_fit(fit)$design)
  do.call(rbind, lapply(event_responses(fit$design), function(name) {
    draws <- class_log_ratios(response_fit(fit, name))
    if (ncol(draws) > 0) {
      labels <- class_labels(fit)
      parameters <- data.frame(
        kind = "hazard_ratio", component = factor(colnames(draws), labels),
        term = paste0(colnames(draws), "/", labels[1])
      )
      colnames(draws) <- paste0("hazard_ratio", if (several) "_", if (several) name, "[",
                                colnames(draws), "]")
      table <- exponentiated(estimate_table(parameters, draws, level), TRUE)
      table$response <- if (several) name
      table
    }
  }))
}

print_hazard_ratios <- function(fit, level, digits) {
  for (view in response_fits(fit)[event_responses(fit$design)]) {
    layout <- fit_layout(view)
    labels <- class_labels(view)
    classes <- class_log_ratios(view)
    colnames(classes) <- sprintf("class %s against %s", colnames(classes), labels[1])
    columns <- which(layout$kind == "beta" & layout$term != "(Intercept)")
    by_class <- !is.na(layout$component[columns]) & length(labels) > 1
    slopes <- view$draws[, columns, drop = FALSE]
    colnames(slopes) <- paste0(
      layout$term[columns],
      ifelse(by_class, paste(", in class", labels[layout$component[columns]]), "")
    )
    print_ratios(
      paste0(
        "Hazard ratios", if (has_several(fit$design)) paste(" for", view$design$name),
        if (ncol(classes) > 0 && any(by_class)) ", of classes at the mean covariates"
      ),
      cbind(classes, slopes), level, digits
    )
  }
}

# The estimate is exp() of the mean, as in tidy(exponentiate = TRUE).
print_ratios <- function(heading, log_ratios, level, digits) {
  if (ncol(log_ratios) > 0) {
    values <- exp(cbind(colMeans(log_ratios), credible_limits(log_ratios, level)))
    shown <- t(apply(values, 1, format, digits = digits))
    dimnames(shown) <- list(colnames(log_ratios), c("ratio", tail_names(level)))
    cat("\n", heading, ":\n", sep = "")
    print(shown, quote = FALSE, right = TRUE)
  }
}
