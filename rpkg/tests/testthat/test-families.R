# What the wider families owe beyond test-contract.R.

for (name in names(family_arguments)) {
  fit <- model_fit(name)
  labels <- rownames(coef(fit))

  test_that(paste("compare_k() climbs at least as high as the posterior mode:", name), {
    call <- fit$call[!names(fit$call) %in% c("anchors", "chains", "draws", "warmup")]
    call[[1]] <- quote(compare_k)
    call$starts <- 10
    # compare_k() refuses terms by component.
    table <- if (is.null(call$component_terms)) eval(call) else maximise(fit$design, 2, 10, 1, 1)
    expect_gt(table$logLik, c(logLik(fit)))
    implied <- if (is.null(call$concomitant)) 1 else length(mixing_weights(fit))
    expect_equal(table$df, ncol(as.matrix(fit)) - implied)
  })

  test_that(paste("the plots show predict()'s lines, and every parameter:", name), {
    expect_bands(plot(fit), fit, function(x, panel) {
      copies <- if (is.null(fit$call$weights)) 1 else model_data$times
      typical <- lapply(model_data[c("z", "exposure")], function(values) {
        quantile(rep(values, copies), 0.5, type = 1, names = FALSE)
      })
      data.frame(x, typical, w = 0)
    })
    expect_setequal(plot(fit, "trace")$data$parameter, colnames(as.matrix(fit)))
    expect_equal(plot(fit, "p_max")$data$p_max[-1], sort(unname(apply(membership(fit), 1, max))))
  })
}

test_that("every anchor method finds the two groups, in every family", {
  methods <- list(anchor_em(starts = 10), anchor_cdw(), anchor_cdw(type = "cov"))
  for (name in c("student", "negbinomial", "gamma", "limits", "zero_poisson", "zero_gamma")) {
    for (method in methods) {
      fit <- suppressWarnings(update(model_fit(name), anchors = method, chains = 1, draws = 50))
      found <- as.integer(allocation(fit))
      informative <- by_hand(name)$y != 0
      expect_gt(mean((found == model_data$truth)[informative]), 0.9, label = name)
    }
  }
})

test_that("every relabelling method mends a fit with a zero class and concomitants", {
  anchored <- model_fit("zero_poisson")
  switching <- suppressWarnings(update(anchored, anchors = anchor_none()))
  spread <- apply(as.matrix(anchored), 2, sd)
  for (method in setdiff(names(relabelling_parts), "USER-PERM")) {
    mended <- as.matrix(relabel_draws(switching, method))
    expect_lt(max(abs(colMeans(mended) - colMeans(as.matrix(anchored))) / spread), 0.6)
  }
})

test_that("prediction intervals are quantiles of the censored and zero-inflated responses", {
  for (name in c("limits", "limits_student", "zero_gamma", "negbinomial")) {
    limits <- predict(model_fit(name), interval = "prediction", level = 0.8)
    simulated <- as.matrix(simulate(model_fit(name), 2000, seed = 1))
    expect_lt(mean(simulated < limits[, "lwr"]), 0.11)
    expect_gt(mean(simulated <= limits[, "lwr"]), 0.09)
    expect_lt(mean(simulated > limits[, "upr"]), 0.11)
    expect_gt(mean(simulated >= limits[, "upr"]), 0.09)
  }
  expect_equal(range(simulate(model_fit("limits"), 20, seed = 1)), c(-1.7, 1.7))
})

test_that("an impossible response is refused, with its rows and a family that suits it", {
  refused <- function(values, ...) {
    quick_fit(y ~ x, transform(model_data, y = replace(skewed, c(4, 9), values)), 2, ...)
  }
  expect_refusal(refused(-1, family = Gamma("log")), "negative in rows 4 and 9", "mix_student()")
  expect_refusal(refused(0, family = Gamma("log")), "zero in rows 4 and 9", "zero_inflated = TRUE")
  expect_refusal(refused(1, family = "negbinomial"), "row 1 has", "Gamma(link = \"log\")")
  expect_refusal(refused(-1, limits = c(0, Inf)), "beyond `limits` in rows 4 and 9")
  counts <- transform(model_data, count = replace(count, 7, -2))
  expect_refusal(quick_fit(count ~ x, counts, 2, family = "negbinomial"), "row 7", "gaussian()")
  expect_refusal(
    quick_fit(count ~ x, model_data, 2, family = Gamma("log")), "zero in rows", "mix_negbinomial()"
  )
  expect_refusal(
    quick_fit(skewed * row_kept ~ x | id, model_data, 2, Gamma("log"), zero_inflated = TRUE),
    "zero in rows", "subjects whose responses are all zero"
  )
  expect_refusal(membership(model_fit("gamma"), data.frame(x = 0, skewed = c(1, 0))), "row 2")
  expect_refusal(membership(model_fit("limits"), data.frame(x = 0, capped = c(1, 2))), "row 2")
})

