#' Hand a fit to the label.switching package
#'
#' Gives everything that any method of `label.switching::label.switching()` needs, under the names
#' of its arguments. [relabel_draws()] has the same methods, and for a fit needs none of these
#' arrays.
#'
#' With grouped rows, read "subject" for "row". An anchor is always in its own component. A row with
#' a frequency weight appears once, and only `complete` counts its copies.
#'
#' The class of `zero_inflated` keeps its label, so it is left out: `p` and `z` are given that a row
#' is in one of the `k` regressions, and its parameters are among those that all share.
#'
#' @inheritParams membership
#' @param ndraws The number of evenly spaced draws to give; `NULL` for all.
#' @param seed For the allocations, which a fit does not store: they are drawn again from `p`.
#' @return A list:
#' * `mcmc`: draws by components by parameters: the coefficients, the weight, any dispersion, and
#'   any `gamma`. What the components share is repeated in each. The gammas sum to zero over the
#'   components, so that they can be permuted.
#' * `z`: draws by rows, of allocations.
#' * `p`: draws by rows by components, of probabilities.
#' * `K`: the number of components.
#' * `zpivot`, `prapivot`: the posterior mode's most probable allocation, and its parameters.
#' * `data`: each row's response, or subject's mean response. For `binomial()` it is the share of
#'   successes. With several responses it is a matrix, where a missing one is at its mean.
#' * `complete`: the complete log likelihood, as a function of `data`, an allocation and a matrix
#'   like `prapivot`. It carries the model's numbers itself, and ignores its first argument.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, anchors = anchor_none(), seed = 1)
#' arrays <- as_label_switching(fit, ndraws = 200)
#' str(arrays, give.attr = FALSE)
#'
#' # With that package: do.call(label.switching::label.switching, c(list(method = "ECR"), arrays))
#' relabel_draws(arrays, "ECR")
#' @export
as_label_switching <- function(fit, ndraws = NULL, seed = 1) {
  fit <- check_fit(fit)
  k <- count_components(fit)
  found <- apply_draws(
    "labels", fit, fit$design, ndraws, list(seed = check_seed(seed)),
    anchored = TRUE
  )
  mcmc <- component_array(fit$draws[spaced_draws(fit, ndraws), , drop = FALSE], fit)
  dim(found$z) <- c(nrow(mcmc), count_units(fit$design))
  dim(found$p) <- c(dim(found$z), k)
  list(
    mcmc = mcmc, z = found$z, p = found$p, K = k, zpivot = mode_allocation(fit),
    prapivot = mode_matrix(fit), data = unit_responses(fit$design),
    complete = complete_likelihood(fit)
  )
}
