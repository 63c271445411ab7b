# Reading times to an event, and what a fit says of them.

one_group <- function(formula, data = event_subjects, ...) {
  withr::local_options(mixanchor.check_groups = FALSE)
  compare_k(formula, data, 1, ..., seed = 1)$logLik
}

test_that("every way of writing the same times gives the same likelihood", {
  expected <- one_group(Surv(time, dead) ~ z)
  data <- transform(event_subjects, status = dead + 1, gap = as.difftime(time, units = "days"))
  data$outcome <- survival::Surv(data$time, data$dead)
  formulas <- list(
    Surv(time, status) ~ z, survival::Surv(time, event = cause == 1) ~ z, outcome ~ z,
    Surv(0 * time, time, dead) ~ z, Surv(gap, dead) ~ z
  )
  for (formula in formulas) {
    expect_equal(one_group(formula, data), expected, label = deparse1(formula))
  }
  expect_equal(one_group(Surv(time, dead) ~ z | id, event_data), expected)
  joint <- one_group(list(y ~ t | id, Surv(time, dead) ~ z), event_data)
  expect_equal(joint, expected + one_group(y ~ t | id, event_data))
  apart <- list(y ~ t | id, mix_response(Surv(time, dead) ~ z, data = event_subjects[150:1, ]))
  expect_equal(one_group(apart, event_data[c("id", "t", "y")]), joint)
  twice <- event_subjects[rep(1:150, 1 + event_subjects$id %% 2), ]
  expect_equal(
    one_group(Surv(time, dead) ~ z, weights = 1 + id %% 2, family = mix_piecewise()),
    one_group(Surv(time, dead) ~ z, twice, family = mix_piecewise())
  )
})

test_that("the units of time change no draw", {
  fit <- function(data) as.matrix(quick_fit(Surv(time, dead) ~ z, data, 1))
  expect_equal(
    fit(transform(event_subjects, time = 365 * time)), fit(event_subjects), tolerance = 1e-5
  )
})

test_that("a status coded 1 and 2 is read in new rows as it was in the fit", {
  data <- transform(event_subjects, status = dead + 1)
  fit <- suppressWarnings(quick_fit(Surv(time, status) ~ z, data, 2, anchors = list(1, 2)))
  alive <- which(data$status == 1)[-(1:2)]
  expect_equal(membership(fit, data[alive, ]), membership(fit)[alive, ])
  expect_refusal(membership(fit, transform(data, status = 0)), "not coded as the fitted one")
})

test_that("times that cannot be, and models that we lack, are refused by name", {
  refused <- function(formula, ..., data = event_subjects) {
    expect_refusal(one_group(formula, data), ...)
  }
  at_4 <- function(...) within(event_subjects, time[4] <- c(...))
  refused(Surv(time, dead) ~ 1, "negative time in row 4", data = at_4(-1))
  refused(Surv(time, dead > -1) ~ 1, "no time at risk in row 4", data = at_4(0))
  refused(Surv(0 * z + 0.001, time, dead) ~ 1, "before its entry in row 4", data = at_4(1e-4))
  refused(Surv(time, cause) ~ 1, "values 0, 1 and 2", "cause == 2", "competing risks")
  refused(Surv(time, factor(dead)) ~ 1, "Say which is the event")
  refused(Surv(time, time + 1, type = "interval2") ~ 1, "Only right censoring")
  refused(Surv(as.Date("2020-01-01") + time, dead) ~ 1, "Subtract the first date")
  refused(Surv(time, dead > 1) ~ 1, "no events")
  refused(Surv(time, died) ~ 1, "`died` is not a column")
  refused(Surv(t + 1, dead) ~ 1 | id, "varies within subject \"1\"", "Recurrent", data = event_data)
  refused(list(y ~ t | id, Surv(time, dead) ~ t), "`t` varies", "over time", data = event_data)
  refused(Surv(time, dead) ~ (1 | id), "random effects")
  model <- Surv(time, dead) ~ 1
  expect_refusal(one_group(model, family = poisson()), "mix_weibull()", "not poisson()")
  expect_refusal(one_group(time ~ 1, family = mix_weibull()), "Surv(time)")
  expect_refusal(one_group(model, zero_inflated = TRUE), "`zero_inflated`")
  expect_refusal(one_group(model, limits = c(0, 5)), "`limits`")
  expect_refusal(one_group(model, family = mix_piecewise(c(1, 50))), "`cuts` has 50")
  expect_refusal(mix_piecewise(c(2, 1)), "`cuts`")
  expect_refusal(mix_weibull(reference = 0), "`reference`")
})

test_that("a visit after the event is reported, unless the times are on other scales", {
  model <- list(y ~ t | id, Surv(time, dead) ~ 1)
  expect_no_warning(one_group(model, event_data))
  row <- which(event_data$dead == 1 & event_data$t == 1)[1]
  late <- within(event_data, t[row] <- time[row] + 0.5)
  expect_warning(one_group(model, late), paste0("after the event `dead`: in row ", row, ","))
  expect_no_warning(one_group(model, transform(event_data, t = 12 * t)))
})

test_that("hazard ratios are those of the draws", {
  fit <- event_fit("joint")
  draws <- as.matrix(fit)
  log_ratio <- draws[, "beta_death[high,(Intercept)]"] - draws[, "beta_death[low,(Intercept)]"]
  table <- tidy(fit, exponentiate = TRUE, conf.int = TRUE)
  row <- table[table$parameter == "hazard_ratio_death[high]", ]
  expect_equal(
    c(row$estimate, row$conf.low),
    exp(c(mean(log_ratio), quantile(log_ratio, 0.025, names = FALSE)))
  )
  expect_identical(tidy(fit)$parameter, colnames(draws))
  shown <- capture.output(summary(fit))
  expect_match(
    shown, paste0("class high against low +", sprintf("%.2f", row$estimate)), all = FALSE
  )
})

