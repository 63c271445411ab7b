# Survey designs that leave too little to go on. They are told of when the data are read.

sampling_problems <- function(design) {
  if (is_sampled(design)) c(heavy = heavy_units(design), clusters = few_clusters(design))
}

warn_of_sampling <- function(design) {
  problems <- sampling_problems(design)
  for (name in names(problems)) {
    caution(problems[[name]], class = paste0("mixanchor_warning_", name))
  }
}

# Few is a fiftieth of the units, or in a small sample 25, if that is under a tenth.
heavy_units <- function(design) {
  weights <- design$copies
  n <- length(weights)
  heaviest <- order(weights, decreasing = TRUE)
  few <- heaviest[seq_len(which.max(cumsum(weights[heaviest]) > sum(weights) / 2))]
  if (length(few) <= max(n / 50, min(25, n / 10))) {
    noun <- unit_noun(design)
    paste0(
      round(100 * sum(weights[few]) / sum(weights)), "% of the sampling weight lies on ",
      with_commas(length(few)), " of the ", counted(n, noun), " (",
      numbered(noun, unit_ids(design)[few]), "), so the sample is worth about ",
      with_commas(sum(weights)^2 / sum(weights^2)), " of equal weight. Such a ", noun, " can get ",
      "a component to itself, and the intervals may be too narrow. Check those weights, or trim ",
      "them, as survey::trimWeights() does."
    )
  }
}

# On 10 degrees of freedom, a normal 90% interval covers 87%.
few_clusters <- function(design) {
  df <- design$sampling$df
  if (df < 10) {
    paste0(
      "The survey design has only ", counted(df, "degree"), " of freedom, so its variances are ",
      "rough, and a 90% interval covers only about ",
      round(100 * (2 * stats::pt(stats::qnorm(0.95), df) - 1)), "% of the time. Widen the ",
      "intervals to those of a t distribution on so many degrees."
    )
  }
}

singular_design <- function(fit) {
  if (isTRUE(fit$design$sampling$df < fit$df)) {
    paste0(
      "The survey design has ", counted(fit$design$sampling$df, "degree"), " of freedom for ",
      counted(fit$df, "parameter"), ". Each estimate and contrast has its standard error, but a ",
      "joint test of more than so many has none."
    )
  }
}
