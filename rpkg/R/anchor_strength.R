#' How firmly the anchors hold the labels
#'
#' Renumbering the components leaves the fit to the free rows as it is, so only the anchors favour
#' one numbering over another. Each numbering's share of the anchors' likelihood tells by how much.
#'
#' @section Another sampler's draws:
#' For a model of your own, anchored by [anchors_from_log_lik()] or [anchors_from_membership()],
#' have the sampler keep `p[i, j]`: unit `i`'s probability of component `j`, computed from the
#' weights and densities as if `i` were not an anchor. Only the anchors' rows are needed.
#'
#' It warns if `share` is under 0.9, or if a chain is stuck in a labelling that the anchors do not
#' favour. `vignette("any-sampler")` has an example.
#'
#' @param fit A fit from [mixanchor()]. Or another sampler's draws, as coda, posterior or rstan hold
#'   them, or its probabilities as an array of draws by units by components.
#' @param anchors For another sampler: each unit's anchored component, or `NA`.
#' @param probabilities The name of the probabilities among the draws' variables.
#' @return A list of class `mixanchor_strength`:
#' * `alpha`: the leading numbering's share at the posterior mode, which Kunkel and Peruggia call
#'   the quasi-consistency coefficient. It runs from `1 / factorial(k)`, where the anchors say
#'   nothing, to 1. For another sampler it is the median over the draws.
#' * `share`: the leading numbering's posterior share, averaged over the draws. A fit warns if it is
#'   under 0.9.
#' * `mixing`: a symmetric matrix of how often each pair of labels is exchanged. Its diagonal is how
#'   often a label stays in place.
#' * `held`, for another sampler: by chain, the share of draws whose own numbering is the leading
#'   one. It is near `share` in a chain that mixes.
#'
#' Above ten components, only numberings one exchange away are weighed.
#' @inherit mixanchor-package references
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' anchor_strength(fit)
#' @export
anchor_strength <- function(fit, anchors = NULL, probabilities = "p") {
  strength <- if (is_sampler_draws(fit) || (!is.null(anchors) && !inherits(fit, "mixanchor"))) {
    strength_of_draws(fit, anchors, probabilities)
  } else if (is.null(anchors)) {
    check_fit(fit)$strength
  } else {
    fail("`anchors` is for another sampler's draws. A fit from mixanchor() has its own.")
  }
  structure(strength, class = "mixanchor_strength")
}

#' @export
print.mixanchor_strength <- function(x, digits = 3, ...) {
  say(describe_strength(x))
  cat("\nHow often each pair of labels mixes:\n")
  print(round(x$mixing, digits))
  invisible(x)
}

describe_strength <- function(x) {
  if (is.null(x$held)) {
    return(describe_alpha(x$alpha, x$share))
  }
  percent <- function(share) sprintf("%.1f%%", 100 * share)
  c(
    paste0(
      describe_alpha(x$alpha), "; the leading labelling has ", percent(x$share),
      " of the posterior. Draws that are in it, by chain: ", toString(percent(x$held)), "."
    ),
    strength_problems(x)
  )
}

#' @export
tidy.mixanchor_strength <- function(x, ...) {
  check_no_dots(...)
  stats::setNames(as.data.frame.table(x$mixing), c("component", "other", "share"))
}
