# The terms that a sparse prior covers, from a response's formula and columns.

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
