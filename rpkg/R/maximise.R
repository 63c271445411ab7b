# A model's maximum likelihood fit, and its status.

maximise <- function(design, k, starts, seed, threads) {
  settings <- c(engine_settings(design, k), list(starts = starts, seed = seed))
  found <- run_engine("maximise", engine_arrays(design), settings, threads, progress = FALSE)
  degenerate <- found$degenerate || can_interpolate(design, found)
  list(
    logLik = found$logLikelihood, classified = found$classified, df = as.integer(found$df),
    status = if (degenerate) "degenerate" else if (found$converged) "ok" else "unconverged",
    mode = found$mode
  )
}

# Lines through every row leave the likelihood unbounded, whether or not EM has found them.
can_interpolate <- function(design, found) {
  kind <- read_layout(found, design)$kind
  unit <- unit_of_row(design)
  vanished <- any(found$mode[kind == "sigma"] < 1e-6 * stats::sd(design$y))
  # A precision, unlike a count's shape, is unbounded.
  unbounded <- "rate" %in% prior_arguments(design)
  precision <- setdiff(family_of(design)$dispersion, "sigma")
  vanished <- vanished || any(found$mode[kind %in% precision] > 1e10)
  unbounded && (vanished || sum(kind == "beta") >= sum(!is_structural_zero(design)[unit]))
}

# A mixture holds every smaller one, as the case of empty components, so it has their optima too.
nest_optima <- function(optima) {
  best <- list(logLik = -Inf)
  for (at in which(lengths(optima) > 0)) {
    if (optima[[at]]$status == "degenerate") next
    gain <- optima[[at]]$logLik - best$logLik
    if (gain < 1e-3) {
      optima[[at]][c("logLik", "classified")] <- best[c("logLik", "classified")]
      optima[[at]][c("entropy", "smallest")] <- NULL
      optima[[at]]$status <- "redundant"
    }
    best <- optima[[at]]
  }
  optima
}

nest_each_family <- function(optima, models) {
  for (rows in split(seq_along(optima), models$family)) {
    optima[rows] <- nest_optima(optima[rows])
  }
  optima
}

# As apply_draws(), for one set of parameters and no fit.
apply_point <- function(task, design, k, parameters, threads, settings = list(), times = 1) {
  draws <- matrix(parameters, times, length(parameters), byrow = TRUE)
  arrays <- c(engine_arrays(design), list(draws = draws))
  run_engine(task, arrays, c(engine_settings(design, k), settings), threads, progress = FALSE)
}
