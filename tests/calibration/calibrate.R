# Whether a case's ranks are uniform.

# The chance that a correct sampler fails a run of every case.
false_alarm <- 0.002

# Against a shifted posterior, one too wide or too narrow, and any other departure.
uniformity <- function(ranks) {
  n <- length(ranks)
  c(
    shift = 2 * stats::pnorm(-abs(mean(ranks) - 1 / 2) * sqrt(12 * n)),
    spread = 2 * stats::pnorm(-abs(mean((ranks - 1 / 2)^2) - 1 / 12) * sqrt(180 * n)),
    shape = stats::ks.test(ranks, "punif", exact = FALSE)$p.value
  )
}

# `p` is the least p-value, times the number of tests; `worst` is its quantity and test; `repeats`
# is the share of chains that ever stood still.
calibrate <- function(name, replicates) {
  withr::local_options(mixanchor.check_groups = FALSE)
  seeds <- 1e5 * match(name, names(calibration_cases)) + seq_len(replicates)
  case <- calibration_cases[[name]]
  once <- if ("responses" %in% case$options) calibrate_joint_once else calibrate_once
  once <- c(case$once, once)[[1]]
  results <- do.call(rbind, lapply(seeds, once, case = case))
  p <- apply(results[, colnames(results) != "repeats"], 2, uniformity)
  worst <- arrayInd(which.min(p), dim(p))
  adjusted <- min(1, min(p) * length(p))
  data.frame(
    case = name, replicates, worst = paste0(colnames(p)[worst[2]], ": ", rownames(p)[worst[1]]),
    p = adjusted, repeats = mean(results[, "repeats"]),
    uniform = adjusted > false_alarm / length(calibration_cases)
  )
}
