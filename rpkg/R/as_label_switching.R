#' Hand a fit to the label.switching package
#'
#' Gives everything that any method of `label.switching::label.switching()` needs, under the names
#' of its arguments. [relabel_draws()] has the same methods, and for a fit needs none of these
#' arrays.
#'
#' With grouped rows, read "subject" for "row". An anchor is always in its own component. A row with
#' a frequency weight appears once, and only `complete` counts its copies.
#'
#' @inheritParams membership
#' @param ndraws The number of evenly spaced draws to give; `NULL` for all.
#' @param seed For the allocations, which a fit does not store: they are drawn again from `p`.
#' @return A list:
#' * `mcmc`: draws by components by parameters: the coefficients, the weight, any `sigma`, and any
#'   `gamma`. What the components share is repeated in each. The gammas sum to zero over the
#'   components, so that they can be permuted.
#' * `z`: draws by rows, of allocations.
#' * `p`: draws by rows by components, of probabilities.
#' * `K`: the number of components.
#' * `zpivot`, `prapivot`: the posterior mode's most probable allocation, and its parameters.
#' * `data`: each row's response, or subject's mean response. For `binomial()` it is the share of
#'   successes.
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
    complete = complete_likelihood(fit$design)
  )
}

mode_membership <- function(fit) unit_membership(at_point(fit, fit$mode))

mode_allocation <- function(fit) as.integer(most_probable(mode_membership(fit)))

mode_matrix <- function(fit) {
  values <- component_array(matrix(fit$mode, nrow = 1), fit)
  matrix(values, ncol(values), dimnames = dimnames(values)[-1])
}

# A unit of no trials takes the share of all.
unit_responses <- function(design) {
  trials <- if (is.null(design$trials)) 1 else design$trials
  sums <- cbind(design$y, trials) * row_weights(design)
  if (is_grouped(design)) {
    sums <- rowsum(sums, design$group)
  }
  unname(ifelse(sums[, 2] > 0, sums[, 1] / sums[, 2], sum(sums[, 1]) / sum(sums[, 2])))
}

# label.switching calls this k! times a draw, too often to go to the engine each time.
complete_likelihood <- function(design) {
  complete <- function(data, z, parameters) complete_log_likelihood(model, z, parameters)
  model <- list(
    family = design$family, kinds = array_kinds(design), x = design$x, y = design$y,
    trials = if (is.null(design$trials)) 1 else design$trials,
    offset = if (is.null(design$offset)) 0 else design$offset,
    concomitant = design$concomitant, unit = unit_of_row(design),
    row_weights = row_weights(design), unit_weights = unit_weights(design)
  )
  environment(complete) <- list2env(list(model = model), parent = topenv())
  complete
}

complete_log_likelihood <- function(model, z, parameters) {
  part <- function(kind) parameters[, model$kinds == kind, drop = FALSE]
  by_row <- z[model$unit]
  eta <- rowSums(model$x * part("beta")[by_row, , drop = FALSE]) + model$offset
  densities <- switch(model$family,
    gaussian = stats::dnorm(model$y, eta, part("sigma")[by_row], log = TRUE),
    poisson = model$y * eta - exp(eta) - lgamma(model$y + 1),
    binomial = lchoose(model$trials, model$y) + model$y * eta +
      model$trials * stats::plogis(-eta, log.p = TRUE)
  )
  if (is.null(model$concomitant)) {
    log_weights <- log(part("weight"))[z]
  } else {
    scores <- tcrossprod(model$concomitant, part("gamma"))
    scores <- scores - scores[cbind(seq_along(z), max.col(scores, "first"))]
    log_weights <- scores[cbind(seq_along(z), z)] - log(rowSums(exp(scores)))
  }
  sum(model$row_weights * densities) + sum(model$unit_weights * log_weights)
}
