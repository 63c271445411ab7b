# What a fit to several responses gives, against sums written out here.

# Subjects by classes: the log of the weight times each response's density, at one draw.
joint_terms <- function(draw, data, outcomes) {
  ids <- sort(union(data$id, outcomes$id))
  mixed <- function(name, rows, j) {
    rows <- rows[!is.na(rows[[name]]), ]
    if (nrow(rows) == 0) {
      return(0)
    }
    value <- function(kind, index = "") draw[[paste0(kind, "_", name, index)]]
    error <- rows[[name]] - value("beta", sprintf("[%d,(Intercept)]", j)) -
      value("beta", sprintf("[%d,t]", j)) * rows$t
    spread <- value("sd", "[(Intercept)]")^2 + diag(value("sigma")^2, nrow(rows))
    -(c(determinant(2 * pi * spread)$modulus) + sum(error * solve(spread, error))) / 2
  }
  level <- function(name, j) draw[[sprintf("beta_%s[%d,(Intercept)]", name, j)]]
  normal <- function(name, y, j) {
    sum(dnorm(y, level(name, j), draw[[paste0("sigma_", name)]], log = TRUE), na.rm = TRUE)
  }
  outer(stats::setNames(nm = ids), 1:2, Vectorize(function(id, j) {
    rows <- data[data$id == id, ]
    log(draw[[sprintf("weight[%d]", j)]]) + mixed("score", rows, j) + mixed("growth", rows, j) +
      sum(dpois(rows$count, exp(level("count", j)), log = TRUE), na.rm = TRUE) +
      normal("baseline", unique(rows$baseline), j) +
      normal("end", outcomes$end[outcomes$id == id], j)
  }))
}

first_draw <- function(fit) with_draws(fit, 1)

test_that("a unit's likelihood is the product over the responses that it has", {
  fit <- first_draw(joint_fit("subjects"))
  joint <- exp(joint_terms(fit$draws[1, ], joint_data, joint_outcomes))
  expect_equal(log_lik.mixanchor(fit)[1, ], log(rowSums(joint)))
  free <- setdiff(rownames(joint), anchor_points(fit)$subject)
  expect_equal(membership(fit)[free, ], (joint / rowSums(joint))[free, ], ignore_attr = TRUE)
})

test_that("new units are placed by whichever responses they have", {
  fit <- first_draw(joint_fit("subjects"))
  new <- merge(joint_data, joint_outcomes)[c(5:12, 21:28), ]
  new$growth[1:4] <- NA
  new[5:8, c("score", "count", "baseline")] <- NA
  new[13:16, c("score", "growth", "count", "baseline", "end")] <- NA
  by_hand <- function(new) {
    joint <- exp(joint_terms(fit$draws[1, ], new, unique(new[c("id", "end")])))
    structure(joint / rowSums(joint), dimnames = list(rownames(joint), 1:2))
  }
  expect_equal(membership(fit, new[16:1, ]), by_hand(new))
  expect_equal(membership(fit, new)[4, ], mixing_weights(fit))
  expect_equal(membership(fit, new[c("id", "count")]), by_hand(transform(
    new,
    score = NA, growth = NA, baseline = NA_real_, end = NA_real_
  )))
  expect_equal(membership(fit, new["id"])[1, ], mixing_weights(fit))
  expect_equal(membership(fit, new, by = "row"), by_hand(new)[new$id, ], ignore_attr = TRUE)
  expect_refusal(membership(fit, new[c("id", "growth")]), "`growth`", "no column `t`")
  expect_refusal(logLik(fit, newdata = new["id"]), "any of the responses")

  rows <- joint_fit("rows")
  anchors <- anchor_points(rows)$row
  expect_equal(membership(rows, joint_data)[-anchors, ], membership(rows)[-anchors, ])
  expect_equal(logLik(rows, newdata = joint_data), logLik(rows))
})

test_that("a subject's own prediction weighs the classes by all its responses", {
  fit <- first_draw(joint_fit("subjects"))
  draw <- fit$draws[1, ]
  betas <- coef(fit, response = "score")
  by_hand <- function(id, probabilities, t) {
    rows <- joint_data[joint_data$id == id & !is.na(joint_data$score), ]
    ratio <- (draw[["sigma_score"]] / draw[["sd_score[(Intercept)]"]])^2
    errors <- sum(rows$score) - nrow(rows) * betas[, 1] - sum(rows$t) * betas[, 2]
    sum(c(probabilities) * (betas %*% c(1, t) + errors / (nrow(rows) + ratio)))
  }
  # The first has no score at all.
  ids <- c("s01", "s08", "s20")
  expected <- unname(mapply(by_hand, ids, asplit(membership(fit)[ids, ], 1), 5))
  expect_equal(unname(predict(fit, data.frame(id = ids, t = 5), response = "score")), expected)
  expect_equal(predict(fit, joint_data[-(1:8), ])$score[-c(2, 22, 23)], fitted(fit)$score)

  new <- joint_data[joint_data$id %in% ids, ]
  expected <- unname(mapply(by_hand, ids, asplit(membership(fit, new), 1), 3))
  new$id <- paste0("new", new$id)
  expect_equal(unname(predict(fit, new, response = "score")[c(4, 8, 12)]), expected)
  alone <- predict(fit, new[1:4, ], response = "score")
  expect_equal(unname(alone[4]), expected[1])

  effects <- ranef(fit)
  expect_named(effects, c("score", "growth"))
  own <- by_hand("s08", membership(fit)["s08", ], 0) - sum(membership(fit)["s08", ] * betas[, 1])
  expect_equal(effects$score$id["s08", 1], own)
  expect_identical(rownames(effects$score$id), sprintf("s%02d", 3:36))
  expect_refusal(ranef(fit, response = "count"), "no random effects")
})

