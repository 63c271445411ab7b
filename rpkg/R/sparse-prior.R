# The sparse prior of one response: what it goes with, and how the engine takes it.

sparse_advice <- "a sparse prior such as prior = mix_prior(nonzero = 5)"

has_sparse_prior <- function(prior, design) {
  any(vapply(response_priors(prior, design), function(own) !is.null(own[["nonzero"]]), NA))
}

is_sparse <- function(fit) {
  fit <- whole_fit(fit)
  !is.null(fit$prior) && has_sparse_prior(fit$prior, fit$design)
}

refuse_sparse <- function(prior, design, what, reason) {
  if (has_sparse_prior(prior, design)) {
    fail(what, " cannot be used with a prior that has `nonzero`: ", reason)
  }
}

# Its sampler draws each unit's class, and then each class's terms apart from the others'.
check_sparse_design <- function(prior, design) {
  refuse_with <- function(...) refuse_sparse(prior, design, ...)
  if (is_sampled(design)) {
    refuse_with(
      "`sampling_weights` or a survey design",
      "the draws could not be rescaled to the design, since many coefficients are exactly zero."
    )
  }
  if (any(vapply(response_designs(design), function(view) !is.null(view$entry), NA))) {
    refuse_with(
      "Late entry, as in Surv(entry, time, event),", "there is no sampler for the two together."
    )
  }
}

# The engine's settings; none without `nonzero`.
engine_sparse <- function(prior, design, parts) {
  if (is.null(prior[["nonzero"]])) {
    return(NULL)
  }
  candidates <- count_candidates(parts, design)
  if (prior$nonzero > candidates) {
    fail(
      "The prior's `nonzero` is ", prior$nonzero, ", but a component has only ",
      counted(candidates, "coefficient"), " that could be zero. ",
      if (candidates == 0) "Leave it out." else "Lower it."
    )
  }
  from_zero <- function(sets) lapply(sets, function(set) I(set - 1L))
  list(
    nonzero = prior$nonzero, slabScale = prior[["slab_scale"]],
    terms = from_zero(parts$terms), margins = from_zero(parts$margins)
  )
}

count_candidates <- function(parts, design) sum(first_columns(design)[unlist(parts$terms)])

describe_sparse <- function(fit) {
  nonzero <- unlist(lapply(response_priors(fit$prior, fit$design), `[[`, "nonzero"))
  if (length(nonzero) > 0) {
    each <- if (has_several(fit$design)) paste(nonzero, "for", names(nonzero)) else nonzero
    paste("Prior: sparse, with nonzero =", toString(each))
  }
}
