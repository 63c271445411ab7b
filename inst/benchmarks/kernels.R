heading(
  "Kernels", "By JMH, on one thread and with no JVM flag. A sweep is at n = 100,000, k = 3 and",
  "p = 4. A Cholesky step fills, factors and solves one system."
)

module <- "inst/benchmarks/jmh"
results <- build_path("jmh.csv")
invisible(processx::run(
  "mvn", c("--batch-mode", "--quiet", "--file", file.path(module, "pom.xml"), "package"),
  echo = TRUE
))
class_path <- c(
  file.path(module, "target", "benchmarks.jar"),
  system.file("java", "mixanchor.jar", package = "mixanchor")
)

# Nanoseconds for each of a class's benchmarks.
run_jmh <- function(class, seconds) {
  round <- paste0(sized(1000 * seconds, 30), "ms")
  processx::run("java", c(
    "-cp", paste(class_path, collapse = .Platform$path.sep), "org.openjdk.jmh.Main", class,
    "-f", 1, "-wi", 3, "-w", round, "-i", 5, "-r", round, "-foe", "true", "-rff", results,
    "-rf", "csv"
  ))
  scores <- utils::read.csv(results)
  split(scores, sub(".*\\.", "", scores$Benchmark))
}

sweep <- run_jmh("SweepBenchmark", 0.7)
cholesky <- run_jmh("CholeskyBenchmark", 0.2)

engine <- c(sweep$vectorised$Score, cholesky$engine$Score)
other <- c(sweep$scalar$Score, cholesky$ejml$Score)
print_table(data.frame(
  kernel = c("sweep, a row", paste("Cholesky, p =", cholesky$engine$Param..p)),
  "ours, ns" = engine, against = c("scalar Java", rep("EJML", nrow(cholesky$ejml))),
  "theirs, ns" = other, "times as fast" = other / engine, check.names = FALSE
))
print_targets(at_least("sweep, times as fast as the scalar one", other[1] / engine[1], 3.5))
