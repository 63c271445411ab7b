# The designs of compare_k(), one for each family that it was given, and named for it.

read_designs <- function(formula, data, family = gaussian(), ..., caller) {
  several <- (is.list(family) && !is.object(family)) || (is.character(family) && length(family) > 1)
  given <- if (several) as.list(family) else list(family)
  if (length(given) == 0) {
    fail("`family` is an empty list. Give one family, or a list of several.")
  }
  read <- lapply(given, check_family)
  labels <- vapply(read, family_label, "")
  discrete <- vapply(read, function(one) family_of(one)$discrete, NA)
  if (any(discrete) && !all(discrete)) {
    fail(
      "`family` has both ", labels[discrete][1], ", whose likelihood is a probability, and ",
      labels[!discrete][1], ", whose likelihood is a density. The two cannot be compared."
    )
  }
  designs <- list()
  for (at in which(!duplicated(labels))) {
    # What there is to say of the data is said once.
    quietly <- if (at == 1) identity else function(reading) {
      suppressMessages(suppressWarnings(reading, classes = "mixanchor_warning"))
    }
    designs[[labels[at]]] <- quietly(read_design(formula, data, given[[at]], ..., caller = caller))
  }
  if (length(absent_by_response(designs[[1]])) > 0) {
    fail(
      "compare_k() cannot take `component_terms`, which fixes the number of components. Fit each ",
      "set of terms with mixanchor(), and compare the fits by BIC()."
    )
  }
  designs
}

# "student", "student(df = 4)" or "binomial(probit)".
family_label <- function(design) {
  given <- vapply(c(design$fixed, design$settings), function(value) toString(as_typed(value)), "")
  arguments <- c(
    setdiff(design$link, family_of(design)$links[1]), sprintf("%s = %s", names(given), given)
  )
  paste0(design$family, if (length(arguments) > 0) paste0("(", toString(arguments), ")"))
}
