# Rscript inst/studies/survey/run.R [data sets in each setting] [first seed]
# Coverage, bias and the choice of k under informative, clustered sampling, with the survey design
# and without it. `make survey` runs it, and docs/weights.md has the results.

library(mixanchor)
source("inst/studies/survey/settings.R")
options(mixanchor.threads = 1, mixanchor.check_groups = FALSE, width = 140)

given <- as.integer(commandArgs(trailingOnly = TRUE))
seeds <- c(given[-1], 1)[1] - 1 + seq_len(c(given, 150)[1])
level <- 0.9

# Components are numbered by their height, as the settings' classes are.
true_values <- function(setting) {
  k <- length(setting$share)
  j <- seq_len(k)
  data.frame(
    parameter = c(
      sprintf("beta[%d,(Intercept)]", j), sprintf("beta[%d,x]", j), sprintf("weight[%d]", j),
      sprintf("mean[%d]", j), "sigma"
    ),
    kind = c(rep(c("intercept", "slope", "share", "later mean"), each = k), "sigma"),
    truth = c(setting$intercept, setting$slope, setting$share, setting$later, 1)
  )[c(rep(TRUE, 2 * k), rep(k > 1, 2 * k), TRUE), ]
}

analyse <- function(setting, units, data, seed) {
  k <- length(setting$share)
  fit <- mixanchor(y ~ x, data, k, chains = 2, draws = 500, warmup = 300, seed = seed)
  draws <- as.matrix(fit)
  if (k > 1) {
    draws <- cbind(draws[1:400, ], as.matrix(distal_outcome(fit, later ~ 1, units, ndraws = 400)))
  }
  table <- true_values(setting)
  draws <- lapply(table$parameter, function(name) {
    if (name %in% colnames(as.matrix(fit))) as.matrix(fit)[, name] else draws[, name]
  })
  limits <- vapply(draws, stats::quantile, numeric(2), (1 + c(-level, level)) / 2)
  compared <- compare_k(y ~ x, data, seq_len(k + 1), starts = 10, seed = seed)
  cbind(
    table, error = vapply(draws, mean, 0) - table$truth,
    covers = limits[1, ] < table$truth & table$truth < limits[2, ],
    bic = which.min(compared$BIC) - k, aic = which.min(compared$AIC) - k,
    design_effect = c(compared$design_effect[k], NA)[1]
  )
}

results <- do.call(rbind, lapply(names(settings), function(name) {
  do.call(rbind, lapply(seeds, function(seed) {
    set.seed(seed)
    units <- draw_sample(settings[[name]])
    design <- survey::svydesign(~cluster, strata = ~stratum, weights = ~weight, data = units)
    both <- list(design = design, unweighted = units)
    do.call(rbind, lapply(names(both), function(fit) {
      found <- suppressWarnings(analyse(settings[[name]], units, both[[fit]], seed))
      cbind(setting = name, fit, seed, found)
    }))
  }))
}))
results$setting <- factor(results$setting, names(settings))
dir.create("build/studies", showWarnings = FALSE, recursive = TRUE)
saveRDS(results, "build/studies/survey.rds")

by_fit <- function(rows, values, columns, summary = mean) {
  table <- tapply(values, rows[c("setting", "fit", columns)], summary)
  round(stats::ftable(table, row.vars = 1:2), 3)
}
cat(length(seeds), "data sets in each setting\n\nCoverage of 90% intervals\n")
print(by_fit(results, results$covers, "kind"))
each <- stats::aggregate(cbind(covers, error) ~ setting + fit + kind + parameter, results, mean)
cat("\nThe least coverage of any one parameter\n")
print(by_fit(each, each$covers, "kind", min))
cat("\nThe largest bias of any one parameter\n")
print(by_fit(each, abs(each$error), "kind", max))
cat("\nHow often each criterion picks the true k, among 1 to k + 1\n")
print(stats::aggregate(
  cbind(BIC = bic == 0, "BIC too few" = bic < 0, AIC = aic == 0, design_effect) ~ fit + setting,
  results[results$kind == "sigma", ], mean, na.action = stats::na.pass
), digits = 2)
cat("\nProcessor seconds:", round(sum(proc.time()[1:2])), "\n")
