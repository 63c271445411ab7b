data <- transform(on_lines(60, sd = 1), id = rep(1:30, each = 2)[order(order(line))])

# Each draw's weight times likelihood, a column a component, for rows that share one.
joint_density <- function(fit, rows) {
  draws <- as.matrix(fit)
  vapply(1:2, function(j) {
    means <- draws[, paste0("beta[", j, ",", c("(Intercept)", "x"), "]")] %*% rbind(1, rows$x)
    densities <- dnorm(sweep(means, 2, rows$y), sd = draws[, "sigma"])
    draws[, paste0("weight[", j, "]")] * apply(densities, 1, prod)
  }, numeric(nrow(draws)))
}

bayes_rule <- function(fit, rows) colMeans(proportions(joint_density(fit, rows), 1))

test_that("fitted and new rows follow Bayes' rule, and only fitted anchors are certain", {
  fit <- quick_fit(y ~ x, data, 2, anchors = list(1, 2))
  expected <- t(vapply(1:60, function(i) bayes_rule(fit, data[i, ]), numeric(2)))
  expect_equal(unname(membership(fit, data)), expected, tolerance = 1e-6)
  expect_equal(unname(membership(fit)), rbind(diag(2), expected[-(1:2), ]), tolerance = 1e-6)
  expect_equal(membership(fit, data[7, ]), membership(fit, data)[7, , drop = FALSE])
  expect_equal(as.integer(allocation(fit, data)), max.col(expected))
})

test_that("a row with no response gets the mixing weights, and one with no predictor NA", {
  fit <- quick_fit(y ~ x, data, 2)
  new <- data.frame(x = c(0, 0, NA), y = c(1, NA, 1))
  found <- membership(fit, new)
  expect_equal(unname(found[1, ]), bayes_rule(fit, new[1, ]), tolerance = 1e-6)
  expect_equal(found[2, ], mixing_weights(fit), tolerance = 1e-6)
  expect_true(all(is.na(found[3, ])))
  expect_equal(membership(fit, new["x"])[1, ], mixing_weights(fit), tolerance = 1e-6)
})

test_that("a new subject's rows are weighed together", {
  fit <- quick_fit(y ~ x | id, data, 2)
  new <- data.frame(id = c("b", "a", "b", "b"), x = c(0, 1, 1, 2), y = c(1, NA, 3, 3.5))
  found <- membership(fit, new)
  expect_equal(unname(found["b", ]), bayes_rule(fit, new[-2, ]), tolerance = 1e-6)
  expect_equal(found["a", ], mixing_weights(fit), tolerance = 1e-6)
  expect_refusal(membership(fit, new[-1]), "no column `id`")
})

test_that("concomitants alone place a new row", {
  fit <- quick_fit(y ~ x, data, 2, concomitant = ~z)
  draws <- as.matrix(fit)
  expected <- mean(plogis(draws[, "gamma[2,(Intercept)]"] + 0.3 * draws[, "gamma[2,z]"]))
  expect_equal(membership(fit, data.frame(z = 0.3))[1, 2], expected, tolerance = 1e-6)
})

test_that("new rows that do not suit the fit are refused", {
  fit <- quick_fit(y ~ x + g, data, 2)
  new <- data.frame(y = 1, x = 1:2, g = "a")
  expect_refusal(membership(fit, transform(new, g = c("a", "q"))), "`g`", "\"q\" in row 2")
  expect_refusal(membership(fit, new[-2]), "no column `x`")
  expect_refusal(membership(fit, data.frame(Y = 1)), "none of the model's columns")
  expect_refusal(membership(fit, transform(new, x = "1")), "`x`", "numeric in the fit")
  expect_refusal(membership(fit, transform(new, x = c(1, Inf))), "`x` is infinite in row 2")
  expect_refusal(membership(fit, new[0, ]), "no rows")
  expect_refusal(membership(fit, list(x = 1:2, y = 1:3)), "one length")
  expect_refusal(membership(lm(y ~ x, data)), "`fit` must be a fit")
})

test_that("a row with no response is placed even if the others lack a predictor", {
  fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
  placed <- membership(fit, data.frame(body_g = c(NA, 100), brain_g = c(5, NA)))
  expect_true(all(is.na(placed[1, ])))
  expect_equal(placed[2, ], mixing_weights(fit))
})

test_that("by row, each row of the data as passed has its subject's class", {
  shuffled <- transform(data, x = replace(x, 7, NA))[c(31:60, 30:1), ]
  used <- !is.na(shuffled$x) & shuffled$id != 3
  fit <- suppressMessages(quick_fit(y ~ x | id, shuffled, 2, subset = id != 3))
  classes <- allocation(fit, by = "row")
  expect_equal(unname(is.na(classes)), !used)
  by_subject <- membership(fit)[as.character(shuffled$id[used]), ]
  expect_equal(membership(fit, by = "row")[used, ], by_subject, ignore_attr = TRUE)
  expect_equal(unname(classes), augment(fit, shuffled)$.component)
  new <- data.frame(id = c("b", "a", NA, "b"), x = 0, y = c(0, 3, 1, 0))
  expect_equal(as.integer(allocation(fit, new, by = "row")), c(1, 2, NA, 1))
  expect_refusal(allocation(fit, by = "subject"), "`by` must be \"unit\" or \"row\"")
})

test_that("a result that R would recycle in silence points to by = \"row\"", {
  grouped <- quick_fit(y ~ x | id, data, 2)
  expect_message(allocation(grouped), "30 subjects.*by = \"row\"")
  expect_silent(allocation(grouped, by = "unit"))
  expect_output(print(grouped), "by = \"row\"")
  expect_message(allocation(quick_fit(y ~ x, data, 2, subset = 1:30)), "30 rows")
  plain <- quick_fit(y ~ x, data, 2)
  expect_identical(expect_silent(allocation(plain)), allocation(plain, by = "row"))
})
