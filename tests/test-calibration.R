# The short form of `make calibration`. It finds gross faults; the long form finds subtle ones.

checkout <- normalizePath("..")
withr::with_dir(checkout, source("tests/calibration/load.R", local = TRUE))

replicates <- 70

# JAGS checks the wider families at less cost, so they are left to the long form.
for (name in names(calibration_cases)[1:10]) {
  test_that(paste("the", name, "case has uniform ranks"), {
    result <- withr::with_preserve_seed(calibrate(name, replicates))
    expect_true(result$uniform, label = sprintf("%s (p = %.2g)", result$worst, result$p))
    if (name == "large") {
      expect_gt(result$repeats, 0.5, label = "The share of chains with a rejected move")
    }
  })
}

test_that("a broken conditional is caught", {
  expect_false(calibrate_with_fault("precision's rate halved", replicates, checkout)$uniform)
})

test_that("every deliberate fault still compiles into the engine", {
  for (fault in calibration_faults) {
    expect_equal(compile_fault(fault, checkout, withr::local_tempdir())$status, 0)
  }
})
