# A design's random effects.

has_effects <- function(design) !is.null(design[["effects"]])

# A grouped design with these correlated effects in place of its own, to be fitted as it stands.
with_effects <- function(design, z) {
  covariance <- c(design$covariance, "common")[1]
  design[c("effects", "effect_blocks", "covariance")] <- list(z, ncol(z), covariance)
  design
}

# Whether the effects are summed out exactly. Otherwise it is by quadrature.
has_exact_effects <- function(design) {
  isTRUE(family_of(design)$exact_effects) && is.null(design$limits)
}

# What a row costs the engine, in rows with no random effects.
row_cost <- function(design, nodes = NULL) {
  if (has_effects(design) && !has_exact_effects(design)) {
    5 * max(20, nodes^ncol(design$effects))
  } else if (has_serial(design)) {
    30
  } else if (has_effects(design)) {
    10
  } else {
    1
  }
}

# Each response's `nodes` for an effect, and the `error` of the log likelihood at the mode. NULL if
# the engine needed none.
read_quadrature <- function(found, design) {
  if (any(found$nodes > 0)) {
    nodes <- stats::setNames(as.list(found$nodes), response_names(design))
    list(nodes = nodes, error = found$quadratureError)
  }
}

is_inexact <- function(quadrature) isTRUE(quadrature$error > 0.01)

inexact_quadrature <- function(fit) {
  if (is_inexact(fit$quadrature)) {
    paste0(
      "The log likelihood is accurate only to about ", signif(fit$quadrature$error, 1), ", on the ",
      "finest grid that is used to sum out the random effects. Allow for that in comparing ",
      "models. An error over 1 can move the estimates too: then try fewer random effects."
    )
  }
}

with_effect_columns <- function(design) {
  if (is.null(design$terms$effects)) {
    return(design)
  }
  # Placing new rows by their concomitants alone needs no predictors.
  if (!all(frame_names(design$terms$effects) %in% names(design$frame))) {
    design$effects <- design$effects[rep(1, nrow(design$frame)), , drop = FALSE]
    return(design)
  }
  z <- model_columns(design, "effects")
  group <- design$effect_terms[attr(z, "assign") + 1]
  design$contrasts$effects <- attr(z, "contrasts")
  design$effects <- z[, order(group), drop = FALSE]
  group <- sort(group)
  alone <- group %in% attr(design$effect_terms, "diagonal")
  design$effect_blocks <- tabulate(cumsum(alone | !duplicated(group)))
  design
}

check_covariance <- function(covariance, terms) {
  covariance <- check_choice(covariance, "covariance", c("common", "proportional", "component"))
  if (is.null(terms$effects) && covariance != "common") {
    fail(
      "`covariance` is that of the random effects, and `formula` has none. Add a term such as ",
      "(1 + t | id), or for the errors' variance use `variance`."
    )
  }
  if (!is.null(terms$effects)) covariance
}

check_effect_count <- function(design) {
  count <- part_width(design, "effects")
  most <- if (has_exact_effects(design)) 8 else 4
  if (isTRUE(count > most)) {
    fail(
      "`formula` has ", count, " random effects for each subject, and the limit is ", most,
      if (!has_exact_effects(design)) " unless the errors are normal and not censored", ".",
      blame_widest(design, "effects")
    )
  }
}

check_effects <- function(design) {
  if (!has_effects(design)) {
    return(design)
  }
  subject <- frame_names(design$terms$group)
  if (!family_of(design)$takes_effects) {
    fail(
      "There are no random effects for ", family_usage(family_of(design)), ". To keep each ",
      "subject's rows in one class, write y ~ x | ", subject, "."
    )
  }
  slopes <- setdiff(colnames(design$effects), "(Intercept)")
  if (count_units(design) < 2) {
    fail("`", subject, "` has one level, and random effects need several subjects.")
  }
  for (name in slopes) {
    if (ncol(design$effects) > 1 && is_by_unit(design$effects[, name], design)) {
      fail(
        "`", name, "` does not vary within any level of `", subject, "`, so a subject has no ",
        "slope of it. Take it out of the random effects."
      )
    }
  }
  refuse_too_few_rows(design, subject)
}

# With no more rows than effects, a subject's effects and its errors cannot be told apart.
refuse_too_few_rows <- function(design, subject) {
  most <- max(rowsum(row_repeats(design), design$group))
  spread_is_free <- !is.null(family_of(design)$dispersion) ||
    (has_trials(design) && max(row_trials(design)) == 1)
  if (spread_is_free && most <= ncol(design$effects)) {
    fail(
      "No level of `", subject, "` has more than ", counted(most, "row"), ", which is too few to ",
      "tell ", counted(ncol(design$effects), "random effect"), " from the errors. Use fewer."
    )
  }
  design
}
