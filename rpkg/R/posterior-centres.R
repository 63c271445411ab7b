# Means that do not exist. The shape of counts that are nearly Poisson has no posterior mean, nor
# need exp(x'beta) under a t prior, and the average of their draws is noise. The median stands in.

# The kinds of parameter whose tail can be so heavy. Weights and correlations are bounded, and every
# prior on the others has a mean.
unbounded_kinds <- unique(c("sd", "serial_sd", unlist(lapply(families, `[[`, "dispersion"))))

# A data frame with each column's `centre` and `spread`, and whether it `is_median`: the mean and
# standard deviation, or for an `unbounded` column with a heavy tail the median and the MAD.
posterior_centres <- function(draws, unbounded) {
  each <- function(columns, summarise) vapply(columns, function(at) summarise(draws[, at]), 0)
  columns <- seq_len(ncol(draws))
  heavy <- Filter(function(at) has_heavy_tail(draws[, at]), columns[unbounded])
  data.frame(
    centre = replace(unname(colMeans(draws)), heavy, each(heavy, stats::median)),
    spread = replace(each(columns, stats::sd), heavy, each(heavy, stats::mad)),
    is_median = columns %in% heavy
  )
}

parameter_centres <- function(fit, columns = seq_len(ncol(fit$draws))) {
  unbounded <- fit_layout(fit)$kind[columns] %in% unbounded_kinds
  posterior_centres(fit$draws[, columns, drop = FALSE], unbounded)
}

# The names of those parameters whose centre is a median.
median_parameters <- function(fit, columns = which(fit_layout(fit)$kind %in% unbounded_kinds)) {
  colnames(fit$draws)[columns[parameter_centres(fit, columns)$is_median]]
}

has_unbounded_mean <- function(design) family_of(design)$link == "log"

# The `centre` of each row's expected response in component j, or in the mixture for NULL, and
# whether it `is_median`. Where that response is linear in the parameters, the engine averages the
# draws first, so all are cheap. A grouped design gives each subject's own, and must have the fit's
# anchors among its subjects.
response_centres <- function(fit, design, j = NULL, ndraws = NULL) {
  linear <- family_of(design)$link == "identity" && is.null(design$limits)
  if (!linear || is_grouped(design) || (is.null(j) && !is.null(design$concomitant))) {
    ndraws <- enough_draws(fit, ndraws)
  }
  settings <- c(component_setting(j), if (has_unbounded_mean(design)) list(type = "meanOrMedian"))
  found <- apply_draws("predict", fit, design, ndraws, settings, is_grouped(design))
  data.frame(centre = found$values, is_median = seq_along(found$values) %in% found$medians)
}

# The rule of the engine's HeavyTail, which gives the reasons. A fit prints without Java, so
# parameters are judged here.
has_heavy_tail <- function(draws) {
  n <- length(draws)
  deviations <- draws - mean(draws)
  sd <- sqrt(mean(deviations^2))
  if (!is.finite(sd) || max(deviations) <= 5 * sd) {
    return(!is.finite(sd))
  }
  size <- ceiling(min(0.2 * n, 3 * sqrt(n)))
  sorted <- sort(draws)
  excess <- utils::tail(sorted, size) - sorted[max(1, n - size)]
  spread <- stats::IQR(draws)
  max(excess) / n > 0.25 * spread || (sum(excess) / n > 0.1 * spread && pareto_k(excess) > 0.7)
}

# The shape of a generalised Pareto law, from rising excesses over a threshold: theta, which is
# -shape / scale, is weighted over a grid by its profile likelihood (Zhang and Stephens, 2009).
pareto_k <- function(excess) {
  size <- length(excess)
  excess <- excess / excess[size]
  quartile <- excess[max(1, (size + 2) %/% 4)]
  if (size < 5 || quartile < 1e-300) {
    return(Inf)
  }
  points <- 30 + floor(sqrt(size))
  theta <- 1 + (1 - sqrt(points / (seq_len(points) - 0.5))) / (3 * quartile)
  shape_at <- function(theta) colMeans(log1p(-outer(excess, theta)))
  profile <- size * (log(-theta / shape_at(theta)) - shape_at(theta))
  theta <- stats::weighted.mean(theta, exp(profile - max(profile)))
  # A weak prior, worth ten draws, pulls the shape towards 1/2.
  (size * shape_at(theta) + 5) / (size + 10)
}

# The sentences for results that are medians; NULL if there are none.
median_note <- function(what, spread = FALSE) {
  if (length(what) > 0) {
    paste0(
      "For ", listed(what), ", the posterior median stands in for the mean",
      if (spread) ", and the MAD for any standard deviation",
      ". The draws have so long a tail that their average is noise."
    )
  }
}

tell_of_medians <- function(what, spread = FALSE) {
  if (length(what) > 0) {
    message(structure(
      list(message = paste0(median_note(what, spread), "\n")),
      class = c("mixanchor_message_median", "message", "condition")
    ))
  }
}

# `is_median` has a value for each of a design's rows.
tell_of_median_rows <- function(is_median, design) {
  tell_of_medians(if (any(is_median)) numbered("row", design$rows[is_median]))
}
