# The simulation study's tables and figures, beside the paper's.

method_order <- c(names(simulation_methods), "oracle")
posterior_means$method <- factor(posterior_means$method, method_order)
rand_indices$method <- factor(rand_indices$method, method_order)

# The mean, standard deviation and standard error of a column, for each combination of `by`.
summarise_by <- function(table, column, by) {
  parts <- split(table, lapply(rev(table[by]), addNA), drop = TRUE)
  do.call(rbind, lapply(unname(parts), function(part) {
    values <- part[[column]]
    spread <- sd(values)
    cbind(part[1, by], mean = mean(values), sd = spread, se = spread / sqrt(length(values)))
  }))
}

# The paper says that it matches components by relative error, but its tables for one predictor
# look as if they were sorted by intercept. Both are compared.
by_intercept <- posterior_means
each_fit <- with(posterior_means, paste(setting, data_set, method))
by_intercept$component <- unsplit(lapply(split(posterior_means, each_fit), function(fit) {
  rank(fit$estimate[fit$parameter == "beta0"], ties.method = "first")[fit$component]
}), each_fit)

keys <- c("setting", "method", "component", "parameter")
averages <- merge(
  rbind(
    cbind(matching = "relative error", summarise_by(posterior_means, "estimate", keys)),
    cbind(matching = "intercept", summarise_by(by_intercept, "estimate", keys))
  ),
  published("simulation"),
  by = keys, suffixes = c("", "_paper")
)
# The paper's data sets are not ours, so both means have Monte Carlo error. Its means are rounded
# too, to two decimals in setting D and three elsewhere.
averages$z <- with(averages, {
  rounding <- ifelse(setting == "D", 0.01, 0.001)^2 / 12
  (mean - mean_paper) / sqrt(se^2 + sd_paper^2 / 100 + rounding)
})
save_table(averages, "simulation-estimates")
averages$settings <- ifelse(averages$setting == "D", "D", "A to C")
save_table(
  aggregate(
    cbind(means = 1, within_3_se = abs(z) < 3) ~ method + matching + settings, averages, sum
  ),
  "simulation-agreement", "Average posterior means that agree with the paper's"
)
save_figure(list(
  ggplot(averages, aes(z, setting, colour = parameter)) +
    geom_vline(xintercept = c(-3, 3), linetype = "dashed", colour = "grey40") +
    geom_point(position = position_dodge(0.7)) +
    facet_grid(matching ~ method) +
    labs(x = "Our mean less the paper's, in standard errors", y = "Setting", colour = NULL) +
    theme_bw()
), "simulation-agreement", width = 12, height = 7)

errors <- aggregate(
  cbind(error = (estimate - truth)^2) ~ setting + data_set + method + parameter,
  posterior_means, sum
)
save_table(summarise_by(errors, "error", c("setting", "method", "parameter")), "simulation-errors")
coefficient_errors <- aggregate(
  error ~ setting + data_set + method, subset(errors, startsWith(parameter, "beta")), sum
)
scores <- merge(
  summarise_by(rand_indices, "rand", c("setting", "method"))[-4],
  summarise_by(coefficient_errors, "error", c("setting", "method"))[-4],
  by = c("setting", "method"), all = TRUE
)
names(scores)[-(1:2)] <- c("rand", "rand_se", "error", "error_se")
save_table(
  scores[order(scores$setting, scores$method), ], "simulation-scores",
  "The Rand index, and the summed squared error of the coefficients"
)

# The settings are independent, so the variances of their means add.
overall <- cbind(
  aggregate(scores[c("rand", "error")], scores["method"], mean),
  aggregate(scores[c("rand_se", "error_se")], scores["method"], function(se) {
    sqrt(sum(se^2)) / length(se)
  })[-1]
)
save_table(overall, "simulation-overall", "The same, over all settings")

relative <- merge(
  subset(errors, method != "AEM" & parameter != "sigma2"), subset(errors, method == "AEM"),
  by = c("setting", "data_set", "parameter"), suffixes = c("", "_aem")
)
slanted <- theme_bw() + theme(axis.text.x = element_text(angle = 60, hjust = 1))
for (name in names(paper_settings)) {
  plots <- list(
    ggplot(subset(rand_indices, setting == name), aes(method, rand)) +
      geom_boxplot() +
      labs(x = NULL, y = "Rand index") +
      slanted,
    ggplot(subset(relative, setting == name), aes(method, log(error / error_aem))) +
      geom_hline(yintercept = 0, colour = component_colours[1]) +
      geom_boxplot() +
      facet_wrap(~parameter, nrow = 1) +
      labs(x = NULL, y = "Log squared error, relative to AEM") +
      slanted
  )
  names(plots) <- paste0(name, c(": clustering", ": estimation"))
  save_figure(plots, paste0("simulation-", name), width = 5.5, height = 4.5)
}

one_predictor <- Filter(function(setting) ncol(setting$beta) == 2, paper_settings)
save_figure(
  Map(function(setting, data) {
    ggplot(data, aes(x1, y, colour = factor(component))) +
      geom_abline(
        intercept = setting$beta[, 1], slope = setting$beta[, 2], colour = component_colours
      ) +
      geom_point(show.legend = FALSE) +
      scale_colour_manual(values = component_colours) +
      theme_bw()
  }, one_predictor, simulated[names(one_predictor)]),
  "simulation-settings",
  columns = 2, height = 3.2
)
