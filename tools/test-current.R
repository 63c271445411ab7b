# Rscript tools/test-current.R [pattern]
# Runs the installed package's tests, or the files that match, and says on which R.

pattern <- commandArgs(trailingOnly = TRUE)[1]
message(R.version.string)
testthat::test_dir(
  "rpkg/tests/testthat",
  filter = if (!pattern %in% c(NA, "")) pattern,
  reporter = "check", package = "mixanchor", load_package = "installed"
)
