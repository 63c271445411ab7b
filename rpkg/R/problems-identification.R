# Whether any amount of such data, or these few rows, could tell the components apart.

unidentified_mixture <- function(fit) {
  if (length(class_labels(fit)) == 1 || all(is_well_labelled(fit))) {
    return(NULL)
  }
  design <- fit$design
  if (is_saturated(design, count_components(fit), fit$df)) {
    paste0(
      "This mixture is not identified: it has ", counted(fit$df, "parameter"), " for ",
      counted(count_values(design), if (has_several(design)) "value" else "row"), ". The result ",
      "rests on the anchors and the prior. Use fewer terms, put some in `shared`, or lower `k`.",
      if (has_many_slopes(fit)) paste0(" If few of the terms matter, use ", sparse_advice, ".")
    )
  } else if (!has_several(design) && has_trials(response_design(design))) {
    too_few_trials(response_design(design), count_components(fit), fit$df)
  } else {
    too_few_answers(design, count_components(fit), fit$df)
  }
}

is_saturated <- function(design, k, df) k > 1 && df >= count_values(design)

# A mixture of k binomials needs 2k - 1 trials, though predictors can make up for some.
too_few_trials <- function(design, components, df) {
  k <- components + design$zero_inflated
  trials <- row_trials(design)
  if (is_grouped(design)) {
    trials <- rowsum(trials * row_repeats(design), design$group)
  }
  most <- max(trials)
  if (most >= 2 * k - 1) {
    return(NULL)
  }
  each <- paste("each", unit_noun(design), "has at most", counted(most, "trial"))
  advice <- paste(
    "Group each subject's rows with y ~ x | id, or give counts as cbind(successes, failures)."
  )
  if (count_probabilities(design, most) < df) {
    paste0(
      "This mixture is not identified: ", each, ", and a mixture of so few trials looks just like ",
      "one with other components. The result rests on the anchors and the prior. ", advice
    )
  } else if (most == 1 && !has_enough_doses(design, components)) {
    paste0(
      "This mixture may not be identified: ", each, ", so only the shape of the curve tells the ",
      "components apart. That is known to suffice if they differ in their intercepts alone, ",
      "with the rest in `shared` and no `concomitant`, and one predictor takes ", doses_needed(k),
      " values while the others are fixed. Otherwise the result may rest on the anchors and the ",
      "prior. ", advice
    )
  }
}

# At most so many probabilities can be learnt from the data, however many the units: one for each
# trial, at each pattern of the predictors. Each subset of a subject's rows could have its own.
count_probabilities <- function(design, trials) {
  rows <- ungrouped(design)
  patterns <- max(row_patterns(cbind(rows$x, rows$offset, rows$concomitant)))
  if (is_grouped(design)) choose(patterns + trials, trials) - 1 else patterns * trials
}

# Follmann and Lambert's (1991) condition for single trials. It is sufficient, and covers only
# constant weights and components that differ in their intercepts.
has_enough_doses <- function(design, components) {
  own <- design$x[, seq_len(ncol(design$x) - design$n_shared), drop = FALSE]
  if (!is.null(design$concomitant) || (components > 1 && any(own != 1))) {
    return(FALSE)
  }
  needed <- doses_needed(components + design$zero_inflated)
  x <- cbind(design$x, design$offset)
  x <- x[!duplicated(row_patterns(x)), , drop = FALSE]
  has_doses <- function(column) {
    length(unique(x[, column])) >= needed &&
      max(tabulate(row_patterns(x[, -column, drop = FALSE]))) >= needed
  }
  !is.na(Position(has_doses, seq_len(ncol(x))))
}

doses_needed <- function(k) (k + 1)^2 - 2

# Numbers the distinct rows of a matrix or a data frame.
row_patterns <- function(columns) {
  pattern <- rep(1, nrow(columns))
  for (at in seq_len(ncol(columns))) {
    pairs <- pattern + as.double(nrow(columns)) * match(columns[, at], columns[, at])
    pattern <- match(pairs, unique(pairs))
  }
  pattern
}

# With fewer slopes than this, a sparse prior has little to leave out.
has_many_slopes <- function(fit) !is_sparse(fit) && any(count_own_columns(fit$design) > 8)

count_own_columns <- function(design) {
  vapply(response_designs(design), function(view) ncol(view$x) - view$n_shared, 0)
}

# The estimates are then mostly noise, and the classes are those that fit the noise best.
too_few_rows <- function(fit) {
  if (!has_many_slopes(fit)) {
    return(NULL)
  }
  shares <- (fit$free_units + count_anchors(fit)) / sum(unit_weights(fit$design))
  for (view in response_designs(fit$design)) {
    rows <- shares * sum(row_counts(view))
    own <- vapply(seq_along(rows), function(j) sum(present_columns(view, j)), 0) - view$n_shared
    short <- which(own > 8 & rows < 5 * own)
    if (length(short) > 0) {
      j <- short[which.min((rows / own)[short])]
      return(paste0(
        "Component ", component_labels(fit)[j], " has too few rows for its coefficients",
        if (has_several(fit$design)) paste0(" of `", view$name, "`"), ": about ", round(rows[j]),
        " for ", own[j], ", where five for each are needed. Its estimates",
        if (length(rows) > 1) " and its members", " may be mostly noise. Use ", sparse_advice,
        ", or fewer terms", if (length(rows) > 1) ", or put some in `shared`", "."
      ))
    }
  }
}
