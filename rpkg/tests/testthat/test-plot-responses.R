panels_of <- function(plot) as.character(ggplot2::ggplot_build(plot)$layout$layout$panel)

test_that("each response's panel is its own plot", {
  fit <- joint_fit("rows")
  plot <- plot(fit)
  expect_equal(panels_of(plot), c("score", "growth"))
  columns <- c("x", "y", "ymin", "ymax", "fill")
  for (r in 1:2) {
    band <- drawn(plot, "GeomRibbon")[[r]]
    expect_equal(unique(as.integer(band$PANEL)), r)
    expect_equal(band[columns], drawn(plot(fit, response = r), "GeomRibbon")[[1]][columns])
  }
  seen <- plot$data[plot$data$response == "score", ]
  expect_equal(seen$y, joint_data$score[seen$row])
  expect_length(panels_of(plot(fit, group = joint_data$class)), 4)
})

test_that("a response with no time is left out of the trajectories, by name", {
  plot <- plot(joint_fit("subjects"))
  expect_equal(panels_of(plot), c("score", "growth"))
  expect_match(caption_of(plot), "not shown: count, baseline and end")
  expect_error(plot(joint_fit("subjects"), predictor = "nothing"), "`predictor` must be")
})

test_that("a profile has the classes' means, and is the default with no predictors", {
  fit <- joint_fit("subjects")
  plot <- plot(fit, response = c("count", "baseline"), level = 0.8)
  expect_draws(plot)
  draws <- as.matrix(fit)
  means <- cbind(exp(draws[, grep("beta_count", colnames(draws))]),
                 draws[, grep("beta_baseline", colnames(draws))])
  expect_equal(plot$data$estimate, unname(colMeans(means)))
  expect_equal(plot$data$conf.high, unname(apply(means, 2, quantile, 0.9)))
  baseline <- joint_data$baseline[joint_data$t == 0]
  spread <- sqrt(mean((baseline - mean(baseline))^2))
  expect_equal(plot$data$y[3:4], (plot$data$estimate[3:4] - mean(baseline)) / spread)

  # Every subject has the times 0 to 3.
  over_time <- plot(fit, "profile", response = "growth")$data$estimate
  expect_equal(over_time, unname(drop(coef(fit, response = "growth") %*% c(1, 1.5))))
})

test_that("every other plot takes several responses, or says what it needs", {
  fit <- joint_fit("rows")
  expect_draws(plot(fit, "weights"))
  expect_draws(plot(fit, "p_max"))
  expect_draws(plot(fit, "allocation", group = joint_data$class))
  expect_draws(plot(fit, "prior", response = "growth"))
  expect_equal(
    panels_of(plot(fit, "coefficients", response = "growth")),
    c("Membership: w", "growth: (Intercept)", "growth: t")
  )
  expect_equal(panels_of(plot(fit, "trace", parameters = "sigma_score")), "sigma_score[j]")
  ratios <- plot(joint_fit("subjects"), "coefficients", exponentiate = TRUE)
  expect_equal(panels_of(ratios), "count: (Intercept)")
  expect_error(plot(fit, "prior"), "Choose one with `response`")
  expect_error(plot(fit, "p_max", response = "score"), "`response` is for type")
  expect_error(plot(fit, response = c("score", "other")), "`response` must be")

  model <- cbind(score, growth) ~ t
  quietly <- function(fun) suppressMessages(fun(model, joint_data, k = 2, seed = 1))
  expect_length(panels_of(plot(quietly(select_anchors))), 2)
  influence <- quietly(case_influence)
  expect_length(panels_of(plot(influence, "data")), 2)
  expect_draws(plot(influence))
  expect_draws(plot(influence, "cook", response = "score"))
  expect_error(plot(influence, "cook"), "Choose one with `response`")
})
