certain <- quick_fit(apart ~ x, later_data, 2, draws = 1000)
doubtful <- held_at_mode(quick_fit(y ~ x, later_data, 2, draws = 1000))

test_that("with certain classes it is glm(), with a sandwich's errors", {
  cases <- list(
    list(later ~ w, gaussian()), list(event ~ w, binomial()),
    list(visits ~ w + offset(log(exposure)), poisson())
  )
  for (case in cases) {
    model <- glm(update(case[[1]], . ~ 0 + factor(class) + .), case[[2]], later_data)
    beta <- coef(model)[["w"]]
    means <- colMeans(case[[2]]$linkinv(outer(beta * later_data$w, coef(model)[1:2], `+`)))
    found <- distal_outcome(certain, case[[1]], later_data, case[[2]])
    expect_equal(colnames(as.matrix(found)), c("mean[1]", "mean[2]", "beta[w]"))
    expect_centred_on(as.matrix(found), c(means, beta))
    bread <- summary(model)$cov.unscaled
    sandwich <- bread %*% crossprod(model.matrix(model) * residuals(model, "response")) %*% bread
    expect_equal(sd(as.matrix(found)[, 3]) / sqrt(sandwich[3, 3]), 1, tolerance = 0.1)
  }
  ratios <- tidy(found, exponentiate = TRUE)
  expect_equal(ratios$parameter, c("mean[1]", "mean[2]", "beta[w]", "ratio[2/1]"))
  expect_equal(ratios$estimate[4], exp(coef(model)[[2]] - coef(model)[[1]]), tolerance = 0.01)
})

test_that("with doubt, the outcome is regressed on the memberships", {
  found <- distal_outcome(doubtful, later ~ 1, later_data)
  expect_centred_on(as.matrix(found), coef(lm(later_data$later ~ 0 + membership(doubtful))))
  difference <- as.matrix(found) %*% c(-1, 1)
  expect_equal(
    unlist(tidy(found, conf.int = TRUE, conf.level = 0.5)[3, c("estimate", "conf.low")]),
    c(mean(difference), quantile(difference, 0.25)),
    ignore_attr = TRUE
  )
  expect_output(print(found), "in 400 rows.*Differences:.*2 - 1")
})

test_that("a covariate that goes with the class changes the memberships too", {
  densities <- mode_densities(doubtful, later_data)
  gamma <- two_step_logit(densities, later_data$w)
  second <- with(later_data, plogis(gamma[1] + gamma[2] * w + log(densities[, 2] / densities[, 1])))
  means <- function(at) plogis(outer(at[3] * later_data$w, at[1:2], `+`))
  best <- optim(c(0, 0, 0), method = "BFGS", function(at) {
    -sum(dbinom(later_data$event, 1, rowSums(cbind(1 - second, second) * means(at)), log = TRUE))
  })$par
  found <- distal_outcome(doubtful, event ~ w, later_data, binomial())
  expect_centred_on(as.matrix(found), c(colMeans(means(best)), best[3]))
})

test_that("a factor among the covariates draws no warning", {
  data <- transform(later_data, sex = gl(2, 1, 400))
  expect_silent(distal_outcome(doubtful, later ~ w + sex, data, ndraws = 20))
})

test_that("a class with no events has the interval of a Beta(1/3, 1/3) prior", {
  data <- transform(later_data, event = event * (class == 2))
  draws <- as.matrix(distal_outcome(certain, event ~ 1, data, binomial()))[, 1]
  below <- mean(draws < qbeta(0.9, 1 / 3, 1 / 3 + sum(data$class == 1)))
  expect_lt(abs(below - 0.9), 4 * sqrt(0.09 / 2000))
})

test_that("the coefficient of a rare level with few non-events does not run away", {
  rare <- with(later_data, seq_along(event) %in% c(which(event == 0)[1], which(event == 1)[1:23]))
  found <- distal_outcome(doubtful, event ~ rare, cbind(later_data, rare), binomial())
  draws <- as.matrix(found)[, "beta[rareTRUE]"]
  expect_lt(sd(draws) / mad(draws), 1.2)
})

test_that("units and threads change nothing, and frequency weights count", {
  draws <- function(...) as.matrix(distal_outcome(doubtful, ..., data = later_data, ndraws = 20))
  expect_equal(draws(I(1e6 + 1e-3 * later) ~ w)[, 3] * 1e3, draws(later ~ w)[, 3], tolerance = 1e-3)
  expect_equal(draws(I(exposure / 1e6) ~ 1, Gamma("log")) * 1e6, draws(exposure ~ 1, Gamma("log")))
  one <- withr::with_options(list(mixanchor.threads = 1), draws(event ~ w, binomial()))
  expect_identical(one, draws(event ~ w, binomial()))

  data <- transform(later_data, times = 1 + 8 * event)
  fit <- quick_fit(apart ~ x, data, 2, weights = times, draws = 1000)
  found <- as.matrix(distal_outcome(fit, later ~ 1, data))
  repeated <- with(data[rep(1:400, data$times), ], split(later, class))
  expect_centred_on(found, sapply(repeated, mean))
  expect_equal(sd(found[, 1]) / sd(repeated[[1]]) * sqrt(length(repeated[[1]])), 1, tolerance = 0.1)
})

