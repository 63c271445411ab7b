# A heap of tied values in a continuous response. A component can close on it, where its density has
# no bound, so no comparison of likelihoods shows it: it has to be looked for.

# Rows that are tied by design, or else a floor, a ceiling or a heap of zeros that the model does
# not allow for, as sentences that say what to do; NULL if there is none.
heap_caution <- function(design) {
  if (!is_measurement(design)) {
    return(NULL)
  }
  fixed <- fixed_by_design(design)
  if (!is.null(fixed)) {
    return(fixed)
  }
  heaps <- find_heaps(design)
  if (NROW(heaps) > 0) {
    places <- paste0(
      with_commas(heaps$rows), " rows (", sprintf("%.0f", 100 * heaps$share), "%) are ",
      ifelse(heaps$place == "zero", "exactly 0", paste("at its", heaps$place, "of", heaps$typed))
    )
    paste0(
      "in `", response_name(design), "`, ", listed(places), ", and a mixture spends components on ",
      "such a heap even in one group. Try ", heap_remedy(heaps, design), "."
    )
  }
}

# The rows that are not structural zeros.
regression_rows <- function(design) which(!is_structural_zero(design)[unit_of_row(design)])

find_heaps <- function(design, kept = regression_rows(design)) {
  y <- design$y[kept]
  weights <- row_counts(design)[kept]
  value <- c(floor = min(y), ceiling = max(y), zero = 0)
  rows <- vapply(value, function(at) sum(weights[y == at]), 0)
  large <- rows >= max(6, 0.03 * sum(weights)) & !duplicated(value) &
    !value %in% values_with_mass(design)
  large["zero"] <- large["zero"] && !design$zero_inflated
  if (!any(large)) {
    return(NULL)
  }
  distinct <- sort(unique(y))
  counts <- as.vector(rowsum(weights, match(y, distinct)))
  stands_out <- function(place) {
    at <- match(value[[place]], distinct)
    # Rounding ties every value, and most of all those in the middle.
    enough <- length(distinct) >= if (place == "zero") 20 else 5
    enough && counts[at] >= 1.5 * max(counts[abs(seq_along(counts) - at) %in% 1:4])
  }
  place <- Filter(stands_out, names(value)[large])
  data.frame(
    place, value = value[place], typed = exactly_typed(value[place]), rows = rows[place],
    share = rows[place] / sum(weights)
  )
}

# A limit must equal the heap's value to the last digit, as that of log(0.05) does not in fifteen.
exactly_typed <- function(values) {
  ifelse(as.double(as_typed(values)) == values, as_typed(values), sprintf("%.17g", values))
}

heap_remedy <- function(heaps, design) {
  limits <- as_typed(c(design$limits, -Inf, Inf)[1:2])
  at <- match(c("floor", "ceiling"), heaps$place)
  limits[!is.na(at)] <- heaps$typed[at[!is.na(at)]]
  takers <- families_that(function(family) family$takes_limits)
  remedies <- c(
    if (any(!is.na(at))) {
      paste0(
        "limits = c(", toString(limits), ")",
        if (!family_of(design)$takes_limits) paste(" with family =", takers)
      )
    },
    if (0 %in% heaps$value && !design$zero_inflated) "zero_inflated = TRUE",
    if (all(design$y >= 0 & design$y == round(design$y)) && identical(heaps$value, 0)) {
      "family = mix_negbinomial() if these are counts"
    }
  )
  paste(remedies, collapse = ", or ")
}
