# A time to an event as a distal outcome.

test_that("with the classes beyond doubt it is the piecewise exponential regression on them", {
  data <- transform(event_data, y = y + 20 * class, entry = pmin(id %% 3, time / 2))
  fit <- suppressWarnings(fit_event_model(event_models$marker, data))
  cuts <- c(2, 4)
  later <- distal_outcome(fit, Surv(entry, time, dead) ~ z, data, mix_piecewise(cuts), ndraws = 300)
  pieces <- survival::survSplit(
    data[data$t == 0, ], cut = cuts, start = "entry", end = "time", event = "dead",
    episode = "piece"
  )
  theirs <- glm(dead ~ class + z + factor(piece) + offset(log(time - entry)), poisson, pieces)
  draws <- as.matrix(later)
  expect_identical(colnames(draws), c("log_hazard_ratio[high]", "beta[z]"))
  errors <- sqrt(diag(vcov(theirs)))[2:3]
  expect_lt(max(abs(colMeans(draws) - coef(theirs)[2:3]) / errors), 0.25)
  expect_equal(apply(draws, 2, sd), errors, tolerance = 0.2, ignore_attr = TRUE)
})

test_that("its result prints, tidies and plots", {
  later <- distal_outcome(
    event_fit("marker"), Surv(time, cause == 1) ~ 1, event_subjects, ndraws = 200
  )
  table <- tidy(later, conf.int = TRUE, exponentiate = TRUE)
  expect_identical(table$parameter, "hazard_ratio[high]")
  expect_equal(table$estimate, exp(mean(as.matrix(later))))
  expect_true(table$conf.low < exp(1.4) && exp(1.4) < table$conf.high)
  expect_output(print(later), "class high against low.*Probability of no event")
  curve <- subset(plot(later)$data, component == "high")
  known <- survival::survfit(survival::Surv(time, dead) ~ 1, event_subjects, subset = class == 2)
  expect_lt(max(abs(approx(curve$x, curve$y, 1:4)$y - summary(known, times = 1:4)$surv)), 0.08)
  expect_equal(glance(later)$nobs, 150)
})

test_that("it refuses the fitted event and bad times, and warns of a class with no events", {
  fit <- event_fit("marker")
  expect_refusal(distal_outcome(event_fit("joint"), Surv(time, dead) ~ 1, event_data), "circular")
  expect_refusal(distal_outcome(fit, Surv(time - 1, dead) ~ 1, event_data), "negative time")
  expect_refusal(distal_outcome(fit, Surv(t + 1, dead) ~ 1, event_data), "varies within subject")
  expect_refusal(distal_outcome(fit, Surv(time, dead) ~ 1, event_data, poisson()), "`family`")
  expect_refusal(distal_outcome(fit, time ~ 1, event_data, mix_weibull()), "Surv(time)")
  spared <- transform(event_subjects, dead = dead * (membership(fit)[, "high"] > 0.99))
  expect_warning(
    distal_outcome(fit, Surv(time, dead) ~ 1, spared), "Class low has next to no events"
  )
})
