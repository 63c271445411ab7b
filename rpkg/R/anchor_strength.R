#' How firmly the anchors hold the labels
#'
#' Renumbering the components leaves the fit to the free rows as it is, so only the anchors favour
#' one numbering over another. Each numbering's share of the anchors' likelihood tells by how much.
#'
#' @inheritParams membership
#' @return A list of class `mixanchor_strength`:
#' * `alpha`: the leading numbering's share at the posterior mode, which Kunkel and Peruggia call
#'   the quasi-consistency coefficient. It runs from `1 / factorial(k)`, where the anchors say
#'   nothing, to 1.
#' * `share`: the leading numbering's posterior share, averaged over the draws. A fit warns if it is
#'   under 0.9.
#' * `mixing`: a symmetric matrix of how often each pair of labels is exchanged. Its diagonal is how
#'   often a label stays in place.
#'
#' Above ten components, only numberings one exchange away are weighed.
#' @inherit mixanchor-package references
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' anchor_strength(fit)
#' @export
anchor_strength <- function(fit) structure(check_fit(fit)$strength, class = "mixanchor_strength")

#' @export
print.mixanchor_strength <- function(x, digits = 3, ...) {
  say(describe_alpha(x$alpha, x$share))
  cat("\nHow often each pair of labels mixes:\n")
  print(round(x$mixing, digits))
  invisible(x)
}
