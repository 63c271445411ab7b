# Rscript tests/calibration/run.R [replicates] [case ...]
#
# Simulation-based calibration. If the sampler is right, the true value of any quantity has a
# uniform rank among its posterior draws. With no case named, it runs them all, and then shows that
# it catches each deliberate fault.

source("tests/calibration/load.R")

arguments <- commandArgs(trailingOnly = TRUE)
is_count <- grepl("^[1-9][0-9]*$", arguments)
replicates <- as.integer(c(arguments[is_count], 700)[1])
named <- arguments[!is_count]
if (!all(named %in% names(calibration_cases))) {
  stop("The cases are ", toString(names(calibration_cases)), ".", call. = FALSE)
}

report <- function(label, result, verdict) {
  cat(sprintf(
    "%-44s %-10s p = %-8.2g %s\n", label, verdict, result$p, paste("least for", result$worst)
  ))
}

cat(replicates, "data sets a case. Each p is the least of its case, times the number of tests.\n\n")
passed <- vapply(if (length(named) > 0) named else names(calibration_cases), function(name) {
  result <- calibrate(name, replicates)
  label <- sprintf("%s (a rejection seen in %.0f%%)", name, 100 * result$repeats)
  report(label, result, if (result$uniform) "uniform" else "FAILS")
  result$uniform
}, logical(1))

if (length(named) == 0) {
  cat("\nWith a deliberate fault:\n")
  passed <- c(passed, vapply(names(calibration_faults), function(name) {
    result <- calibrate_with_fault(name, replicates, ".")
    report(name, result, if (result$uniform) "MISSED" else "caught")
    !result$uniform
  }, logical(1)))
}
quit(status = as.integer(!all(passed)))
