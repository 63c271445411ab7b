# Classes that overlap, with a rate three times as high in the second.
cohort <- withr::with_seed(1, {
  n <- 6000
  w <- rnorm(n)
  class <- 1 + rbinom(n, 1, plogis(0.8 * w))
  data.frame(w, class, y = rnorm(n, 2.5 * class), rate = 0.1 * 3^(class - 1) * exp(0.4 * w))
})
fit <- quick_fit(y ~ 1, cohort, 2, draws = 100)

followed <- function(time, end = 10) list(events = as.integer(time < end), years = pmin(time, end))
counted_over <- function(years) {
  list(events = rnbinom(length(years), 1, mu = 4 * cohort$rate * years), years = years)
}

test_that("a rate ratio is that of the true classes, however follow-up ends", {
  designs <- withr::with_seed(2, with(cohort, list(
    `at the event` = followed(rexp(n, rate)),
    `under a rising hazard` = followed(5 * sqrt(rexp(n, 5 * rate))),
    `at a dropout that goes with the class` = followed(rexp(n, rate), rexp(n, 0.1 * class^2)),
    `regardless of the class` = counted_over(rlnorm(n, 1)),
    `sooner in one class` = counted_over(rlnorm(n, 2 - 0.7 * class, 0.6))
  )))
  for (name in names(designs)) {
    data <- cbind(cohort, designs[[name]])
    known <- glm(events ~ w + class + offset(log(years)), poisson(), data)
    found <- distal_outcome(fit, events ~ w + offset(log(years)), data, poisson(), ndraws = 40)
    estimates <- log(tidy(found, exponentiate = TRUE)$estimate[3:4])
    # Taking a time at risk as given would be off by 0.15 to 0.3.
    expect_lt(max(abs(estimates - coef(known)[2:3])), 0.1, label = name)
  }
})

test_that("a rate has the units of its exposure, and needs no unit that lacks a count", {
  data <- cbind(cohort, withr::with_seed(2, followed(rexp(6000, cohort$rate))))
  ask <- function(formula, data) {
    as.matrix(suppressMessages(distal_outcome(fit, formula, data, poisson(), ndraws = 5)))
  }
  by_year <- ask(events ~ offset(log(years)), data)
  expect_equal(ask(events ~ offset(log(365 * years)), data) * 365, by_year, tolerance = 1e-4)
  expect_refusal(ask(events ~ offset(365 * years), data), "log of the exposure")
  data$events[1:1000] <- NA
  expect_equal(
    ask(events ~ offset(log(years)), data), ask(events ~ offset(log(years)), data[-(1:1000), ])
  )
})
