skip_if_not_installed("emmeans")

arms <- transform(model_data, arm = rep(c("a", "b"), 60))
fit <- quick_fit(y ~ x + arm | id, arms, 2, shared = ~z, weights = times)
draws <- as.matrix(fit)

test_that("marginal means by component are those of the draws", {
  means <- emmeans::emmeans(fit, ~ arm | component, at = list(x = 1, z = 2))
  by_draw <- draws[, c("beta[2,(Intercept)]", "beta[2,x]", "beta[2,armb]", "beta[z]")] %*%
    c(1, 1, 1, 2)
  table <- summary(means)
  expect_equal(table$emmean[table$arm == "b" & table$component == "2"], median(by_draw))
  expect_equal(summary(pairs(means))$estimate[1], -median(draws[, "beta[1,armb]"]))
  slopes <- summary(emmeans::emtrends(fit, ~component, var = "x"), frequentist = TRUE)
  expect_values(slopes$x.trend, coef(fit)[, "x"])
})

test_that("proportional weights are the mixing weights", {
  new <- data.frame(x = 0, z = 0, arm = c("a", "b"))
  means <- emmeans::emmeans(fit, ~arm, at = list(x = 0, z = 0), weights = "proportional")
  expected <- predict(fit, new, type = "component") %*% mixing_weights(fit)
  expect_values(summary(means, frequentist = TRUE)$emmean, c(expected))
})

test_that("links, offsets and transformations are handled as for glm()", {
  degree <- 2
  formula <- count ~ poly(x, degree) + arm
  ours <- quick_fit(formula, arms, 1, poisson, offset = log(exposure))
  theirs <- glm(formula, poisson, arms, offset = log(exposure))
  theirs$coefficients[] <- coef(ours)
  rates <- function(model) {
    means <- emmeans::emmeans(model, ~arm, type = "response", params = "degree")
    summary(means, frequentist = TRUE)$rate
  }
  expect_equal(rates(ours), rates(theirs))
  logged <- emmeans::emmeans(quick_fit(log(exposure) ~ arm, arms, 1, chains = 1, draws = 51), ~arm)
  expect_equal(summary(logged, type = "response")$response, exp(summary(logged)$emmean))
})

test_that("a variable named component keeps its name, and switching labels are refused", {
  clashing <- quick_fit(y ~ component, transform(arms, component = arm), 2)
  expect_equal(nrow(summary(emmeans::emmeans(clashing, ~ component | .component))), 4)
  expect_refusal(emmeans::emmeans(model_fit("none"), ~component), "labels switch")
})

test_that("ggeffects draws each component", {
  skip_if_not_installed("ggeffects")
  terms <- c("x [-1, 1]", "component")
  expected <- predict(model_fit("poisson"), data.frame(x = c(-1, 1), exposure = 2), "component")
  found <- ggeffects::ggpredict(
    model_fit("poisson"), terms,
    condition = c(exposure = 2), verbose = FALSE
  )
  expect_values(found$predicted, c(t(expected)))
  expect_true(all(found$conf.low < found$predicted & found$predicted < found$conf.high))
  found <- ggeffects::ggemmeans(model_fit("plain"), terms)
  plain <- as.matrix(model_fit("plain"))
  expect_equal(found$predicted[4], median(plain[, "beta[2,(Intercept)]"] + plain[, "beta[2,x]"]))
})

test_that("an `offset` argument counts with other data too, and beside one in the formula", {
  ours <- quick_fit(count ~ arm + offset(z / 10), arms, 1, poisson, offset = log(exposure))
  links <- function(...) summary(emmeans::emmeans(ours, ~arm, ...), frequentist = TRUE)$emmean
  expected <- function(rows) cumsum(coef(ours)) + with(arms[rows, ], mean(z / 10 + log(exposure)))
  expect_values(links(), expected(1:120))
  expect_values(links(data = arms[60:11, ]), expected(11:60))
  expect_values(links(offset = 0), cumsum(coef(ours)))
  expect_refusal(links(vcov. = diag(2)), "`vcov.`")
})

test_that("ggeffects is on the response's scale, with the interval that was asked for", {
  skip_if_not_installed("ggeffects")
  quietly <- function(code) suppressMessages(as.data.frame(code))
  logged <- quick_fit(log(brain_g) ~ log(body_g), mammals, 1, draws = 500)
  new <- data.frame(body_g = c(100, 1000))
  ask <- function(...) quietly(ggeffects::ggpredict(logged, "body_g [100,1000]", ...))
  expect_values(ask()$predicted, exp(predict(logged, new)))
  # The third argument is the level, whose name differs between versions.
  expect_values(ask(0.5)$conf.low, exp(predict(logged, new, "response", "credible", 0.5)[, 2]))
  limits <- predict(logged, new, "component", "prediction")
  expect_values(ask(interval = "prediction")$conf.low, exp(limits[, 1, "lwr"]))
  zeros <- quick_fit(count * row_kept ~ x, model_data, 1, poisson, zero_inflated = TRUE)
  medians <- apply(exp(as.matrix(zeros)[, 1:2] %*% rbind(1, 0:1)), 2, median)
  expect_values(quietly(ggeffects::ggemmeans(zeros, "x [0,1]"))$predicted, medians)
  expect_refusal(ggeffects::ggpredict(zeros, "x", type = "zero_inflated"), "use predict()")
})
