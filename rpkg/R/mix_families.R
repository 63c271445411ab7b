#' Families for heavy tails and for overdispersed counts
#'
#' When a family is too narrow for the data, a mixture spends its components on the family's faults.
#' These two, and `Gamma(link = "log")` for a positive and skewed response, leave the components
#' free to describe groups.
#'
#' * `mix_student()`: errors from Student's t distribution, with the scale `sigma` and `df` degrees
#'   of freedom. An estimated `df` is over 1, and common to all components.
#' * `mix_negbinomial()`: counts with a log link, and the variance `mu + mu^2 / shape`. Counts that
#'   are nearly Poisson leave `shape` with no upper bound: report its lower limit, not its mean.
#'
#' With `variance = "component"`, each component has its own `sigma` or `shape`. [mixanchor()] also
#' takes the names `"student"` and `"negbinomial"`, the families of those names from brms, and
#' `MASS::negative.binomial(theta)`.
#'
#' @param df The degrees of freedom, from 1 up, or `NULL` to estimate them.
#' @param shape The shape, or `NULL` to estimate it.
#' @return A family object, for the `family` argument of [mixanchor()].
#' @references Peel, D. and McLachlan, G. J. (2000). Robust mixture modelling using the t
#'   distribution. Statistics and Computing 10, 339-348.
#' @examples
#' mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, family = mix_student(), seed = 1)
#' mixanchor(breaks ~ tension, warpbreaks, k = 1, family = mix_negbinomial(), seed = 1)
#' @name mix_families
NULL

family_object <- function(name, link, ...) {
  functions <- stats::make.link(link)[c("linkfun", "linkinv", "mu.eta", "valideta")]
  structure(c(list(family = name, link = link), functions, list(...)), class = "family")
}

check_fixed <- function(value, name, least) {
  if (!is.null(value) && (!are_numbers(value) || value < least || value > 1e100)) {
    fail(
      "`", name, "` must be a finite number of at least ", as_typed(least), ", or NULL to ",
      "estimate it, not ", described(value), "."
    )
  }
  if (!is.null(value)) as.double(value)
}
