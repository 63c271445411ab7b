# Rscript inst/studies/paper/run.R [data sets a setting]
# Redraws the tables and figures of Kunkel and Peruggia in build/paper. The fits follow a future
# plan: set one and source() this file, or set R_FUTURE_PLAN=multisession.

library(mixanchor)
library(ggplot2)

arguments <- commandArgs(trailingOnly = TRUE)
data_sets <- if (length(arguments) > 0) suppressWarnings(as.numeric(arguments[1])) else 100
if (!data_sets %in% 2:10000) {
  stop("The number of data sets a setting must be a whole number from 2 to 10,000.", call. = FALSE)
}

invisible(future::plan())
started <- Sys.time()
for (job in c("output", "settings", "mammals", "sensitivity", "simulation", "simulation-report")) {
  source(file.path("inst", "studies", "paper", paste0(job, ".R")))
}
cat(sprintf(
  "\nWrote %d files to %s in %.0f seconds.\n", length(list.files(output_directory)),
  output_directory, difftime(Sys.time(), started, units = "secs")
))
