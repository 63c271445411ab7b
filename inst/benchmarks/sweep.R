heading(
  "The sweep", "By JMH, on one thread and with no JVM flag, at n = 100,000, k = 3 and p = 4."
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

round <- paste0(sized(700, 30), "ms")
invisible(processx::run("java", c(
  "-cp", paste(class_path, collapse = .Platform$path.sep), "org.openjdk.jmh.Main", "SweepBenchmark",
  "-f", sized(4, 1), "-wi", 3, "-w", round, "-i", 4, "-r", round, "-foe", "true", "-rff", results,
  "-rf", "csv"
)))
scores <- utils::read.csv(results)
nanoseconds <- stats::setNames(scores$Score, sub(".*\\.", "", scores$Benchmark))

print_table(data.frame(sweep = names(nanoseconds), "ns a row" = nanoseconds, check.names = FALSE))
print_targets(at_least(
  "sweep, times as fast as the scalar one", nanoseconds[["scalar"]] / nanoseconds[["vectorised"]],
  3.5
))