test_that("options that do not suit the family are refused by name", {
  refused <- function(...) quick_fit(count ~ x, model_data, 2, ...)
  expect_refusal(refused(family = Gamma()), "log link", "Gamma(link = \"log\")")
  expect_refusal(refused(family = poisson(), limits = c(0, 9)), "`limits` is for gaussian()")
  expect_refusal(refused(limits = c(9, 0)), "`limits` must be a lower and a higher")
  expect_refusal(refused(limits = 0), "`limits`")
  expect_refusal(refused(zero_inflated = "yes"), "`zero_inflated`")
  expect_refusal(refused(zero_inflated = TRUE, limits = c(1, Inf)), "needs zeros")
  expect_refusal(refused(family = mix_negbinomial(2), variance = "component"), "fixes the shape")
  expect_refusal(refused(family = mix_student(3), prior = mix_prior(df_mean = 5)), "`df_mean`")
  expect_refusal(refused(family = "negbinomial", prior = mix_prior(shape = 2)), "`shape`")
  expect_refusal(mix_student(0.5), "`df`")
  expect_refusal(mix_negbinomial(-1), "`shape`")
  zeros <- function(...) quick_fit(y * row_kept ~ x, model_data, 2, zero_inflated = TRUE, ...)
  expect_refusal(zeros(anchors = list(which(model_data$row_kept == 0)[1], NULL)), "zero class")
  expect_refusal(zeros(anchors = list(low = 1, zero = 2)), "\"zero\"")
})

test_that("brms's family objects are read by their names", {
  theirs <- function(name, link) {
    structure(list(family = name, link = link), class = c("brmsfamily", "family"))
  }
  for (case in list(c("student", "identity"), c("negbinomial", "log"))) {
    fit <- update(model_fit(case[1]), family = theirs(case[1], case[2]))
    expect_identical(as.matrix(fit), as.matrix(model_fit(case[1])))
  }
})

# The narrow model's means lie within a quarter of a posterior sd, and its sds within a fifth.
expect_narrow_answer <- function(wide, narrow, parameters) {
  testthat::expect_lt(max(summary(wide)$parameters$rhat), 1.01)
  testthat::expect_gt(min(summary(wide)$parameters[c("ess_bulk", "ess_tail")]), 400)
  wide <- as.matrix(wide)[, parameters]
  narrow <- as.matrix(narrow)[, parameters]
  spread <- apply(narrow, 2, sd)
  testthat::expect_lt(max(abs(colMeans(wide) - colMeans(narrow)) / spread), 0.25)
  testthat::expect_lt(max(abs(apply(wide, 2, sd) / spread - 1)), 0.2)
}

test_that("a normal sample fitted as t, and a Poisson one as negative binomial, lose nothing", {
  data <- on_lines(500, c(1, 3), c(0.3, 0.5), sd = 0.5)
  data$count <- withr::with_seed(1, rpois(500, exp(c(1, 3)[data$line] + 0.3 * data$x)))
  both <- function(formula, wide, narrow) {
    anchors <- select_anchors(formula, data, 2, family = narrow, seed = 1)
    lapply(list(wide, narrow), function(family) {
      expect_no_warning(
        mixanchor(formula, data, 2, family, anchor_points(anchors), draws = 1000, seed = 1)
      )
    })
  }
  fits <- both(y ~ x, mix_student(), gaussian())
  expect_narrow_answer(fits[[1]], fits[[2]], 1:5)
  expect_gt(quantile(as.matrix(fits[[1]])[, "df"], 0.05), 6)
  fits <- both(count ~ x, mix_negbinomial(), poisson())
  expect_narrow_answer(fits[[1]], fits[[2]], 1:5)
  expect_gt(quantile(as.matrix(fits[[1]])[, "shape"], 0.05), 30)
})

test_that("emmeans, insight and mice take the wider families", {
  skip_if_not_installed("emmeans")
  skip_if_not_installed("insight")
  skip_if_not_installed("mice")
  fit <- model_fit("zero_gamma")
  grid <- emmeans::emmeans(fit, ~component, at = list(x = 0), type = "response")
  intercepts <- as.matrix(fit)[, c("beta[1,(Intercept)]", "beta[2,(Intercept)]")]
  expect_values(summary(grid)$response, exp(apply(intercepts, 2, median)))

  flags <- function(name) unlist(Filter(isTRUE, insight::model_info(model_fit(name))))
  expect_true(all(flags("zero_subjects")[c("is_negbin", "is_count", "is_zero_inflated")]))
  expect_true(all(flags("limits")[c("is_linear", "is_censored")]))
  expect_false(anyNA(flags("student")["is_linear"]))
  expect_false(anyNA(flags("gamma")["is_exponential"]))

  fits <- list(fit, suppressWarnings(update(fit, seed = 2)))
  pooled <- mice::pool(fits)$pooled
  means <- sapply(fits, function(one) colMeans(as.matrix(one)))
  expect_values(pooled$estimate, rowMeans(means)[pooled$parameter])
})

test_that("a proportion at or beyond an end is refused, with its rows and a cure", {
  fit_beta <- function(y) mixanchor(y ~ 1, data.frame(y = c(1:9 / 10, y)), 1, family = mix_beta())
  expect_refusal(fit_beta(c(1, 1)), "exactly 1 in rows 10 and 11", "1 - y with zero_inflated")
  expect_refusal(fit_beta(0), "zero in row 10", "mix_beta() with zero_inflated = ~ 1")
  expect_refusal(fit_beta(0:1), "row 11", "limits = c(0, 1)")
  expect_refusal(fit_beta(40), "over 1 in row 10", "100")
})
