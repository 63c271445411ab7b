# Builds the JMH module, runs one of its classes, and returns the table of scores.
run_jmh <- function(class, forks) {
  module <- "inst/benchmarks/jmh"
  results <- build_path("jmh.csv")
  processx::run(
    "mvn", c("--batch-mode", "--quiet", "--file", file.path(module, "pom.xml"), "package"),
    echo = TRUE
  )
  class_path <- c(
    file.path(module, "target", "benchmarks.jar"),
    system.file("java", "mixanchor.jar", package = "mixanchor")
  )
  round <- paste0(sized(700, 30), "ms")
  processx::run("java", c(
    "-cp", paste(class_path, collapse = .Platform$path.sep), "org.openjdk.jmh.Main", class,
    "-f", sized(forks, 1), "-wi", 3, "-w", round, "-i", 4, "-r", round, "-foe", "true",
    "-rff", results, "-rf", "csv"
  ))
  utils::read.csv(results)
}
