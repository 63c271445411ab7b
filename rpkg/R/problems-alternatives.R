# How a fit's estimates would differ at another mode, without one unit, or without the prior.
#
# Each is kept as its largest change: the `kind`, `term` and `response` of the parameter, its value
# `from` and `to`, and the `size` of the change in posterior standard deviations. None names a
# component, so renaming or relabelling the fit leaves them true.

read_alternatives <- function(found, draws, layout) {
  # A sparse prior has no modes to climb to.
  if (is.null(found[["modes"]])) {
    return(NULL)
  }
  spread <- vapply(seq_len(ncol(draws)), function(column) stats::sd(draws[, column]), numeric(1))
  rows <- function(values) matrix(values, ncol = ncol(draws), byrow = TRUE)
  modes <- rows(found$modes)
  change <- function(to, among = TRUE) {
    size <- abs(to - modes[1, ]) / spread
    size[!is.finite(size) | !among] <- 0
    at <- which.max(size)
    list(
      kind = layout$kind[at], term = layout$term[at], from = modes[1, at], to = to[at],
      size = size[at], response = layout$response[at]
    )
  }
  deleted <- rows(found$deletedModes)
  deletions <- lapply(seq_along(found$deletedUnits), function(at) {
    c(list(unit = found$deletedUnits[at]), change(deleted[at, ]))
  })
  sizes <- vapply(deletions, `[[`, numeric(1), "size")
  list(
    modes = list(
      shares = found$modeShares, gains = found$modeLogLikelihoods - found$modeLogLikelihoods[1],
      changes = lapply(seq_len(nrow(modes)), function(at) change(modes[at, ]))
    ),
    deletion = if (length(sizes) > 0) deletions[[which.max(sizes)]],
    prior_shift = change(found$flatMode, among = layout$kind %in% c("beta", "sigma", "gamma"))
  )
}

describe_change <- function(change) {
  parameter <- switch(change$kind,
    beta = paste("a coefficient of", backticked(change$term)),
    gamma = paste("a log odds ratio of", backticked(change$term)),
    weight = "a weight",
    backticked(change$kind)
  )
  if (isTRUE(!is.na(change$response))) {
    parameter <- paste(parameter, "for", backticked(change$response))
  }
  digits <- max(3, 2 + ceiling(log10(abs(change$from) / abs(change$to - change$from))))
  paste(parameter, "is", signif(change$to, digits), "in place of", signif(change$from, digits))
}

separate_modes <- function(fit) {
  modes <- fit$modes
  percent <- paste0(round(100 * modes$shares), "%")
  tied <- which(abs(c(modes$gains, NA)) < 0.25)[-1]
  advice <- " Anchors of your own, or terms in `shared`, can settle on one."
  if (isTRUE(modes$shares[1] <= 0.9)) {
    shown <- modes$shares >= 0.01
    paste0(
      "The posterior has ", sum(shown), " separate modes, with ", listed(percent[shown], most = 8),
      " of the draws. In the second, ", describe_change(modes$changes[[2]]), ". Means and ",
      "intervals blend the modes: see plot(fit, type = \"trace\").", advice
    )
  } else if (length(tied) > 0) {
    paste0(
      "The likelihood has two modes of the same height, so only the prior chooses between them. ",
      "In the other, which has ", percent[tied[1]], " of the draws, ",
      describe_change(modes$changes[[tied[1]]]), ".", advice
    )
  }
}

seldom_found_mode <- function(anchoring) {
  if (isTRUE(anchoring$elusive)) {
    paste0(
      "The posterior has many modes, and only one of several searches reached the best one found, ",
      "so another `seed` may give other components. Raise `starts` in anchor_em(), put some terms ",
      "in `shared`, or lower `k`."
    )
  }
}

deciding_unit <- function(fit) {
  deletion <- fit$deletion
  if (isTRUE(deletion$size > 2)) {
    noun <- unit_noun(fit$design)
    paste0(
      "One ", noun, " decides an estimate: without ", noun, " ",
      unit_ids(fit$design)[deletion$unit], ", ", describe_change(deletion), ", a change of ",
      sprintf("%.1f", deletion$size), " posterior standard deviations. Check that ", noun,
      ", and report the fit with and without it."
    )
  }
}

informative_prior <- function(fit) {
  shift <- fit$prior_shift
  if (isTRUE(shift$size > 1)) {
    paste0(
      "The prior has moved an estimate by more than its posterior standard deviation: under a ",
      "flat prior, ", describe_change(shift), ". See mix_sensitivity()."
    )
  }
}
