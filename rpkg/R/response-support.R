# Which responses a model can have: limits, and structural zeros.

check_limits <- function(limits, design) {
  if (is.null(limits)) {
    return(NULL)
  }
  if (!family_of(design)$takes_limits) {
    fail(
      "`limits` is for ", families_that(function(family) family$takes_limits), ", not ",
      family_usage(family_of(design)), "."
    )
  }
  if (!is.numeric(limits) || length(limits) != 2 || !isTRUE(limits[1] < limits[2])) {
    fail(
      "`limits` must be a lower and a higher number, as in c(0, 100) or c(0, Inf), not ",
      described(limits), "."
    )
  }
  if (any(is.finite(limits))) check_limits_suit(as.double(limits), design)
}

check_limits_suit <- function(limits, design) {
  if (design$zero_inflated && (limits[1] > 0 || limits[2] < 0)) {
    fail("`zero_inflated` needs zeros, which `limits` = ", described(limits), " rules out.")
  }
  if (identical(design$fixed$df, 1) && !all(is.finite(limits))) {
    fail("With `df` = 1 and an infinite limit the response has no mean. Raise `df`.")
  }
  limits
}

# Whether a zero has a probability in the regressions, and so need not be a structural one.
regressions_give_zeros <- function(design) {
  (family_of(design)$discrete && !has_categories(design)) || 0 %in% design$limits
}

# The values of a continuous response that have a probability.
values_with_mass <- function(design) c(design$limits, if (has_row_zeros(design)) 0)

is_all_zero <- function(design) {
  tabulate(unit_of_row(design)[design$y != 0], count_units(design)) == 0
}

# Whether each unit can only be in the zero class.
is_structural_zero <- function(design) {
  if (is.null(design$responses)) {
    return(design$zero_inflated & !regressions_give_zeros(design) & is_all_zero(design))
  }
  only <- logical(count_units(design))
  can_be <- !only
  for (view in Filter(function(view) view$zero_inflated, response_designs(design))) {
    units <- whole_units(view)
    only[units] <- only[units] | is_structural_zero(view)
    can_be[units] <- can_be[units] & is_all_zero(view)
  }
  only & can_be
}

# Refuses the rows whose response the model cannot give.
check_support <- function(design) {
  y <- design$y
  refuse <- function(bad, fault, ...) {
    if (any(bad)) {
      fail(
        "The response `", response_name(design), "` is ", fault, " in ",
        numbered("row", design$rows[bad]), ", which ", ...
      )
    }
  }
  if (!is.null(design$limits)) {
    refuse(
      y < design$limits[1] | y > design$limits[2], "beyond `limits`",
      "a censored response cannot be. Widen `limits`, or set such values to the limit."
    )
  }
  if (family_of(design)$positive) {
    usage <- family_usage(family_of(design))
    refuse(y < 0, "negative", usage, " cannot give. ", suggest_family(y))
    refuse(
      y == 0 & !has_row_zeros(design) & !is_structural_zero(design)[unit_of_row(design)], "zero",
      usage, " cannot give",
      if (design$zero_inflated) {
        paste0(
          ", and the zero class holds only subjects whose responses are all zero. Use ",
          if (family_of(design)$takes_zeros) "zero_inflated = ~ 1 for zeros by row, or ",
          "family = gaussian() with limits = c(0, Inf)."
        )
      } else {
        paste0(". ", suggest_family(y))
      }
    )
  }
  design
}

refuse_zero_anchors <- function(anchoring, design) {
  if (design$zero_inflated && "zero" %in% anchoring$labels) {
    fail(
      "`anchors` names a component \"zero\", which is the class that `zero_inflated` adds. That ",
      "class takes no anchors and is not counted in `k`: leave those out, or use another name."
    )
  }
  structural <- if (design$zero_inflated) anchoring$unit[is_structural_zero(design)[anchoring$unit]]
  if (length(structural) > 0) {
    fail(
      "`anchors` has ", numbered(unit_noun(design), unit_ids(design)[structural]), ", whose ",
      "response is zero. In this family a zero belongs to the zero class, so choose another."
    )
  }
  anchoring
}

# A response that cannot give a zero has one only in the class of zeros, where all the responses
# with `zero_inflated` are zero together.
refuse_stray_zeros <- function(design) {
  structural <- if (has_several(design) && design$zero_inflated) is_structural_zero(design)
  for (view in if (!is.null(structural)) response_designs(design)) {
    stray <- family_of(view)$positive & is_structural_zero(view) & !structural[view$units]
    if (any(stray)) {
      fail(
        "The response `", view$name, "` is zero in ",
        numbered(unit_noun(view), unit_ids(view)[stray]), ", where another with `zero_inflated` ",
        "is not. There is one class of zeros, in which all such responses are zero. For zeros of ",
        "its own, give each zero_inflated = ~ 1."
      )
    }
  }
}
