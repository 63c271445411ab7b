# A design, an anchoring and a run as the engine takes them.

engine_arrays <- function(design) {
  design[intersect(c(row_matrices, row_vectors, "concomitant"), names(design))]
}

engine_settings <- function(design, k) {
  # The engine's messages put their own backticks around a name.
  bare <- function(columns) if (!is.null(columns)) gsub("`", "", colnames(columns), fixed = TRUE)
  list(
    family = design$family, k = k, columns = bare(design$x), shared = design$n_shared,
    variance = design$variance, concomitants = bare(design$concomitant),
    effects = bare(design[["effects"]]), blocks = design$effect_blocks,
    covariance = design$covariance, fixed = design$fixed, zeroInflated = design$zero_inflated,
    lower = if (isTRUE(is.finite(design$limits[1]))) design$limits[1],
    upper = if (isTRUE(is.finite(design$limits[2]))) design$limits[2]
  )
}

engine_anchors <- function(anchoring) {
  list(anchorUnits = anchoring$unit, anchorComponents = anchoring$component)
}

engine_run <- function(run) run[c("chains", "draws", "warmup", if (!isTRUE(run$as_needed)) "thin")]
