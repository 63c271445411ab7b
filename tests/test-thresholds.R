test_that("R's warnings ask for the convergence at which the engine ends a run", {
  run <- readLines("../java/src/main/java/org/mixanchor/sampling/Run.java")
  constant <- function(name) {
    as.numeric(sub(".* = (.*);", "\\1", grep(paste("double", name, "="), run, value = TRUE)))
  }
  expect_identical(constant("RHAT"), most_rhat)
  expect_identical(constant("EFFECTIVE_DRAWS"), least_ess)
})
