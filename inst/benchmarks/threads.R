heading("Two threads", "The whole warm call in setting D, with the anchors given.")

cases <- list(
  list(n = sized(10000, 500), chains = 4, draws = 2000),
  list(n = sized(200000, 5000), chains = 1, draws = sized(2000, 200))
)

seconds <- vapply(cases, function(case) {
  model <- setting_d(case$n)
  vapply(1:2, function(threads) {
    time_warm(times = 3, warm = 2, function(seed) {
      fit_model(model, chains = case$chains, draws = case$draws, seed = seed, threads = threads)
    })
  }, 0)
}, numeric(2))

runs <- paste(c("four chains at", "one chain at"), figure(sapply(cases, `[[`, "n")), "rows")
print_table(data.frame(
  run = runs, "seconds on one" = seconds[1, ], "seconds on two" = seconds[2, ], check.names = FALSE
))
print_targets(at_least(paste0(runs, ", times as fast on two"), seconds[1, ] / seconds[2, ], 1.7))
