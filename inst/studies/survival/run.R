# Rscript inst/studies/survival/run.R [data sets] [ratios] [association] [maxima]
# The bias and coverage of hazard ratios under drop-out by death, the calibration of prognoses, the
# error rates of the test of association, and lcmm's maxima. `make survival` runs it.

library(mixanchor)
source("inst/studies/survival/cohort.R")
source("inst/studies/survival/real.R")

arguments <- commandArgs(trailingOnly = TRUE)
parts <- c("ratios", "association", "maxima")
is_count <- grepl("^[1-9][0-9]*$", arguments)
if (!all(arguments[!is_count] %in% parts)) {
  stop("The arguments are a number of data sets, and ", toString(parts), ".", call. = FALSE)
}
seeds <- seq_len(as.integer(c(arguments[is_count], 100)[1]))

show <- function(table, ...) {
  writeLines(c("", strwrap(paste(...), 100), "", knitr::kable(table, "pipe", digits = 3)))
}

quietly <- function(code) suppressMessages(suppressWarnings(code, classes = "mixanchor_warning"))

fit_cohort <- function(model, cohort, seed) {
  mixanchor(
    model, cohort, 2,
    anchors = anchor_em(starts = 10), chains = 2, draws = 500, seed = seed, threads = 1
  )
}

interval_of <- function(draws) c(mean(draws), stats::quantile(draws, c(0.05, 0.95), names = FALSE))

# Each method's estimate and 90% limits, and the prognoses of new subjects who were alive at 3.
ratios_once <- function(seed, apart) {
  withr::local_options(mixanchor.check_groups = FALSE, mixanchor.threads = 1)
  set.seed(seed)
  cohort <- death_cohort(600, apart)
  joint <- quietly(fit_cohort(joint_model, cohort, seed))
  alone <- quietly(fit_cohort(marker_model, cohort, seed))
  levels <- as.matrix(joint)[, paste0("beta_death[", 1:2, ",(Intercept)]")]
  distal <- quietly(distal_outcome(alone, Surv(time, dead) ~ 1, cohort, ndraws = 300, seed = seed))
  subjects <- cbind(cohort[cohort$t == 0, ], assigned = allocation(alone, by = "unit"))
  cox <- survival::coxph(survival::Surv(time, dead) ~ assigned, subjects)
  new <- death_cohort(300, apart)
  new <- new[new$death > 3, ]
  risks <- predict(
    joint, new, type = "incidence", landmark = 3, times = 8, visit_time = "t", ndraws = 200
  )
  list(
    entropy = glance(alone)$entropy,
    estimates = rbind(
      joint = interval_of(levels[, 2] - levels[, 1]), distal = interval_of(as.matrix(distal)),
      assigned = c(stats::coef(cox), stats::confint(cox, level = 0.9))
    ),
    prognoses = data.frame(predicted = c(risks), observed = new$death[new$t == 0] <= 8)
  )
}

ratios <- function() {
  runs <- lapply(c(1.6, 2.4, 3.5), function(apart) lapply(seeds + 1000 * apart, ratios_once, apart))
  table <- do.call(rbind, lapply(runs, function(run) {
    errors <- simplify2array(lapply(run, `[[`, "estimates")) - death_log_ratio
    data.frame(
      entropy = mean(vapply(run, `[[`, 0, "entropy")), method = rownames(errors),
      "bias, %" = 100 * rowMeans(errors[, 1, ]) / death_log_ratio,
      "its standard error" = 100 * apply(errors[, 1, ], 1, stats::sd) / sqrt(length(run)),
      coverage = rowMeans(errors[, 2, ] < 0 & errors[, 3, ] > 0),
      row.names = NULL, check.names = FALSE
    )
  }))
  show(table, "The log hazard ratio and its 90% interval, in", length(seeds), "cohorts of 600.")
  all <- do.call(rbind, lapply(unlist(runs, recursive = FALSE), `[[`, "prognoses"))
  all$band <- cut(all$predicted, c(0, 0.35, 0.4, 0.5, 0.6, 0.7, 0.75, 1))
  bands <- stats::aggregate(cbind(predicted, observed, subjects = 1) ~ band, all, sum)
  bands[c("predicted", "observed")] <- bands[c("predicted", "observed")] / bands$subjects
  show(bands, "The risk of death by 8, predicted at 3 for new subjects.")
  ours <- table[table$method != "assigned", ]
  all(abs(ours$`bias, %`) < 5, ours$coverage >= 0.85, abs(bands$predicted - bands$observed) < 0.03)
}

association <- function() {
  model <- list(y = marker_model, death = Surv(entry, time, dead) ~ 1)
  warns <- function(seed, frailty, apart, latest) {
    set.seed(seed)
    warned <- FALSE
    quietly(withCallingHandlers(
      fit_cohort(model, death_cohort(600, apart, frailty, latest), seed),
      mixanchor_warning_association = function(warning) warned <<- TRUE,
      mixanchor_warning_entry = function(warning) warned <<- TRUE
    ))
    warned
  }
  table <- data.frame(
    frailty = c(0, 0, 0, 0.3, 0.5), apart = c(1.6, 3.5, 2.4, 2.4, 2.4), latest = c(0, 0, 5, 0, 0)
  )
  table$warned <- do.call(mapply, c(table, FUN = function(frailty, apart, latest) {
    mean(vapply(seeds + 100 * apart, warns, NA, frailty, apart, latest))
  }))
  show(
    table, "The share of", length(seeds), "fits that warn, by the log hazard ratio for a standard",
    "deviation of the subject's own level, and the latest time of entry."
  )
  all(table$warned[table$frailty == 0] <= 0.03)
}

maxima <- function() {
  withr::local_options(mixanchor.check_groups = FALSE)
  cases <- joint_cases()
  table <- do.call(rbind, Map(cases, names(cases), f = function(case, name) {
    found <- sapply(1:10, function(seed) {
      quietly(do.call(compare_k, c(case$arguments, list(k = 1:2, seed = seed, threads = 1))))$logLik
    })
    data.frame(
      data = name, k = 1:2, lcmm = case$maxima, lowest = apply(found, 1, min),
      highest = apply(found, 1, max)
    )
  }))
  show(`rownames<-`(table, NULL), "Jointlcmm()'s maxima, and compare_k()'s from ten seeds.")
  all(table$lowest > table$lcmm - 0.002)
}

chosen <- if (any(!is_count)) arguments[!is_count] else parts
quit(status = as.integer(!all(vapply(chosen, function(part) get(part)(), NA))))
