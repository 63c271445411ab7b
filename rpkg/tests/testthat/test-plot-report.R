panel_data <- withr::with_seed(1, {
  id <- rep(1:60, each = 4)
  class <- 1 + id %% 2
  week <- rep(0:3, 60)
  dose <- (rnorm(60) + class)[id]
  arm <- c("a", "b", "b")[1 + id %% 3]
  y <- 2 * class + (class - 1) * week + rnorm(60, sd = 0.5)[id] + rnorm(240)
  data.frame(id, week, dose, arm, y, count = rpois(240, exp(y / 4)), noise = rnorm(240))
})

panel_fit <- function(formula, data = panel_data, ...) {
  suppressWarnings(
    mixanchor(formula, data, k = 2, ..., chains = 1, draws = 100, warmup = 100, seed = 1),
    classes = "mixanchor_warning"
  )
}

growth <- panel_fit(y ~ week | id, concomitant = ~ dose + arm)

layer_of <- function(plot, geom) {
  Find(function(layer) inherits(layer$geom, geom), plot$layers, right = TRUE)$data
}

count_legends <- function(plot) {
  withr::local_pdf(NULL)
  table <- testthat::expect_silent(ggplot2::ggplotGrob(plot))
  boxes <- table$grobs[grep("guide-box", table$layout$name)]
  boxes <- Filter(function(grob) inherits(grob, "gtable"), boxes)
  sum(vapply(boxes, function(box) sum(box$layout$name == "guides"), 0))
}

test_that("trajectories have predict()'s curves, and means weighted by membership", {
  for (fit in list(growth, panel_fit(y ~ week + (1 + week | id)))) {
    plot <- plot(fit)
    curves <- layer_of(plot, "GeomLine")
    new <- data.frame(week = curves$x, dose = 0, arm = "a")
    expected <- predict(fit, new, type = "component", interval = "credible", level = 0.9)
    own <- function(part) expected[cbind(seq_along(curves$x), as.integer(curves$component), part)]
    expect_equal(cbind(curves$y, curves$lower, curves$upper), cbind(own(1), own(2), own(3)))
    p <- membership(fit, by = "row")
    means <- rowsum(p * panel_data$y, panel_data$week) / rowsum(p, panel_data$week)
    expect_equal(layer_of(plot, "GeomPoint")$y, as.vector(means))
    expect_equal(plot$data$y, panel_data$y)
    expect_equal(plot$data$component, unname(allocation(fit, by = "row")))
  }
})

test_that("a curve is averaged over its own class's covariates", {
  for (other in c("arm", "dose")) {
    fit <- panel_fit(count ~ week | id, shared = reformulate(other), family = poisson())
    curves <- layer_of(plot(fit), "GeomLine")
    p <- membership(fit, by = "row")
    expected <- colSums(p * predict(fit, transform(panel_data, week = 3), type = "component"))
    expect_equal(curves$y[curves$x == 3], unname(expected / colSums(p)),
                 tolerance = if (other == "arm") 1e-8 else 0.01)
  }
})

test_that("trajectories are the default where a predictor is like time", {
  is_usual <- function(formula, data = panel_data, ...) {
    grepl("observed means", caption_of(plot(panel_fit(formula, data), ...)))
  }
  shuffled <- transform(panel_data, u = week, v = week + noise / 100)[order(panel_data$noise), ]
  expect_true(is_usual(y ~ noise + u | id, shuffled))
  expect_true(is_usual(y ~ v | id, shuffled[order(shuffled$v), ]))
  expect_true(is_usual(y ~ factor(week) | id))
  expect_false(is_usual(y ~ noise | id))
  expect_false(is_usual(y ~ week))
  expect_false(is_usual(y ~ week + dose | id, predictor = "dose"))
  expect_refusal(plot(model_fit("plain"), "trajectories"), "needs a fit with subjects")
  expect_refusal(plot(panel_fit(y ~ dose | id), "trajectories"), "varies within subjects")
  expect_equal(plot(growth, "tr")$data, plot(growth, "trace")$data)
})

test_that("subjects are thinned whole, evenly by class, and irregular times are pooled", {
  plot <- plot(growth, max_points = 40, facet = TRUE)
  expect_equal(as.vector(table(plot$data$component)), c(20, 20))
  expect_equal(unique(table(plot$data$subject)), 4)
  expect_match(caption_of(plot), "10 of the 60 subjects")
  irregular <- panel_fit(y ~ age | id, transform(panel_data, age = week + noise / 5))
  expect_equal(nrow(layer_of(plot(irregular), "GeomPoint")), 20)
})

