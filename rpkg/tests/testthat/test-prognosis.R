# predict(type = "survival") and "incidence".

prognosis <- function(fit, newdata, ..., type = "survival", landmark = 2, times = c(3, 5)) {
  suppressMessages(predict(fit, newdata, type, ..., landmark = landmark, times = times))
}

patient <- data.frame(id = 500, t = 0:3, y = c(0.8, 1.1, 1, 9), z = 0.5)

test_that("a prognosis is Bayes' rule on the visits so far and on survival to the landmark", {
  fit <- event_fit("joint")
  reference <- fit$design$responses$death$reference
  by_hand <- apply(as.matrix(fit), 1, function(draw) {
    own <- function(stem, term) draw[paste0(stem, "[", c("low", "high"), term, "]")]
    root <- chol(diag(draw["sigma_y"]^2, 3) + draw["sd_y[(Intercept)]"]^2)
    means <- cbind(1, 0:2) %*% rbind(own("beta_y", ",(Intercept)"), own("beta_y", ",t"))
    density <- exp(-colSums(backsolve(root, patient$y[1:3] - means, transpose = TRUE)^2) / 2)
    risk <- exp(own("beta_death", ",(Intercept)") + 0.5 * draw["beta_death[z]"])
    alive <- exp(-outer(risk, (c(2, 3, 5) / reference)^draw["shape_death"]))
    joint <- colSums(own("weight", "") * density * alive)
    joint[-1] / joint[1]
  })
  found <- prognosis(fit, patient, interval = "credible", level = 0.8)
  expect_identical(dimnames(found), list("500", c("3", "5"), c("fit", "lwr", "upr")))
  expected <- cbind(rowMeans(by_hand), t(apply(by_hand, 1, quantile, c(0.1, 0.9))))
  expect_equal(found[1, , ], expected, tolerance = 1e-6, ignore_attr = TRUE)
  expect_equal(prognosis(fit, patient, type = "incidence"), 1 - prognosis(fit, patient))
})

test_that("nothing after the landmark leaks in", {
  fit <- event_fit("joint")
  expected <- prognosis(fit, patient[1:3, ])
  expect_equal(prognosis(fit, cbind(patient, time = 3.5, dead = 1)), expected)
  expect_equal(prognosis(fit, transform(patient, id = 2)), expected, ignore_attr = TRUE)
  all <- prognosis(fit, NULL)
  expect_equal(
    all["7", ], prognosis(fit, subset(event_data, id == 7 & t <= 2, c(id, t, y, z)))[1, ]
  )
  # A subject whose only visit is later is known by its covariates.
  expect_equal(prognosis(fit, patient[4, ]), prognosis(fit, patient[1, c("id", "z")]))
  expect_true(
    all(is.na(prognosis(fit, rbind(patient, transform(patient, id = 501, z = NA)))["501", ]))
  )
})

test_that("visits on another scale of time need `visit_time`", {
  months <- suppressWarnings(fit_event_model(event_models$joint, transform(event_data, t = 12 * t)))
  new <- transform(patient, t = 12 * t, year = t)
  expect_refusal(prognosis(months, new), "`visit_time`")
  expect_refusal(prognosis(months, new, visit_time = "years"), "\"years\" is not one")
  expected <- prognosis(event_fit("joint"), patient)
  expect_equal(prognosis(months, new, visit_time = "year"), expected, tolerance = 0.03)
  expect_message(
    predict(event_fit("joint"), patient, "survival", landmark = 2, times = 3), "`t` is taken"
  )
})

test_that("each cause's incidence is the integral of its hazard times survival", {
  fit <- with_draws(event_fit("competing"), 1)
  draw <- as.matrix(fit)[1, ]
  reference <- fit$design$responses$death$reference
  shape <- draw[["shape_death"]]
  levels <- c(1, draw[c("baseline_transplant[after 2]", "baseline_transplant[after 4]")])
  each <- sapply(c("low", "high"), function(j) {
    rates <- exp(draw[paste0(c("beta_death[", "beta_transplant["), j, ",(Intercept)]")])
    alive <- function(t) {
      exposure <- cbind(pmin(t, 2), pmin(pmax(t - 2, 0), 2), pmax(t - 4, 0))
      exp(-rates[1] * (t / reference)^shape - rates[2] * drop(exposure %*% levels))
    }
    dying <- function(t) rates[1] * shape / t * (t / reference)^shape * alive(t)
    draw[[paste0("weight[", j, "]")]] * c(integrate(dying, 1, 6)$value, alive(1))
  })
  new <- data.frame(id = 500)
  found <- prognosis(fit, new, type = "incidence", landmark = 1, times = 6)
  expect_equal(c(found$death), sum(each[1, ]) / sum(each[2, ]), tolerance = 1e-4)
  expect_equal(found$death + found$transplant, 1 - prognosis(fit, new, landmark = 1, times = 6))
})

test_that("a lone time to an event is predicted row by row", {
  fit <- quick_fit(Surv(time, dead) ~ z, event_subjects, 1)
  found <- prognosis(fit, data.frame(z = c(0, NA, 1)), landmark = 0, times = c(0, 4))
  expect_equal(found[, "0"], c(`1` = 1, `2` = NA, `3` = 1))
  theirs <- survival::survreg(survival::Surv(time, dead) ~ z, event_subjects)
  expected <- exp(-(4 / predict(theirs, data.frame(z = 0:1)))^(1 / theirs$scale))
  expect_equal(found[-2, "4"], expected, tolerance = 0.03, ignore_attr = TRUE)
})

test_that("a prognosis refuses what it cannot use", {
  fit <- event_fit("joint")
  expect_refusal(prognosis(fit, patient, times = 1), "`times`", "`landmark` of 2")
  expect_refusal(prognosis(fit, patient, landmark = 1:2), "`landmark`")
  expect_refusal(prognosis(fit, patient, response = "y"), "time to an event", "`death`")
  expect_refusal(prognosis(fit, patient, interval = "prediction"), "credible")
  expect_refusal(prognosis(fit, patient, marginal = TRUE), "`marginal`")
  expect_refusal(prognosis(fit, patient[-4]), "no column `z`")
  expect_refusal(predict(fit, patient, times = 3), "type = \"survival\"")
  expect_refusal(prognosis(event_fit("marker"), patient), "Surv(time, event)")
})
