# Rscript inst/studies/growth/run.R [jags] [coverage] [paquid] [maxima] [--smoke]
# Whether a growth mixture's posterior is JAGS's, how often its intervals cover the truth, and
# whether its search finds the maxima that lcmm does. `make growth` runs it. --smoke takes two runs
# of each, to show that it works.

for (name in c("models", "effects", "options", "transformed", "jags", "agreement")) {
  source(sprintf("tests/helper-%s.R", name))
}
source("inst/studies/growth/drop-out.R")
source("inst/studies/growth/paquid.R")

arguments <- commandArgs(trailingOnly = TRUE)
parts <- c("jags", "coverage", "paquid", "maxima")
if (!all(arguments %in% c(parts, "--smoke"))) {
  stop("The arguments are ", toString(parts), " and --smoke.", call. = FALSE)
}
if (any(arguments %in% parts)) {
  parts <- intersect(parts, arguments)
}
seeds <- function(count) seq_len(if ("--smoke" %in% arguments) 2 else count)

show <- function(table, ...) {
  writeLines(c("", strwrap(paste(...), 100), "", knitr::kable(table, "pipe", digits = 3)))
}

jags_cases <- list(
  list(options = c("intercept", "limits", "concomitant"), draws = 3000),
  list(options = c("intercept", "binomial", "free"), draws = 10000),
  list(options = c("slope", "shared"), draws = 1200),
  list(options = c("slope", "free", "variances"), draws = 2000),
  list(options = c("ar1", "variances"), draws = 1500),
  list(options = c("brownian", "slope", "shared"), draws = 1500),
  list(options = c("slope", "poisson", "offset"), draws = 10000),
  list(options = c("slope", "limits"), draws = 15000)
)

jags <- function() {
  table <- do.call(rbind, lapply(jags_cases[seeds(length(jags_cases))], function(case) {
    set.seed(1)
    model <- option_example(case$options, k = 2, units = 20)
    errors <- abs(compare_with_jags(model, model$truth, case$draws, effect_draws = 2500))
    data.frame(model = toString(case$options), compared = length(errors), largest = max(errors))
  }))
  show(table, "Means, sds and memberships against JAGS's, in Monte Carlo errors.")
  all(table$largest < most_errors)
}

cover_once <- function(seed) {
  set.seed(seed)
  cohort <- drop_out_cohort(300)
  warned <- FALSE
  fit <- withCallingHandlers(
    mixanchor::mixanchor(y ~ time + (time | id), cohort, k = 3, seed = seed, threads = 1),
    mixanchor_warning = function(warning) {
      warned <<- TRUE
      invokeRestart("muffleWarning")
    }
  )
  fit <- named_as_truth(fit)
  limits <- stats::confint(fit, names(drop_out_truth), level = 0.9)
  list(
    covered = limits[, 1] < drop_out_truth & drop_out_truth < limits[, 2],
    mean = colMeans(as.matrix(fit))[names(drop_out_truth)], warned = warned,
    entropy = mixanchor::classification(fit)$entropy,
    stayed = tapply(tabulate(cohort$id) == 6, cohort$class[!duplicated(cohort$id)], mean)
  )
}

coverage <- function() {
  runs <- lapply(seeds(200), cover_once)
  average <- function(name) colMeans(do.call(rbind, lapply(runs, `[[`, name)))
  percent <- function(name) toString(sprintf("%.0f%%", 100 * average(name)))
  show(
    data.frame(truth = drop_out_truth, estimate = average("mean"), coverage = average("covered")),
    sprintf("Default fits to %d cohorts of 300 subjects, and their 90%% intervals.", length(runs)),
    sprintf("The mean entropy is %.2f, and %s warn.", average("entropy"), percent("warned")),
    sprintf("The classes keep %s to the last visit.", percent("stayed"))
  )
  all(average("covered") >= 0.85)
}

# What the grid search of lcmm 2.1.0 reaches.
lcmm_maxima <- data.frame(
  k = c(1, 2, 3, 2), covariance = c("common", "common", "common", "proportional"),
  lcmm = c(-8920.623, -8899.228, -8891.351, -8892.833)
)

paquid <- function() {
  if (!has_paquid()) {
    message("The PAQUID cohort is left out: it needs the packages lcmm and NormPsy.")
    return(TRUE)
  }
  cohort <- paquid_cohort()
  found <- vapply(seeds(10), FUN.VALUE = lcmm_maxima$lcmm, function(seed) {
    unlist(Map(lcmm_maxima$k, lcmm_maxima$covariance, f = function(k, covariance) {
      compare_paquid(cohort, k = k, covariance = covariance, seed = seed)$logLik
    }))
  })
  table <- cbind(lcmm_maxima, lowest = apply(found, 1, min), highest = apply(found, 1, max))
  show(table, "compare_k()'s default log likelihood on PAQUID, from", ncol(found), "seeds.")
  all(table$lowest > table$lcmm - 0.001)
}

# The first three are lcmm 2.1.0's, and the last two a fine grid's.
known_maxima <- function() {
  visits <- transform(survival::pbcseq, years = survival::pbcseq$day / 365.25)
  toenail <- transform(mice::toenail2, y = mice::toenail2$outcome != "none or mild")
  bilirubin <- list(log(bili) ~ years + (years | id), visits)
  infection <- list(y ~ time + (1 | patientID), toenail, family = stats::binomial())
  list(
    "-1442.905" = c(bilirubin, k = 1, serial = ~ ar1(years)),
    "-1443.107" = c(bilirubin, k = 1, serial = ~ brownian(years)),
    "-1397.054" = c(bilirubin, k = 2, serial = ~ brownian(years), covariance = "proportional"),
    "-627.922" = c(infection, k = 1), "-549.677" = c(infection, k = 2)
  )
}

maxima <- function() {
  withr::local_options(mixanchor.check_groups = FALSE)
  models <- known_maxima()
  found <- vapply(seeds(10), FUN.VALUE = numeric(length(models)), function(seed) {
    vapply(models, function(model) do.call(mixanchor::compare_k, c(model, seed = seed))$logLik, 0)
  })
  table <- data.frame(
    known = as.numeric(names(models)), lowest = apply(found, 1, min),
    highest = apply(found, 1, max), row.names = NULL
  )
  show(table, "compare_k()'s default log likelihood on pbcseq and toenail, from ten seeds.")
  all(abs(found - table$known) < 0.01)
}

met <- vapply(parts, function(part) get(part)(), NA)
if (!all(met) && !"--smoke" %in% arguments) {
  stop("Short of the mark: ", toString(parts[!met]), ".", call. = FALSE)
}
