#' @rdname mix_ordinal
#' @export
mix_categorical <- function() family_object("categorical", "logit")

families$categorical <- new_family(
  quote(mix_categorical()), "logit", "multinomial",
  as_levels = function(...) as_levels(...), read = function(...) read_levels(...),
  restore = function(...) restore_levels(...), learn = function(design) learn_categorical(design),
  columns = function(design) columns_by_level(design),
  options = function(design) level_options(design),
  probabilities = function(beta, ...) {
    odds <- exp(cbind(0, beta) - pmax(0, apply(beta, 1, max)))
    odds / rowSums(odds)
  },
  discrete = TRUE, takes_effects = FALSE
)

learn_categorical <- function(design) {
  if (!is.null(design$offset)) {
    fail(
      "mix_categorical() has a linear predictor for each level, and so takes no `offset`. Make it ",
      "a predictor."
    )
  }
  if (ncol(design$x) > most_sparse_columns) {
    fail(describe_width(design, ncol(design$x)), column_limits(), ". Use fewer terms or levels.")
  }
  check_level_options(design)
}

# The model matrix once for each later level, with all the shared columns still last.
columns_by_level <- function(design) {
  later <- design$levels[-1]
  column <- rep(seq_len(ncol(design$x)), length(later))
  level <- rep(seq_along(later), each = ncol(design$x))
  sorted <- order(column > ncol(design$x) - design$n_shared)
  names <- paste0(later[level], ":", colnames(design$x)[column])[sorted]
  design$x <- design$x[, column[sorted], drop = FALSE]
  colnames(design$x) <- names
  design$n_shared <- design$n_shared * length(later)
  design$later_columns <- stats::setNames(level[sorted] - 1L, names)[level[sorted] > 1]
  design
}
