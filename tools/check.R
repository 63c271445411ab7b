# Rscript tools/check.R <tarball>
# Runs R CMD check --as-cran without the network or LaTeX, and fails on an error, warning or note.
# Building the tarball has just run the vignettes, so they are not run again.

tarball <- commandArgs(trailingOnly = TRUE)[1]
output <- dirname(tarball)
results <- file.path(output, "mixanchor.Rcheck")

# The check asks CRAN about circular and orphaned dependencies: give it an empty one.
repository <- tempfile("repository")
dir.create(file.path(repository, "src", "contrib"), recursive = TRUE)
invisible(file.create(file.path(repository, "src", "contrib", "PACKAGES")))
profile <- tempfile("profile")
writeLines(sprintf("options(repos = c(CRAN = %s))", deparse(paste0("file:", repository))), profile)

Sys.setenv(
  R_PROFILE_USER = profile,
  R_CRAN_WEB = paste0("file://", repository),
  "_R_CHECK_CRAN_INCOMING_REMOTE_" = "false",
  "_R_CHECK_SYSTEM_CLOCK_" = "false",
  NOT_CRAN = "true"
)
status <- tools::Rcmd(
  c(
    "check", "--as-cran", "--no-manual", "--no-vignettes", paste0("--output=", shQuote(output)),
    shQuote(tarball)
  )
)

transcript <- unlist(lapply(Sys.glob(file.path(results, "tests", "testthat.Rout*")), readLines))
tally <- utils::tail(grep("FAIL \\d+ .* PASS \\d+", transcript, value = TRUE), 1)
if (length(tally) == 0) {
  stop("The package's tests did not finish. See ", results, ".", call. = FALSE)
}
count <- function(label) as.integer(sub(paste0(".*", label, " (\\d+).*"), "\\1", tally))
if (count("FAIL") > 0) {
  writeLines(transcript)
}
cat(sprintf("%d passed, %d failed, %d skipped\n", count("PASS"), count("FAIL"), count("SKIP")))

# Debian lacks the packages in Enhances, which draws a note. `make test-current` tests with them.
details <- tools::check_packages_in_dir_details(logs = file.path(results, "00check.log"))
absent <- "^Packages? which this enhances but not available for checking:\\s+[^\n]+$"
passed <- details$Status %in% c("OK", "SKIPPED", "Note_to_CRAN_maintainers") |
  (details$Status == "NOTE" & grepl(absent, details$Output))
if (status != 0 || !all(passed)) {
  stop("R CMD check must give no error, warning or note. See ", results, ".", call. = FALSE)
}
