source("inst/studies/growth/drop-out.R")

heading(
  "A hundred thousand subjects", "Ten rows each, three classes, and a random intercept and slope,",
  "with every default. Each fit has a fresh process, and its memory is the peak of R and Java",
  "together beyond the data."
)

measure_fit <- function(file) {
  cohort <- readRDS(file)
  loadNamespace("mixanchor")
  formula <- y ~ time + (time | id)
  figures <- time_and_memory(fit <- mixanchor::mixanchor(formula, cohort, k = 3, seed = 1))
  c(figures, ess = min(summary(fit)$parameters[c("ess_bulk", "ess_tail")]))
}

sizes <- sized(c(1e4, 1e5), c(100, 1000))
figures <- vapply(sizes, FUN.VALUE = c(seconds = 0, megabytes = 0, ess = 0), function(subjects) {
  set.seed(1)
  file <- tempfile()
  on.exit(unlink(file))
  cohort <- drop_out_cohort(subjects, visits = 10, leaves = function(y) 0)
  saveRDS(cohort[c("id", "time", "y")], file, compress = FALSE)
  in_fresh_process(measure_fit, file)
})

print_table(data.frame(
  subjects = sizes, seconds = figures["seconds", ], MB = figures["megabytes", ],
  "least ESS" = figures["ess", ], check.names = FALSE
))
print_targets(
  at_most(c("growth in time", "growth in memory"), figures[1:2, 2] / figures[1:2, 1], 12),
  at_most("memory beyond the data, MB", figures["megabytes", 2], 1000)
)
