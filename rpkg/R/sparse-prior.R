# The sparse prior of one response: the columns it covers, and how the engine takes and reports it.

most_columns <- 500
most_sparse_columns <- 5000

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

# The `terms`, as the columns of `x` that are zero together; the columns of each one's `margins`;
# and those that are `spared`, which keep the usual prior. Without `nonzero` all are.
sparse_terms <- function(prior, design) {
  columns <- seq_len(ncol(design$x))
  if (is.null(prior[["nonzero"]])) {
    return(list(spared = columns))
  }
  variables <- column_variables(design)
  keys <- vapply(variables, function(used) paste(c("", used), collapse = "\r"), "")
  keys[vapply(variables, is.null, NA)] <- NA
  if (!"" %in% keys) {
    fail("A prior with `nonzero` needs an intercept in `formula`, or a factor in its place.")
  }
  named <- colnames(design$x) %in% c(names(prior$mean), names(prior$variance))
  spared <- is.na(keys) | keys %in% c("", keys[named])
  by_key <- split(columns, factor(keys, unique(keys)))
  terms <- unname(by_key[match(unique(keys[!spared]), names(by_key))])
  margins <- lapply(terms, function(term) {
    lower <- marginal_keys(variables[[term[1]]])
    sort(unlist(by_key[match(lower, names(by_key), 0)], use.names = FALSE))
  })
  list(terms = terms, margins = margins, spared = which(spared))
}

# Those of every proper subset of some variables.
marginal_keys <- function(variables) {
  keys <- ""
  for (variable in variables) {
    keys <- c(keys, paste(keys, variable, sep = "\r"))
  }
  keys[-length(keys)]
}

# For each column of `x`, the variables of its term: none for an intercept, and NULL for a column
# that is not of the mean. Each column of a matrix is a variable, unless they are one curve's basis.
column_variables <- function(design) {
  terms <- design$terms$mean
  x <- model_columns(design, "mean")
  coding <- attr(terms, "factors")
  columns <- as.list(design$frame[frame_names(terms)])
  assign <- attr(x, "assign")
  variables <- rep(list(character()), ncol(x))
  for (term in setdiff(assign, 0)) {
    own <- which(assign == term)
    is_intercept <- !0 %in% assign && all(rowSums(x[, own, drop = FALSE]) == 1)
    if (!is_intercept) {
      variables[own] <- term_variables(coding[, term], columns, length(own))
    }
  }
  # A categorical response has them once for each later level.
  names <- make.unique(colnames(x))
  at <- match(make.unique(colnames(design$x)), names)
  by_level <- match(colnames(design$x), paste0(rep(design$levels, each = ncol(x)), ":", names))
  variables[ifelse(is.na(at), 1 + (by_level - 1) %% ncol(x), at)]
}

# `coding` is the term's column of the terms' "factors", and `width` its number of columns.
term_variables <- function(coding, columns, width) {
  used <- which(coding > 0)
  columns <- columns[used]
  apart <- vapply(columns, \(one) NCOL(one) > 1 && !inherits(one, c("poly", "basis")), NA)
  if (!any(apart)) {
    return(rep(list(as.character(used)), width))
  }
  widths <- variable_widths(columns, coding[used])
  index <- arrayInd(seq_len(width), widths)
  lapply(seq_len(width), function(at) paste0(used, ifelse(apart, paste0(".", index[at, ]), "")))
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

# The columns that keep the usual prior must be few enough for one regression to fit.
check_spared <- function(design, spared) {
  count <- length(spared)
  advice <- if (count == ncol(design$x)) paste0(", or ", sparse_advice)
  if (count > most_columns) {
    fail(
      describe_width(design, count), most_columns, ".", blame_widest(design, "mean"),
      " Use fewer terms or levels", advice, "."
    )
  }
  if (sum(row_counts(design)) <= count) {
    fail(
      "The data have only ", counted(nrow(design$x), "row"), ", and need more than the ",
      counted(count, "coefficient"), " of one component.", blame_widest(design, "mean"),
      if (count > 2) paste0(" Use fewer terms", advice, ".")
    )
  }
}

describe_sparse <- function(fit) {
  nonzero <- unlist(lapply(response_priors(fit$prior, fit$design), `[[`, "nonzero"))
  if (length(nonzero) > 0) {
    each <- if (has_several(fit$design)) paste(nonzero, "for", names(nonzero)) else nonzero
    paste("Prior: sparse, with nonzero =", toString(each))
  }
}

describe_width <- function(design, count) {
  paste0(
    if (has_categories(design) && !all(first_columns(design))) {
      paste0("With ", length(design$levels), " levels of `", response_name(design), "` the")
    } else {
      "The"
    },
    " model has ", counted(count, "coefficient"), " for each component, and the limit is "
  )
}

column_limits <- function() {
  paste0(most_columns, ", or ", with_commas(most_sparse_columns), " under a prior with `nonzero`")
}
