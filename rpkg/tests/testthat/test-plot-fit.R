plot_data <- transform(
  model_data,
  g = rep(c("a", "b", "b", "c"), 30), day = as.Date("2020-01-01") + round(300 * x)
)

quick_fit <- function(formula, data = plot_data, ...) {
  suppressWarnings(
    mixanchor(formula, data, k = 2, ..., chains = 1, draws = 100, warmup = 50, seed = 1),
    classes = "mixanchor_warning"
  )
}

middle <- function(values) unname(quantile(values, 0.5, type = 1))

test_that("rows are coloured by allocation, and the anchors alone are solid", {
  for (name in c("plain", "given", "grouped", "weights", "concomitant", "excluded")) {
    fit <- model_fit(name)
    points <- drawn_points(plot(fit))
    rows <- match(points$x, model_data$x)
    expect_setequal(rows, if (name == "excluded") setdiff(1:120, c(5, 50)) else 1:120)
    expect_equal(points$y, model_data$y[rows])
    units <- if (name == "grouped") model_data$id[rows] else rownames(model_data)[rows]
    expect_equal(points$hue, component_colours(2)[allocation(fit, by = "unit")[units]])
    expect_setequal(rows[points$shape != 1], anchor_points(fit)$row)
  }
})

test_that("the fit of every kind of model has predict()'s lines", {
  for (name in setdiff(model_names, c("everything", "excluded"))) {
    expect_bands(plot(model_fit(name)), model_fit(name), function(x, panel) {
      data.frame(x, z = middle(model_data$z), w = 0, exposure = middle(model_data$exposure))
    })
  }
  fit <- model_fit("everything")
  z <- middle(rep(model_data$z, model_data$times))
  expect_bands(plot(fit, level = 0.5), fit, function(x, panel) data.frame(x, z, w = 0), 0.5)
  for (name in c("everything", "one")) {
    expect_draws(plot(model_fit(name)))
  }
})

test_that("the axis is on the scale through which a variable enters", {
  cases <- list(
    list(y ~ log(exposure), "log(exposure)", exp),
    list(y ~ log(exposure) + I(log(exposure)^2), "log(exposure)", exp),
    list(y ~ poly(sqrt(exposure), 2), "sqrt(exposure)", function(x) x^2),
    list(y ~ splines::ns(exposure, 3), "exposure", identity),
    list(y ~ exposure + I(exposure^2) + I(exposure > 7), "exposure", identity)
  )
  for (case in cases) {
    fit <- quick_fit(case[[1]])
    plot <- plot(fit)
    expect_equal(plot$labels$x, case[[2]])
    expect_equal(case[[3]](plot$data$x), plot_data$exposure)
    expect_bands(plot, fit, function(x, panel) data.frame(exposure = case[[3]](x)))
  }
  fit <- quick_fit(y ~ log(exposure))
  expect_bands(plot(fit, predictor = "exposure"), fit, function(x, panel) data.frame(exposure = x))
})

test_that("dates, matrices, columns named by $ and no predictor at all can be drawn", {
  fit <- quick_fit(y ~ day)
  expect_s3_class(plot(fit)$data$x, "Date")
  expect_bands(plot(fit), fit, function(x, panel) data.frame(day = .Date(x)))

  plain <- quick_fit(y ~ x + z)
  with_matrix <- data.frame(y = plot_data$y, m = I(cbind(plot_data$x, plot_data$z)))
  for (fit in list(quick_fit(y ~ m, with_matrix), quick_fit(y ~ plot_data$x + plot_data$z))) {
    expect_bands(plot(fit), plain, function(x, panel) data.frame(x, z = middle(plot_data$z)))
  }

  fit <- quick_fit(y ~ 1)
  expect_equal(plot(fit)$data$x, 1:120)
  expect_equal(unique(drawn(plot(fit), "GeomLine")[[2]]$y), as.vector(coef(fit)))
})

test_that("with other predictors, a point is its component's line plus its residual", {
  fits <- list(
    quick_fit(y ~ x * z + g + offset(w)),
    quick_fit(cbind(successes, trials - successes) ~ x + z, family = binomial())
  )
  held <- transform(plot_data, z = middle(z), g = "b", w = middle(w))
  for (fit in fits) {
    binomial <- family(fit)$family == "binomial"
    mean_at <- function(data) {
      eta <- model.matrix(if (binomial) ~ x + z else ~ x * z + g, data, xlev = list(
        g = c("a", "b", "c")
      )[!binomial]) %*% t(coef(fit))
      eta <- eta[cbind(1:120, allocation(fit))]
      if (binomial) plogis(eta) else eta + data$w
    }
    y <- with(plot_data, if (binomial) successes / trials else y)
    expect_equal(plot(fit)$data$y, y - mean_at(plot_data) + mean_at(held))
    expect_match(caption_of(plot(fit)), "They are for z = -0.1.*partial residuals")
  }
  expect_equal(
    plot(model_fit("poisson"))$data$y, with(model_data, count / exposure * middle(exposure))
  )
})

