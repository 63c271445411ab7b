#' Ways to choose the anchors
#'
#' An anchor is a row, or a subject, whose component is fixed before sampling. These functions say
#' how [mixanchor()] or [select_anchors()] should choose them.
#'
#' * `anchor_em()` runs EM, and in each step anchors the rows that belong most surely to each
#'   component. It is the default, and suits most data.
#' * `anchor_cdw()` fits one regression, clusters the rows by how deleting each would change that
#'   fit (their case-deletion weights), and anchors typical rows of each cluster. It fits no mixture
#'   to do so, and can miss a small component.
#' * `anchor_random()` anchors rows at random: a yardstick of a poor choice.
#' * `anchor_none()` anchors nothing. The labels then switch freely, and the draws need
#'   [relabel_draws()] before they say anything of one component.
#'
#' Under a sparse prior, `anchor_em()` races short chains in place of EM, and `anchor_cdw()` fits
#' one sparse regression.
#'
#' Components are numbered by the height of their line at the mean of the predictors, lowest first.
#'
#' Anchors chosen from the data use the data twice. More of them hold the labels more firmly, but
#' make intervals too narrow.
#'
#' @param m The anchors of each component. `anchor_em()` also takes one count for each component,
#'   or `NULL` for the fewest that hold the labels: from one to three, and one in each level of any
#'   factor whose effects are not shared. These are sure of their component but typical of it: never
#'   among its tenth of least density, if another is likely. A count takes the surest, as Kunkel and
#'   Peruggia do, and those are often the most extreme.
#' @param starts The number of random starts of EM.
#' @param type Whether to cluster the log weights' correlations or their covariances. Covariances
#'   favour the most influential rows.
#' @return An object of class `mixanchor_method`.
#' @inherit mixanchor-package references
#' @examples
#' select_anchors(log(brain_g) ~ log(body_g), mammals, k = 3, anchor_em(m = 2), seed = 1)
#' select_anchors(log(brain_g) ~ log(body_g), mammals, k = 3, anchor_cdw(), seed = 1)
#' @name anchor_methods
NULL

#' @rdname anchor_methods
#' @export
anchor_em <- function(m = NULL, starts = 50) {
  m <- if (!is.null(m)) check_m(m, several = TRUE)
  anchor_method("em", m = m, starts = check_starts(starts))
}

#' @rdname anchor_methods
#' @export
anchor_cdw <- function(m = 3, type = c("cor", "cov")) {
  anchor_method("cdw", m = check_m(m), type = check_choice(type, "type", c("cor", "cov")))
}

#' @rdname anchor_methods
#' @export
anchor_random <- function(m = 3) anchor_method("random", m = check_m(m))

#' @rdname anchor_methods
#' @export
anchor_none <- function() anchor_method("none")

# The fields are the engine's settings. The user's own anchors have the method "given".
anchor_method <- function(name, ...) {
  structure(list(method = name, ...), class = "mixanchor_method")
}

check_m <- function(m, several = FALSE) check_whole(m, "m", most = 100, several = several)

#' @export
format.mixanchor_method <- function(x, ...) {
  switch(x$method,
    em = "anchored EM",
    cdw = paste0("case-deletion weights (", x$type, ")"),
    random = "random choice",
    none = "no anchors",
    given = "given anchors"
  )
}

#' @export
print.mixanchor_method <- function(x, ...) {
  settings <- Filter(Negate(is.null), x[intersect(c("m", "starts"), names(x))])
  say(paste0(
    "Anchor method: ", format(x),
    paste0("; ", names(settings), " = ", lapply(settings, toString), collapse = "", recycle0 = TRUE)
  ))
  invisible(x)
}

check_method <- function(method, name) {
  method <- called_if_bare(method)
  if (!inherits(method, "mixanchor_method")) {
    fail("`", name, "` must be a method such as anchor_em(), not ", described(method), ".")
  }
  method
}
