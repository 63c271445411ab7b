# The columns of a table of draws. The engine decides them, and a fit keeps them as its layout: a
# data frame with each column's `kind` (such as beta, weight or sigma), its `component` by number
# (NA if all share it, and k + 1 for the zero class), its `term` (NA if it has none) and, if there
# are several, the name of its `response` (NA for the weights and gammas). `position` numbers the
# columns of a kind that has several and no terms, and is NA for the rest.

read_layout <- function(found, design) {
  field <- function(name) unlist(found$layout[[name]])
  from_one <- function(name) replace(field(name) + 1L, field(name) < 0, NA)
  layout <- data.frame(
    kind = field("name"), component = from_one("component"), term = NA_character_,
    response = NA_character_, position = from_one("position")
  )
  if (has_several(design)) {
    layout$response <- response_names(design)[from_one("response")]
  }
  views <- response_designs(design)
  first <- from_one("term")
  second <- from_one("secondTerm")
  # The gammas' terms are numbered as the first response's.
  owner <- pmax(field("response"), 0) + 1
  for (r in seq_along(views)) {
    terms <- layout_terms(views[[r]])
    own <- owner == r
    layout$term[own] <- ifelse(
      is.na(second[own]), terms[first[own]], paste0(terms[first[own]], ",", terms[second[own]])
    )
    names <- family_of(views[[r]])$positions(views[[r]])
    if (!is.null(names)) {
      numbered <- own & !is.na(layout$position)
      layout$term[numbered] <- names[layout$position[numbered]]
    }
  }
  layout
}

# The names that the engine numbers a response's terms by.
layout_terms <- function(design) {
  c(colnames(design$x), colnames(design$concomitant), colnames(design[["effects"]]))
}

# One response's columns, with those of the weights.
response_columns <- function(layout, name) which(layout$response %in% c(name, NA))

# Each column's name before any index: "beta", or with several responses "beta_bili".
parameter_stems <- function(layout) {
  named <- !is.na(layout[["response"]])
  replace(layout$kind, named, paste0(layout$kind, "_", layout[["response"]])[named])
}

# `labels` are those of the classes.
parameter_names <- function(layout, labels) {
  label <- labels[layout$component]
  term <- layout$term
  numbered <- which(is.na(term) & !is.na(layout[["position"]]))
  term[numbered] <- layout[["position"]][numbered]
  index <- ifelse(is.na(label), term, ifelse(is.na(term), label, paste0(label, ",", term)))
  stems <- parameter_stems(layout)
  ifelse(is.na(index), stems, paste0(stems, "[", index, "]"))
}

# Component j's columns of one kind, with any that all components share.
component_columns <- function(layout, kind, j) {
  which(layout$kind == kind & layout$component %in% c(j, NA))
}

# From a table of draws: component j's coefficient of each column of one response's model matrix,
# with zeros for those that it lacks.
own_coefficients <- function(draws, layout, design, j) {
  present <- present_columns(design, j)
  own <- draws[, component_columns(layout, "beta", j), drop = FALSE]
  all <- matrix(0, nrow(draws), length(present))
  all[, present] <- own
  colnames(all) <- replace(colnames(design$x), present, colnames(own, do.NULL = FALSE))
  all
}

# One row of draws as a matrix of coefficients, a row a component. `model` is from response_fit().
coefficient_matrix <- function(values, model) {
  labels <- component_labels(model)
  matrix(
    unlist(lapply(seq_along(labels), function(j) {
      own_coefficients(rbind(values), fit_layout(model), model$design, j)
    })),
    nrow = length(labels), byrow = TRUE, dimnames = list(labels, colnames(model$design$x))
  )
}

# The components are the k regressions. The classes are those and, last, any class of zeros.
component_labels <- function(fit) fit$anchoring$labels

class_labels <- function(fit) with_zero_class(component_labels(fit), fit$design)

with_zero_class <- function(labels, design) c(labels, if (design$zero_inflated) "zero")

count_components <- function(fit) length(component_labels(fit))

fit_layout <- function(fit) fit$layout

# A fit's `layout` and `draws` with a column of zeros for each coefficient that a component lacks.
with_absent_as_zeros <- function(fit) {
  for (view in Filter(function(view) !is.null(view$absent), response_designs(fit$design))) {
    layout <- fit$layout
    own <- intersect(response_columns(layout, view$name), which(layout$kind == "beta"))
    zeros <- layout[rep(own[1], sum(lengths(view$absent))), ]
    zeros$component <- rep(seq_along(view$absent), lengths(view$absent))
    zeros$term <- as.character(unlist(view$absent))
    layout <- rbind(layout, zeros)
    all <- c(own, nrow(fit$layout) + seq_len(nrow(zeros)))
    all <- all[order(layout$component[all], match(layout$term[all], colnames(view$x)))]
    order <- append(setdiff(seq_len(nrow(fit$layout)), own), all, own[1] - 1)
    fit$layout <- layout[order, ]
    fit$draws <- cbind(fit$draws, matrix(0, nrow(fit$draws), nrow(zeros)))[, order, drop = FALSE]
  }
  fit
}
