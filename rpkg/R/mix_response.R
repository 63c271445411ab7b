#' Several responses with one set of classes
#'
#' Give [mixanchor()] a list as its `formula`, and each row or subject has one class for all the
#' responses, which are independent given that class. That is latent profile and latent class
#' analysis, and the multi-trajectory model. Each element is a formula, or a `mix_response()` with
#' settings of its own. `cbind(a, b) ~ x` is short for `list(a ~ x, b ~ x)`, unless the family is
#' `binomial()`, where it means successes and failures. For many columns, make the list with
#' `lapply(names, reformulate, termlabels = "x")`.
#'
#' What a response omits comes from the call, whose `variance` and `covariance` pass over responses
#' that have no such thing. Of the call's `prior`, each takes the parts that apply to it. The
#' subjects, `concomitant`, `weights`, `subset` and the anchors are common to all. A response that
#' names no subject takes that of the others.
#'
#' A response has its name in the list, or else its variable's. Its parameters are named as in
#' `beta_bili[1,years]` and `sigma_bili`. [coef()], [predict()] and the like take `response` to pick
#' one, and otherwise give a named list. Components are numbered by the first response.
#'
#' @section Missing responses:
#' Each response drops the rows in which it or its predictors are missing, and a message counts
#' them. A row or subject stays in the fit if it has any response. This is sound if, given what was
#' observed, being missing depends on neither the class nor the missing value. [nobs()] and BIC
#' count the rows of `data` that any response uses.
#'
#' @section Responses measured once:
#' In long data, a response that has one value on all of each subject's rows is counted once for
#' each subject, with a message. If its predictors vary within subjects, every row counts, with a
#' warning.
#'
#' A response with `data` of its own is joined to the call's by the subject. A subject that the
#' call's `data` lacks stays in the fit, unless there is a `concomitant` or a `subset`. The call's
#' `weights` do not apply to its rows. For `newdata`, merge the data frames into one.
#'
#' @section One response as a predictor of another:
#' Responses that are correlated within a class make false classes: see [check_groups()]. To allow
#' for that, let each predict the later ones, as in `list(a ~ 1, b ~ a, c ~ a + b)`. A `.` never
#' stands for another response, and a loop is refused.
#'
#' * A row that lacks `a` then drops out of `b` too.
#' * [simulate()] and the bootstrap of [compare_k()] draw `a` first, and `b` from that, one draw at
#'   a time. The formula of `b` must have `a` as its own formula writes it, such as `log(a)`.
#' * The mixture's mean of `b` weighs the classes by their mixing weights, whatever `a` is. For the
#'   mean given `a`, weigh `predict(type = "component")` by the [membership()] of rows with no `b`.
#'
#' @section A class of zeros:
#' There is one such class. In it every response with `zero_inflated = TRUE` is zero, and each other
#' has one more regression, named `zero`.
#'
#' @inheritParams mixanchor
#' @param formula This response's formula, as in [mixanchor()].
#' @param prior From [mix_prior()], for this response's parameters, in place of the call's.
#' @param offset As in [glm()].
#' @param data Another data frame, from which to read this response and its predictors.
#' @param ... Not used.
#' @return An object of class `mixanchor_response`, for the `formula` of [mixanchor()].
#' @examples
#' # Latent profiles.
#' fit <- mixanchor(cbind(eruptions, waiting) ~ 1, faithful, k = 2, seed = 1)
#' fit
#' coef(fit, response = "waiting")
#' membership(fit, data.frame(eruptions = c(3, NA), waiting = c(NA, 60)))
#'
#' # Each chick's growth, and from another table whether it was weighed to the end.
#' chicks <- aggregate(Time ~ Chick, ChickWeight, max)
#' mixanchor(
#'   list(
#'     weight = log(weight) ~ Time + I(Time^2) + (Time | Chick),
#'     finished = mix_response(Time == 21 ~ 1, binomial(), data = chicks)
#'   ),
#'   ChickWeight, k = 2, draws = 500, seed = 1
#' )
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
  if (!missing(data) && is_survey(data)) {
    fail("A survey design is that of all the responses. Give it as the `data` of mixanchor().")
  }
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
