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

# The changes that suit a design.
wider_changes <- function(design) {
  Filter(Negate(is.null), c(
    lapply(names(families), family_change, design),
    list(zeros_change(design)), effect_changes(design), list(curve_change(design))
  ))
}

own_and_changed <- function(design, changes) {
  c(list(design), lapply(changes, function(change) change$apply(design)))
}

family_change <- function(name, design) {
  is_own <- identical(design$family, name) && is.null(design$fixed)
  wider <- families[[name]]$wider
  if (!is.null(wider) && !is_own && !has_slopes(design) && wider$suits(family_of(design), design)) {
    usage <- family_usage(families[[name]])
    new_change(
      usage, wider$cause, paste("family =", usage), "family",
      function(design) {
        design$family <- name
        design[c("link", "fixed")] <- NULL
        design
      }
    )
  }
}

zeros_change <- function(design) {
  # A single trial's zero cannot be told from a structural one.
  single_trials <- has_trials(design) && !is_grouped(design) && all(row_trials(design) <= 1)
  if (!design$zero_inflated && regressions_give_zeros(design) && !single_trials &&
        any(is_all_zero(design))) {
    new_change(
      "zero_inflated", "excess zeros", "zero_inflated = TRUE", "zeros",
      function(design) replace(design, "zero_inflated", TRUE)
    )
  }
}

combined_change <- function(first, second) {
  joined <- function(field, by) paste(first[[field]], by, second[[field]])
  new_change(
    joined("label", "+"), joined("cause", "and"), joined("remedy", "with"), "several",
    function(design) second$apply(first$apply(design)),
    gain = first$gain + second$gain
  )
}
