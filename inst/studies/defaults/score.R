# How each method fits one data set, and how a fit is scored against the truth.

# Each method returns `coefficients`, their 90% `lower` and `upper` limits (matrices with a row a
# component), the rows' `allocation`, and whether it `warned`.
anchored <- function(..., relabel = FALSE) {
  function(data, k, seed) {
    warned <- FALSE
    fit <- withCallingHandlers(
      mixanchor::mixanchor(y ~ ., data, k, ..., seed = seed),
      mixanchor_warning = function(warning) {
        warned <<- TRUE
        invokeRestart("muffleWarning")
      }
    )
    if (relabel) {
      fit <- mixanchor::relabel_draws(fit, "STEPHENS")
    }
    limits <- stats::confint(fit, seq_along(stats::coef(fit)), level = 0.9)
    list(
      coefficients = stats::coef(fit), allocation = mixanchor::allocation(fit), warned = warned,
      lower = matrix(limits[, 1], k, byrow = TRUE), upper = matrix(limits[, 2], k, byrow = TRUE)
    )
  }
}

# The best of stepFlexmix()'s three starts with no component dropped, and Wald intervals where the
# Hessian allows.
by_flexmix <- function(data, k, seed) {
  set.seed(seed)
  fit <- flexmix::stepFlexmix(
    stats::reformulate(names(data)[-1], "y"),
    data = data, k = k, nrep = 3, verbose = FALSE,
    model = flexmix::FLXMRglmfix(varFix = TRUE), control = list(minprior = 0)
  )
  coefficients <- t(flexmix::parameters(fit)[seq_len(ncol(data)), ])
  errors <- tryCatch(
    suppressWarnings(sqrt(diag(flexmix::refit(fit)@vcov)))[seq_along(coefficients)],
    error = function(error) NA
  )
  margin <- stats::qnorm(0.95) * matrix(errors, k, ncol(data), byrow = TRUE)
  list(
    coefficients = coefficients, allocation = flexmix::clusters(fit), warned = NA,
    lower = coefficients - margin, upper = coefficients + margin
  )
}

# A method that is handed y in billions and each predictor as a timestamp. Only the slopes' limits
# can be carried back, since the intercept is then the height in 1970.
in_other_units <- function(method) {
  force(method)
  function(data, k, seed) {
    data$y <- 1e9 * data$y
    data[-1] <- 1.7e9 + 86400 * data[-1]
    found <- method(data, k, seed)
    slopes <- found$coefficients[, -1, drop = FALSE]
    intercepts <- found$coefficients[, 1] + 1.7e9 * rowSums(slopes)
    found$coefficients <- cbind(intercepts, 86400 * slopes) / 1e9
    found[c("lower", "upper")] <- lapply(found[c("lower", "upper")], function(limits) {
      cbind(NA, 86400 * limits[, -1, drop = FALSE] / 1e9)
    })
    found
  }
}

# `simulate_setting`, `match_components` and `rand_index` are from inst/studies/paper/settings.R.
# nolint start: object_usage_linter.
score <- function(method, setting, seed) {
  data <- simulate_setting(setting, seed)
  truth <- setting$beta
  if (isTRUE(setting$other_units)) {
    method <- in_other_units(method)
  }
  found <- tryCatch(method(data[names(data) != "component"], nrow(truth), seed), error = identity)
  if (inherits(found, "error")) {
    return(c(error = NA, coverage = NA, width = NA, rand = NA, warned = NA))
  }
  order <- match_components(unname(found$coefficients), unname(truth))
  c(
    error = sum((found$coefficients[order, ] - truth)^2),
    coverage = mean(found$lower[order, ] <= truth & truth <= found$upper[order, ], na.rm = TRUE),
    width = mean(found$upper - found$lower, na.rm = TRUE),
    rand = rand_index(found$allocation, data$component), warned = found$warned
  )
}
# nolint end

# A row for each setting, method and seed.
run_study <- function(settings, methods, seeds) {
  runs <- expand.grid(seed = seeds, method = names(methods), setting = names(settings))
  scores <- Map(score, methods[runs$method], settings[runs$setting], runs$seed)
  cbind(runs, do.call(rbind, unname(scores)))
}

# A matrix of methods by settings.
averaged <- function(study, measure) {
  tapply(study[[measure]], study[c("method", "setting")], mean, na.rm = TRUE)
}

overview <- function(study) {
  overall <- function(measure) rowMeans(averaged(study, measure))
  by_seed <- tapply(study$error, study[c("method", "seed")], mean, na.rm = TRUE)
  data.frame(
    error = overall("error"), `its SE` = apply(by_seed, 1, stats::sd) / sqrt(ncol(by_seed)),
    coverage = overall("coverage"), `worst setting` = apply(averaged(study, "coverage"), 1, min),
    width = overall("width"), Rand = overall("rand"), warned = overall("warned"),
    failed = tapply(is.na(study$error), study$method, sum), check.names = FALSE
  )
}

show_table <- function(title, table) {
  cat("\n", title, "\n\n", sep = "")
  writeLines(knitr::kable(table, format = "pipe", digits = 3))
}
