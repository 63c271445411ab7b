test_that("traces are the draws, in their components' colours", {
  fit <- model_fit("everything")
  draws <- as.matrix(fit)
  plot <- plot(fit, "trace")
  expect_setequal(plot$data$parameter, colnames(draws))
  at <- cbind(plot$data$draw, match(plot$data$parameter, colnames(draws)))
  expect_equal(plot$data$value, draws[at])
  lines <- drawn(plot(fit, "trace", parameters = c("beta[2,x]", "z")), "GeomLine")[[1]]
  expect_equal(lines$y[lines$colour == component_colours(2)[2]], unname(draws[, "beta[2,x]"]))
  expect_equal(lines$y[lines$PANEL == 2], unname(draws[, "beta[z]"]))
  expect_length(unique(lines$group), 4)
  expect_draws(plot)

  thinned <- plot(fit, "trace", parameters = "beta[z]", max_points = 100)
  expect_equal(thinned$data$draw, seq(1, 400, by = 4))
  expect_match(caption_of(thinned), "One draw in 4")
})

test_that("a panel is headed by its parameters' name, with j for the component", {
  for (type in c("trace", "density")) {
    expect_equal(
      levels(plot(model_fit("shared"), type)$data$panel),
      c("beta[j,(Intercept)]", "beta[j,x]", "beta[z]", "weight[j]", "sigma")
    )
  }
  shown <- plot(model_fit("shared"), "trace", parameters = "beta[j,x]")$data$parameter
  expect_setequal(shown, c("beta[1,x]", "beta[2,x]"))
})

test_that("densities lie apart under anchors, and coincide without them", {
  mass_below_zero <- function(name) {
    curves <- drawn(plot(model_fit(name), "density", parameters = "(Intercept)"), "GeomDensity")
    vapply(split(curves[[1]], curves[[1]]$group), function(curve) {
      sum(curve$y[curve$x < 0]) / sum(curve$y)
    }, numeric(1), USE.NAMES = FALSE)
  }
  expect_equal(mass_below_zero("plain"), c(1, 0))
  # Four standard errors of a share of 400 draws.
  expect_lt(max(abs(mass_below_zero("none") - 0.5)), 0.1)
  plot <- plot(model_fit("none"), "density")
  expect_match(caption_of(plot), "the labels switch")
  expect_draws(plot)
})

test_that("every kind of model has every diagnostic plot", {
  for (name in model_names) {
    fit <- model_fit(name)
    parameters <- setdiff(colnames(as.matrix(fit)), if (name == "one") "weight[1]")
    expect_setequal(plot(fit, "trace")$data$parameter, parameters)
    expect_setequal(plot(fit, "density")$data$parameter, parameters)
    largest <- unname(apply(membership(fit), 1, max))
    expect_equal(plot(fit, "p_max")$data$p_max[-1], sort(largest))
    counts <- plot(fit, "allocation", group = rep("all", 120))$data$count
    copies <- rep(allocation(fit, by = "unit"), if (name == "weights") model_data$times else 1)
    expect_equal(counts, as.vector(table(copies)))
  }
})

test_that("p_max is compared on one scale, with weights as repeated rows", {
  fit <- model_fit("weights")
  plot <- plot(fit, "p_max", against = model_fit("random"))
  expect_equal(levels(plot$data$fit), c("anchored EM", "random choice"))
  steps <- drawn(plot, "GeomStep")[[1]]
  largest <- apply(membership(fit), 1, max)
  widths <- diff(steps$x[steps$group == 1])
  expect_equal(widths, 100 * model_data$times[order(largest)] / sum(model_data$times))
  other <- unname(apply(membership(model_fit("random")), 1, max))
  expect_equal(steps$y[steps$group == 2][-1], sort(other))
  expect_draws(plot)
  expect_equal(levels(plot(fit, "p_max", against = fit)$data$fit), c("this fit", "other fit"))
  named <- plot(fit, "p_max", against = list(mine = fit), max_points = 10)
  expect_equal(as.vector(table(named$data$fit)[c("this fit", "mine")]), c(11, 11))
})

test_that("allocation is counted by group, with rows matched to the data as passed", {
  fit <- model_fit("excluded")
  group <- replace(rep(c("a", "b", "c"), 40), 1:2, NA)
  plot <- plot(fit, "allocation", group = group)
  bars <- drawn(plot, "GeomCol")[[1]]
  bars <- bars[order(match(bars$fill, component_colours(2)), -bars$y), ]
  counts <- table(addNA(group), allocation(fit))
  expect_equal(plot$data$count, as.vector(counts))
  expect_equal(as.vector(bars$xmax - bars$xmin), as.vector(proportions(counts, 1)))
  expect_draws(plot)

  grouped <- model_fit("grouped")
  expect_equal(sum(plot(grouped, "allocation", group = "id")$data$count), 40)
  expect_equal(sum(plot(grouped, "allocation", group = group)$data$count), 120)
})

test_that("the anchors' strength is drawn cell by cell", {
  strength <- anchor_strength(model_fit("none"))
  strength$mixing[] <- c(0.7, 0.3, 0.3, 0.7)
  plot <- ggplot2::autoplot(strength)
  text <- drawn(plot, "GeomText")[[1]]
  expect_equal(text$label[order(text$x, -text$y)], c("70.0%", "30.0%", "30.0%", "70.0%"))
  expect_draws(plot)
  expect_draws(plot(anchor_strength(model_fit("one"))))
})

test_that("components have distinct colours for any k", {
  expect_equal(vapply(1:50, function(k) length(unique(component_colours(k))), 0), 1:50)
})

test_that("bad arguments are named", {
  fit <- model_fit("plain")
  expect_error(plot(fit, "trace", parameters = c("x", "slope")), "`parameters` has \"slope\"")
  expect_error(plot(fit, "density", parameters = NA_character_), "`parameters` has")
  expect_error(plot(fit, "density", parameters = 1), "`parameters` has 1")
  expect_error(plot(fit, "p_max", against = lm(y ~ x, model_data)), "`against` must be a fit")
  expect_error(plot(fit, "allocation"), "needs `group`")
  expect_error(plot(anchor_strength(fit), type = "fit"), "no argument `type`")
})
