# Scores the defaults, setting by setting, against a wide prior and maximum likelihood.
# It needs inst/studies/paper/settings.R and hostile-settings.R.

# Each estimator returns its `coefficients`. A posterior adds its `limits` and `warnings`.
by_posterior <- function(prior_of) {
  function(model, seed) {
    warnings <- character()
    run <- list(prior = prior_of(model), chains = 2, draws = 1000, seed = seed, threads = 1)
    fit <- withCallingHandlers(do.call(mixanchor::mixanchor, c(model, run)), warning = function(w) {
      warnings <<- c(warnings, sub("mixanchor_warning_", "", class(w)[1]))
      invokeRestart("muffleWarning")
    })
    list(
      coefficients = stats::coef(fit), limits = stats::confint(fit, level = 0.9),
      warnings = warnings
    )
  }
}

wide_prior <- function(model) {
  family <- if (is.character(model$family)) model$family else model$family$family
  if (family %in% c("poisson", "negbinomial", "binomial")) {
    mixanchor::mix_prior(0, 100)
  } else {
    mixanchor::mix_prior(0, 100, shape = 0.1, rate = 0.001)
  }
}

# The maximum that compare_k() finds. It reports no coefficients, so this asks the engine.
by_likelihood <- function(model, seed) {
  inside <- asNamespace("mixanchor")
  quick <- list(anchors = mixanchor::anchor_none(), chains = 1, draws = 4, warmup = 0, seed = seed)
  design <- suppressWarnings(do.call(mixanchor::mixanchor, c(replace(model, "k", 1), quick)))$design
  settings <- c(inside$engine_settings(design, model$k), seed = seed)
  mode <- inside$run_engine("maximise", inside$engine_arrays(design), settings, 1, FALSE)$mode
  columns <- ncol(inside$response_design(design)$x)
  list(coefficients = matrix(mode[seq_len(model$k * columns)], model$k, byrow = TRUE))
}

estimators <- list(
  defaults = by_posterior(function(model) mixanchor::mix_prior()),
  wide = by_posterior(wide_prior), likelihood = by_likelihood
)

# nolint start: object_usage_linter.
score_estimator <- function(estimator, setting, seed) {
  found <- estimator(simulate_model(setting, seed), seed)
  truth <- setting$beta
  # A component to spare is matched to none.
  orders <- permutations(nrow(found$coefficients))[, seq_len(nrow(truth)), drop = FALSE]
  errors <- apply(orders, 1, function(order) sum((found$coefficients[order, ] - truth)^2))
  order <- orders[which.min(errors), ]
  covered <- function(rows, values) {
    limits <- found$limits[rows, , drop = FALSE]
    if (length(rows) == 0) NA else mean(limits[, 1] <= c(values) & c(values) <= limits[, 2])
  }
  betas <- c(outer((order - 1) * ncol(truth), seq_len(ncol(truth)), "+"))
  dispersions <- grep("^(sigma|shape)", rownames(found$limits))
  data.frame(
    error = min(errors), coefficients = covered(if (!is.null(found$limits)) betas, truth),
    dispersions = covered(of_component(dispersions, order), setting$dispersion),
    warnings = toString(found$warnings)
  )
}
# nolint end

score_settings <- function(settings, seeds, methods = estimators) {
  runs <- expand.grid(seed = seeds, method = names(methods), setting = names(settings))
  # Settings with the same seeds would share their luck.
  runs$seed <- runs$seed + 10000 * as.integer(runs$setting)
  scores <- Map(score_estimator, methods[runs$method], settings[runs$setting], runs$seed)
  cbind(runs, do.call(rbind, unname(scores)))
}

# A ratio of mean errors on the same data sets, with its standard error by the delta method.
error_ratio <- function(ours, theirs) {
  ratio <- mean(ours) / mean(theirs)
  error <- stats::sd(ours - ratio * theirs) / sqrt(length(ours)) / mean(theirs)
  sprintf("%.2f (%.2f)", ratio, error)
}

worst_case_table <- function(study) {
  do.call(rbind, lapply(split(study, study$setting), function(runs) {
    by_method <- split(runs, runs$method)
    ours <- by_method$defaults
    ratios <- lapply(by_method[-1], function(theirs) error_ratio(ours$error, theirs$error))
    data.frame(
      coefficients = mean(ours$coefficients), dispersions = mean(ours$dispersions),
      error = signif(mean(ours$error), 2), ratios, warned = mean(nzchar(ours$warnings))
    )
  }))
}
