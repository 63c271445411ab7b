# The wider model for a missed curve: the square of one term. See wider-models.R.

curve_change <- function(design) {
  terms <- straight_terms(design)
  if (length(terms) == 0) {
    return(NULL)
  }
  term <- if (length(terms) == 1) terms else most_curved(terms, design)
  # R squares no date.
  is_date <- attr(design$terms$mean, "dataClasses")[term] %in% "other"
  name <- paste0("I(", if (is_date) paste0("as.numeric(", term, ")") else term, "^2)")
  own <- ncol(design$x) - design$n_shared
  is_shared <- match(term, colnames(design$x)) > own
  new_change(
    name, paste("a curve in", term),
    paste(name, "in", if (is_shared) "`shared`" else "the formula"), "mean",
    function(design) {
      square <- matrix(squared(design$x[, term], design), dimnames = list(NULL, name))
      order <- append(seq_len(ncol(design$x)), ncol(design$x) + 1, own)
      design$x <- cbind(design$x, square)[, order]
      design$n_shared <- design$n_shared + is_shared
      design
    },
    # Lines that cross or diverge leave unequal variances, which inflate this gain by chance.
    gain = 5 + log(length(terms))
  )
}

# The first few numeric terms that have three values or more, and whose variables are in no other
# main effect.
straight_terms <- function(design, most = 20) {
  terms <- design$terms$mean
  main <- attr(terms, "term.labels")[attr(terms, "order") == 1]
  variables <- lapply(main, function(term) all.vars(str2lang(term)))
  repeats <- unlist(variables)[duplicated(unlist(variables))]
  alone <- main[!vapply(variables, function(names) any(names %in% repeats), NA)]
  has_three <- function(term) {
    values <- design$x[, term]
    any(values > min(values) & values < max(values))
  }
  utils::head(Filter(has_three, intersect(alone, colnames(design$x))), most)
}

# Beside an intercept, centring changes nothing but the rounding.
squared <- function(values, design) {
  values <- values - attr(design$terms$mean, "intercept") * mean(values)
  (values / max(abs(values)))^2
}

# The term whose square would most improve a least-squares fit on the scale of the link.
most_curved <- function(terms, design) {
  observed <- observed_response(design) / max(1, length(design$levels) - 1)
  rows <- which(!is.nan(observed))
  rows <- rows[scattered(length(rows), max(2000, 2 * ncol(design$x)))]
  shrunk <- 0.9 * observed[rows] + 0.1 * mean(observed, na.rm = TRUE)
  eta <- link_functions(design)$linkfun(shrunk)
  if (!is.null(design$offset)) {
    eta <- eta - design$offset[rows]
  }
  x <- design$x[rows, , drop = FALSE]
  squares <- vapply(terms, function(term) squared(x[, term], design), eta)
  root <- sqrt(row_weights(design)[rows])
  # A term that is constant in these rows has no square.
  squares[is.nan(squares)] <- 0
  left <- stats::.lm.fit(root * x, root * cbind(eta, squares))$residuals
  gains <- colSums(left[, 1] * left[, -1])^2 / (colSums(left[, -1]^2) + 1e-10)
  terms[which.max(gains)]
}
