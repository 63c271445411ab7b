heading(
  "A pass over several responses", "Microseconds of processor time on one thread, at 20,000 units,",
  "k = 3 and p = 4. With gaps, each response is missing in a fifth of the units."
)

kinds <- c("the same predictors" = "", "their own predictors" = "!", gaps = "?")
sets <- list(
  "4 Gaussian" = rep("gaussian", 4), "40 Gaussian" = rep("gaussian", 40),
  "4 families" = c("gaussian", "poisson", "binomial", "student")
)
models <- expand.grid(set = names(sets), kind = names(kinds), stringsAsFactors = FALSE)
written <- mapply(paste0, sets[models$set], kinds[models$kind], collapse = "+")
names <- paste(models$set, "with", models$kind)

printed <- processx::run("java", c(
  "-cp", system.file("java", "mixanchor.jar", package = "mixanchor"),
  "inst/benchmarks/harness/Passes.java", sized(30, 2), written
))$stdout
columns <- c("likelihood", "likelihood, apart", "E step", "E step, apart")
times <- matrix(scan(text = printed, quiet = TRUE), ncol = 4, byrow = TRUE)
colnames(times) <- columns

print_table(data.frame(responses = names, times, check.names = FALSE))
for (pass in c("likelihood", "E step")) {
  tenfold <- times[models$set == "40 Gaussian", pass] / times[models$set == "4 Gaussian", pass]
  print_targets(
    at_most(
      paste0(pass, " of ", names, ", over the sum"),
      times[, pass] / times[, paste0(pass, ", apart")], 1.3
    ),
    at_most(paste0(pass, " with ", names(kinds), ", 40 over 4"), tenfold, 12)
  )
}
