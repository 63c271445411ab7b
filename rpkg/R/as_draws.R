#' A fit's draws for the posterior, coda and bayesplot packages
#'
#' Each keeps the chains apart, and names the parameters as [as.matrix.mixanchor()] does. Every
#' `as_draws_*()` function of the posterior package takes a fit, and so do bayesplot's `mcmc_*()`
#' plots. `as_draws_rvars()` also takes those functions' results, even if a term is shared or has a
#' comma in its name, as `poly(x, 2)` has.
#'
#' @param x,object A fit from [mixanchor()].
#' @param pars The names or numbers of some parameters; `NULL` for all.
#' @param ... Not used.
#' @return
#' * `as.array()`: an array of iterations by chains by parameters.
#' * `as_draws()`: the same as a `draws_array`.
#' * `as_draws_rvars()`: `beta` in the shape of [coef.mixanchor()], `weight`, any `sigma`, and any
#'   `gamma` with a row for each component but the first.
#' * `as.mcmc.list()`: coda's list of chains. `as.mcmc()` joins them end to end.
#' * bayesplot's `rhat()` and `neff_ratio()`: each parameter's R-hat, and its bulk effective sample
#'   size as a share of the draws.
#' * posterior's `rhat()`, `ess_bulk()`, `ess_tail()` and `mcse_mean()`: a value for each parameter.
#'   Its `variables()`, `ndraws()`, `nchains()` and `niterations()` take a fit too.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' dim(as.array(fit))
#' if (requireNamespace("posterior", quietly = TRUE)) posterior::summarise_draws(fit)
#' if (requireNamespace("coda", quietly = TRUE)) coda::effectiveSize(coda::as.mcmc.list(fit))
#' @export
as.array.mixanchor <- function(x, ...) {
  check_idle_dots(...)
  fit <- check_fit(x)
  array(
    fit$draws, c(fit$run$draws, fit$run$chains, ncol(fit$draws)),
    list(iteration = NULL, chain = NULL, parameter = colnames(fit$draws))
  )
}

# nolint start: object_name_linter.

#' @rdname as.array.mixanchor
#' @exportS3Method posterior::as_draws
as_draws.mixanchor <- function(x, ...) {
  check_idle_dots(...)
  mark_draws(posterior::as_draws_array(as.array(x)), x)
}

#' @exportS3Method posterior::as_draws_df
as_draws_df.mixanchor <- function(x, ...) {
  mark_draws(posterior::as_draws_df(as_draws.mixanchor(x, ...)), x)
}

#' @exportS3Method posterior::as_draws_matrix
as_draws_matrix.mixanchor <- function(x, ...) {
  mark_draws(posterior::as_draws_matrix(as_draws.mixanchor(x, ...)), x)
}

#' @exportS3Method posterior::as_draws_list
as_draws_list.mixanchor <- function(x, ...) {
  mark_draws(posterior::as_draws_list(as_draws.mixanchor(x, ...)), x)
}

# posterior would read the indices from the names, which shared terms and commas in terms defeat.
#' @rdname as.array.mixanchor
#' @exportS3Method posterior::as_draws_rvars
as_draws_rvars.mixanchor <- function(x, ...) {
  check_idle_dots(...)
  fit <- with_absent_as_zeros(check_fit(x))
  layout <- fit_layout(fit)
  layout$kind <- parameter_stems(layout)
  labels <- class_labels(fit)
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

#' @exportS3Method posterior::as_draws_rvars
as_draws_rvars.mixanchor_draws <- function(x, ...) {
  check_idle_dots(...)
  labels <- attr(x, "components")
  class(x) <- setdiff(class(x), "mixanchor_draws")
  x <- posterior::as_draws_array(x)
  names <- indexable_names(posterior::variables(x), labels)
  x <- unclass(x)[, , rep(seq_along(names), lengths(names)), drop = FALSE]
  dimnames(x)[[3]] <- unlist(names)
  variables <- posterior::as_draws_rvars(posterior::as_draws_array(x))
  for (name in names(variables)) {
    if (!is.null(dimnames(variables[[name]]))) {
      dimnames(variables[[name]]) <- lapply(dimnames(variables[[name]]), function(index) {
        if (!is.null(index)) chartr(hidden_comma, ",", index)
      })
    }
  }
  variables
}

#' @rdname as.array.mixanchor
#' @exportS3Method coda::as.mcmc.list
as.mcmc.list.mixanchor <- function(x, ...) {
  check_idle_dots(...)
  fit <- check_fit(x)
  run <- fit$run
  coda::mcmc.list(lapply(seq_len(run$chains), function(chain) {
    draws <- fit$draws[(chain - 1) * run$draws + seq_len(run$draws), , drop = FALSE]
    coda::mcmc(draws, start = run$warmup + run$thin, thin = run$thin)
  }))
}

#' @rdname as.array.mixanchor
#' @exportS3Method coda::as.mcmc
as.mcmc.mixanchor <- function(x, ...) {
  check_idle_dots(...)
  coda::mcmc(check_fit(x)$draws)
}

#' @rdname as.array.mixanchor
#' @exportS3Method bayesplot::rhat
rhat.mixanchor <- function(object, pars = NULL, ...) {
  check_no_dots(...)
  convergence_of(check_fit(object), "rhat", pars)
}

#' @rdname as.array.mixanchor
#' @exportS3Method bayesplot::neff_ratio
neff_ratio.mixanchor <- function(object, pars = NULL, ...) {
  check_no_dots(...)
  convergence_of(check_fit(object), "ess_bulk", pars) / nrow(as.matrix(object))
}

# nolint end

# Draws whose names posterior would misread as indices get a class that reads them rightly.
mark_draws <- function(draws, fit) {
  names <- colnames(as.matrix(fit))
  labels <- names(mixing_weights(fit))
  if (identical(unlist(indexable_names(names, labels)), names)) {
    return(draws)
  }
  structure(draws, components = labels, class = union("mixanchor_draws", class(draws)))
}

hidden_comma <- "\x1f"

# Each name with commas only between its indices. A shared coefficient gets one for each component.
indexable_names <- function(names, labels) {
  hide <- function(text) chartr(",", hidden_comma, text)
  stem <- sub("\\[.*", "", names)
  kind <- sub("_.*", "", stem)
  index <- sub("^[^[]*\\[(.*)\\]$", "\\1", names)
  # A subset of the draws may have lost the labels, which are then most likely numbers.
  labels <- c(labels, index[kind == "weight"], 1:50)
  own <- vapply(index, function(index) labels[startsWith(index, paste0(labels, ","))][1], "")
  term <- ifelse(is.na(own), index, substring(index, nchar(own) + 2))
  lapply(seq_along(names), function(at) {
    if (!kind[at] %in% c("beta", "gamma", "sd", "weight", "sigma") || stem[at] == names[at]) {
      return(names[at])
    }
    regressions <- unique(own[stem == stem[at] & !is.na(own)])
    components <- if (!is.na(own[at])) own[at] else if (kind[at] == "beta") regressions
    paste0(stem[at], "[", paste0(hide(components), ",", recycle0 = TRUE), hide(term[at]), "]")
  })
}

convergence_of <- function(fit, measure, pars = NULL) {
  values <- stats::setNames(fit$convergence[, measure], colnames(fit$draws))
  if (is.null(pars)) values else values[check_parameters(pars, "pars", names(values))]
}