test_that("frequency weights are copies of a row with all its responses", {
  model <- list(score ~ t, mix_response(count ~ 1, poisson()))
  for (formulas in list(model, replace(model, 1, list(score ~ t | id)))) {
    read <- function(...) suppressMessages(read_design(formulas, ..., caller = environment()))
    weighted <- read(joint_data, weights = times)
    copied <- maximise(read(joint_data[rep(1:144, joint_data$times), ]), 2, 5, 1, 1)$logLik
    expect_equal(maximise(weighted, 2, 5, 1, 1)$logLik, copied, tolerance = 1e-6)
    expect_equal(maximise(without_weights(weighted), 2, 5, 1, 1)$logLik, copied, tolerance = 1e-6)
  }
})

test_that("simulated responses share their unit's class, and follow those that predict them", {
  data <- withr::with_seed(1, {
    class <- rep(0:1, 100)
    a <- 6 * class + rnorm(200)
    b <- -20 * class + 3 * a + rnorm(200, 0, 0.5)
    data.frame(a = exp(a), b, c = rpois(200, 1 + 30 * class))
  })
  model <- list(mix_response(c ~ 1, poisson()), b ~ log(a), log(a) ~ 1)
  fit <- quick_fit(model, data, 2)
  drawn <- simulate(fit, 2, seed = 1)
  expect_identical(simulate(fit, 2, seed = 1, response = "b")$sim_2, drawn$b$sim_2)
  high <- drawn$c$sim_1 > 10
  expect_gt(mean(high == (drawn$a$sim_1 > 3)), 0.97)
  expect_lt(abs(cor(high, data$c > 10)), 0.3)
  line <- lm(drawn$b$sim_1 ~ drawn$a$sim_1 + high)
  expect_equal(unname(coef(line)[-1]), c(3, -20), tolerance = 0.1)
  expect_lt(sigma(line), 0.8)
  expect_refusal(posterior_predict.mixanchor(fit, data), "predictors of `b`")
  expect_message(fitted(fit, response = "b"), "mixing weights alone")
  expect_refusal(simulate(quick_fit(list(log(a) ~ 1, b ~ a), data, 1)), "log(a) just as")

  apart <- quick_fit(list(mix_response(c ~ 1, poisson()), log(a) ~ 1), data, 2)
  new <- posterior_predict.mixanchor(apart, data[1:2, ], seed = 1)
  expect_gt(mean((new$c > 10) == (new$a > 3)), 0.95)
  expect_refusal(simulate(joint_fit("subjects"), re.form = NULL), "Choose one with `response`")
})

test_that("relabelling and renaming move all the responses together", {
  fit <- joint_fit("rows")
  named <- name_components(fit, c(high = 2, low = 1))
  expect_equal(coef(named)$growth["high", ], coef(fit)$growth[2, ])
  expect_equal(sigma(named)$score[["low"]], sigma(fit)$score[[1]])
  expect_equal(logLik(named), logLik(fit))
  switched <- fit
  switched$anchoring[c("unit", "component")] <- list(integer())
  switched$draws[1:40, ] <- named$draws[1:40, ]
  for (method in c("STEPHENS", "ECR", "DATA-BASED", "SJW")) {
    expect_equal(coef(relabel_draws(switched, method)), coef(fit), tolerance = 0.02, info = method)
  }
})

test_that("a response with no zeros of its own has a regression in the class of zeros", {
  data <- transform(joint_data, count = count * (as.integer(factor(id)) %% 4 > 0))
  zeros <- mix_response(count ~ 1 | id, poisson(), zero_inflated = TRUE)
  fit <- quick_fit(list(growth ~ t + (1 | id), zeros), data, 2, variance = "component")
  classes <- list(growth = c("1", "2", "zero"), count = c("1", "2"))
  expect_identical(lapply(coef(fit), rownames), classes)
  lines <- predict(fit, data.frame(t = 2), type = "component")
  expect_equal(c(lines$growth), c(coef(fit)$growth %*% c(1, 2)))
  expect_equal(lines$count[, "zero"], 0)
  expect_output(print(summary(name_components(fit, c(b = 2, a = 1)))), "sigma\\[zero\\]")
  expect_equal(dim(fitted(fit, "component")$growth), c(144, 3))

  data <- transform(data, a = exp(growth) * (count > 0), b = exp(baseline + t) * (t > 0))
  both <- function() mixanchor(cbind(a, b) ~ 1, data, 2, Gamma("log"), zero_inflated = TRUE)
  expect_refusal(both(), "`a` is zero in rows", "one class of zeros")
})

test_that("a later analysis refuses what is made from any response, or from their sum", {
  fit <- joint_fit("rows")
  data <- transform(joint_data, total = score + 2 * growth, high = score + growth > 5)
  for (name in c("score", "growth", "total", "high")) {
    expect_refusal(class_predictors(fit, reformulate(name), data), "circular")
  }
  expect_refusal(distal_outcome(joint_fit("subjects"), end ~ 1, joint_outcomes), "circular")
})

test_that("the bootstrap draws each sample from the smaller model", {
  data <- withr::with_seed(1, data.frame(a = rnorm(80, c(0, 5)), e = rnorm(80, c(0, -6))))
  data$b <- data$a + data$e
  for (model in list(cbind(a, b) ~ 1, list(a ~ 1, b ~ a))) {
    design <- read_design(model, data, caller = NULL)
    common <- list(designs = list(design), seed = 1)
    test <- observe_ratio(list(family = 1, k = 1:2, starts = 3), common, 1)
    ratios <- simulate_joint_ratios(c(test, samples = 5, seed = 1), design, 1)
    expect_gt(test$ratio, 25)
    expect_length(unique(ratios), 5)
    expect_lt(max(ratios), 12)
  }
})
