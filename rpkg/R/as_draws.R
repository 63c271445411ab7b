#' A fit's draws for the posterior, coda and bayesplot packages
#'
#' Each keeps the chains apart, and names the parameters as [as.matrix.mixanchor()] does. Every
#' `as_draws_*()` function of the posterior package takes a fit, and so do bayesplot's `mcmc_*()`
#' plots.
#'
#' @param x A fit from [mixanchor()].
#' @param ... Not used.
#' @return
#' * `as.array()`: an array of iterations by chains by parameters.
#' * `as_draws()`: the same as a `draws_array`.
#' * `as_draws_rvars()`: `beta` in the shape of [coef.mixanchor()], `weight`, any `sigma`, and any
#'   `gamma` with a row for each component but the first.
#' * `as.mcmc.list()`: coda's list of chains. `as.mcmc()` joins them end to end.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' dim(as.array(fit))
#' if (requireNamespace("posterior", quietly = TRUE)) posterior::summarise_draws(fit)
#' if (requireNamespace("coda", quietly = TRUE)) coda::effectiveSize(coda::as.mcmc.list(fit))
#' @export
as.array.mixanchor <- function(x, ...) {
  fit <- check_fit(x)
  array(
    fit$draws, c(fit$run$draws, fit$run$chains, ncol(fit$draws)),
    list(iteration = NULL, chain = NULL, parameter = colnames(fit$draws))
  )
}

# nolint start: object_name_linter.

#' @rdname as.array.mixanchor
#' @exportS3Method posterior::as_draws
as_draws.mixanchor <- function(x, ...) posterior::as_draws_array(as.array(x))

# posterior would read the indices from the names, which shared terms and commas in terms defeat.
#' @rdname as.array.mixanchor
#' @exportS3Method posterior::as_draws_rvars
as_draws_rvars.mixanchor <- function(x, ...) {
  fit <- check_fit(x)
  layout <- fit_layout(fit)
  labels <- component_labels(fit)
  kinds <- lapply(stats::setNames(nm = unique(layout$kind)), function(kind) {
    own <- unique(stats::na.omit(layout$component[layout$kind == kind]))
    columns <- do.call(rbind, lapply(
      if (length(own) > 0) own else NA, component_columns,
      layout = layout, kind = kind
    ))
    terms <- layout$term[columns[1, ]]
    names <- c(list(NULL, if (length(own) > 0) labels[own]), if (!anyNA(terms)) list(terms))
    extents <- c(nrow(fit$draws), dim(columns))[seq_along(names)]
    posterior::rvar(array(fit$draws[, c(columns)], extents, names), nchains = fit$run$chains)
  })
  posterior::as_draws_rvars(kinds)
}

#' @rdname as.array.mixanchor
#' @exportS3Method coda::as.mcmc.list
as.mcmc.list.mixanchor <- function(x, ...) {
  fit <- check_fit(x)
  run <- fit$run
  coda::mcmc.list(lapply(seq_len(run$chains), function(chain) {
    draws <- fit$draws[(chain - 1) * run$draws + seq_len(run$draws), , drop = FALSE]
    coda::mcmc(draws, start = run$warmup + run$thin, thin = run$thin)
  }))
}

#' @rdname as.array.mixanchor
#' @exportS3Method coda::as.mcmc
as.mcmc.mixanchor <- function(x, ...) coda::mcmc(check_fit(x)$draws)

# nolint end
