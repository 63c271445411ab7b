#' @importFrom nlme ranef
#' @export
nlme::ranef

#' @importFrom nlme fixef
#' @export
nlme::fixef

#' Random effects within components
#'
#' A term such as `(1 + t | id)` in [mixanchor()]'s formula gives each subject normal random effects
#' about its component's curve: the growth mixture model of Verbeke and Lesaffre (1996) and Muthén
#' and Shedden (1999). `ranef()` gives their posterior means, and `VarCorr()` their covariance.
#' `fixef()` gives the components' curves, as [coef.mixanchor()] does.
#'
#' The syntax is lme4's. With `||`, or several terms for the same `id`, the effects of different
#' terms are uncorrelated. In `diag(1 + t | id)` all effects are, a factor's columns too, and
#' `us(1 + t | id)` is `(1 + t | id)`. Other structures, such as `cs()` and `ar1()`, are refused;
#' for errors that are correlated over time, see [serial_correlation].
#'
#' For a factor `f`, `(f || id)` is not lme4's model. Here it has an intercept, and apart from that
#' the factor's contrasts, which are correlated with each other. lme4 has an intercept, and apart
#' from that a correlated effect for every level, which is one effect too many to be identified.
#'
#' There is one grouping factor, and its levels are the subjects that belong to components.
#' Normal errors take up to eight effects, which are summed out exactly. Any other family, and a
#' response with `limits`, takes up to four, which are summed out by adaptive quadrature. Nodes are
#' added until two finer grids agree that the log likelihood at the mode is within 0.01. A grid has
#' at most 2,100 points, and if that is too few the fit warns. Time is in proportion to the points:
#' 21 or more for an intercept, 25 for two effects and 125 for three, and many more for binary rows
#' whose effects are large.
#'
#' The draws have a column for each standard deviation, such as `sd[t]`, and for each correlation,
#' such as `cor[(Intercept),t]`. The prior is set on the effects' predictors made orthonormal, so it
#' does not depend on the origin or the unit of time. There each standard deviation is half-t with
#' three degrees of freedom and [mix_prior()]'s `sd_scale`, and all correlation matrices are equally
#' likely. Under `covariance = "proportional"` the first standard deviation is half-t in each
#' component, and the others' ratios to it are half-Cauchy.
#'
#' A subject's effects are its departure from its own component's curve. Where that component is in
#' doubt, `ranef()` averages over the components; for its course, use [predict.mixanchor()].
#'
#' Unless `re.form = NULL`, [posterior_predict.mixanchor()] and [simulate.mixanchor()] draw each
#' subject's component and effects afresh, and [posterior_epred.mixanchor()] has the effects at
#' zero.
#'
#' @inheritParams membership
#' @param object,x A fit from [mixanchor()] with random effects.
#' @param condVar Whether to add each subject's posterior covariance matrix, as the attribute
#'   `postVar`.
#' @param response The name or number of one of several responses. `NULL` gives a named list, with
#'   an element for each that has random effects.
#' @param sigma,... Not used.
#' @return `ranef()`: as in lme4, a list that holds one data frame, with a row for each subject and
#'   a column for each effect.
#'
#'   `VarCorr()`: as in lme4, a list of matrices with the attributes `stddev` and `correlation`,
#'   made from the posterior means of those. It has one for each component, unless `covariance` is
#'   `"common"`. Its attribute `sc` holds any `sigma`.
#'
#'   `as.data.frame()` and `tidy()` give either in long form.
#'
#'   `fixef()`: a matrix with a row for each component, for any fit.
#' @references
#' Muthén, B. and Shedden, K. (1999). Finite mixture modeling with mixture outcomes using the EM
#' algorithm. *Biometrics* 55, 463-469.
#'
#' Verbeke, G. and Lesaffre, E. (1996). A linear mixed-effects model with heterogeneity in the
#' random-effects population. *Journal of the American Statistical Association* 91, 217-221.
#' @examples
#' fit <- mixanchor(log(weight) ~ Time + I(Time^2) + (Time | Chick), ChickWeight, k = 2, seed = 1)
#' VarCorr(fit)
#' head(ranef(fit)$Chick)
#'
#' # A new chick, weighed three times, and its likely course.
#' new <- data.frame(Chick = "new", Time = c(0, 4, 8, 14, 21), weight = c(41, 62, 98, NA, NA))
#' membership(fit, new)
#' exp(predict(fit, new, interval = "prediction"))
#' @export
ranef.mixanchor <- function(object, condVar = TRUE, ndraws = NULL, ..., # nolint: object_name.
                            response = NULL) {
  fit <- check_fit(object)
  check_no_dots(...)
  by_mixed_response(fit, response, function(view) random_effects(view, condVar, ndraws))
}

random_effects <- function(fit, with_covariances, ndraws) {
  design <- fit$design
  found <- apply_draws(
    "predict", fit, design, enough_draws(fit, ndraws), list(type = "effects"),
    anchored = TRUE
  )
  names <- colnames(design$effects)
  means <- matrix(found$values, ncol = length(names))
  covariances <- array(found$covariances, c(length(names), length(names), nrow(means)))
  covariances <- covariances[, , whole_units(design), drop = FALSE]
  means <- means[whole_units(design), , drop = FALSE]
  dimnames(means) <- list(design$subjects, names)
  effects <- as.data.frame(means)
  if (check_flag(with_covariances, "condVar")) {
    effects <- structure(effects, postVar = covariances)
  }
  structure(list(effects), names = frame_names(design$terms$group), class = "mixanchor_ranef")
}

#' @rdname ranef.mixanchor
#' @export
fixef.mixanchor <- function(object, ...) coef(object, ...) # nolint: object_name_linter.

# As by_response(), for those that have random effects.
by_mixed_response <- function(fit, response, work) {
  mixed <- names(Filter(has_effects, response_designs(picked_fit(fit, response)$design)))
  if (length(mixed) == 0) {
    fail(
      if (is.null(response)) "This fit" else "This response", " has no random effects. Ask for ",
      "them in the formula, as in y ~ t + (1 + t | id)."
    )
  }
  by_response(fit, response, work, mixed)
}

#' @export
print.mixanchor_ranef <- function(x, ...) {
  print(unclass(x), ...)
  invisible(x)
}

#' @export
as.data.frame.mixanchor_ranef <- function(x, ...) {
  check_idle_dots(...)
  effects <- x[[1]]
  table <- data.frame(
    grpvar = names(x), term = factor(rep(names(effects), each = nrow(effects)), names(effects)),
    grp = factor(rownames(effects), rownames(effects)), condval = unlist(effects, use.names = FALSE)
  )
  covariances <- attr(effects, "postVar")
  if (!is.null(covariances)) {
    table$condsd <- sqrt(unlist(lapply(seq_along(effects), function(a) covariances[a, a, ])))
  }
  table
}

#' @export
tidy.mixanchor_ranef <- function(x, ...) as.data.frame(x, ...)
