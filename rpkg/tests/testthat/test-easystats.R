for (package in c("insight", "bayestestR", "parameters", "performance")) {
  skip_if_not_installed(package)
}

fit <- model_fit("everything")
draws <- as.matrix(fit)

test_that("insight finds the draws, the variables and the data", {
  expect_equal(as.matrix(insight::get_parameters(fit)), draws)
  expect_setequal(unlist(insight::find_parameters(fit)), colnames(draws))
  expect_named(insight::get_parameters(fit, component = "sigma"), c("sigma[1]", "sigma[2]"))
  expect_values(insight::get_parameters(fit, summary = TRUE)$Estimate, colMeans(draws))
  expect_equal(insight::get_varcov(fit), cov(draws))
  expect_identical(
    insight::find_predictors(fit), list(conditional = c("x", "z"), cluster = "id", extra = "w")
  )
  expect_true(insight::model_info(fit)$is_bayesian)
  expect_true(insight::model_info(model_fit("poisson"))$is_count)
  expect_equal(insight::get_response(fit), model_data$y)
  expect_equal(insight::get_data(fit)$component, unname(allocation(fit, by = "row")))
  expect_equal(insight::get_data(model_fit("excluded"))$gappy, model_data$x[-c(5, 50)])
  expect_values(as.numeric(insight::get_predicted(fit)), fitted(fit))
  own <- insight::get_predicted(fit, insight::get_data(fit))
  expect_values(as.numeric(own), fitted(fit, "own"))
})

test_that("parameters tabulates the posterior", {
  table <- parameters::model_parameters(fit, ci = 0.9)
  expect_identical(table$Parameter, colnames(draws))
  expect_values(table$Median, apply(draws, 2, median))
  expect_values(table$CI_high, apply(draws, 2, quantile, 0.95))
  expect_values(table$Rhat, summary(fit)$parameters$rhat)
  expect_output(suppressMessages(print(table)), "gamma[2,w]", fixed = TRUE)
  ratios <- parameters::model_parameters(model_fit("poisson"), exponentiate = TRUE)
  medians <- apply(as.matrix(model_fit("poisson")), 2, median)
  expect_values(ratios$Median, c(exp(medians[1:4]), medians[5:6]))
  expect_values(parameters::standard_error(fit)$SE, apply(draws, 2, sd))
  positive <- colMeans(draws > 0)
  expect_values(parameters::p_value(fit)$p, 2 * pmin(positive, 1 - positive))
})

test_that("bayestestR's functions give what they give for the bare draws", {
  fit <- model_fit("one")
  bare <- as.data.frame(as.matrix(fit)[, -3])
  same <- function(name, ...) {
    generic <- getExportedValue("bayestestR", name)
    expect_equal(as.list(generic(fit)), as.list(generic(bare, ...)), ignore_attr = TRUE)
  }
  names <- c("point_estimate", "map_estimate", "ci", "eti", "hdi", "bci", "p_direction", "p_map")
  lapply(c(names, "estimate_density"), same)
  range <- c(-0.1, 0.1) * sd(model_data$y)
  lapply(c("rope", "p_rope", "equivalence_test"), same, range = range)
  same("p_significance", threshold = range[2])
  expect_values(bayestestR::describe_posterior(fit)$ESS, summary(fit)$parameters$ess_bulk[-3])
  expect_equal(bayestestR::effective_sample(fit)$ESS, summary(fit)$parameters$ess_bulk)
})

test_that("performance reports the Bayesian criteria", {
  skip_if_not_installed("loo")
  skip_if_not_installed("rstantools")
  fit <- model_fit("plain")
  hand <- by_hand("plain")
  table <- performance::model_performance(fit)
  expect_equal(table$LOOIC, performance::looic(fit)$LOOIC)
  expect_equal(table$WAIC, suppressWarnings(loo::waic(hand$log_lik))$estimates["waic", 1])
  expect_equal(table$R2, median(rstantools::bayes_R2(hand$mixture, model_data$y)))
  expect_equal(table$R2, performance::r2(fit)$R2_Bayes)
  expect_equal(table$RMSE, sqrt(mean((model_data$y - colMeans(hand$mixture))^2)))
  expect_named(performance::model_performance(fit, "RMSE"), "RMSE")
})

test_that("what would change the summary is refused", {
  expect_refusal(parameters::model_parameters(fit, standardize = "refit"), "`standardize`")
  expect_refusal(insight::get_varcov(fit, vcov = "HC3"), "`vcov`")
  expect_refusal(insight::get_predicted(fit, iterations = 10), "`iterations`")
})

test_that("performance checks the predictions, and intervals carry the draws for their plots", {
  skip_if_not_installed("bayesplot")
  for (name in c("plain", "binomial", "slope")) {
    expect_no_error(suppressMessages(performance::check_predictions(model_fit(name))))
  }
  expect_equal(as.matrix(attr(bayestestR::hdi(fit), "data")), draws)
  expect_null(attr(bayestestR::hdi(fit), "object_name"))
})

test_that("the median stands in for a mean that does not exist, here as in tidy()", {
  fit <- model_fit("slope")
  # A tail like that of 1 / U^2.
  fit$draws[, "sd[x]"] <- 0.1 / ppoints(nrow(fit$draws))^2
  tail <- fit$draws[, "sd[x]"]
  told <- function(code) {
    expect_message(value <- code, "sd[x]", fixed = TRUE, class = "mixanchor_message_median")
    value
  }
  at <- colnames(fit$draws) == "sd[x]"
  expect_equal(told(insight::get_parameters(fit, summary = TRUE))$Estimate[at], median(tail))
  expect_equal(told(parameters::standard_error(fit))$SE[at], mad(tail))
  expect_equal(attr(told(VarCorr(fit))$id, "stddev")[["x"]], median(tail))
})