test_that("rows are matched when some were dropped or moved", {
  data <- transform(later_data, x = replace(x, 1:3, NA), later = replace(later, 4:9, NA))
  fit <- suppressMessages(quick_fit(apart ~ x, data, 2, draws = 500))
  expect_message(found <- distal_outcome(fit, later ~ 1, data), "6 rows for which `later` is")
  expect_centred_on(as.matrix(found), with(data[-(1:9), ], tapply(later, class, mean)))
  sorted <- data[order(data$later), ]
  expect_equal(suppressMessages(distal_outcome(fit, later ~ 1, sorted)), found)
  expect_equal(suppressMessages(distal_outcome(fit, later ~ 1, na.omit(data))), found)
  expect_refusal(distal_outcome(fit, later ~ 1, sorted["later"]), "no fitted variable")
  rownames(sorted) <- NULL
  expect_refusal(distal_outcome(fit, later ~ 1, sorted), "does not line up", "`apart`")
  expect_refusal(distal_outcome(fit, later ~ 1, data.frame(later = 1:397)), "397 rows", "400")
})

test_that("subjects are matched by name, and need one value", {
  fit <- model_fit("everything")
  long <- transform(model_data, later = truth + w)
  found <- distal_outcome(fit, later ~ 1, long)
  expect_equal(distal_outcome(fit, later ~ 1, long[seq(120, 1, by = -3), c("id", "later")]), found)
  long$later[duplicated(long$id)] <- NA
  expect_equal(distal_outcome(fit, later ~ 1, long), found)
  expect_equal(distal_outcome(fit, later ~ 1, long["later"]), found)
  expect_refusal(distal_outcome(fit, z ~ 1, long), "`z` varies within subject \"s01\" (row 2)")
  expect_refusal(distal_outcome(fit, later ~ x, long), "`x` varies within subject")
  expect_refusal(distal_outcome(fit, later ~ 1, transform(long, id = 1:120)), "none of the fit's")
})

test_that("the zero class and the classes' names carry through", {
  data <- transform(later_data, apart = replace(apart, 1:100, 0), group = replace(class, 1:100, 3))
  fit <- quick_fit(apart ~ x, data, 2, zero_inflated = TRUE, draws = 500)
  found <- distal_outcome(name_components(fit, c(high = 2, low = 1)), later ~ 1, data)
  expect_equal(colnames(as.matrix(found)), c("mean[high]", "mean[low]", "mean[zero]"))
  expect_centred_on(as.matrix(found), tapply(data$later, data$group, mean)[c(2, 1, 3)])
})

test_that("what cannot be estimated is refused, and what hardly can is warned of", {
  ask <- function(formula, ...) distal_outcome(certain, formula, later_data, ..., ndraws = 20)
  expect_refusal(ask(~later), "outcome ~ 1")
  expect_refusal(ask(latter ~ 1), "Did you mean `later`")
  expect_refusal(ask(later ~ 0 + w), "intercept")
  expect_refusal(ask(later ~ w | class), "no `|`")
  expect_refusal(ask(later ~ w + I(2 * w)), "`I(2 * w)` is collinear")
  expect_refusal(ask(later ~ 1, binomial()), "0 or 1")
  expect_refusal(ask(later ~ 1, Gamma("log")), "negative")
  expect_refusal(ask(I(0 * later) ~ 1), "the same wherever")
  expect_refusal(ask(ifelse(class == 1, later, NA) ~ 1), "Class 2 is small")
  expect_refusal(tidy(ask(later ~ 1), exponentiate = TRUE), "log or logit")
  expect_refusal(distal_outcome(certain, later ~ 1), "`data` is missing")
  expect_refusal(distal_outcome(model_fit("one"), w ~ 1, model_data), "one component")
  expect_refusal(distal_outcome(model_fit("none"), w ~ 1, model_data), "relabel_draws()")
  expect_warning(
    suppressMessages(ask(ifelse(class == 1 | x > 1.8, later, NA) ~ 1)),
    class = "mixanchor_warning_small"
  )
  expect_warning(ask(ifelse(w > 1, 0, event) ~ I(w > 1), binomial()), "next to no events")
})
