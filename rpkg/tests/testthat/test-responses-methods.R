# Every function that takes a fit either works with several responses, or asks for one by name.

home <- asNamespace("mixanchor")
registered <- getNamespaceInfo(home, "S3methods")
takes_fit <- function(name) isTRUE(names(formals(home[[name]]))[1] %in% c("fit", "x"))
functions <- unique(c(
  registered[registered[, 2] == "mixanchor", 3],
  Filter(takes_fit, intersect(getNamespaceExports(home), names(home)))
))
# It refuses every fit.
functions <- setdiff(functions, "set_coef.mixanchor")
further <- list(
  update.mixanchor = list(. ~ ., evaluate = FALSE), random_baseline = list(times = 2),
  check_groups = list(starts = 1), name_components = list(c(one = 2, other = 1)),
  class_predictors = list(~later, joint_data), distal_outcome = list(later ~ 1, joint_data),
  class_profile = list(~later, joint_data), kfold.mixanchor = list(K = 2),
  mix_sensitivity = list(anchors = anchor_em(starts = 2)),
  compare_labelling = list(methods = "DATA-BASED"),
  emm_basis.mixanchor = list(trms = terms(~t), grid = joint_data[1:2, ])
)
need_one <- paste0(
  c(
    "pp_check", "recover_data", "emm_basis", "r2_posterior", "rope", "p_rope", "equivalence_test",
    "p_significance", "check_predictions"
  ),
  ".mixanchor"
)
# Those whose result has a row for each of the data's, or that fit again.
reads_rows <- function(name) any(c("data", "newdata", "seed") %in% names(formals(home[[name]])))
by_row <- c(Filter(reads_rows, functions), paste0(c("fitted", "residuals", "loo"), ".mixanchor"))
refitting <- c("random_baseline", "mix_sensitivity", "compare_labelling", "check_groups")

# Returns TRUE, once the result has been printed if its class is the package's.
use <- function(name, fit, ...) {
  withr::local_options(mixanchor.threads = 1, mixanchor.check_groups = FALSE)
  arguments <- c(list(fit), further[[name]], list(...))
  if ("ndraws" %in% names(formals(home[[name]]))) arguments$ndraws <- 30
  suppressMessages(suppressWarnings(capture.output({
    result <- do.call(home[[name]], arguments)
    if (any(grepl("mixanchor", class(result)))) print(result)
  })))
  TRUE
}

skip_without_packages <- function() {
  packages <- c("bayesplot", "emmeans", "parameters", "performance", "posterior", "coda", "mice")
  lapply(packages, testthat::skip_if_not_installed)
}

test_that("every method takes several responses, or asks for one", {
  skip_without_packages()
  fit <- joint_fit("subjects")
  for (name in setdiff(functions, c(need_one, refitting))) {
    expect_true(try(use(name, fit)), label = name)
  }
  # These rows have weights, which kfold() refuses.
  for (name in setdiff(by_row, c(need_one, "kfold.mixanchor"))) {
    expect_true(try(use(name, joint_fit("rows"))), label = name)
  }
  for (name in need_one) {
    expect_refusal(use(name, fit), "Choose one with `response`", "`score`")
  }
  takes_response <- function(name) "response" %in% names(formals(home[[name]]))
  for (name in union(need_one, Filter(takes_response, functions))) {
    expect_true(try(use(name, fit, response = "score")), label = name)
    expect_refusal(use(name, fit, response = "other"), "`response` must be \"score\"")
  }
})

test_that("every function that takes a model takes several responses", {
  takes_model <- function(name) "formula" %in% names(formals(home[[name]]))[1]
  expect_setequal(
    Filter(takes_model, intersect(getNamespaceExports(home), names(home))),
    c("mixanchor", "mix_response", "select_anchors", "case_influence", "compare_k")
  )
  model <- list(score ~ t, mix_response(count ~ 1, poisson()))
  quietly <- function(code) suppressMessages(suppressWarnings(code, classes = "mixanchor_warning"))
  for (method in list(anchor_em(starts = 3), anchor_cdw(), anchor_random())) {
    chosen <- quietly(select_anchors(model, joint_data, 2, method, seed = 1))
    expect_output(print(chosen), "count: \\(Intercept\\)")
    fit <- quietly(quick_fit(model, joint_data, 2, anchors = chosen))
    expect_identical(anchor_points(fit), anchor_points(chosen))
  }
  influence <- quietly(case_influence(model, joint_data, k = 2, seed = 1))
  expect_output(print(influence), "residual_count")
  expected <- residuals(lm(score ~ t, joint_data, na.action = na.exclude))
  expect_equal(influence$cases$residual_score, unname(expected), tolerance = 1e-5)
  compared <- quietly(compare_k(
    model, joint_data, 1:2,
    weights = times, starts = 3, loo = TRUE, bootstrap = 2, chains = 1, draws = 100, thin = 1,
    seed = 1
  ))
  apart <- logLik(lm(score ~ t, joint_data[rep(1:144, joint_data$times), ])) +
    logLik(glm(count ~ 1, poisson, joint_data, times))
  expect_equal(compared$logLik[1], c(apart), tolerance = 1e-7)
  expect_equal(compared$df, c(4, 8))
  expect_false(anyNA(c(compared$LOOIC, compared$p_value[2])))
  prior <- quietly(simulate(mix_prior(), 2, seed = 1, model, joint_data, 2))
  expect_identical(lapply(prior, dim), list(score = c(133L, 2L), count = c(144L, 2L)))
})

test_that("other packages pass `response` on, or list the responses", {
  skip_without_packages()
  fit <- joint_fit("subjects")
  means <- emmeans::emmeans(fit, ~component, at = list(t = 2), response = "growth")
  expect_equal(predict(means), c(coef(fit)$growth %*% c(1, 2)))
  expect_refusal(suppressMessages(emm_basis.mixanchor(fit)), "`response`")
  expect_identical(parameters::model_parameters(fit)$Parameter, colnames(as.matrix(fit)))
  described <- bayestestR::describe_posterior(fit, response = "count")
  expect_setequal(described$Parameter, tidy(fit, response = "count")$parameter)
  expect_true(insight::model_info(fit)$count$is_poisson)
  expect_identical(unname(insight::find_response(fit)), names(coef(fit)))
  expect_named(performance::r2(fit), names(coef(fit)))
  for (variables in list(fit, posterior::as_draws_df(fit))) {
    betas <- posterior::as_draws_rvars(variables)$beta_growth
    expect_equal(mean(betas), coef(fit, response = "growth"), ignore_attr = TRUE)
  }

  gappy <- joint_data[c("growth", "count", "w")]
  gappy$w[c(5, 50, 90)] <- NA
  imputed <- mice::mice(gappy, m = 2, maxit = 1, printFlag = FALSE, seed = 1)
  fits <- with(imputed, quick_fit(cbind(growth, count) ~ w, k = 2, anchors = list(5:8, 1:4)))
  pooled <- summary(mice::pool(fits))
  expected <- rowMeans(sapply(fits$analyses, function(one) colMeans(as.matrix(one))))
  expect_equal(pooled$estimate, unname(expected[as.character(pooled$term)]))
})
