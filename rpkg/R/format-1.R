# Format 1 had three families, and left the layout of the draws to be worked out from the design.

from_format_1 <- function(object) {
  design <- object$design
  object$design$zero_inflated <- FALSE
  k <- count_components(object)
  layout <- format_1_layout(design, k)
  if (inherits(object, "mixanchor")) {
    object$layout <- layout
    # The weights sum to one, and with concomitants they follow from the gammas.
    object$df <- nrow(layout) - if (is.null(design$concomitant)) 1L else k
  } else if (inherits(object, "mixanchor_selection")) {
    object["layout"] <- list(if (!is.null(object$anchoring$mode)) layout)
  }
  object$format_version <- 2L
  object
}

format_1_layout <- function(design, k) {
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
    block("sigma", if (design$family == "gaussian") deviations),
    block("gamma", seq_len(k)[-1], colnames(design$concomitant))
  ))
}
