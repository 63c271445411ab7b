# A sparse fit as a small one, for the checks that maximise a likelihood.

# Without the columns that are zero in every component at its mode. Any other fit is left as it is.
with_selected_columns <- function(fit) {
  if (!is_sparse(fit)) {
    return(fit)
  }
  layout <- fit_layout(fit)
  names <- quantity_names(layout)
  dropped <- is_slope(layout) & !names %in% names[fit$mode != 0]
  fit$design <- change_responses(fit$design, function(view) {
    own <- intersect(response_columns(layout, view$name), which(dropped))
    without_columns(view, layout$term[own])
  })
  fit$layout <- layout[!dropped, ]
  fit$mode <- fit$mode[!dropped]
  fit$draws <- fit$draws[, !dropped, drop = FALSE]
  fit
}

without_columns <- function(view, names) {
  kept <- !colnames(view$x) %in% names
  view$n_shared <- sum(utils::tail(kept, view$n_shared))
  view$x <- view$x[, kept, drop = FALSE]
  view$absent <- if (!is.null(view$absent)) lapply(view$absent, setdiff, names)
  view
}
