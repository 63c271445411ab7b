# Rscript tools/test-package.R [pattern]
# Runs the installed package's tests, or the files that match, and says on which R.

pattern <- commandArgs(trailingOnly = TRUE)[1]
message(R.version.string)
# A copy, because testthat leaves files beside a test that fails.
invisible(file.copy("rpkg/tests/testthat", tempdir(), recursive = TRUE))
testthat::test_dir(
  file.path(tempdir(), "testthat"),
  filter = if (!pattern %in% c(NA, "")) pattern,
  reporter = "check", package = "mixanchor", load_package = "installed"
)
