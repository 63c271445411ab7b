# Rscript tests/run.R [pattern]
# Runs the end-to-end tests, tests/test-*.R, or those whose names match, on the installed package.

pattern <- commandArgs(trailingOnly = TRUE)

results <- as.data.frame(testthat::test_dir(
  "tests",
  filter = if (length(pattern) > 0) pattern[1],
  reporter = "summary",
  package = "mixanchor",
  load_package = "installed",
  stop_on_failure = FALSE
))

failed <- sum(results$failed) + sum(results$error)
cat(sprintf(
  "%d passed, %d failed, %d skipped\n", sum(results$passed), failed, sum(results$skipped)
))
quit(status = as.integer(failed > 0))
