heading(
  "Many units and responses", "Three classes of 20 normal responses, with every default and no JVM",
  "option. The memory is the peak of R and Java together, beyond the data."
)

measure_fit <- function(file) {
  data <- readRDS(file)
  formulas <- lapply(names(data), function(name) stats::reformulate("1", name))
  loadNamespace("mixanchor")
  figures <- time_and_memory(fit <- mixanchor::mixanchor(formulas, data, k = 3, seed = 1))
  c(figures, "processor seconds" = sum(proc.time()[1:2]), "R-hat" = max(fit$convergence[, "rhat"]))
}

file <- tempfile()
saveRDS(simulate_profiles(sized(1e5, 1000), 20, spread = 0.45), file, compress = FALSE)
figures <- in_fresh_process(measure_fit, file)
unlink(file)

print_table(data.frame(as.list(figures), check.names = FALSE))
print_targets(at_most("the fit's memory beyond the data, MB", figures["megabytes"], 1500))
