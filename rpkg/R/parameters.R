# The columns of a table of draws.

# A row for each column: its `kind` (beta, weight, sigma or gamma), its `component` by number (NA
# if all share it) and its `term` (NA for weights and sigmas).
parameter_layout <- function(design, k) {
  columns <- colnames(design$x)
  own <- columns[seq_len(length(columns) - design$n_shared)]
  block <- function(kind, components, terms = NA_character_) {
    list(
      kind = rep(kind, length(components) * length(terms)),
      component = rep(components, each = length(terms)),
      term = rep(terms, length(components))
    )
  }
  deviations <- if (design$variance == "component") seq_len(k) else NA_integer_
  list2DF(Map(
    c,
    block("beta", seq_len(k), own),
    block("beta", NA_integer_, columns[-seq_along(own)]),
    block("weight", seq_len(k)),
    block("sigma", if (has_sigma(design)) deviations),
    block("gamma", seq_len(k)[-1], colnames(design$concomitant))
  ))
}

parameter_names <- function(design, labels) {
  layout <- parameter_layout(design, length(labels))
  label <- labels[layout$component]
  index <- ifelse(
    is.na(label), layout$term, ifelse(is.na(layout$term), label, paste0(label, ",", layout$term))
  )
  ifelse(is.na(index), layout$kind, paste0(layout$kind, "[", index, "]"))
}

# Component j's columns of one kind, with any that all components share.
component_columns <- function(layout, kind, j) {
  which(layout$kind == kind & layout$component %in% c(j, NA))
}

# One row of draws as a matrix of coefficients, a row a component.
coefficient_matrix <- function(values, design, labels) {
  layout <- parameter_layout(design, length(labels))
  columns <- unlist(lapply(seq_along(labels), component_columns, layout = layout, kind = "beta"))
  matrix(
    values[columns],
    nrow = length(labels), byrow = TRUE, dimnames = list(labels, colnames(design$x))
  )
}

component_labels <- function(fit) fit$anchoring$labels

count_components <- function(fit) length(component_labels(fit))

fit_layout <- function(fit) parameter_layout(fit$design, count_components(fit))
