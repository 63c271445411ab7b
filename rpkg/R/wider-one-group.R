# Whether one group of a wider model explains the data as well as a mixture does.

# Bozdogan's AIC3. Under AIC, a mixture fitted to one group wins too often by chance; under BIC,
# true groups that overlap lose too often.
aic3 <- function(log_lik, df) -2 * log_lik + 3 * df

# More rows than this change no verdict that matters, so a fit checks itself on a sample. More
# than five responses share the rows of five.
most_checked_rows <- 20000

# An error of quadrature that is small beside the gain that a change needs.
checked_accuracy <- 1

checks_groups <- function() {
  check_flag(getOption("mixanchor.check_groups", TRUE), "options(mixanchor.check_groups)")
}

# A fit's check of itself: the sentences of its warning, or NULL.
check_own_groups <- function(fit, threads) {
  k <- count_components(fit)
  if (k == 1 || all(is_well_labelled(fit)) || !checks_groups()) {
    return(NULL)
  }
  checked <- with_selected_columns(fit)
  doubt <- one_group_doubt(checked$design, k, checked, fit$seed, threads)
  if (!is.null(doubt)) {
    paste("The", k, "groups may not be real:", doubt, "See check_groups().")
  }
}

# Why the groups of a mixture of k components may not be real; NULL if nothing says so. `optimum`
# has its `mode`, `layout`, `df` and any `design_effect`.
one_group_doubt <- function(design, k, optimum, seed, threads) {
  design <- in_effective_units(design, optimum$design_effect)
  doubt <- first_heap(design)
  if (is.null(doubt)) {
    doubt <- wider_group_doubt(checked_design(design), k, optimum$mode, optimum$df, seed, threads)
  }
  if (is.null(doubt)) dependence_doubt(design, k, optimum, threads) else doubt
}

# The changes to a lone response take its view, and those to several the whole design.
checked_design <- function(design) if (has_several(design)) design else response_design(design)

wider_group_doubt <- function(design, k, mode, df, seed, threads) {
  checked <- checked_rows(design)
  singles <- single_components(checked, seed, threads, k, mode)
  if (is.na(singles$plain) && count_units(checked) < count_units(design)) {
    # The sample has lost a rare level of a factor.
    checked <- design
    singles <- single_components(design, seed, threads, k, mode)
  }
  log_lik <- singles$mixture
  if (!any(singles$needed) || is.na(log_lik)) {
    return(NULL)
  }
  best <- best_single(singles, aic3(log_lik, df))
  if (length(best) == 0) {
    singles <- with_combination(singles, checked, seed, threads)
    best <- best_single(singles, aic3(log_lik, df))
  }
  if (length(best) == 1) {
    change <- singles$changes[[best]]
    paste0(
      "one group with ", change$cause, " explains the data ",
      if (singles$logLik[best] > log_lik) "better" else "about as well",
      sprintf(
        " (log likelihood %.1f with %d parameters, against %.1f with %d",
        singles$logLik[best], singles$df[best], log_lik, df
      ),
      if (count_units(checked) < count_units(design)) {
        paste(", on", counted(count_rows(checked), "sampled row"))
      },
      if (is_sampled(design)) ", both over the design effect",
      "). Try ", change$remedy, "."
    )
  }
}

# Which of the needed changes has the lowest AIC3, if that is under the mixture's.
best_single <- function(singles, mixture) {
  scores <- aic3(singles$logLik, singles$df)
  which.min(replace(scores, !singles$needed | scores >= mixture, NA))
}

checked_rows <- function(design) {
  units <- count_units(design)
  sizes <- vapply(response_designs(design), function(view) dim(view$x), c(rows = 0, columns = 0))
  rows <- max(most_checked_rows / max(1, ncol(sizes) / 5), 40 * sizes["columns", ])
  most <- max(200, ceiling(units * rows / max(sizes["rows", ])))
  if (units <= most) {
    return(design)
  }
  # A response that few units have must not be lost.
  rare <- lapply(design$responses, function(response) {
    count <- length(response[["units"]])
    if (count * most / units < 100) response[["units"]][scattered(count, 100)]
  })
  keep_units(design, sort(union(scattered(units, most), unlist(rare))))
}

suited_changes <- function(design, seed, threads, thorough = FALSE) {
  if (has_several(design)) {
    c(correlation_changes(design), shape_changes(design, seed, threads))
  } else {
    wider_changes(design, thorough)
  }
}

# One component of the design's own model, whose log likelihood is `plain`, and of each wider one.
# For those it has the `changes`, `logLik`, `df`, and whether the data show that each is `needed`.
# Given the `mode` of k components, the same call of the engine finds that of the `mixture`.
single_components <- function(design, seed, threads, k = NULL, mode = NULL,
                              changes = suited_changes(design, seed, threads)) {
  if (length(changes) == 0) {
    return(list(changes = changes, plain = -Inf))
  }
  designs <- own_and_changed(design, changes)
  ones <- rep(1, length(designs))
  found <- maximise_each(
    c(designs, rep(list(design), length(k))), c(ones, k), c(ones, 0 * k), seed, threads,
    given = mode, accuracy = checked_accuracy
  )
  wider <- 1 + seq_along(changes)
  gain <- found$logLik[wider] - found$logLik[1]
  list(
    changes = changes, plain = found$logLik[1], logLik = found$logLik[wider], df = found$df[wider],
    mixture = found$logLik[length(designs) + 1],
    needed = !is.na(gain) & gain >= vapply(changes, `[[`, 0, "gain")
  )
}

# Adds the best two needed changes together, as for overdispersed counts with excess zeros, if the
# second is still needed beside the first.
with_combination <- function(singles, design, seed, threads, thorough = FALSE) {
  needed <- which(as.logical(singles$needed))
  ranked <- needed[order(aic3(singles$logLik, singles$df)[needed])]
  first <- ranked[1]
  goes_with_first <- function(second) {
    second$part != singles$changes[[first]]$part &&
      can_be_tried(second$apply(singles$changes[[first]]$apply(design)), design, thorough)
  }
  second <- Find(goes_with_first, singles$changes[ranked[-1]])
  if (is.null(second)) {
    return(singles)
  }
  both <- combined_change(singles$changes[[first]], second)
  found <- maximise_each(list(both$apply(design)), 1, 1, seed, threads, accuracy = checked_accuracy)
  if (isTRUE(found$logLik[1] - singles$logLik[first] >= second$gain)) {
    added <- list(changes = list(both), logLik = found$logLik[1], df = found$df[1], needed = TRUE)
    singles[names(added)] <- Map(c, singles[names(added)], added)
  }
  singles
}

# At most so many of the numbers up to n. Steps of the golden ratio spread them evenly, but fall in
# with no period of the data, and use no random numbers.
scattered <- function(n, most) {
  if (n <= most) {
    return(seq_len(n))
  }
  sort(unique(1 + floor(n * ((seq_len(most) * (sqrt(5) - 1) / 2) %% 1))))
}
