heading(
  "A pass of the likelihood", "By JMH, on one thread and with no JVM flag, at n = 20,000, k = 3",
  "and p = 4. The weights of the last depend on two concomitants."
)

scores <- run_jmh("LikelihoodBenchmark", forks = 1)
nanoseconds <- stats::setNames(scores$Score, scores[["Param..model"]])
others <- nanoseconds[names(nanoseconds) != "gaussian"]

print_table(data.frame(model = names(nanoseconds), "ns a row" = nanoseconds, check.names = FALSE))
print_targets(
  at_most(paste(names(others), "over the Gaussian"), others / nanoseconds[["gaussian"]], 2.5)
)
