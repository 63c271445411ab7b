#' Several responses with one set of classes
#'
#' Give [mixanchor()] a named list as its `formula`, and each row or subject has one class for all
#' the responses, which are independent given that class. Each element is a formula, or a
#' `mix_response()` with settings of its own. What it omits comes from the call.
#'
#' @inheritParams mixanchor
#' @param formula The response's formula.
#' @param prior From [mix_prior()], for this response's parameters.
#' @param offset As in [glm()].
#' @param data Another data frame to read this response from, joined to the rest by the subject.
#' @param ... Not used.
#' @return An object of class `mixanchor_response`, for the `formula` of [mixanchor()].
#' @examples
#' mixanchor(cbind(eruptions, waiting) ~ 1, faithful, k = 2, seed = 1)
#' @export
mix_response <- function(formula, family, ..., variance, shared, limits, zero_inflated, covariance,
                         serial, component_terms, offset, prior, data) {
  check_no_dots(...)
  call <- match.call()
  response <- list(
    formula = check_formula(formula, parent.frame()), call = call, caller = parent.frame(),
    settings = mget(intersect(response_settings(), names(call)), environment())
  )
  # update() is called where these may have other names, or none.
  response$call[names(response$settings)] <- response$settings
  if (!missing(offset)) {
    response$settings["offset"] <- list(substitute(offset))
  }
  response$prior <- if (!missing(prior)) check_response_prior(prior)
  response$data <- if (!missing(data) && !is.null(data)) check_data(data, "data")
  structure(response, class = "mixanchor_response")
}

# The arguments that a call gives to all its responses, and that each may set for itself. One more
# takes its place in mix_response(), mixanchor() and read_design(), and is read in read_response().
response_settings <- function() {
  setdiff(names(formals(mix_response)), c("formula", "...", "offset", "prior", "data"))
}

check_response_prior <- function(prior) {
  if (!is.null(check_prior(prior)$concomitant_variance) ||
        !all(prior$concentration == mix_prior()$concentration)) {
    fail(
      "The responses share the mixing weights, so `concentration` and `concomitant_variance` ",
      "belong in the `prior` of the call, not that of mix_response()."
    )
  }
  prior
}

#' @export
print.mixanchor_response <- function(x, ...) {
  say(deparse1(portable_call(x$call, "mix_response")), indent = 2)
  invisible(x)
}
