#' Set the prior
#'
#' Every component has the same prior for its coefficients, its error precision (one over the
#' variance) and its mixing weight. What you leave `NULL` is scaled to the data, so that results do
#' not depend on the units or the origin of any variable.
#'
#' What you give applies to the columns of the model matrix as they stand, with the `shared` columns
#' last. Give one number for all columns, one for each in order, or a vector named by column.
#' Those not named keep the default, so `mix_prior(mean = c(x = 0), variance = c(x = 0.01))` sets
#' the prior of one coefficient. A coefficient whose `mean` or `variance` you give is normal,
#' and one whose `variance` you give is independent of the rest. A `rate` that you give is fixed.
#'
#' @section The defaults:
#' A component's own coefficients are multivariate t with 3 degrees of freedom, which draws lines
#' together when they lie close and lets go of one that the data put far off. They are centred on
#' one regression fitted to all the rows, whose residuals `e` have the variance `s2`. The squared
#' scales are set for predictors that are made uncorrelated, with a mean square of one:
#'
#' * With `gaussian()` and [mix_student()], a line's height at the mean predictor has `0.6 * v` and
#'   each slope `0.15 * v`. Here `v = sum(e^4) / sum(e^2)`, which is large when even a few rows lie
#'   far from that regression. Rows beyond 12 mean absolute residuals are left out of the centre
#'   and of `s2`, and none counts in `v` for more than 30 standard deviations. Then `v` is widened,
#'   up to 20 times in all: by the mean rows a subject, and by `(kurtosis / 3)^2` if the kurtosis
#'   of the residuals is over 3, as a small class makes it.
#' * Shared coefficients, and those of a single regression, are normal with variance `4 * s2`. So
#'   are those whose `mean` alone you give, with its squared distance from that regression added.
#' * Other families have `4 * s2` throughout, from the empirical logits or logs, but at least 6.25
#'   for `binomial()` and 2 for counts. A shared coefficient adds four times its square in that
#'   regression, which understates it. [mix_ordinal()] has at least twice the variance of its
#'   link's distribution. [mix_categorical()] has at least 6.25, and a correlation of 1/2 between
#'   two levels' coefficients of one term.
#'
#' The precision is gamma with `shape` 1, or 2 if each component has its own, which keeps a
#' component from collapsing onto a few rows. Its rate has a gamma prior in turn, as in Richardson
#' and Green (1997), with shape 0.5 and mean `0.02 * shape * s2`.
#'
#' `rstantools::prior_summary()` returns the prior in use, with its correlations and tails, and can
#' be passed as `prior`. [mix_sensitivity()] shows how much the prior matters, and [summary()] says
#' when it has moved an estimate by more than a posterior standard deviation.
#'
#' @section Many predictors:
#' With `nonzero`, each term is either exactly zero in a component or has a normal prior: a spike
#' and a slab. There may then be more predictors than rows, and collinear ones, up to 5,000 columns.
#' It serves every family, and the `shared` terms too.
#'
#' * The share of terms that are not zero has a beta prior, whose mean is `nonzero` over the number
#'   of coefficients that could be. The data can overrule it, so a rough guess will do. A term that
#'   matters in one component is likelier to in the others.
#' * The columns of a factor, or of `poly()` or a spline, are zero together. Those of any other
#'   matrix are separate terms. Each term is standardised, and an interaction is first freed of its
#'   main effects, so nothing depends on units, origins or contrasts.
#' * The variance that a term adds to the linear predictor, if it is not zero, is estimated. Its
#'   prior is scaled inverse chi-squared with 2 degrees of freedom and the scale `slab_scale^2`.
#' * Intercepts keep the usual prior, at the means of the other terms. So do the terms of a
#'   `zero_inflated` formula, and any term for which you name a `mean` or a `variance`, which is the
#'   way to keep one in. Unnamed values apply to these columns alone.
#'
#' [summary()] and `plot(type = "coefficients")` then lead with the terms that matter, and
#' [compare_k()] samples each `k`. What stands for the mode, as in [logLik()], is the posterior mean
#' given the terms of the best draw, and `df` counts its parameters that are not zero.
#'
#' @references Richardson, S. and Green, P. J. (1997). On Bayesian analysis of mixtures with an
#'   unknown number of components. *Journal of the Royal Statistical Society B*, 59, 731-792.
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
#' @param sd_scale For random effects: the scale of the half-t prior, with 3 degrees of freedom, of
#'   their standard deviations, in the units of the linear predictor. It serves `serial_sd` too.
#' @param serial_range For `serial = ~ ar1(t)`: the prior median of `1 / serial_rate`, in the units
#'   of `t`. See [serial_correlation].
#' @param gap_scale For [mix_ordinal()]: the scale of the half-t prior, with 3 degrees of freedom,
#'   of the gap between two thresholds. The default is 1.5 for the probit link, and 2.72 for logit.
#' @param nonzero About how many of a component's coefficients matter, for a sparse prior: see
#'   below.
#' @param slab_scale With `nonzero`: the typical standard deviation of a term's part of the linear
#'   predictor. By default its square is an eighth of the variance of the response on that scale,
#'   and at least 0.25 for counts and 0.78 for log odds.
#' @return An object of class `mixanchor_prior`, for the `prior` argument of [mixanchor()].
#' @examples
#' # The prior of Kunkel and Peruggia, for a centred predictor.
#' paper <- mix_prior(mean = c(3.5, 0.6), variance = c(1, 0.5), shape = 5, rate = 1,
#'                    concentration = 1)
#' paper
#' mixanchor(log(brain_g) ~ scale(log(body_g), scale = FALSE), mammals, k = 3,
#'           anchors = anchor_em(m = 3), prior = paper, seed = 1)
#'
#' \donttest{
#' # Two of 50 predictors matter.
#' set.seed(1)
#' many <- data.frame(x = matrix(rnorm(200 * 50), 200))
#' many$y <- with(many, rep(c(-2, 2), 100) * x.1 + x.2 + rnorm(200, sd = 0.5))
#' mixanchor(y ~ ., many, k = 2, prior = mix_prior(nonzero = 3), draws = 500, seed = 1)
#' }
#' @export
mix_prior <- function(mean = NULL, variance = NULL, shape = NULL, rate = NULL, concentration = 1.5,
                      concomitant_variance = NULL, df_mean = NULL, overdispersion = NULL,
                      sd_scale = NULL, serial_range = NULL, gap_scale = NULL,
                      nonzero = NULL, slab_scale = NULL) {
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
  prior$sd_scale <- check_prior_part(sd_scale, "sd_scale")
  prior$serial_range <- check_prior_part(serial_range, "serial_range")
  prior$gap_scale <- check_prior_part(gap_scale, "gap_scale")
  prior$nonzero <- check_prior_part(nonzero, "nonzero")
  prior$slab_scale <- check_prior_part(slab_scale, "slab_scale")
  if (is.null(nonzero) && !is.null(slab_scale)) {
    fail("The prior's `slab_scale` is for a sparse prior, so it needs `nonzero`.")
  }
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
  responses <- x[["responses"]]
  for (name in names(responses)) {
    print_prior(responses[[name]], paste0("Prior of each component, for `", name, "`"), digits)
  }
  heading <- if (is.null(responses)) "Prior of each component" else "Prior of the mixing weights"
  print_prior(`[[<-`(x, "responses", NULL), heading, digits)
  invisible(x)
}

print_prior <- function(x, heading, digits) {
  shown <- vapply(x, function(value) {
    if (is.null(value)) {
      return("scaled to the data")
    }
    toString(paste0(names(value), if (!is.null(names(value))) " = ", signif(value, digits)))
  }, character(1))
  writeLines(c(heading, paste0("  ", format(names(x)), "  ", shown)))
  writeLines(strwrap(describe_form(attr(x, "form"))))
}

describe_form <- function(form) {
  heavy <- form$degrees[form$degrees > 0]
  is_correlated <- function(factor) !is.null(factor) && any(abs(factor[upper.tri(factor)]) > 0.005)
  as.character(c(
    if (length(heavy) > 0) {
      paste0(
        "The prior of ", listed(names(heavy)), " is a t with ", heavy[1],
        " degrees of freedom, whose `variance` is its squared scale."
      )
    },
    if (is_correlated(form$factor) || is_correlated(form$concomitant_factor)) {
      "The coefficients are correlated, as those of a regression on these columns are."
    },
    if (!is.null(form$rate_shape)) {
      paste0("The rate has a gamma prior with this mean, and shape ", form$rate_shape, ".")
    }
  ))
}
