# The supplement on sensitivity: two components, weaker priors and fewer anchors.

two_lines <- lapply(anchorings, function(anchors) {
  mixanchor(y ~ x, brains, 2, anchors = anchors, prior = mammals_prior(), draws = 10000, seed = 1)
})
save_figure(lapply(two_lines, function(fit) plot(fit) + axes), "sensitivity-two-components")
save_table(
  do.call(rbind, lapply(names(two_lines), function(method) {
    beta <- coef(two_lines[[method]])
    data.frame(
      method, component = 1:2, beta0 = beta[, 1], beta1 = beta[, 2],
      weight = mixing_weights(two_lines[[method]])
    )
  })),
  "sensitivity-two-components", "Two components"
)

priors <- list(
  main = mammals_prior(), "wider coefficients" = mammals_prior(variance = c(4, 2)),
  "weaker error" = mammals_prior(shape = 0.5, rate = 0.1)
)
refits <- list(
  "Priors" = mix_sensitivity(fits$AEM, priors, anchorings),
  "Anchors a component" = mix_sensitivity(fits$AEM, priors["main"], anchorings, m = 1:2)
)
refits <- lapply(refits, subset, !is.na(term))
save_figure(lapply(refits, plot), "sensitivity", columns = 1, width = 9, height = 4.5)

coefficients <- with(subset(do.call(rbind, refits), model > 0), data.frame(
  prior, m, method = anchors, component, parameter = ifelse(term == "x", "beta1", "beta0"),
  mean, lower, upper, status
))
coefficients <- merge(
  coefficients, published("mammals"),
  by = c("prior", "m", "method", "component", "parameter"), suffixes = c("", "_paper")
)
save_table(coefficients, "mammals-coefficients")

gaps <- transform(coefficients, gap = abs(mean - mean_paper))
save_table(
  aggregate(
    cbind(intercept = gap * (parameter == "beta0"), slope = gap * (parameter == "beta1")) ~
      prior + m + method + status,
    gaps, max
  ),
  "mammals-gaps", "The largest distance of a posterior mean from the paper's"
)

# Each fit's Monte Carlo error, from the means of ten batches of each chain.
errors <- sapply(fits, function(fit) {
  draws <- as.matrix(fit)
  size <- nrow(draws) / 40
  apply(rowsum(draws, rep(1:40, each = size)) / size, 2, sd) / sqrt(40)
})
save_table(
  data.frame(parameter = rownames(errors), errors, check.names = FALSE), "mammals-monte-carlo-error"
)
