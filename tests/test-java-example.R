# The example in docs/java.md, compiled and run against the installed jar alone.

jdk_tool <- function(name) {
  home <- file.path(Sys.getenv("JAVA_HOME"), "bin", name)
  if (nzchar(Sys.getenv("JAVA_HOME")) && file.exists(home)) home else name
}

run_jdk <- function(name, ...) {
  output <- suppressWarnings(system2(jdk_tool(name), shQuote(c(...)), stdout = TRUE))
  testthat::expect_null(attr(output, "status"))
  output
}

test_that("the Java example finds the lines that it simulates", {
  page <- readLines(test_path("..", "docs", "java.md"), encoding = "UTF-8")
  opening <- match("```java", page)
  closing <- min(which(page == "```" & seq_along(page) > opening))

  directory <- tempfile("java example ")
  dir.create(directory)
  on.exit(unlink(directory, recursive = TRUE))
  example <- file.path(directory, "TwoLines.java")
  writeLines(page[(opening + 1):(closing - 1)], example)

  jar <- system.file("java", "mixanchor.jar", package = "mixanchor", mustWork = TRUE)
  run_jdk("javac", "--release", "17", "-cp", jar, example)
  class_path <- paste(jar, directory, sep = .Platform$path.sep)
  found <- read.table(text = run_jdk("java", "-cp", class_path, "TwoLines"), row.names = 1)

  truth <- c(
    intercept1 = 1, slope1 = 2, intercept2 = 5, slope2 = -1, weight1 = 0.25, weight2 = 0.75,
    sigma = 0.3
  )
  expect_identical(rownames(found), names(truth))
  # The smaller line has 100 rows, so no standard error is much above 0.3 / sqrt(100).
  expect_lt(max(abs(found[[1]] - truth)), 4 * 0.03)
  expect_lt(max(found[[3]]), 1.01)
})
