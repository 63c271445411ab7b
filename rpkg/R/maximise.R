# A model's maximum likelihood fit, and its status.

# `start` is a row of a table of draws, from which to climb as well.
maximise <- function(design, k, starts, seed, threads, start = NULL) {
  settings <- c(engine_settings(design, k), list(starts = starts, seed = seed))
  arrays <- c(engine_arrays(design), list(start = start))
  found <- run_engine("maximise", arrays, settings, threads, progress = FALSE)
  layout <- read_layout(found, design)
  has_spike <- function(view) {
    # With another number of components there are all the terms: see engine_terms().
    view$absent <- if (length(view$absent) == k) view$absent
    own <- response_columns(layout, view$name)
    can_interpolate(view, layout$kind[own], found$mode[own]) ||
      !is.null(closed_at(view, layout[own, ], found$mode[own], k))
  }
  degenerate <- found$degenerate || is_saturated(design, k, found$df) ||
    any(vapply(response_designs(design), has_spike, NA))
  faults <- c(
    degenerate = degenerate, unconverged = !found$converged,
    inexact = is_inexact(read_quadrature(found, design))
  )
  list(
    logLik = found$logLikelihood, classified = found$classified, df = as.integer(found$df),
    status = c(names(which(faults)), "ok")[1], mode = found$mode, layout = layout
  )
}

# Components with their own variances hold the model with a common one, so their maximum is no
# lower. The search passes over spikes, and may have passed over all that is higher.
maximise_above_common <- function(design, k, starts, seed, threads) {
  optimum <- maximise(design, k, starts, seed, threads)
  views <- Filter(function(view) {
    any(c(view$variance, view$covariance) != "common")
  }, response_designs(design))
  if (k == 1 || length(views) == 0 || optimum$status == "degenerate") {
    return(optimum)
  }
  # Without ties that is rare, and a short search is check enough.
  tied <- any(vapply(views, function(view) anyDuplicated(view$y) > 0, NA))
  starts <- if (tied) starts else min(starts, 10)
  common <- maximise(change_responses(design, with_common_spread), k, starts, seed, threads)
  reaches_common <- function(found) found$logLik > common$logLik - 1e-3
  if (reaches_common(optimum)) {
    return(optimum)
  }
  climbed <- maximise(design, k, 1, seed, threads, spread_common(common, optimum$layout))
  if (reaches_common(climbed)) {
    return(climbed)
  }
  # EM never falls, so the climb from there ended in a spike.
  utils::modifyList(optimum, c(common[c("logLik", "classified")], status = "degenerate"))
}

with_common_spread <- function(view) {
  replace(view, intersect(c("variance", "covariance"), names(view)), "common")
}

# An optimum in a wider layout, where each component has its own copy of what was common.
spread_common <- function(optimum, layout) {
  own <- function(layout) {
    paste(parameter_stems(layout), layout$term, layout$position, layout$component)
  }
  at <- match(own(layout), own(optimum$layout))
  at[is.na(at)] <- match(own(transform(layout, component = NA)), own(optimum$layout))[is.na(at)]
  optimum$mode[at]
}

# Lines through every row leave the likelihood unbounded, whether or not EM has found them.
can_interpolate <- function(design, kind, mode) {
  unit <- unit_of_row(design)
  # Beside a serial process, a bounded likelihood can be highest as sigma goes to zero.
  least <- if (has_serial(design)) 1e-12 else 1e-6
  vanished <- any(mode[kind == "sigma"] < least * stats::sd(design$y))
  # A precision, unlike a count's shape, is unbounded.
  unbounded <- "rate" %in% prior_arguments(design)
  precision <- setdiff(family_of(design)$dispersion, "sigma")
  vanished <- vanished || any(mode[kind %in% precision] > 1e10)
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