test_that("a factor can be on the axis or make panels", {
  fit <- quick_fit(y ~ g * x)
  plot <- plot(fit, group = "g")
  expect_bands(plot, fit, function(x, panel) data.frame(x, g = c("a", "b", "c")[panel]))
  points <- drawn_points(plot)
  expect_equal(plot_data$g[match(points$y, plot_data$y)], c("a", "b", "c")[points$PANEL])
  expect_equal(plot$facet$params$labeller(data.frame(group = "a"))[[1]], "g: a")

  plot <- plot(fit, predictor = "g")
  boxes <- drawn(plot, "GeomRect")[[1]]
  new <- data.frame(g = c("a", "b", "c"), x = middle(plot_data$x))
  limits <- predict(fit, new, type = "component", interval = "credible", level = 0.9)
  expect_equal(boxes$ymin, as.vector(limits[, , "lwr"]))
  box <- match(plot_data$g, new$g) + 3 * (as.integer(allocation(fit)) - 1)
  expect_true(all(plot$data$x > boxes$xmin[box] & plot$data$x < boxes$xmax[box]))
  expect_draws(plot)
})

test_that("rows of no trials are left out", {
  data <- transform(plot_data, failures = trials - successes)
  data[7, c("successes", "failures")] <- 0
  plot <- plot(quick_fit(cbind(successes, failures) ~ x, data, family = binomial()))
  expect_equal(plot$data$row, setdiff(1:120, 7))
})

test_that("thinning keeps the anchors and the colours, says so, and uses no random numbers", {
  withr::local_seed(1)
  before <- .Random.seed
  for (name in c("cdw", "everything")) {
    fit <- model_fit(name)
    plot <- plot(fit, max_points = 20)
    anchors <- anchor_points(fit)$row
    expect_true(all(anchors %in% plot$data$row))
    expect_equal(plot$data, plot(fit, max_points = Inf)$data[plot$data$row, ], ignore_attr = TRUE)
    expect_match(caption_of(plot), paste("Thinned to", 20 + length(anchors), "of 120 rows"))
    expect_draws(plot)
  }
  expect_identical(.Random.seed, before)
})

test_that("thinning does not fall in step with rows that cycle", {
  kept <- shown_points(logical(1e5), 5000)
  for (period in c(2, 10, 20, 50)) {
    expect_lt(max(abs(tabulate(kept %% period + 1, period) * period / 5000 - 1)), 0.2)
  }
})

test_that("a selection has its lines at the mode", {
  selection <- select_anchors(y ~ x, model_data, k = 2, seed = 1)
  plot <- ggplot2::autoplot(selection)
  lines <- drawn(plot, "GeomLine")[[2]]
  mode <- matrix(selection$anchoring$mode[1:4], 2)
  expect_equal(lines$y, mode[1, lines$group] + mode[2, lines$group] * lines$x)
  means <- cbind(1, model_data$x) %*% mode
  joint <- dnorm(model_data$y - means, sd = selection$anchoring$mode[["sigma"]]) *
    rep(selection$anchoring$mode[5:6], each = 120)
  expect_equal(as.integer(plot$data$component), max.col(joint, "first"))
  expect_setequal(plot$data$row[plot$data$anchor], anchor_points(selection)$row)
  expect_length(drawn(plot, "GeomRibbon"), 0)
  expect_draws(plot(select_anchors(y ~ x + z, model_data, k = 2, anchor_none(), seed = 1)))
})

test_that("bad arguments are named", {
  fit <- model_fit("plain")
  expect_error(plot(fit, "lines"), "`type` must be \"fit\"")
  expect_error(plot(fit, predicter = "x"), "no argument `predicter`")
  expect_error(ggplot2::autoplot(fit, main = "x"), "no argument `main`")
  expect_error(plot(fit, predictor = "z"), "`predictor` must be \"x\", not \"z\"")
  expect_error(plot(fit, predictor = 1), "`predictor` must be the name")
  expect_error(plot(quick_fit(y ~ 1), predictor = "x"), "no predictors")
  expect_error(plot(fit, level = 90), "`level` must be")
  expect_error(plot(fit, max_points = 0), "`max_points` must be")
  expect_error(plot(fit, against = fit), "`against` is for type = \"p_max\", not \"fit\"")
  expect_error(plot(fit, "trace", level = 0.5), "`level` is for type = \"fit\"")
  expect_error(plot(fit, group = 1:3), "each of the data's 120 rows")
  expect_error(plot(fit, group = "id"), "group = data\\$id")
  expect_error(plot(fit, group = model_data$z), "120 different values")
})
