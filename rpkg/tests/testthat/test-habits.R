# Calls that are natural to users of lcmm, flexmix and pscl, and that would mislead in silence.

visits <- withr::with_seed(1, {
  id <- rep(1:30, times = rep(4:5, 15))
  t <- sequence(tabulate(id))
  data.frame(id = factor(id, 30:1), t, Y = 8 * (id %% 2) + t + rnorm(30)[id] + rnorm(135))
})
growth <- mixanchor(Y ~ t + (1 | id), visits, 2, chains = 2, draws = 300, seed = 1)

test_that("new responses under a fitted subject's id are said to be unused", {
  new <- data.frame(id = "2", t = 1:3, Y = c(9, 10, NA))
  expect_message(predict(growth, new), "new responses for subject 2 of the fit")
  expect_silent(predict(growth, visits[1:6, ]))
  expect_silent(predict(growth, new[c("id", "t")]))
  expect_silent(predict(growth, transform(new, id = "new")))
})

test_that("a misspelt response is not taken for none", {
  expect_warning(membership(growth, data.frame(id = 99, t = 1, y = 9)), "has `y` but no `Y`")
  expect_silent(membership(growth, data.frame(id = 99, t = 1)))
})

test_that("subjects in another order than the data's are pointed out", {
  expect_message(allocation(growth), "order of the subjects' levels")
  expect_silent(allocation(growth, by = "unit"))
})

test_that("a concomitant that separates the classes warns, and its prior is varied", {
  rows <- withr::with_seed(1, {
    w <- rep(0:1, c(190, 10))
    data.frame(w, v = 0:1, y = 8 * pmax(w, rbinom(200, 1, 0.5)) + rnorm(200))
  })
  expect_warning(
    fit <- mixanchor(y ~ 1, rows, 2, concomitant = ~w, seed = 1), "`w` all but separates",
    class = "mixanchor_warning_separation"
  )
  varied <- mix_sensitivity(fit)
  wider <- varied[varied$prior == "wider concomitants" & varied$parameter == "gamma[2,w]", ]
  expect_gt(wider$shift, 0.5)
  expect_silent(mixanchor(y ~ 1, rows, 2, concomitant = ~v, seed = 1))
})

test_that("the spellings of flexmix and pscl get ours", {
  counts <- transform(warpbreaks, breaks = breaks * (seq_along(breaks) %% 4 > 0), hours = 1:2)
  expect_warning(
    compare_k(breaks ~ tension | wool, counts, 1, family = poisson(), zero_inflated = TRUE),
    "use concomitant = ~ wool"
  )
  expect_refusal(mixanchor(breaks ~ 1, counts, 2, model = NULL), "family = poisson()")
  expect_refusal(summary(growth, exponentiate = TRUE), "tidy(")
  expect_refusal(distal_outcome(growth, ~t, visits), "outcome ~ 1")
  fit <- mixanchor(
    breaks ~ tension, counts, 1, mix_negbinomial(),
    offset = log(counts$hours), seed = 1
  )
  expect_refusal(predict(fit, data.frame(tension = "L", hours = 1)), "without the $")
})

test_that("lcmm's spelling of two responses is not taken for their sum in silence", {
  choose <- function(formula) select_anchors(formula, faithful, 2, anchor_em(starts = 2), seed = 1)
  expect_message(choose(eruptions + waiting ~ 1), "the sum eruptions \\+ waiting.*cbind")
  expect_silent(choose(I(eruptions + waiting) ~ 1))
})
