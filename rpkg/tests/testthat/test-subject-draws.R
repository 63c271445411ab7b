skip_if_not_installed("rstantools")
skip_if_not_installed("lme4")

sleep <- quick_fit(Reaction ~ Days + (Days | Subject), lme4::sleepstudy, 1, draws = 1000)
peer <- lme4::lmer(Reaction ~ Days + (Days | Subject), lme4::sleepstudy)

test_that("under re.form = NULL the draws are about lme4's conditional modes", {
  means <- rstantools::posterior_epred(sleep, re.form = NULL, seed = 1)
  spread <- apply(means, 2, sd)
  expect_lt(max(abs(colMeans(means) - fitted(peer)) / spread), 0.5)
  limits <- predict(sleep, interval = "credible")
  expect_equal(mean(spread) * 2 * 1.96, mean(limits[, 3] - limits[, 2]), tolerance = 0.05)
  responses <- as.matrix(simulate(sleep, 1000, seed = 1, re.form = NULL))
  expect_equal(mean(apply(responses, 1, var)), mean(spread^2) + sigma(peer)^2, tolerance = 0.1)
  expect_lt(max(abs(rowMeans(responses) - fitted(peer)) / spread), 1)
  # Two subjects share only the doubt about the population's curve.
  expect_lt(abs(cor(means[, 10], means[, 20])), 0.3)
})

test_that("the methods take what tidybayes passes", {
  new <- data.frame(Days = c(9, 9, 9, NA), Subject = c("308", "new", "new", "309"))
  ask <- function(method, ...) method(object = sleep, newdata = new, ndraws = NULL, seed = 1, ...)
  own <- ask(rstantools::posterior_epred, re_formula = NULL, dpar = NULL, allow_new_levels = TRUE)
  expect_equal(colMeans(own), predict(sleep, new), tolerance = 0.005)
  expect_equal(ask(rstantools::posterior_linpred, re_formula = NULL), own)
  expect_equal(ask(rstantools::posterior_linpred, re_formula = NULL, component = 1), own)
  expect_equal(ask(rstantools::posterior_epred, re_formula = NA), ask(rstantools::posterior_epred))
  # A new subject's rows share its effects.
  expect_gt(cor(ask(rstantools::posterior_predict, re_formula = NULL)[, 2:3])[1, 2], 0.7)
  expect_refusal(ask(rstantools::posterior_epred, dpar = "sigma"), "`dpar`")
  expect_refusal(
    ask(rstantools::posterior_predict, re.form = NULL, allow.new.levels = FALSE), "subject \"new\""
  )
  expect_identical(predict(sleep, new, allow.new.levels = TRUE), predict(sleep, new))
  expect_refusal(predict(sleep, new, allow.new.levels = FALSE), "subject \"new\"")
})

test_that("a subject's new successes are counts of its rows' trials", {
  formula <- cbind(incidence, size - incidence) ~ period + (1 | herd)
  fit <- quick_fit(formula, lme4::cbpp, 1, binomial)
  for (new in list(NULL, lme4::cbpp)) {
    counts <- rstantools::posterior_predict(fit, new, seed = 1, re.form = NULL)
    expect_true(all(counts == round(counts) & t(t(counts) <= lme4::cbpp$size)))
    expect_equal(sum(colMeans(counts)), sum(lme4::cbpp$incidence), tolerance = 0.1)
  }
})

test_that("R-squared is conditional and marginal, as for lme4", {
  skip_if_not_installed("performance")
  expected <- performance::r2(peer)
  found <- performance::r2(sleep)
  expect_lt(abs(found$R2_Bayes - expected$R2_conditional), 0.02)
  expect_lt(abs(found$R2_Bayes_marginal - expected$R2_marginal), 0.02)
  expect_named(performance::model_performance(sleep, "R2"), c("R2", "R2_marginal"))
})

test_that("lme4's covariance structures are fitted or refused", {
  draws <- function(formula) as.matrix(quick_fit(formula, lme4::sleepstudy, 1))
  apart <- draws(Reaction ~ Days + (Days || Subject))
  expect_identical(draws(Reaction ~ Days + diag(1 + Days | Subject)), apart)
  expect_identical(draws(Reaction ~ us(Days | Subject)), draws(Reaction ~ (Days | Subject)))
  staged <- transform(lme4::sleepstudy, stage = factor(Days %/% 4))
  fit <- quick_fit(Reaction ~ . - Days + diag(0 + stage | Subject), staged, 1)
  expect_identical(sum(tidy(fit)$kind == "sd"), 3L)
  expect_false("cor" %in% tidy(fit)$kind)
  expect_match(deparse1(update(fit, . ~ . + Days, evaluate = FALSE)$formula), "diag(", fixed = TRUE)
  contrasts <- tidy(quick_fit(Reaction ~ stage + (stage || Subject), staged, 1))
  expect_identical(contrasts$parameter[contrasts$kind == "cor"], "cor[stage1,stage2]")
  expect_refusal(draws(Reaction ~ ar1(0 + Days | Subject)), "no such covariance structure")
  expect_refusal(draws(Reaction ~ diag(Days | Subject, hom = TRUE)), "no such covariance")
  expect_refusal(draws(Reaction ~ Days:diag(1 | Subject)), "cannot stand")
})
