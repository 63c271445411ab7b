#' Anchored Bayesian mixtures of regressions
#'
#' Start with [mixanchor()], or with `vignette("mixanchor")`.
#'
#' @section Options:
#' * `mixanchor.threads`: the most threads that any call uses; 2 unless set.
#' * `mixanchor.check_groups`: whether fits and [compare_k()] check that their groups are real;
#'   `TRUE` unless set. See [check_groups()].
#' * `java.parameters`: Java's own options, such as `"-Xmx8g"` for a heap of 8 GB. It is read once,
#'   when the session first uses Java. See [mixanchor_sitrep()].
#'
#' @section Limits:
#' A model has at most 50 components, 500 columns of predictors and 50 of concomitants, and a method
#' chooses at most 100 anchors a component. No result has more than two billion values. Work past
#' these limits, or past Java's heap, is refused before it starts.
#'
#' @section Conditions:
#' Errors have the class `mixanchor_error`, and warnings `mixanchor_warning`.
#'
#' @references Kunkel, D. and Peruggia, M. (2019). Statistical inference with anchored Bayesian
#'   mixture of regressions models: An illustrative study of allometric data. arXiv:1905.04389.
#' @importFrom stats coef confint gaussian sigma
#' @aliases mixanchor-package NULL
#' @keywords internal
"_PACKAGE"
