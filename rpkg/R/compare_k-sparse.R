# compare_k() under a sparse prior, where the likelihood has no useful maximum: each k is sampled.

compare_sparse <- function(models, common, bootstrap, threads, progress) {
  design <- common$designs[[1]]
  if (bootstrap > 0) {
    refuse_sparse(common$prior, design, "`bootstrap`", "its test is of maximum likelihood.")
  }
  found <- run_fits(model_cases(models), assess_sparse, common, threads, progress)
  table <- criteria_table(models$k, found, sum(row_counts(design)))
  table <- cbind(
    table[c("k", "logLik", "df", "BIC")],
    loo_table(lapply(found, `[[`, "pointwise"), unit_weights(design)), table["status"],
    reported_columns(table, found, design)[c("entropy", "smallest")]
  )
  table$family <- if (length(common$designs) > 1) models$family
  warn_of_answers(table, models, common$designs)
  result_table(table, "mixanchor_comparison")
}

assess_sparse <- function(case, common, threads) {
  design <- common$designs[[case$family]]
  model <- list(design = design, run = common$run)
  fit <- refit(model, case$k, common$anchors, common$prior, common$seed, threads)
  c(
    list(
      logLik = as.numeric(logLik(fit)), df = fit$df, pointwise = pointwise_loo(fit),
      status = if (any(fit$convergence[, "rhat"] > 1.05, na.rm = TRUE)) "unmixed" else "ok"
    ),
    describe_classes(design, case$k, fit$mode, threads)
  )
}
