# The wider models under which one group can look like several. Each is a change to a design:
#
#   label    its name in a table
#   cause    what it allows for, as in "one group with heavy tails"
#   remedy   what a user writes to get it
#   apply    a function from a design to the changed design
#   part     the part of the model that it changes; changes to different parts can be combined
#   gain     the log likelihood that it must gain in one component to count as needed
#
# No change turns a density into a probability, so all their likelihoods can be compared.
new_change <- function(label, cause, remedy, part, apply, gain = 3) as.list(environment())

# The changes that suit a design. For `thorough`, see can_be_tried().
wider_changes <- function(design, thorough = FALSE) {
  changes <- Filter(Negate(is.null), c(
    lapply(names(families), family_change, design),
    list(zeros_change(design), row_zeros_change(design)), effect_changes(design),
    serial_changes(design), list(curve_change(design))
  ))
  Filter(x = changes, function(change) {
    can_be_tried(change$apply(design), design, thorough || change$part == "effects")
  })
}

# Whether there is such a model, and its quadrature is cheap enough: over no more effects than the
# design's own, or over one, or if `thorough` over two.
can_be_tried <- function(changed, design, thorough) {
  all(mapply(response_designs(changed), response_designs(design), FUN = function(new, old) {
    most <- max(1 + thorough, if (!has_exact_effects(old)) ncol(old[["effects"]]))
    has_exact_effects(new) || (!has_serial(new) && sum(ncol(new[["effects"]])) <= most)
  }))
}

own_and_changed <- function(design, changes) {
  c(list(design), lapply(changes, function(change) change$apply(design)))
}

family_change <- function(name, design) {
  is_own <- identical(design$family, name) && is.null(design$fixed)
  wider <- families[[name]]$wider
  if (!is.null(wider) && !is_own && wider$suits(family_of(design), design)) {
    usage <- family_usage(families[[name]])
    new_change(
      usage, wider$cause, paste("family =", usage), "family",
      function(design) {
        design$family <- name
        design[c("link", "fixed", "settings")] <- NULL
        family_of(design)$learn(design)
      },
      gain = c(wider$gain, 3)[1]
    )
  }
}

zeros_change <- function(design) {
  # A single trial's zero cannot be told from a structural one.
  single_trials <- has_trials(design) && !is_grouped(design) && all(row_trials(design) <= 1)
  inflated <- design$zero_inflated || has_row_zeros(design)
  if (!inflated && regressions_give_zeros(design) && !single_trials && any(is_all_zero(design))) {
    new_change(
      "zero_inflated", "excess zeros", "zero_inflated = TRUE", "zeros",
      function(design) replace(design, "zero_inflated", TRUE)
    )
  }
}

# In place of any class of zeros. Without subjects the two are one model.
row_zeros_change <- function(design) {
  family <- family_of(design)
  counts <- family$takes_zeros && family$discrete && max(design$trials, design$y) > 1
  if (counts && is_grouped(design) && !has_row_zeros(design) && any(design$y == 0)) {
    new_change(
      "zero_inflated = ~ 1", "excess zeros by row", "zero_inflated = ~ 1", "zeros",
      function(design) {
        design$zero_inflated <- FALSE
        design$terms$zeros <- stats::terms(~1)
        with_zero_columns(design)
      }
    )
  }
}

combined_change <- function(first, second) {
  joined <- function(field, by) paste(first[[field]], by, second[[field]])
  # Beside a remedy for some of the responses, "with" would seem to be for those alone.
  is_list <- grepl(" for `", joined("remedy", ""), fixed = TRUE)
  new_change(
    joined("label", "+"), joined("cause", "and"),
    if (is_list) paste0(first$remedy, "; and ", second$remedy) else joined("remedy", "with"),
    "several",
    function(design) second$apply(first$apply(design)),
    gain = first$gain + second$gain
  )
}
