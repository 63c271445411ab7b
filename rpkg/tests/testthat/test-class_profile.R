# class_profile(), and distal outcomes that are levels or whose effects differ by class.

# Classes that overlap much, so that a table by assigned class is far from the true one.
profile_data <- withr::with_seed(1, {
  class <- 1 + (runif(3000) < 0.4)
  second <- class == 2
  data.frame(
    class, y = rnorm(3000, 2.2 * second), age = rexp(3000) + second,
    region = c("east", "north", "west")[1 + rbinom(3000, 2, c(0.25, 0.65)[class])],
    dose = runif(3000, -1, 1)
  )
})
profile_data <- withr::with_seed(2, within(profile_data, {
  gain <- 1 + c(0, 2)[class] * dose + 0.5 * age + rnorm(3000)
  grade <- cut(
    1.5 * (class == 2) + dose + rlogis(3000), c(-Inf, 0, 1.5, Inf), c("low", "mid", "high")
  )
}))
profile_fit <- local({
  fit <- NULL
  function() {
    if (is.null(fit)) fit <<- quick_fit(y ~ 1, profile_data, 2, anchors = anchor_em(starts = 3))
    fit
  }
})

# Every estimate lies within so many of its standard errors of the value with the classes known.
expect_near_known <- function(table, known, errors = 3) {
  testthat::expect_lt(max(abs(table$estimate - known) / table$std.error), errors)
}

test_that("a profile has the true classes' means and shares, which assigned classes miss", {
  profile <- class_profile(profile_fit(), ~ age + region, profile_data)
  table <- tidy(profile, conf.int = TRUE)
  expect_named(
    table,
    c("variable", "level", "component", "estimate", "std.error", "conf.low", "conf.high", "n")
  )
  summarise <- function(by) {
    c(tapply(profile_data$age, by, mean), proportions(table(by, profile_data$region), 1))
  }
  expect_near_known(table, summarise(profile_data$class))
  expect_gt(max(abs(table$estimate - summarise(allocation(profile_fit()))) / table$std.error), 3)
  shares <- as.matrix(profile)[, paste0("share[1,region: ", c("east", "north", "west"), "]")]
  expect_equal(rowSums(shares), rep(1, 100), tolerance = 1e-4)
  expect_output(print(profile), "Share of rows.*age.*region: east +[0-9.]+% +[0-9.]+%")
  expect_equal(nlevels(plot(profile)$data$panel), 4)
})

test_that("each variable keeps its own units, and a fitted one is said to be so", {
  data <- transform(profile_data, age = replace(age, 1:100, NA), old = age > 1)
  expect_message(
    profile <- class_profile(profile_fit(), ~ age + old, data, ndraws = 20), "Left out 100"
  )
  expect_equal(tidy(profile)$n, rep(c(2900, 3000), c(2, 4)))
  expect_message(own <- class_profile(profile_fit(), ~y, data), "by construction")
  expect_equal(tidy(own)$estimate, unname(coef(profile_fit())[, 1]), tolerance = 0.03)
  expect_refusal(class_profile(profile_fit(), ~ age * region, data), "each variable alone")
  expect_refusal(class_profile(profile_fit(), age ~ 1, data), "one-sided")
  expect_refusal(class_profile(profile_fit(), ~ I(0 * dose), data), "the same wherever")
})

test_that("an effect that differs by class is that of a regression on the true classes", {
  later <- distal_outcome(profile_fit(), gain ~ age + dose, profile_data, by_class = ~dose)
  table <- tidy(later)
  rownames(table) <- table$parameter
  known <- coef(lm(gain ~ factor(class) / dose + age, profile_data))[c(4, 5, 3)]
  expect_near_known(table[c("beta[1,dose]", "beta[2,dose]", "beta[age]"), ], known)
  expect_equal(
    table["difference[2-1,dose]", "estimate"],
    diff(table[c("beta[1,dose]", "beta[2,dose]"), "estimate"])
  )
  expect_output(print(later), "2 - 1, in the effect of dose.*dose, in class 2")
  expect_refusal(
    distal_outcome(profile_fit(), gain ~ age, profile_data, by_class = ~dose), "not a term"
  )
})

test_that("an ordinal outcome has polr()'s odds ratios on the true classes", {
  later <- distal_outcome(profile_fit(), grade ~ dose, profile_data, mix_ordinal())
  table <- tidy(later)
  known <- MASS::polr(grade ~ factor(class) + dose, profile_data)
  expect_identical(table$parameter[7:8], c("log_odds_ratio[2]", "beta[dose]"))
  expect_near_known(table[7:8, ], coef(known))
  shares <- sapply(
    1:2, function(j) colMeans(predict(known, transform(profile_data, class = j), "probs"))
  )
  expect_near_known(table[1:6, ], c(shares))
  expect_equal(
    tidy(later, exponentiate = TRUE)$estimate, c(table$estimate[1:6], exp(table$estimate[7:8]))
  )
  expect_output(print(later), "Probabilities, averaged over.*Odds ratios, of a higher level")
  expect_refusal(
    distal_outcome(profile_fit(), grade ~ 1, profile_data, mix_ordinal("probit")), "logit"
  )
})

test_that("a categorical outcome has the true classes' shares and odds ratios", {
  later <- distal_outcome(profile_fit(), region ~ 1, profile_data, mix_categorical())
  counts <- table(profile_data$region, profile_data$class)
  odds <- log(counts[-1, ] / rep(counts[1, ], each = 2))
  expect_near_known(tidy(later), c(proportions(counts, 2), odds[, 2] - odds[, 1]))
  expect_equal(nlevels(plot(later)$data$panel), 3)
  own <- distal_outcome(
    profile_fit(), region ~ dose, profile_data, mix_categorical(), 20, by_class = ~dose
  )
  expect_true(all(c("beta[1,north:dose]", "beta[2,west:dose]") %in% colnames(as.matrix(own))))
})
