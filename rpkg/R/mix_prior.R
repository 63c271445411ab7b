#' Set the prior
#'
#' Every component has the same prior: normal coefficients, a gamma error precision (one over the
#' variance), and Dirichlet mixing weights. What you leave `NULL` is scaled to the data, so that
#' results do not depend on the units or the origin of any variable.
#'
#' What you give applies to the columns of the model matrix as they stand, with the `shared` columns
#' last. Give one number for all columns, one for each in order, or a vector named by column.
#'
#' @section The defaults:
#' The coefficients are centred on those of one regression fitted to all the rows, whose residuals
#' `e` have the variance `s2`. Their variances are set for predictors that are made uncorrelated,
#' with a mean square of one:
#'
#' * In a `gaussian()` mixture, a line's height at the mean predictor has the variance `0.6 * v` and
#'   each slope `0.15 * v`. Here `v = sum(e^4) / sum(e^2)`, which is large when even a few rows lie
#'   far from that regression.
#' * Shared coefficients, and those of a single regression, have `4 * s2`. So do all if you give a
#'   `mean`, with its squared distance from that regression added.
#' * `binomial()` and `poisson()` have `4 * s2` too, from the empirical logits or logs, but at least
#'   6.25 and 2.
#'
#' The precision has `shape` 1 and `rate` `0.02 * shape * s2`. With a variance for each component
#' the shape is 2, which keeps a component from collapsing onto a few rows.
#'
#' `rstantools::prior_summary()` shows the values in use, and [mix_sensitivity()] how much they
#' matter.
#'
#' @param mean,variance The mean and variance of each coefficient.
#' @param shape,rate The shape and rate of the gamma prior of a precision: `1 / sigma^2`, or the
#'   `shape` of `Gamma()`.
#' @param concentration The Dirichlet parameter of the mixing weights, when there are no
#'   concomitants.
#' @param concomitant_variance The variance of each coefficient of the log odds between two
#'   components, when there are concomitants. Their mean is zero. The default is 4 on the scale of
#'   uncorrelated concomitants with a mean square of one.
#' @param df_mean For [mix_student()]: the mean of a gamma prior of shape 2 on the degrees of
#'   freedom, which is then cut off at 1. The default is 20.
#' @param overdispersion For [mix_negbinomial()]: the mean of an exponential prior on
#'   `1 / sqrt(shape)`, which leaves room for Poisson counts. The default is 1.
#' @return An object of class `mixanchor_prior`, for the `prior` argument of [mixanchor()].
#' @examples
#' # The prior of Kunkel and Peruggia, for a centred predictor.
#' paper <- mix_prior(mean = c(3.5, 0.6), variance = c(1, 0.5), shape = 5, rate = 1,
#'                    concentration = 1)
#' paper
#' mixanchor(log(brain_g) ~ scale(log(body_g), scale = FALSE), mammals, k = 3,
#'           anchors = anchor_em(m = 3), prior = paper, seed = 1)
#' @export
mix_prior <- function(mean = NULL, variance = NULL, shape = NULL, rate = NULL, concentration = 1.5,
                      concomitant_variance = NULL, df_mean = NULL, overdispersion = NULL) {
  prior <- list(
    mean = check_prior_part(mean, "mean", several = TRUE, positive = FALSE),
    variance = check_prior_part(variance, "variance", several = TRUE),
    shape = check_prior_part(shape, "shape"),
    rate = check_prior_part(rate, "rate"),
    concentration = check_prior_part(concentration, "concentration"),
    concomitant_variance = check_prior_part(concomitant_variance, "concomitant_variance", TRUE)
  )
  prior$df_mean <- check_prior_part(df_mean, "df_mean")
  prior$overdispersion <- check_prior_part(overdispersion, "overdispersion")
  structure(prior, class = "mixanchor_prior")
}

check_prior_part <- function(value, name, several = FALSE, positive = TRUE) {
  if (is.null(value)) {
    return(NULL)
  }
  least <- if (positive) 1e-100 else -1e100
  if (!are_numbers(value, several) || any(value < least | value > 1e100)) {
    fail(
      "The prior's `", name, "` must be ", if (several) "a vector of " else "one ",
      if (positive) "positive, ", "finite number", if (several) "s", ", not ", described(value), "."
    )
  }
  stats::setNames(as.double(value), names(value))
}

#' @export
print.mixanchor_prior <- function(x, digits = 3, ...) {
  shown <- vapply(x, function(value) {
    if (is.null(value)) {
      return("scaled to the data")
    }
    toString(paste0(names(value), if (!is.null(names(value))) " = ", signif(value, digits)))
  }, character(1))
  writeLines(c("Prior of each component", paste0("  ", format(names(x)), "  ", shown)))
  invisible(x)
}
