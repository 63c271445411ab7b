# A design, an anchoring and a prior as the engine takes them.

engine_arrays <- function(design) {
  arrays <- c("x", "y", "trials", "offset", "weights", "group", "concomitant")
  design[intersect(arrays, names(design))]
}

engine_settings <- function(design, k) {
  # The engine's messages put their own backticks around a name.
  bare <- function(columns) if (!is.null(columns)) gsub("`", "", colnames(columns), fixed = TRUE)
  list(
    family = design$family, k = k, columns = bare(design$x), shared = design$n_shared,
    variance = design$variance, concomitants = bare(design$concomitant)
  )
}

engine_anchors <- function(anchoring) {
  list(anchorUnits = anchoring$unit, anchorComponents = anchoring$component)
}

engine_prior <- function(prior, design) {
  if (!inherits(prior, "mixanchor_prior")) {
    fail("`prior` must come from mix_prior(), but is ", described(prior), ".")
  }
  if (!has_sigma(design) && length(c(prior$shape, prior$rate)) > 0) {
    fail("The prior's `shape` and `rate` are for a variance, and ", design$family, "() has none.")
  }
  if (is.null(design$concomitant) && !is.null(prior$concomitant_variance)) {
    fail("The prior has a `concomitant_variance`, but the model has no `concomitant`.")
  }
  list(
    mean = by_column(prior$mean, "mean", colnames(design$x)),
    variance = by_column(prior$variance, "variance", colnames(design$x)),
    shape = prior$shape, rate = prior$rate, concentration = prior$concentration,
    concomitantVariance = by_column(
      prior$concomitant_variance, "concomitant_variance", colnames(design$concomitant)
    )
  )
}

by_column <- function(values, name, columns) {
  if (setequal(names(values), columns) && length(values) == length(columns)) {
    return(unname(values[columns]))
  }
  misnamed <- any(names(values) %in% columns & names(values) != columns[seq_along(values)]) ||
    (length(values) == 1 && length(columns) > 1 && !is.null(names(values)))
  if (!length(values) %in% c(0, 1, length(columns)) || isTRUE(misnamed)) {
    fail(
      "The prior's `", name, "` has ", counted(length(values), "value"),
      if (isTRUE(misnamed)) paste0(", named ", listed(backticked(names(values)))),
      ". It needs one unnamed value, or one for each of the model's ", length(columns),
      " columns: ", listed(backticked(columns), most = 10), "."
    )
  }
  unname(values)
}
