#' @export
print.mixanchor <- function(x, digits = 3, ...) {
  fit <- check_fit(x)
  print_heading(fit)
  # Only a column that would be far wider without it is in scientific notation.
  before <- options(scipen = getOption("scipen", 0) + 3)
  on.exit(options(before))
  if (!all(vapply(response_designs(fit$design), has_intercepts_alone, NA))) {
    cat("\nPosterior means:\n")
    # Many linear predictors would make too wide a table.
    long <- has_several(fit$design) || max(linear_predictors(response_design(fit$design))) > 1
    if (is_sparse(fit)) {
      print_leading_means(fit, digits)
    } else if (long) {
      print_by_class(fit, digits)
    } else {
      print_means(response_fit(fit), digits)
    }
  }
  print_level_probabilities(fit, digits)
  if (is_grouped(fit$design) && length(class_labels(fit)) > 1) {
    cat("\n")
    writeLines("For each subject's class as a column of your data: allocation(fit, by = \"row\")")
  }
  print_notes(fit_notes(fit))
  invisible(x)
}

print_means <- function(fit, digits) {
  layout <- fit_layout(fit)
  kinds <- unique(layout$kind[is.na(layout$term) & is.na(layout$position)])
  means <- do.call(cbind, c(list(coef(fit)), lapply(stats::setNames(nm = kinds), function(kind) {
    rep_len(posterior_means(fit, kind), count_components(fit))
  })))
  colnames(means)[ncol(coef(fit)) + match("weight", kinds)] <- "mixing weight"
  if (fit$design$zero_inflated) {
    means <- rbind(means, zero = NA)
    means["zero", "mixing weight"] <- mixing_weights(fit)[["zero"]]
  }
  print(means, digits = digits, na.print = "")
  print_thresholds(fit, digits)
  print_effects(fit, digits)
}

print_heading <- function(fit) {
  model <- describe_model(fit$design, count_components(fit))
  say(c(paste("Posterior of", model[1]), model[-1], describe_sparse(fit), describe_run(fit)),
      indent = 2)
  print_anchors(fit$anchoring, fit$design)
}
