# Columns that are functions of the axis move with it.

with_columns_of <- function(t) {
  data.frame(
    t, t2 = t^2, centred = (t - 2)^2, t3 = t^3, logged = log(t + 1), early = pmin(t, 1.5),
    late = pmax(t - 1.5, 0), first = pmin(t, 1), rest = pmax(t - 1, 0), post = as.numeric(t >= 3)
  )
}

courses <- function(t) {
  withr::with_seed(1, {
    data <- cbind(with_columns_of(t), id = rep(1:40, each = 5), z = rnorm(200))
    data$treated <- as.numeric(data$id > 20)
    data$y <- data$id %% 2 * (4 + 3 * t - 1.5 * t^2) + t * data$treated + rnorm(200, sd = 0.3)
    cbind(data, t_treated = t * data$treated)
  })
}

waves <- courses(rep(0:4, 40))
irregular <- courses(rep(0:4, 40) + evenly_scattered(1:200))

# Each class's curve is predict()'s at the true values of the columns.
expect_true_curves <- function(plot, fit, ...) {
  bands <- drawn(plot, "GeomRibbon")[[1]]
  new <- cbind(with_columns_of(bands$x), ...)
  predicted <- predict(fit, new, type = "component", interval = "credible", level = 0.9)
  j <- match(bands$fill, component_colours(2))
  testthat::expect_equal(bands$ymin, predicted[cbind(seq_along(j), j, 2)], tolerance = 1e-6)
}

test_that("powers, logs, steps and pieces are drawn along with time", {
  formulas <- c(
    y ~ t + t2 | id, y ~ t2 + t | id, y ~ t + centred + t3 | id, y ~ t + logged | id,
    y ~ t + late | id, y ~ late + t | id, y ~ t + post | id, y ~ t + offset(logged) | id,
    y ~ early + late | id, y ~ rest + first | id, y ~ early + late + post | id
  )
  for (formula in formulas) {
    fit <- quick_fit(formula, waves, 2)
    expect_true_curves(plot(fit), fit)
  }
  for (formula in c(y ~ t + t2, y ~ t + late, y ~ early + late)) {
    fit <- quick_fit(formula, irregular, 2)
    expect_true_curves(plot(fit), fit)
    expect_no_match(caption_of(plot(fit)), "They are for")
  }
  expect_equal(plot(fit)$labels$x, "early + late")
})

test_that("a product with another column follows both", {
  fit <- quick_fit(y ~ t + treated + t_treated + z | id, waves, 2)
  plot <- plot(fit, "fit", group = "treated")
  bands <- drawn(plot, "GeomRibbon")[[1]]
  treated <- as.integer(bands$PANEL) - 1
  z <- sort(waves$z)[100]
  expect_true_curves(plot, fit, treated, t_treated = bands$x * treated, z)
  expect_match(caption_of(plot), "t_treated changes with t. They are for z =")
})

test_that("the weights follow a concomitant's square", {
  own <- quick_fit(y ~ z, irregular, 2, concomitant = ~ t + t2)
  written <- quick_fit(y ~ z, irregular, 2, concomitant = ~ t + I(t^2))
  expect_equal(plot(own, "weights")$data, plot(written, "weights")$data)
})

test_that("a column with no simple form is followed between its values", {
  x <- evenly_scattered(1:300) * 12
  expect_equal(curve_through(x, sin(x))(1:11), sin(1:11), tolerance = 0.01)
  phase <- cut(x, c(0, 5, 9, 12), c("b", "a", "c"))
  expect_equal(as.character(curve_through(x, phase)(c(1, 6, 11))), c("b", "a", "c"))
})

test_that("columns that only go together are still held", {
  withr::local_seed(1)
  for (n in rep(c(12, 30, 300), 10)) {
    x <- rnorm(n)
    town <- rep(seq_len(n), 4)
    for (y in list(rnorm(n), x + rnorm(n, sd = 0.1), runif(n) < 0.5, as.numeric(1:n == 3))) {
      expect_null(curve_through(x, y))
    }
    if (n > 12) expect_null(curve_through(x[town], rnorm(n)[town]))
  }
  design <- response_design(quick_fit(y ~ t + z + treated, waves, 1)$design)
  expect_length(read_view(design, NULL, NULL)$dependent, 0)
})
