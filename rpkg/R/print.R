#' @export
print.mixanchor <- function(x, digits = 3, ...) {
  fit <- check_fit(x)
  print_heading(fit)
  cat("\nPosterior means:\n")
  print(
    cbind(coef(fit), weight = mixing_weights(fit), sigma = if (has_sigma(fit$design)) sigma(fit)),
    digits = digits
  )
  print_notes(fit_notes(fit))
  invisible(x)
}

print_heading <- function(fit) {
  model <- describe_model(fit$design, count_components(fit))
  say(c(paste("Posterior of", model[1]), model[-1], describe_run(fit)), indent = 2)
  print_anchors(fit$anchoring, fit$design)
}
