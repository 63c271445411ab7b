#' Compare the classes on a later outcome
#'
#' Estimates each class's mean of an outcome that the fit did not use, and their differences. It
#' allows for the doubt about who is in which class, which makes a comparison by [allocation()]
#' understate the differences. The outcome has no say in the classes.
#'
#' For each posterior draw, the outcome's expectation is taken to be \eqn{\sum_j p_{ij} h(\alpha_j +
#' z_i'\beta)}, where \eqn{p_{ij}} are that draw's membership probabilities, \eqn{h} is the inverse
#' link and \eqn{z_i} are any covariates. This is fitted by quasi-likelihood, with weights from a
#' Bayesian bootstrap. Covariates may also predict the class: the probabilities then take them into
#' account as [class_predictors()] would.
#'
#' Only the outcome's mean is modelled, so it may be skewed or overdispersed, and its spread may
#' differ by class. Under a log or logit link, weak priors keep the estimates finite. If a class may
#' have no events, one limit of its ratios rests on them, so report its mean or the differences.
#'
#' @section Ratings and categories:
#' With `family = mix_ordinal()` or `mix_categorical()`, the memberships first take account of the
#' outcome and the covariates, as predictors of class. They then weight a proportional-odds or a
#' multinomial logit regression, under the default prior of [mix_prior()].
#'
#' The draws are each class's `probability[1,low]` of each level, averaged over the covariates; each
#' later class's `log_odds_ratio` against the first, at the mean covariates; and the covariates'
#' `beta`. The odds are of a higher level, or for categories, of each level against the first.
#'
#' @section Survival:
#' `Surv(time, event) ~ 1`, or `Surv(entry, time, event)`, gives each class's hazard ratio against
#' the first, under proportional hazards. Covariates adjust it. The baseline is constant in up to 12
#' pieces with equal numbers of events, or between the cuts of `family = mix_piecewise(cuts)`.
#'
#' For each draw the classes' densities of the fitted responses are held fixed, and the likelihood
#' of the times, summed over the classes, is maximised with the bootstrap's weights. The classes'
#' shares are estimated again with it, given the covariates and any time of entry.
#'
#' The draws are `log_hazard_ratio[2]` and so on, and `beta[z]`. `tidy(exponentiate = TRUE)` gives
#' hazard ratios, and `plot()` the survival curves. With competing risks, these are of the
#' cause-specific hazard. To let the event help define the classes, see [mix_hazards].
#'
#' @section Rates and times at risk:
#' For a rate, give a count or a 0/1 event, `family = poisson()` and the log of the exposure as an
#' offset: `died ~ offset(log(years))`. Each mean is then the class's events per unit of exposure,
#' as a Poisson regression on known classes would give. A ratio of these is a hazard ratio only if
#' the hazards are constant.
#'
#' Follow-up that ends at the event itself tells of the class. So for a rate, the probabilities take
#' account of the count and the exposure, as predictors of class, and then weight a Poisson
#' regression. Follow-up may stop at an event or differ by class, and counts may be overdispersed.
#'
#' @section What it assumes:
#' Given its class and the covariates, the outcome must not depend on a unit's fitted responses or
#' predictors. If a predictor of the fit affects the outcome too, make it a covariate. An outcome
#' that follows a subject's own level within its class, such as its random effects, breaks the
#' assumption, and the differences can then be overstated.
#'
#' @section Circular questions:
#' The classes differ by construction in whatever they were fitted to, so these are refused, as an
#' outcome or a predictor and under any name:
#' * the fitted response, or a transformation such as its log, its square, a cut or a residual;
#' * a subject's summary of its fitted responses: one visit, or the mean, sum, median, least,
#'   greatest, standard deviation, change or slope, and its random effects;
#' * a sum of several fitted responses, with any weights;
#' * the assigned classes, and the membership probabilities.
#'
#' They are known by their values, so a visit that the fit did not use is allowed, and so are the
#' fit's own predictors. A column that blends the response with something else, such as a change
#' from a fitted baseline, is as circular, but is found only if `formula` computes it. Where the
#' classes are so certain that a true group could match them everywhere, such a match is a warning
#' of class `mixanchor_warning_circular`.
#'
#' @section Multiple imputation:
#' `mice::pool()` combines the results for several imputations by Rubin's rules. Make them by
#' `with(imputed, ...)` with no `data`, or as a list. Each pooled `term` is a parameter's full name.
#' Under a log or logit link, [distal_outcome()] adds rows such as `log_ratio[2/1]`: exponentiate
#' those and the coefficients, not the means. Results from different fits are checked to have the
#' same classes, as in [mixanchor_mice].
#'
#' Put the fitted responses, or the [membership()] probabilities, in the imputation model. Without
#' them the imputed values are unrelated to the classes, which shrinks every effect.
#'
#' @section Matching rows:
#' If rows are grouped and `data` has the subjects' column, subjects are matched by it. So `data`
#' may be the fitted data, or any table with one row or more for a subject. Each variable needs one
#' value for a subject, which may be `NA` in some of its rows.
#'
#' Otherwise `data` must have the rows that you passed to [mixanchor()], in that order or under the
#' same row names, and any fitted variable in it is checked against the fit. Rows that the fit
#' dropped are not used, and frequency weights count as they did there.
#'
#' @inheritParams membership
#' @param formula The outcome, and on the right `1` or covariates, whose coefficients all classes
#'   share unless they are in `by_class`. It may have an `offset()`.
#' @param data A data frame with those variables: see "Matching rows". Inside [with()], leave it
#'   out.
#' @param family `gaussian()`, `binomial()`, `poisson()` or another family of [mixanchor()]. It sets
#'   the link and the values allowed, and for a mean no more. With `cbind(successes, failures)` the
#'   outcome is each unit's share of successes.
#' @param ndraws The number of evenly spaced draws to use. `NULL` takes 2,000, or for a fit to many
#'   rows as few as 400.
#' @param seed For the bootstrap. It is fixed so that a call always gives the same answer.
#' @param by_class A one-sided formula of those terms of `formula` whose effect differs by class,
#'   such as `~ treatment`. Their draws are `beta[1,treatment]` and so on, and for a mean `tidy()`
#'   adds each `difference[2-1,treatment]`. It is not for a time to an event.
#' @param x,object The result.
#' @param conf.int,conf.level Whether to add equal-tailed intervals, and their probability.
#' @param level The probability of each interval.
#' @param exponentiate Whether to give odds or rate ratios in place of the differences and the
#'   covariates' coefficients. As in broom, `std.error` is then on the log scale.
#' @param digits How many digits to print.
#' @param ... Only for what `mice::pool()` passes to `tidy()`.
#' @return An object of class `mixanchor_distal`.
#' * `as.matrix()` gives its draws: `mean[1]` and so on, on the response's scale, and `beta[z]` for
#'   each covariate, on the link's. A mean is averaged over the covariates of all the units with an
#'   outcome, whatever their class, at an offset of zero.
#' * `tidy()` has a row for each of these, as in [tidy.mixanchor()], and for each pair of classes
#'   one such as `difference[2-1]`, or `ratio[2/1]` at equal covariates.
#' * `glance()` has one row, with the number of classes `k`, `nobs` and `df.residual`.
#' * `plot()` and `autoplot()` return a ggplot of the means.
#' @seealso [class_predictors()], [classification()]
#' @examples
#' # Growth in the first two weeks, and weight at three.
#' fit <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 2, subset = Time <= 14, seed = 1)
#' last <- subset(ChickWeight, Time == 21)
#' later <- distal_outcome(fit, weight ~ 1, last)
#' later
#' tidy(later, conf.int = TRUE)
#' @order 1
#' @export
distal_outcome <- function(fit, formula, data, family = gaussian(), ndraws = NULL, seed = 1,
                           by_class = NULL) {
  fit <- check_classes(check_fit(fit))
  if (!missing(formula) && inherits(formula, "formula") && length(formula) == 2) {
    fail("`formula` has no outcome. Give it left of the ~, as in outcome ~ 1.")
  }
  formula <- check_formula(formula, parent.frame())
  data <- if (!missing(data)) data
  family <- check_family(family)
  if (is_event_formula(formula, data)) {
    return(distal_survival(fit, formula, data, family, by_class, ndraws, seed))
  }
  refuse_untimed(family, formula)
  analyse <- if (has_categories(family)) distal_levels else distal_means
  analyse(fit, formula, data, family, by_class, ndraws, seed)
}

