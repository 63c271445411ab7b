# Rscript inst/studies/sparse/run.R [data sets] [few] [all] [anchors] [k] [real]
#
# The sparse prior, on settings that none of its constants was chosen on. With no part named it
# runs them all. The real data are in the packages MASS and modeldata.

library(mixanchor)
source("inst/benchmarks/harness/report.R")
source("inst/studies/sparse/settings.R")
source("inst/studies/sparse/real.R")
options(mixanchor.check_groups = FALSE, mixanchor.threads = 1)

arguments <- commandArgs(trailingOnly = TRUE)
is_count <- grepl("^[1-9][0-9]*$", arguments)
sets <- as.integer(c(arguments[is_count], 4)[1])
wanted <- function(part) all(is_count) || part %in% arguments

sparse <- mix_prior(nonzero = 5)

fit_to <- function(truth, formula = truth$all, ...) {
  suppressWarnings(mixanchor(
    formula, truth$data, truth$k, truth$family, ...,
    chains = 2, draws = 500, warmup = 200, thin = 1, seed = 1
  ))
}

# After the best matching of components: the summed squared error of all the coefficients, the
# coverage of 90% intervals of the slopes that are not zero, and the share of rows in their class.
score <- function(fit, truth) {
  estimate <- 0 * truth$beta
  estimate[, colnames(coef(fit))] <- coef(fit)
  orders <- as.matrix(expand.grid(rep(list(seq_len(truth$k)), truth$k)))
  orders <- orders[!apply(orders, 1, anyDuplicated), ]
  errors <- apply(orders, 1, function(order) sum((estimate[order, ] - truth$beta)^2))
  order <- orders[which.min(errors), ]
  at <- which(truth$beta != 0 & col(truth$beta) > 1, arr.ind = TRUE)
  names <- sprintf("beta[%d,%s]", order[at[, 1]], colnames(truth$beta)[at[, 2]])
  limits <- apply(as.matrix(fit)[, names], 2, stats::quantile, c(0.05, 0.95))
  c(
    error = min(errors),
    coverage = mean(limits[1, ] < truth$beta[at] & truth$beta[at] < limits[2, ]),
    classed = mean(as.integer(allocation(fit)) == order[truth$class])
  )
}

# The means over the data sets of `measure(setting, pattern)`, for each row of `settings`.
over_settings <- function(settings, seed, measure) {
  means <- lapply(seq_len(nrow(settings)), function(row) {
    each <- lapply(seq_len(sets), function(set) {
      set.seed(seed + 100 * row + set)
      measure(settings[row, , drop = FALSE], c("blocks", "chain")[1 + set %% 2])
    })
    colMeans(do.call(rbind, each))
  })
  cbind(settings, do.call(rbind, means))
}

grid <- function(...) expand.grid(..., stringsAsFactors = FALSE)
three_families <- c("gaussian", "binomial", "poisson")

if (wanted("few")) {
  heading("Four predictors matter", sets, "data sets each, against a fit that is told which four.")
  settings <- grid(family = three_families, k = 2:3, columns = c(100, 300))
  found <- over_settings(settings, 1e4, function(setting, pattern) {
    rows <- if (setting$columns == 100) 300 else 250
    truth <- simulate_many(rows, setting$columns, setting$k, setting$family, pattern = pattern)
    c(score(fit_to(truth, prior = sparse), truth), told = score(fit_to(truth, truth$told), truth))
  })
  found$ratio <- found$error / found$told.error
  print_table(found)
  worst <- tapply(found$ratio, found$columns, max)
  print_targets(
    at_most(paste("worst ratio of errors,", names(worst), "predictors"), worst, c(3, 6)),
    at_least("worst coverage", min(found$coverage), 0.8)
  )
}

if (wanted("all")) {
  heading("All 20 predictors matter", sets, "data sets each, of 300 rows.")
  found <- over_settings(grid(family = three_families, k = 2:3), 2e4, function(setting, pattern) {
    truth <- simulate_many(300, 20, setting$k, setting$family, matter = 20, pattern = pattern)
    c(score(fit_to(truth, prior = sparse), truth), default = score(fit_to(truth), truth))
  })
  found$ratio <- found$error / found$default.error
  print_table(found)
  print_targets(at_most("worst ratio to the default prior's error", max(found$ratio), 1.5))
}

if (wanted("anchors")) {
  heading(
    "Anchors as the predictors grow", sets, "data sets each, of 300 Gaussian rows in two classes.",
    "`right` is the share of anchors that lie in their component's true class."
  )
  settings <- grid(
    method = c("anchor_em", "anchor_cdw"), prior = c("default", "sparse"),
    columns = c(10, 30, 100, 300)
  )
  settings <- settings[settings$prior == "sparse" | settings$columns < 300, ]
  # Every method and prior gets the same data.
  found <- lapply(split(settings, seq_len(nrow(settings))), function(one) {
    over_settings(one, 3e4 + one$columns, function(setting, pattern) {
      truth <- simulate_many(300, setting$columns, 2, "gaussian", pattern = pattern)
      prior <- if (setting$prior == "sparse") sparse else mix_prior()
      fit <- fit_to(truth, prior = prior, anchors = get(setting$method)())
      points <- anchor_points(fit)
      agree <- mean(as.integer(points$component) == truth$class[points$row])
      c(score(fit, truth), right = max(agree, 1 - agree), share = anchor_strength(fit)$share)
    })
  })
  print_table(do.call(rbind, found))
}

if (wanted("k")) {
  heading("Choosing k from 1 to 4", sets, "data sets each, of 300 rows and 100 predictors.")
  found <- over_settings(grid(family = "gaussian", k = 1:3), 4e4, function(setting, pattern) {
    truth <- simulate_many(300, 100, setting$k, setting$family, pattern = pattern)
    table <- compare_k(
      truth$all, truth$data, 1:4,
      prior = sparse, chains = 2, draws = 500, warmup = 200, thin = 1, seed = 1
    )
    c(BIC = which.min(table$BIC), LOOIC = which.min(table$LOOIC)) == setting$k
  })
  print_table(found)
}

if (wanted("real")) {
  heading(
    "Held-out rows of real data", sets, "random splits each, and two components. flexmix has the",
    "plain lasso or the adaptive one, whichever scores better on the held-out rows."
  )
  data <- real_data()
  print_table(over_settings(grid(data = names(data)), 5e4, function(setting, pattern) {
    compare_held_out(data[[setting$data]], sparse)
  }))
}
