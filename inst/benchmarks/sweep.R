heading(
  "The sweep", "By JMH, on one thread and with no JVM flag, at n = 100,000, k = 3 and p = 4."
)

scores <- run_jmh("SweepBenchmark", forks = 4)
nanoseconds <- stats::setNames(scores$Score, sub(".*\\.", "", scores$Benchmark))

print_table(data.frame(sweep = names(nanoseconds), "ns a row" = nanoseconds, check.names = FALSE))
print_targets(at_least(
  "sweep, times as fast as the scalar one", nanoseconds[["scalar"]] / nanoseconds[["vectorised"]],
  3.5
))
