withr::local_options(mixanchor.threads = 1, mixanchor.check_groups = FALSE)

# The second class's subjects stand for four each.
counted_data <- transform(joint_data, n = c(1, 4)[class], rating = cut(growth, c(-9, 2.5, 4, 9)))
copied_data <- do.call(rbind, lapply(1:4, function(copy) {
  transform(counted_data[counted_data$n >= copy, ], id = paste0(id, strrep("+", copy - 1)))
}))

test_that("a subject's weight gives the posterior of its copies, and what follows counts them", {
  weighted <- mixanchor(
    growth ~ t | id, counted_data, 2, subject_weights = n, draws = 500, seed = 1
  )
  copied <- mixanchor(growth ~ t | id, copied_data, 2, draws = 500, seed = 1)
  expect_same_posterior(weighted, copied)
  expect_equal(sqrt(diag(vcov(weighted))), sqrt(diag(vcov(copied))), tolerance = 0.1)
  expect_equal(logLik(weighted), logLik(copied), tolerance = 1e-4)
  expect_equal(logLik(weighted, newdata = counted_data), logLik(weighted))
  expect_equal(tidy(classification(weighted))$n, tidy(classification(copied))$n)
  expect_identical(ncol(log_lik.mixanchor(weighted, ndraws = 2)), 90L)
  expect_output(print(weighted), "36 subjects, who stand for 90")
  observed <- function(fit) {
    layers <- plot(fit, "trajectories")$layers
    layers[[length(layers)]]$data$y
  }
  expect_equal(observed(weighted), observed(copied), tolerance = 0.01)
})

test_that("the maximum is that of the copies under every kind of model", {
  models <- list(
    list(growth ~ t | id, serial = ~ ar1(t), concomitant = ~w),
    list(growth ~ t + (1 | id), family = mix_transformed(3)),
    list(rating ~ t | id, family = mix_ordinal()),
    list(list(score ~ t | id, baseline ~ 1, mix_response(count ~ 1, poisson()))),
    list(growth ~ t)
  )
  for (model in models) {
    maximum <- function(data, ...) {
      arguments <- c(model, list(data = data, ..., caller = baseenv()))
      maximise(suppressMessages(do.call(read_design, arguments)), 2, 3, 1, 1)$logLik
    }
    weighted <- maximum(counted_data, subject_weights = quote(n))
    expect_equal(weighted, maximum(copied_data), tolerance = 1e-6)
  }
})

test_that("new responses are drawn for each copy of a subject", {
  model <- list(score ~ t | id, baseline ~ 1)
  read <- function(data, ...) suppressMessages(read_design(model, data, ..., caller = baseenv()))
  expanded <- without_weights(read(counted_data, subject_weights = n))
  expect_identical(count_units(expanded), 90L)
  maximum <- function(design) maximise(design, 2, 3, 1, 1)$logLik
  expect_equal(maximum(expanded), maximum(read(copied_data)))
})

test_that("`weights` that look like a subject's are told of, and others are not", {
  read <- function(...) read_design(growth ~ t | id, counted_data, ..., caller = baseenv())
  expect_warning(read(weights = n), "within its subject.*`subject_weights`")
  expect_no_warning(read(weights = times))
  expect_no_warning(read(weights = 0 * n + 2))
  expect_no_warning(read_design(growth ~ t, counted_data, weights = n, caller = baseenv()))
})

test_that("a subject's weight is one whole number", {
  read <- function(...) read_design(growth ~ t | id, counted_data, ..., caller = baseenv())
  expect_refusal(read(subject_weights = times), "varies within subject \"s01\"", "row 2")
  expect_refusal(read(subject_weights = replace(n, 2, 0)), "varies within subject")
  expect_refusal(read(subject_weights = n / 3), "whole numbers", "`sampling_weights`")
  expect_refusal(read(subject_weights = -n), "row 1 has -4")
  expect_refusal(read(subject_weights = replace(n, 5:8, NA)), "missing in rows 5, 6, 7 and 8")
  expect_refusal(read(subject_weights = 0 * n), "`subject_weights` keeps none")
  expect_refusal(read(subject_weights = n, sampling_weights = n), "cannot go with")
  expect_identical(count_units(read(subject_weights = n - 1)), 18L)
})
