# Rscript inst/studies/distal/run.R [data sets in each setting]
# The bias and coverage of distal_outcome() and class_predictors(), beside those of regressions on
# the most probable class. `make distal` runs it, and docs/reporting.md has the results.

library(mixanchor)
source("inst/studies/distal/settings.R")
options(mixanchor.threads = 1, width = 140)

times <- as.integer(c(commandArgs(trailingOnly = TRUE), 60)[1])
level <- 0.9

from_draws <- function(draws) c(mean(draws), stats::quantile(draws, (1 + c(-level, level)) / 2))

from_error <- function(estimate, variance) {
  estimate + c(0, -1, 1) * stats::qnorm((1 + level) / 2) * sqrt(variance)
}

sandwich <- function(model) {
  bread <- summary(model)$cov.unscaled
  bread %*% crossprod(stats::model.matrix(model) * stats::residuals(model, "response")) %*% bread
}

# The same difference of means by glm(), with a sandwich variance.
assigned_difference <- function(formula, units, family) {
  model <- stats::glm(stats::update(formula, . ~ . + assigned), family, units)
  variance <- sandwich(model)
  margin <- function(last) {
    x <- stats::model.matrix(model)
    x[, startsWith(colnames(x), "assigned")] <- 0
    x[, ncol(x)] <- last
    eta <- drop(x %*% stats::coef(model))
    c(mean(family$linkinv(eta)), colMeans(family$mu.eta(eta) * x))
  }
  difference <- margin(1) - margin(0)
  from_error(difference[1], drop(difference[-1] %*% variance %*% difference[-1]))
}

assigned_slope <- function(units, k, name) {
  formula <- stats::reformulate(name, quote(assigned == k))
  model <- stats::glm(formula, binomial(), units[units$assigned %in% c(1, k), ])
  from_error(stats::coef(model)[2], stats::vcov(model)[2, 2])
}

assigned_log_ratio <- function(units) {
  model <- stats::glm(events ~ w + assigned + offset(log(years)), poisson(), units)
  last <- length(stats::coef(model))
  from_error(stats::coef(model)[last], sandwich(model)[last, last])
}

analyse <- function(design, separation, seed) {
  set.seed(seed)
  data <- simulate_data(design, separation)
  k <- nrow(design$gamma)
  units <- data$units
  fit <- mixanchor(design$formula, data$rows, k, chains = 1, draws = 400, warmup = 200, seed = seed)
  units$assigned <- allocation(fit, by = "unit")
  row <- function(analysis, truth, ours, assigned) {
    data.frame(
      analysis, truth,
      ours = ours[1], ours_covers = ours[2] < truth & truth < ours[3],
      assigned = assigned[1], assigned_covers = assigned[2] < truth & truth < assigned[3]
    )
  }
  grid <- expand.grid(name = names(outcomes), adjusted = c(FALSE, TRUE), stringsAsFactors = FALSE)
  rows <- Map(grid$name, grid$adjusted, f = function(name, adjusted) {
    family <- outcomes[[name]]$family
    formula <- stats::as.formula(paste0(name, if (adjusted) "_w ~ w" else " ~ 1"))
    draws <- as.matrix(distal_outcome(fit, formula, units, family, seed = seed))
    row(
      paste0(name, if (adjusted) ", covariate"), truths[name, 1 + adjusted],
      from_draws(draws[, k] - draws[, 1]), assigned_difference(formula, units, family)
    )
  })
  log_odds <- c(w = design$gamma[k, 2], rare = rare_level[["step"]])
  slopes <- Map(names(log_odds), log_odds, f = function(name, truth) {
    draws <- as.matrix(class_predictors(fit, stats::reformulate(name), units, seed = seed))
    row(
      paste("predictor:", name), truth, from_draws(draws[, paste0("gamma[", k, ",", name, "]")]),
      assigned_slope(units, k, name)
    )
  })
  ratios <- lapply(names(rates), function(name) {
    units <- cbind(units, data$rates[[name]])
    found <- distal_outcome(fit, events ~ w + offset(log(years)), units, poisson(), seed = seed)
    table <- tidy(found, conf.int = TRUE, conf.level = level, exponentiate = TRUE)
    ours <- table[table$term == paste0(k, "/1"), c("estimate", "conf.low", "conf.high")]
    row(name, log(rate_ratio), log(unlist(ours)), assigned_log_ratio(units))
  })
  do.call(rbind, c(rows, slopes, ratios))
}

summarise <- function(results, by) {
  parts <- split(results, factor(results[[by]], unique(results[[by]])))
  t(vapply(parts, function(part) {
    error <- 100 * (part[c("ours", "assigned")] / part$truth - 1)
    # Results that share a seed are not independent.
    by_seed <- tapply(error$ours, part$seed, mean)
    c(
      `bias %` = mean(error$ours), `its se` = stats::sd(by_seed) / sqrt(length(by_seed)),
      coverage = mean(part$ours_covers),
      `assigned: bias %` = mean(error$assigned), coverage = mean(part$assigned_covers)
    )
  }, numeric(5)))
}

truths <- t(vapply(outcomes, function(outcome) {
  c(true_difference(outcome, FALSE), true_difference(outcome, TRUE))
}, numeric(2)))

results <- NULL
for (name in names(designs)) {
  for (entropy in c(0.5, 0.7, 0.9)) {
    setting <- paste0(name, ", entropy ", entropy)
    separation <- find_separation(designs[[name]], entropy)
    warned <- NULL
    # Every data set counts, whatever it warned of.
    for (seed in 1e5 * entropy + seq_len(times)) {
      found <- withCallingHandlers(
        analyse(designs[[name]], separation, seed),
        mixanchor_warning = function(warning) {
          warned <<- union(warned, seed)
          invokeRestart("muffleWarning")
        }
      )
      results <- rbind(results, cbind(found, setting, seed))
    }
    cat("\n", setting, ": ", times, " data sets, ", length(warned), " warned\n", sep = "")
    print(round(summarise(results[results$setting == setting, ], "analysis"), 2))
  }
}
for (by in c("analysis", "setting")) {
  cat("\nAll, by ", by, "\n", sep = "")
  print(round(summarise(results, by), 2))
}