test_that("the new plots draw for the wider families, the zero class and limits", {
  for (name in c("student_fixed", "limits_student", "zero_subjects", "zero_binary")) {
    fit <- model_fit(name)
    fit <- if (name == "zero_subjects") relabel_draws(fit) else fit
    plot <- plot(fit, "trajectories")
    expect_setequal(as.character(layer_of(plot, "GeomLine")$component), names(mixing_weights(fit)))
    expect_equal(count_legends(plot), 1)
  }
  expect_draws(plot(model_fit("zero_poisson"), "coefficients", exponentiate = TRUE))
})

test_that("coefficients are tidy()'s, and ratios only where they are ratios", {
  fit <- model_fit("zero_poisson")
  shown <- plot(fit, "coefficients", exponentiate = TRUE, level = 0.5)$data
  expect_equal(cbind(shown$conf.low, shown$conf.high),
               unname(exp(confint(fit, shown$parameter, level = 0.5))))
  expect_equal(levels(shown$panel), c("(Intercept)", "x", "Membership: w"))
  expect_equal(unique(plot(growth, "coefficients", exponentiate = TRUE)$data$kind), "gamma")
  expect_equal(plot(growth, "coefficients", parameters = "weight")$data$estimate,
               unname(mixing_weights(growth)))
  expect_refusal(plot(model_fit("plain"), "coefficients", exponentiate = TRUE), "differences")
  expect_refusal(plot(fit, "coefficients", exponentiate = TRUE, parameters = "weight"), "weight[1]")
})

test_that("weights are membership() before the response is seen", {
  curves <- plot(growth, "weights", group = "arm")$data
  expected <- membership(growth, data.frame(dose = curves$x, arm = curves$group))
  expect_equal(curves$y, expected[cbind(seq_along(curves$y), as.integer(curves$component))])
  expect_match(caption_of(plot(growth, "weights")), "for arm = b")
  zeros <- plot(model_fit("zero_poisson"), "weights")$data
  expected <- membership(model_fit("zero_poisson"), data.frame(w = zeros$x))
  expect_equal(zeros$y, expected[cbind(seq_along(zeros$y), as.integer(zeros$component))])
  expect_refusal(plot(model_fit("plain"), "weights"), "`concomitant`")
})

test_that("no plot has two legends for one thing", {
  plots <- list(
    plot(growth, "fit"), plot(growth, "p_max", against = growth), plot(growth, "weights"),
    plot(growth, "weights", predictor = "arm"), plot(growth, "allocation", group = "arm"),
    plot(growth, "density", parameters = "weight"), plot(growth, group = "arm")
  )
  expect_equal(vapply(plots, count_legends, 0), rep(1, 7))
  expect_equal(count_legends(plot(growth, facet = TRUE, group = "arm")), 0)
})

test_that("anchors are marked only at the heights at which they were observed", {
  expect_false(any(plot(model_fit("shared"))$data$anchor))
  expect_true(any(plot(model_fit("plain"))$data$anchor))
})

test_that("allocation is in shares of each group", {
  shares <- proportions(table(panel_data$arm, allocation(growth, by = "row")), 1)
  expect_equal(plot(growth, "allocation", group = "arm")$data$share, as.vector(shares))
})

test_that("the labels of points that coincide do not", {
  places <- place_labels(rep(0.5, 6), rep(0.5, 6), 1:6, rep(0.06, 6), 0.06)
  expect_equal(places$point, 1:6)
  expect_gte(min(dist(places[c("x", "y")], "maximum")), 0.06)
})

test_that("later analyses plot their estimates", {
  later <- distal_outcome(growth, dose ~ 1, panel_data, ndraws = 50)
  expect_equal(ggplot2::autoplot(later)$data$estimate, unname(colMeans(as.matrix(later))))
  odds <- class_predictors(growth, ~dose, panel_data, ndraws = 50)
  plot <- ggplot2::autoplot(odds, exponentiate = TRUE)
  expect_equal(plot$data$estimate, exp(mean(as.matrix(odds)[, "gamma[2,dose]"])))
  expect_draws(plot)
})

test_that("a growth mixture is tidied as by broom.mixed, and can be named", {
  fit <- panel_fit(y ~ week + (1 + week | id), covariance = "proportional")
  spread <- tidy(fit, effects = "ran_pars")
  expect_setequal(
    paste(spread$group, spread$term),
    c("Residual sd__Observation", "id sd__(Intercept)", "id sd__week", "id cor__(Intercept).week")
  )
  values <- tidy(fit, effects = "ran_vals", conf.int = TRUE)
  expect_equal(values$estimate, unlist(ranef(fit)$id, use.names = FALSE))
  expect_equal(values$level, rep(as.character(1:60), 2))
  expect_refusal(tidy(growth, effects = "ran_vals"), "no random effects")
  named <- name_components(fit, c(high = 2, low = 1))
  expect_equal(as.matrix(named)[, "sd[high,week]"], as.matrix(fit)[, "sd[2,week]"])
  expect_equal(ranef(named), ranef(fit))
  expect_equal(logLik(named), logLik(fit))
})
