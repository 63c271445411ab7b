# Rscript inst/studies/optima/run.R [runs]
#
# How often the default search reaches the best optimum that all its runs together find, on real
# data with k from 2 to 4. With the default of 100 runs that is a search a hundred times as long.
# Beside it, how often flexmix reaches the maximum of the likelihood in as much time.

library(mixanchor)
source("inst/studies/optima/models.R")
source("inst/benchmarks/harness/report.R")
options(mixanchor.threads = 1, mixanchor.check_groups = FALSE)

runs <- as.integer(c(commandArgs(trailingOnly = TRUE), 100)[1])
few_runs <- ceiling(runs / 20)
same <- 0.01

seconds <- function() sum(proc.time()[1:2])

# The anchored log posterior, which the engine reports and R has no use for.
search_anchored <- function(model, k, seed) {
  design <- suppressWarnings(
    mixanchor:::read_design(model$formula, model$data, model$family, caller = globalenv())
  )
  settings <- c(mixanchor:::engine_settings(design, k), unclass(anchor_em()), list(seed = seed))
  mixanchor:::run_engine("selectAnchors", mixanchor:::engine_arrays(design), settings)$objective
}

search_likelihood <- function(model, k, seed) {
  suppressWarnings(
    compare_k(model$formula, model$data, k, family = model$family, seed = seed)$logLik
  )
}

# At least one start, and more while there is time. Its Gaussian components share one variance.
search_flexmix <- function(model, k, seed, allowed) {
  set.seed(seed)
  family <- model$family$family
  driver <- flexmix::FLXMRglmfix(family = family, varFix = family == "gaussian")
  best <- -Inf
  started <- seconds()
  while (best == -Inf && seconds() - started < 5 || seconds() - started < allowed) {
    fit <- try(silent = TRUE, suppressWarnings(flexmix::flexmix(
      model$formula, model$data, k,
      model = driver, control = list(minprior = 0, tolerance = 1e-8, iter.max = 1000)
    )))
    best <- max(best, if (!inherits(fit, "try-error")) fit@logLik)
  }
  best
}

measure <- function(model, k) {
  started <- seconds()
  anchored <- vapply(seq_len(runs), search_anchored, 0, model = model, k = k)
  between <- seconds()
  ours <- vapply(seq_len(few_runs), search_likelihood, 0, model = model, k = k)
  allowed <- (seconds() - between) / few_runs
  # flexmix divides a variance by the degrees of freedom, so it gets a wider margin.
  theirs <- search_flexmix(model, k, 1, allowed)
  data.frame(
    k,
    anchored = mean(anchored > max(anchored) - same), seconds = (between - started) / runs,
    compare_k = mean(ours > max(ours, theirs) - same), flexmix = 1 * (theirs > max(ours) - 0.5)
  )
}

models <- c(tuning_models, other_models)
workers <- parallel::makeCluster(2)
parallel::clusterExport(workers, ls())
invisible(parallel::clusterEvalQ(workers, {
  library(mixanchor)
  loadNamespace("flexmix")
  options(mixanchor.threads = 1, mixanchor.check_groups = FALSE)
}))
table <- do.call(rbind, parallel::clusterApplyLB(workers, names(models), function(name) {
  cbind(data = name, do.call(rbind, lapply(2:4, measure, model = models[[name]])))
}))
parallel::stopCluster(workers)

heading("The runs that reach the best optimum, where some do not")
print_table(table[table$anchored < 1 | table$compare_k < 1, ])
heading("On average")
set <- ifelse(table$data %in% names(tuning_models), "tuned on", "not tuned on")
print_table(stats::aggregate(table[-(1:2)], list(data = set), mean))
print_targets(
  at_least("share of default searches that reach it", mean(table$anchored), 0.95),
  at_least("the same in the worst model", min(table$anchored), 0.85)
)