distal_means <- function(fit, formula, data, family, by_class, ndraws, seed) {
  family <- family_of(family)
  if (!family$link %in% c("identity", "log", "logit")) {
    fail("`family` must have the identity, log or logit link here, not ", family$link, ".")
  }
  design <- fit$design
  variables <- read_unit_variables(design, formula, data)
  is_rate <- family$discrete && family$link == "log" &&
    length(unique(stats::model.offset(variables$frame))) > 1
  if (is_rate) {
    variables <- with_outcome_only(variables)
  }
  y <- read_outcome(variables, family)
  observed <- which(!is.na(y))
  y <- y[observed]
  columns <- class_columns(variables, by_class)
  offset <- stats::model.offset(variables$frame)
  result <- start_distal(fit, variables, columns, outcome_events(y, family$link), observed)
  copies <- unit_weights(design)[variables$units[observed]]
  telling <- if (is_rate) rate_columns(y, offset, columns, copies) else offset
  predictors <- membership_columns(design, variables$units, cbind(columns, telling))
  own <- attr(columns, "by_class")
  found <- run_two_step(
    "distalOutcome", fit, variables$units,
    c(list(covariates = columns[observed, , drop = FALSE]), predictors), ndraws, seed,
    list(outcome = y, outcomeOffset = as.double(offset[observed]), observed = observed),
    list(link = family$link, givenOutcome = is_rate, byClass = own)
  )
  classes <- seq_along(result$labels)
  shared <- setdiff(seq_len(ncol(columns)), seq_len(own))
  terms <- colnames(columns)[c(rep(seq_len(own), length(classes)), shared)]
  result$parameters <- data.frame(
    kind = rep(c("mean", "beta"), c(length(classes), length(terms))),
    component = c(classes, rep(classes, each = own), NA * shared), term = c(NA * classes, terms)
  )
  result$draws <- found[, -(length(classes) + classes), drop = FALSE]
  colnames(result$draws) <- parameter_names(result$parameters, result$labels)
  result$intercepts <- found[, length(classes) + classes, drop = FALSE]
  structure(c(result, link = family$link), class = "mixanchor_distal")
}

