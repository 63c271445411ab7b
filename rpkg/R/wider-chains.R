# One response as a predictor of another: its columns, and how a user writes it. With `by_unit` it
# is each subject's mean, which carries a correlation between the subjects' levels.

# A response of more than two categories is a factor to the others.
has_many_levels <- function(view) length(view[["levels"]]) > 2

# The values of the response `from` in the rows of the view `to`.
as_columns <- function(from, to, by_unit) {
  values <- cbind(filled(observed_response(from)))
  if (has_many_levels(from) && !(by_unit && is_repeated(from))) {
    values <- 1 * outer(from$y, sort(unique(from$y))[-1], `==`)
  }
  if (by_unit || !is_repeated(from)) {
    values <- unit_means(values, from)
    at <- match(to$units, from$units)[unit_of_row(to)]
  } else {
    at <- match(to$rows, from$rows)
  }
  apply(values[at, , drop = FALSE], 2, filled)
}

# The view with these vectors or matrices as more terms. Its family makes their columns, whose
# names must tell them from those of every other change.
with_terms <- function(view, values) {
  names <- make.names(paste0(".", names(values)), unique = TRUE)
  old <- view$terms$mean
  formula <- stats::reformulate(
    c(attr(old, "term.labels"), names), old[[2]], attr(old, "intercept") == 1, environment(old)
  )
  classes <- c(attr(old, "dataClasses"), stats::setNames(rep("numeric", length(names)), names))
  wider <- view
  wider$terms$mean <- structure(stats::terms(formula, keep.order = TRUE), dataClasses = classes)
  wider$frame[names] <- values
  wider <- with_predictors(wider)
  # Another change may have added columns that are in no term.
  added <- setdiff(colnames(view$x), colnames(wider$x))
  width <- ncol(wider$x)
  order <- append(seq_len(width), width + seq_along(added), width - wider$n_shared)
  wider$x <- cbind(wider$x, view$x[, added, drop = FALSE])[, order, drop = FALSE]
  wider
}

predictor_term <- function(view, by_unit) {
  term <- view$terms$mean[[2]]
  values <- view$frame[[1]]
  if (NCOL(values) == 2) {
    term <- bquote(prop.table(.(term), 1)[, 1])
  } else if (has_many_levels(view) && is.numeric(values)) {
    term <- call("factor", term)
  }
  if (by_unit && is_repeated(view)) {
    term <- if (is.numeric(values) && !has_many_levels(view)) term else call("as.numeric", term)
    term <- call("ave", term, view$terms$group[[2]])
    if (length(view$dropped) > 0) {
      term$FUN <- quote(function(v) mean(v, na.rm = TRUE))
    }
  } else if (is.call(term) && !grepl("^[[:alpha:].[]", deparse1(term[[1]]))) {
    term <- call("I", term)
  }
  deparse1(term, backtick = TRUE)
}

# `terms` has those to add to each of some responses.
chain_remedy <- function(views, terms, most = 5) {
  shown <- utils::head(names(terms), if (length(terms) > most + 1) most else Inf)
  formulas <- vapply(shown, function(name) {
    formula <- views[[name]]$formula
    formula[[3]] <- Reduce(with_term, lapply(terms[[name]], str2lang), formula[[3]])
    deparse1(formula)
  }, "")
  left <- length(terms) - length(shown)
  paste0(
    listed(c(formulas, if (left > 0) paste("so on for", left, "more responses")), most = Inf),
    ", in a list of formulas"
  )
}

with_term <- function(right, term) {
  if (is_call_to(right, "|")) {
    call("|", with_term(right[[2]], term), right[[3]])
  } else if (identical(right, 1)) {
    term
  } else {
    call("+", right, term)
  }
}
