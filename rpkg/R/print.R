#' @export
print.mixanchor <- function(x, digits = 3, ...) {
  fit <- check_fit(x)
  print_heading(fit)
  cat("\nPosterior means:\n")
  means <- cbind(
    coef(fit),
    "mixing weight" = mixing_weights(fit), sigma = if (has_sigma(fit$design)) sigma(fit)
  )
  # Only a column that would be far wider without it is in scientific notation.
  before <- options(scipen = getOption("scipen", 0) + 3)
  on.exit(options(before))
  print(means, digits = digits)
  print_notes(fit_notes(fit))
  invisible(x)
}

print_heading <- function(fit) {
  model <- describe_model(fit$design, count_components(fit))
  say(c(paste("Posterior of", model[1]), model[-1], describe_run(fit)), indent = 2)
  print_anchors(fit$anchoring, fit$design)
}
