# The mammals: the main text's figures, the choice of k, and the supplement on taxonomy.

brains <- transform(mammals, y = log(brain_g), x = log(body_g) - mean(log(body_g)))
axes <- labs(x = "Log body mass, centred", y = "Log brain mass")

mammals_prior <- function(variance = c(1, 0.5), shape = 5, rate = 1) {
  mixanchor::mix_prior(c(3.5, 0.6), variance, shape, rate, concentration = 1)
}

anchorings <- list(
  AEM = anchor_em(3), "CDW-cov" = anchor_cdw(3, "cov"), "CDW-cor" = anchor_cdw(3, "cor")
)

# One regression, whose residuals follow the orders.
single <- lm(y ~ x, brains)
highlighted <- c("Rodentia", "Primates")
marked <- transform(
  brains,
  residual = residuals(single),
  order = factor(match(order, highlighted, nomatch = 3), labels = c(highlighted, "Others"))
)
by_order <- ggplot(marked, aes(x, colour = order)) +
  scale_colour_manual("Order", values = c(component_colours[1:2], "grey60")) +
  axes +
  theme_bw()
save_figure(list(
  "Least squares" = by_order + geom_point(aes(y = y)) +
    geom_abline(intercept = coef(single)[1], slope = coef(single)[2]),
  "Residuals" = by_order + geom_point(aes(y = residual)) + geom_hline(yintercept = 0) +
    labs(y = "Residual")
), "mammals-least-squares")

criteria <- compare_k(y ~ x, brains, k = 1:6, starts = 5000, seed = 1)
save_figure(list(plot(criteria)), "mammals-k")
save_table(
  cbind(
    criteria,
    paper_AIC = c(NA, 175.9, 173.6, 179.3, 180.7, 186.5), paper_BIC = c(NA, 192, 197, 211, 220, 233)
  ),
  "mammals-k", "The number of components"
)

fits <- lapply(anchorings, function(anchors) {
  mixanchor(y ~ x, brains, 3, anchors = anchors, prior = mammals_prior(), draws = 10000, seed = 1)
})
save_figure(lapply(fits, function(fit) plot(fit) + axes), "mammals-lines")

anchors <- do.call(rbind, lapply(names(fits), function(method) {
  points <- anchor_points(fits[[method]])
  cbind(
    method, points, brains[points$row, c("species", "order", "x", "y")],
    residual = residuals(single)[points$row], cook = cooks.distance(single)[points$row]
  )
}))
save_table(anchors, "mammals-anchors")
save_figure(list(
  ggplot(anchors, aes(x, y)) +
    geom_point(data = brains, colour = "grey85") +
    geom_point(aes(colour = component, shape = order), size = 3, stroke = 1) +
    facet_wrap(~ factor(method, names(fits))) +
    scale_colour_manual("Component", values = component_colours) +
    scale_shape_manual("Order", values = c(15:18, 0:2, 4:6, 8:10)) +
    axes +
    theme_bw()
), "mammals-anchors", width = 12, height = 4.5)

influence_plots <- lapply(c("cov", "cor"), function(type) {
  influence <- case_influence(y ~ x, brains, type, k = 3, prior = mammals_prior(), seed = 1)
  plots <- list(plot(influence), plot(influence, "data") + axes, plot(influence, "cook"))
  setNames(plots, paste0("CDW-", type, c(": log weights", ": clusters", ": influence")))
})
save_figure(do.call(c, influence_plots), "mammals-influence", columns = 3)

# The largest membership probabilities, against random anchors and against each other.
baseline_fit <- update(fits[["CDW-cor"]], anchors = anchorings[["CDW-cor"]], draws = 2000)
baseline <- random_baseline(baseline_fit, times = 100)
p_max <- sapply(fits, function(fit) sort(apply(membership(fit), 1, max)))
save_figure(list(
  "CDW-cor and one random model" = plot(random_baseline(baseline_fit, times = 1)),
  "CDW-cor and 100 random models" = plot(baseline),
  "CDW-cor and AEM" = ggplot(as.data.frame(p_max), aes(`CDW-cor`, AEM)) +
    geom_abline(linetype = "dashed", colour = "grey40") +
    geom_point(colour = component_colours[1], size = 1.2) +
    labs(x = "Sorted p_max of CDW-cor", y = "Sorted p_max of AEM") +
    theme_bw()
), "mammals-p-max")
save_table(
  data.frame(anchors = c(names(fits), "random"), p_max = c(colMeans(p_max), mean(baseline$mean))),
  "mammals-p-max", "The mean of the largest membership probabilities"
)

allocated <- do.call(rbind, lapply(names(fits), function(method) {
  cbind(brains, method = factor(method, names(fits)), component = allocation(fits[[method]]))
}))
indicators <- model.matrix(~ component - 1, allocated)
taxonomy <- aggregate(indicators, allocated[c("method", "order")], sum)
save_table(taxonomy, "mammals-taxonomy")
largest <- c("Primates", "Artiodactyla", "Rodentia")
cat("\nThe components of the largest orders\n")
print(subset(taxonomy, order %in% largest), row.names = FALSE)
save_figure(list(
  ggplot(subset(allocated, order %in% largest), aes(x, y)) +
    geom_point(data = brains[c("x", "y")], colour = "grey88") +
    geom_point(aes(colour = component)) +
    facet_grid(method ~ factor(order, largest)) +
    scale_colour_manual("Component", values = component_colours) +
    axes +
    theme_bw()
), "mammals-taxonomy", width = 9, height = 8)