# On the scale of its mean, with NA where it is not known.
read_outcome <- function(variables, family) {
  frame <- variables$frame
  name <- names(frame)[1]
  known <- which(stats::complete.cases(frame[1]))
  response <- frame[known, 1]
  if (family$has_trials && (is.character(response) || nlevels(response) > 2)) {
    response <- factor(response)
  }
  rows <- variables$rows[known]
  y <- observed_response(family$read(response, name, rows))
  if (family$positive && any(y < 0)) {
    fail("`", name, "` is negative in ", numbered("row", rows[y < 0]), ". ", suggest_family(y))
  }
  if (length(unique(y[!is.na(y)])) < 2) {
    fail("`", name, "` is the same wherever it is known, so the classes cannot differ in it.")
  }
  replace(rep(NA_real_, nrow(frame)), known, y)
}

# What a bounded mean is estimated from.
outcome_events <- function(y, link) {
  events <- cbind(events = y > 0, `non-events` = y < 1)
  events[, seq_len(match(link, c("identity", "log", "logit")) - 1), drop = FALSE]
}

# A time at risk that ends at an event tells of the class, and the count's mean is then not the
# rate times that time. But within a class, events less the rate times the time still average zero.
# So the memberships are found given both, through these predictors of class. With a constant
# hazard or a Poisson count, the log odds are linear in the first two. The others let hazards
# change, counts be overdispersed, and exposures differ by class.
rate_columns <- function(events, offset, covariates, copies) {
  if (diff(range(offset)) > 40) {
    fail(
      "The offset in `formula` runs from ", signif(min(offset), 3), " to ", signif(max(offset), 3),
      ". It must be the log of the exposure, as in offset(log(years))."
    )
  }
  # This fit ignores the classes and only sets a scale, so it need not converge.
  overall <- log(sum(copies * events) / sum(copies * exp(offset - max(offset))))
  expected <- suppressWarnings(stats::glm.fit(
    cbind(1, covariates), events, copies,
    start = c(overall, numeric(ncol(covariates))), offset = offset - max(offset),
    family = stats::poisson()
  ))$fitted.values
  cbind(
    events, expected, log_exposure = offset, log_events = log1p(events),
    excess = events / (1 + expected)
  )
}

with_outcome_only <- function(variables) {
  known <- stats::complete.cases(variables$frame)
  lapply(variables, function(part) {
    if (is.data.frame(part)) part[known, , drop = FALSE] else part[known]
  })
}

# Covariates that go with the class change each unit's probabilities. These are the `predictors` of
# class, the fit's own among them, unless the covariates add nothing to those.
membership_columns <- function(design, units, covariates) {
  own <- cbind(covariates[, 0, drop = FALSE], design$concomitant[units, , drop = FALSE])
  own <- independent_columns(own)
  all <- independent_columns(cbind(own, covariates))
  if (ncol(all) > ncol(own)) list(predictors = all)
}

# Those that add to an intercept and the earlier ones.
independent_columns <- function(columns) {
  decomposition <- qr(cbind(1, scale(columns, scale = FALSE)))
  columns[, decomposition$pivot[seq_len(decomposition$rank)][-1] - 1, drop = FALSE]
}
