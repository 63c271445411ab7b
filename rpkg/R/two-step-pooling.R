# What mice::pool() asks of the results of distal_outcome() and class_predictors().

#' @rdname distal_outcome
#' @export
glance.mixanchor_distal <- function(x, ...) {
  check_idle_dots(...)
  glance_two_step(x)
}

#' @rdname class_predictors
#' @export
glance.mixanchor_predictors <- function(x, ...) {
  check_idle_dots(...)
  glance_two_step(x)
}

#' @importFrom stats df.residual
#' @export
df.residual.mixanchor_distal <- function(object, ...) {
  check_idle_dots(...)
  glance_two_step(object)$df.residual
}

#' @export
df.residual.mixanchor_predictors <- function(object, ...) {
  check_idle_dots(...)
  glance_two_step(object)$df.residual
}

glance_two_step <- function(x) {
  data.frame(k = length(x$labels), nobs = x$n, df.residual = x$n - ncol(x$draws))
}

# Whether tidy() was given mice's arguments, which ask for every parameter. No others are allowed.
asked_by_mice <- function(..., effects = "fixed", parametric = FALSE, dfcom = NULL) {
  check_no_dots(...)
  check_choice(effects, "effects", "fixed")
  check_flag(parametric, "parametric")
}

# Some releases of mice show only `term`, so it has to tell the rows apart.
for_pooling <- function(table, x) {
  results <- fits_being_pooled()
  if (length(results) > 1 && identical(x, results[[1]])) {
    check_results_poolable(results)
  }
  table$term <- table$parameter
  table[setdiff(names(table), c("parameter", "kind", "component"))]
}

check_results_poolable <- function(results) {
  question <- function(x) list(class(x), colnames(x$draws), x$outcome, x$link)
  for (at in seq_along(results)) {
    if (!identical(question(results[[1]]), question(results[[at]]))) {
      fail(
        "Results 1 and ", at, " cannot be pooled, because they differ in their outcome, link, ",
        "terms or classes."
      )
    }
  }
  # Each imputation may have had its own fit, with other labels.
  places <- lapply(results, `[[`, "membership")
  shared <- Reduce(intersect, lapply(places, rownames))
  if (length(shared) > 0) {
    check_correspondence(lapply(places, function(place) place[shared, , drop = FALSE]))
  }
}