test_that("one group's residuals are those of its Weibull regression", {
  fit <- quick_fit(Surv(time, dead) ~ z, event_subjects, 1, draws = 1000)
  theirs <- survival::survreg(survival::Surv(time, dead) ~ z, event_subjects)
  expected <- event_subjects$dead - (event_subjects$time / predict(theirs))^(1 / theirs$scale)
  expect_lt(max(abs(residuals(fit) - expected)), 0.1)
  expect_equal(augment(fit)$.resid, unname(residuals(fit)))
})

test_that("a fit says when a class has no events, or a marker still predicts the event", {
  expect_length(
    c(problem_of(event_fit("joint"), "association"), problem_of(event_fit("joint"), "events")), 0
  )
  spared <- suppressWarnings(fit_event_model(
    event_models$joint, transform(event_data, dead = dead * (class == 2), y = y + 3 * class)
  ))
  expect_match(problem_of(spared, "events"), "next to no events of `death`")
  frail <- suppressWarnings(fit_event_model(
    event_models$joint, transform(event_data, y = y + 3 * class - 0.3 * time)
  ))
  expect_match(problem_of(frail, "association"), "`y` still predicts `death`")
})

test_that("the bootstrap's samples are censored as the data were", {
  fit <- event_fit("competing")
  sample <- censored_like(simulated_design(with_draws(fit, 300), fit$design, 1), fit$design, 1)
  causes <- sample$responses[c("death", "transplant")]
  expect_equal(causes$death$y, causes$transplant$y)
  events <- causes$death$event + causes$transplant$event
  expect_setequal(events, 0:1)
  both_censored <- events == 0 & event_subjects$cause == 0
  expect_equal(causes$death$y[both_censored], event_subjects$time[both_censored])
  expect_gte(min(causes$death$y[events == 0]), 5)
  expect_equal(mean(events), mean(event_subjects$cause > 0), tolerance = 0.15)
})

test_that("the survival plot has each class's curve, Kaplan-Meier curve and numbers at risk", {
  fit <- event_fit("joint")
  plot <- plot(fit, type = "survival")
  observed <- subset(plot$layers[[4]]$data, component == "high")
  weights <- membership(fit)[, "high"]
  expected <- survival::survfit(survival::Surv(time, dead) ~ 1, event_subjects, weights = weights)
  expect_equal(observed$y[-1], summary(expected, times = observed$x[-1])$surv, tolerance = 1e-6)
  curve <- subset(plot$data, component == "high")
  expect_lt(max(abs(approx(curve$x, curve$y, observed$x)$y - observed$y)), 0.1)
  at_risk <- subset(plot$layers[[5]]$data, x == 0)
  expect_equal(as.numeric(at_risk$n), round(unname(colSums(membership(fit)))))
  expect_no_error(ggplot2::ggplot_build(plot(event_fit("competing"), type = "survival")))
  expect_identical(plot(fit)$labels$y, "y")
  expect_refusal(plot(fit, "fit", response = "death"), "type = \"survival\"")
  expect_refusal(plot(event_fit("marker"), "survival"), "Surv(time, event)")
})

test_that("tied and censored times are ordinary, but a component that closes on a tie is not", {
  yearly <- transform(event_subjects, time = pmin(ceiling(time), 5), dead = dead * (time < 5))
  fit <- quick_fit(Surv(time, dead) ~ 1, yearly, 2, anchors = list(1, 2))
  expect_length(unlist(lapply(c("tied", "family", "groups"), problem_of, fit = fit)), 0)
  heaped <- transform(event_subjects, time = replace(time, 1:40, 3), dead = replace(dead, 1:40, 1))
  fit <- quick_fit(Surv(time, dead) ~ 1, heaped, 2, variance = "component", anchors = list(1, 50))
  expect_match(problem_of(fit, "tied"), "component 1 has closed on")
})

test_that("emmeans gives hazard ratios", {
  skip_if_not_installed("emmeans")
  fit <- event_fit("joint")
  means <- emmeans::emmeans(fit, ~component, response = "death", type = "response")
  ratios <- exp(class_log_ratios(response_fit(fit, "death")))
  expect_equal(summary(pairs(means, reverse = TRUE))$ratio, median(ratios), tolerance = 1e-3)
})

test_that("a fit says when late entrants are not the survivors of one population", {
  # The riskier class enters later, where survival alone would have thinned it.
  data <- withr::with_seed(1, within(data.frame(entry = runif(500, 0, 3)), {
    risky <- runif(500) < plogis(entry - 1.5)
    y <- rnorm(500, 4 * risky)
    time <- entry + pmin(rexp(500, 0.2 + 0.6 * risky), 2)
  }))
  model <- list(y ~ 1, death = Surv(entry, time, time < entry + 2) ~ 1)
  anchors <- list(which.min(data$y), which.max(data$y))
  expect_match(problem_of(quick_fit(model, data, 2, anchors = anchors), "entry"), "`concomitant`")
  cured <- quick_fit(model, data, 2, anchors = anchors, concomitant = ~entry)
  expect_length(problem_of(cured, "entry"), 0)
  known <- survival::coxph(survival::Surv(entry, time, time < entry + 2) ~ risky, data)
  expect_lt(abs(diff(coef(cured)$death[, 1]) - coef(known)), sqrt(vcov(known)))
})
