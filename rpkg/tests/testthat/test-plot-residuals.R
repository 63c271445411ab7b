residual_table_of <- function(fit, ...) {
  table <- plot(fit, "residuals", ...)$data
  table[table$kind == "fitted mean", ]
}

test_that("one normal group's residuals are the studentised ones", {
  found <- residual_table_of(quick_fit(y ~ x, model_data, 1))
  expect_lt(max(abs(found$residual - rstandard(lm(y ~ x, model_data))[found$row])), 0.3)
})

test_that("they are standard normal under the right model, whatever the family", {
  data <- withr::with_seed(1, within(data.frame(class = rep(1:2, 500), x = runif(1000)), {
    count <- rbinom(1000, 1, 0.8) * rpois(1000, exp(2 * class - 2 + x))
    grade <- cut(3 * class + x + rlogis(1000), c(-Inf, 4, 6, Inf), ordered_result = TRUE)
    capped <- pmin(rnorm(1000, 2 * class), 4.5)
    time <- pmin(rexp(1000, class), 1)
    clumped <- rnbinom(1000, 0.7, mu = 4)
  }))
  fit <- quick_fit(anchors = list(1, 2), k = 2, concomitant = ~x, data = data, list(
    mix_response(count ~ x, poisson(), zero_inflated = ~1), mix_response(grade ~ x, mix_ordinal()),
    mix_response(capped ~ 1, limits = c(-Inf, 4.5)), Surv(time, time < 1) ~ 1
  ))
  state <- random_state()
  found <- residual_table_of(fit)
  expect_identical(random_state(), state)
  groups <- split(found$residual, found[c("response", "component")])
  expect_length(groups, 8)
  expect_gt(min(vapply(groups, function(z) ks.test(z, "pnorm")$p.value, 0)), 0.001)
  wrong <- residual_table_of(quick_fit(clumped ~ 1, data, 1, poisson()))
  expect_gt(sd(wrong$residual), 1.5)
})

test_that("a class of zeros is left out, and many rows are sampled", {
  fit <- quick_fit(I(skewed * row_kept) ~ x, model_data, 1, Gamma("log"), zero_inflated = TRUE)
  expect_setequal(residual_table_of(fit)$row, which(model_data$row_kept == 1))
  expect_lte(nrow(residual_table_of(quick_fit(y ~ x | id, model_data, 2), max_points = 30)), 30)
})
