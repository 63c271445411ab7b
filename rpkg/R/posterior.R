# Methods for the posterior package's diagnostics and counts. See ?as.array.mixanchor.

# A method that applies one of posterior's diagnostics to each parameter's chains.
by_parameter <- function(diagnostic) {
  function(x, pars = NULL, ...) {
    draws <- as.array(x)
    if (!is.null(pars)) {
      draws <- draws[, , check_parameters(pars, "pars", dimnames(draws)[[3]]), drop = FALSE]
    }
    check_no_dots(...)
    apply(draws, 3, getExportedValue("posterior", diagnostic))
  }
}

# bayesplot has a generic rhat() too, whose method has the usual name.
#' @rawNamespace S3method(posterior::rhat, mixanchor, posterior_rhat)
posterior_rhat <- by_parameter("rhat")

# nolint start: object_name_linter.

#' @exportS3Method posterior::ess_bulk
ess_bulk.mixanchor <- by_parameter("ess_bulk")

#' @exportS3Method posterior::ess_tail
ess_tail.mixanchor <- by_parameter("ess_tail")

#' @exportS3Method posterior::mcse_mean
mcse_mean.mixanchor <- by_parameter("mcse_mean")

#' @exportS3Method posterior::variables
variables.mixanchor <- function(x, ...) posterior::variables(as_draws.mixanchor(x), ...)

#' @exportS3Method posterior::ndraws
ndraws.mixanchor <- function(x) nrow(as.matrix(x))

#' @exportS3Method posterior::nchains
nchains.mixanchor <- function(x) ncol(as.array(x))

#' @exportS3Method posterior::niterations
niterations.mixanchor <- function(x) nrow(as.array(x))

# nolint end
