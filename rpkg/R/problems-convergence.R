# Chains that have not converged, and what would help.

# The engine's Run lengthens a run by the same two, and a test holds them together.
most_rhat <- 1.01
least_ess <- 400

unconverged_chains <- function(fit) {
  rhat <- fit$convergence[, "rhat"]
  if (any(rhat > 1.05, na.rm = TRUE)) {
    paste0(
      if (fit$run$chains == 1) "The halves of the chain" else "The chains",
      " disagree: R-hat is ", sprintf("%.2f", max(rhat, na.rm = TRUE)), " for ",
      names(which.max(rhat)), ", and should be under ", most_rhat, ". ", longer_run(fit),
      " If that does not help, the posterior has several modes: try more anchors or a lower `k`.",
      trading_places(fit)
    )
  } else if (isTRUE(fit$sampler$capped) && is.null(fit$relabelled)) {
    slow_parameter(fit)
  }
}

slow_parameter <- function(fit) {
  table <- fit$convergence
  ess <- pmin(table[, "ess_bulk"], table[, "ess_tail"])
  slowest <- which.max(shortfalls(table))
  paste0(
    "The chains mix slowly, and stopped at the cap on their work: ", rownames(table)[slowest],
    " has an R-hat of ", sprintf("%.3f", table[slowest, "rhat"]), " and ",
    counted(round(ess[slowest]), "effective draw"), ". ", longer_run(fit), " Components that ",
    "overlap or are nearly empty mix slowest, so a lower `k` or terms in `shared` may do more.",
    trading_places(fit)
  )
}

# How many times as long a run each parameter needs.
shortfalls <- function(table) {
  pmax(
    least_ess / table[, "ess_bulk"], least_ess / table[, "ess_tail"],
    (table[, "rhat"] - 1) / (most_rhat - 1), na.rm = TRUE
  )
}

longer_run <- function(fit) {
  if (!isTRUE(fit$sampler$capped)) {
    return(paste0("Raise `draws` and `warmup`", if (!isTRUE(fit$run$as_needed)) {
      ", or leave out `thin` so that the run takes as long as it needs"
    }, "."))
  }
  times <- ceiling(2 * min(max(shortfalls(fit$convergence), na.rm = TRUE), 5))
  paste0(
    "For a run ", times, " times as long, give `thin = ", times * fit$run$thin, "` and `warmup = ",
    as_typed(times * fit$run$thin * max(fit$run$warmup, 500)), "`."
  )
}

trading_places <- function(fit) {
  if (any(lengths(lapply(response_designs(fit$design), own_factors)) > 0)) {
    paste(
      " Components can also trade places within one level of a factor: put the factor in",
      "`shared`, or give anchors in each of its levels."
    )
  }
}

short_run <- function(table) {
  if (all(is.na(table))) {
    return("There are too few draws to tell whether the chains have converged. Raise `draws`.")
  }
  short <- which(shortfalls(table) > 1)
  if (length(short) > 0) {
    paste0(
      "R-hat is over ", most_rhat, ", or an ESS under ", least_ess, ", for ",
      listed(rownames(table)[short]), ". Raise `draws` for firmer estimates."
    )
  }
}
