# The columns of a table of draws. The engine decides them, and a fit keeps them as its layout: a
# data frame with each column's `kind` (such as beta, weight or sigma), its `component` by number
# (NA if all share it, and k + 1 for the zero class) and its `term` (NA if it has none).

read_layout <- function(found, design) {
  field <- function(name) unlist(found$layout[[name]])
  from_one <- function(name) replace(field(name) + 1L, field(name) < 0, NA)
  terms <- c(colnames(design$x), colnames(design$concomitant), colnames(design[["effects"]]))
  term <- terms[from_one("term")]
  second <- terms[from_one("secondTerm")]
  term[!is.na(second)] <- paste0(term, ",", second)[!is.na(second)]
  data.frame(kind = field("name"), component = from_one("component"), term = term)
}

# `labels` are those of the classes.
parameter_names <- function(layout, labels) {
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

# One row of draws as a matrix of coefficients, a row a component. `model` is a fit or a selection.
coefficient_matrix <- function(values, model) {
  labels <- component_labels(model)
  columns <- lapply(seq_along(labels), component_columns, layout = fit_layout(model), kind = "beta")
  matrix(
    values[unlist(columns)],
    nrow = length(labels), byrow = TRUE, dimnames = list(labels, colnames(model$design$x))
  )
}

# The components are the k regressions. The classes are those and, last, any class of zeros.
component_labels <- function(fit) fit$anchoring$labels

class_labels <- function(fit) with_zero_class(component_labels(fit), fit$design)

with_zero_class <- function(labels, design) c(labels, if (design$zero_inflated) "zero")

count_components <- function(fit) length(component_labels(fit))

fit_layout <- function(fit) fit$layout
