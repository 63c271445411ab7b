test_that("with certain classes it is a logistic regression", {
  fit <- quick_fit(apart ~ x, later_data, 2, draws = 1000)
  found <- class_predictors(fit, ~ w + exposure, later_data)
  model <- glm(class == 2 ~ w + exposure, binomial(), later_data)
  expect_equal(colnames(as.matrix(found)), paste0("gamma[2,", names(coef(model)), "]"))
  expect_centred_on(as.matrix(found), coef(model))
  bread <- vcov(model)
  sandwich <- bread %*% crossprod(model.matrix(model) * residuals(model, "response")) %*% bread
  expect_lt(max(abs(tidy(found)$std.error / sqrt(diag(sandwich)) - 1)), 0.1)
  expect_equal(tidy(found, exponentiate = TRUE)$estimate, exp(tidy(found)$estimate))
  expect_output(print(found), "Log odds of 2 against 1")
})

test_that("with doubt it maximises the mixture's likelihood, whatever concomitants were fitted", {
  for (concomitant in list(NULL, ~ w + exposure)) {
    fit <- held_at_mode(quick_fit(y ~ x, later_data, 2, concomitant = concomitant, draws = 1000))
    expected <- two_step_logit(mode_densities(fit, later_data), later_data$w)
    expect_centred_on(as.matrix(class_predictors(fit, ~w, later_data)), expected)
  }
})

test_that("three classes, one of zeros, have a table's log odds against the first", {
  data <- transform(later_data, apart = replace(apart, 1:100, 0), group = replace(class, 1:100, 3))
  fit <- quick_fit(apart ~ x, data, 2, zero_inflated = TRUE, draws = 500)
  found <- class_predictors(name_components(fit, c(high = 2, low = 1)), ~ I(w > 0), data)
  cells <- log(table(data$w > 0, data$group))
  odds <- cells[, c(1, 3)] - cells[, 2]
  expect_centred_on(as.matrix(found), c(rbind(odds[1, ], odds[2, ] - odds[1, ])))
  expect_equal(levels(droplevels(tidy(found)$component)), c("low", "zero"))
})

test_that("with certain classes, a rare level's share has the posterior of a uniform prior", {
  fit <- quick_fit(apart ~ x, later_data, 2, draws = 1000)
  rare <- with(later_data, seq_along(class) %in% c(which(class == 1)[1:2], which(class == 2)[1:38]))
  draws <- as.matrix(class_predictors(fit, ~rare, cbind(later_data, rare)))
  limits <- qlogis(qbeta(c(0.1, 0.5, 0.9), 39, 3))
  # Four Monte Carlo errors, and a little for the normal prior.
  expect_lt(max(abs(ecdf(rowSums(draws))(limits) - c(0.1, 0.5, 0.9))), 0.045 + 0.02)
})

test_that("with doubt, a rare level's odds do not run away", {
  skip_if_not_installed("survival")
  visits <- transform(survival::pbcseq, years = day / 365.25)
  fit <- quick_fit(
    log(bili) ~ years + (years | id), visits, 2, covariance = "proportional", draws = 1000
  )
  draws <- as.matrix(class_predictors(fit, ~ sex + age, visits))[, "gamma[2,sexf]"]
  expect_lt(sd(draws) / mad(draws), 1.2)
})

test_that("bad predictors are named", {
  fit <- model_fit("grouped")
  ask <- function(formula) class_predictors(fit, formula, model_data, ndraws = 20)
  expect_refusal(ask(y ~ w), "one-sided")
  expect_refusal(ask(~1), "one-sided")
  expect_refusal(ask(~x), "`x` varies within subject")
  expect_refusal(ask(~ w + offset(w)), "offset")
  expect_message(ask(~ ifelse(id == "s01", NA, w)), "Left out 1 subject")
  expect_refusal(ask(~id), "40 estimates", "40 subjects")
  expect_warning(
    expect_warning(ask(~ ordered(truth)), class = "mixanchor_warning_circular"),
    class = "mixanchor_warning_separation"
  )
  expect_equal(ncol(as.matrix(ask(~ poly(w, 2)))), 3)
})
