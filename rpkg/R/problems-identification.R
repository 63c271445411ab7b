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
      "rests on the anchors and the prior. Use fewer terms, put some in `shared`, or lower `k`."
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
