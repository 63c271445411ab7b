#' Fit an anchored mixture of regressions
#'
#' Each row, or each subject, follows one of `k` regressions, and nobody knows which. These are the
#' mixture's components, which others call latent classes. A few rows are first anchored to them, so
#' that they keep their labels and the posterior draws can be used as they come.
#'
#' Every row number, given or returned, is a position in `data` as you passed it. Rows with missing
#' values are dropped with a message.
#'
#' A fit is a plain list that [saveRDS()] can keep; use the functions below rather than its fields.
#'
#' @section Warnings:
#' A fit warns, and its print and summary repeat it, if:
#' * the chains disagree, with an R-hat over 1.05, or have not converged by the cap on their work;
#' * the anchors are too weak to hold the labels: see [anchor_strength()];
#' * a component holds little but its anchors;
#' * a component has too few rows for its many coefficients: see `nonzero` in [mix_prior()];
#' * one row or subject moves an estimate by over two posterior standard deviations;
#' * the posterior has separate modes that each matter;
#' * two components coincide;
#' * the posterior has so many modes that the search may have missed the best;
#' * one group of a wider model, such as one with heavy tails or subject effects, explains the data
#'   as well: see [check_groups()];
#' * a concomitant separates the classes, so that its odds ratio rests on the prior;
#' * a component has closed on tied values, or some rows are tied by design;
#' * a component has no members at some level of a predictor, and so no data for a coefficient;
#' * a class has no events, or within the classes another response still predicts the event;
#' * the random effects cannot be summed out accurately: see [ranef.mixanchor()];
#' * the rows are no more than the parameters, or the trials too few to identify a binomial mixture.
#'
#' @section How long it runs:
#' Unless you give `thin`, the chains run until every parameter has an R-hat of at most 1.01 and 400
#' effective draws, and are thinned to keep `draws` from each. A run with fewer than the default
#' 8,000 draws is held to less, in proportion: one of 2,000 to 1.04 and 100. The work is capped at
#' 150 passes over the data for each draw, about ten times that of a hard fit with `thin = 1`.
#' [summary()] shows the thinning and the moves that warm-up chose.
#'
#' @section Limits:
#' A model can have 200 responses and 50 components, each with 500 coefficients for a response, or
#' 5,000 under `mix_prior(nonzero =)`, and 50 more for its concomitants. No result can have more
#' than two billion values, and Java's heap must hold the data and the draws: see
#' [mixanchor_sitrep()]. Past these limits you get an error that says what to change.
#'
#' @param formula As in [lm()]. `y ~ x | id` keeps all rows with the same `id` in one component;
#'   anchors, membership and cross-validation are then by subject. So does
#'   `y ~ t + (1 + t | id)`, which also gives each subject random effects: see [ranef.mixanchor()].
#'   A list of formulas, or `cbind(a, b) ~ x`, gives several responses: see [mix_response()].
#' @param data A data frame: see [mixanchor_data] for how its columns are read. Or a design from
#'   [survey::svydesign()] or [survey::svrepdesign()], or a subset of one: see [mixanchor_weights].
#' @param k The number of components, from 1 to 50. See [compare_k()].
#' @param family The distribution of the response:
#'   * for measurements, `gaussian()`, or [mix_student()] if they have heavy tails;
#'   * for positive and skewed ones, [mix_lognormal()] or `Gamma(link = "log")`;
#'   * for scores that are skewed either way, [mix_transformed()];
#'   * for proportions, [mix_beta()];
#'   * for `Surv(time, event)`, [mix_weibull()], which is then the default, or [mix_piecewise()];
#'   * for ratings, [mix_ordinal()], and for categories that have no order, [mix_categorical()];
#'   * for counts, `poisson()`, or [mix_negbinomial()] if they are overdispersed;
#'   * `binomial()`, with a response that is 0 or 1, logical, a factor of two levels, or
#'     `cbind(successes, failures)`. Its link can be `"logit"`, `"probit"` or `"cloglog"`.
#' @param anchors One of:
#'   * a method such as `anchor_em()`: see [anchor_methods];
#'   * a list of row numbers or row names for each component, such as
#'     `list(low = c(2, 81), high = 27)`, whose names become the labels. With grouped rows, a row
#'     anchors its whole subject, and a subject's name will do too;
#'   * a factor or vector as long as the data, with each known label and `NA` elsewhere. It can
#'     be a column of `data`, named without quotes;
#'   * the result of [select_anchors()], [anchor_points()], [anchors_from_log_lik()] or
#'     [anchors_from_membership()]. A vector with a label for each subject is matched by its names.
#'
#'   Of the components that have the same terms, all but one need an anchor.
#' @param prior From [mix_prior()]. For many predictors, see its `nonzero`.
#' @param variance Whether the family's `sigma`, `shape`, `precision` or thresholds are common, or
#'   differ by component.
#' @param shared A one-sided formula of terms whose coefficients are common to all components,
#'   whether or not `formula` has them too. The intercept is shared only if you write `1`.
#' @param concomitant A one-sided formula of terms on which the mixing weights depend, by a
#'   multinomial logit. With grouped rows they must be constant within a subject.
#' @param weights Frequency weights: whole numbers, which give the same posterior as repeating each
#'   row so many times. An anchor that you give fixes all of its row's copies, and one that a method
#'   chooses fixes one. With subjects, a row is repeated within its subject, who still counts once.
#' @param offset,subset,na.action As in [glm()].
#' @param chains The number of chains.
#' @param draws The draws kept from each chain.
#' @param warmup The most iterations that tune each chain, and are dropped. If the sampler thins, it
#'   lengthens warm-up in proportion.
#' @param thin The iterations for each draw kept. `NULL` takes as many as convergence needs: see
#'   below.
#' @param seed A whole number, which gives the same result on any number of threads and leaves R's
#'   random stream alone. `NULL` takes one from that stream, so [set.seed()] works.
#' @param threads The most threads to use.
#' @param progress Whether to show a progress bar during long work.
#' @param zero_inflated Whether to add a class named `zero`, whose responses are all zero. It is not
#'   counted in `k`, takes no anchors, and comes last. With `| id` it holds whole subjects. If the
#'   response is continuous, a zero can come from that class alone.
#'
#'   Or a formula such as `~ 1` or `~ t`, for counts, successes in several trials, or positive
#'   values under a gamma or beta. Any row may then be an excess zero, with log odds that are linear
#'   in these terms. Their coefficients have names such as `zero:t`. With subjects each component
#'   has its own; without, all share them.
#' @param limits For `gaussian()` and `mix_student()`: a floor and a ceiling, such as `c(0, 100)`,
#'   at which the response is censored. One may be infinite. With `y ~ t | id` this is Nagin's
#'   censored-normal trajectory model.
#' @param covariance Whether the random effects' covariance matrix is common to the components, is
#'   a multiple of one matrix in each, or is free in each.
#' @param serial `~ ar1(t)` or `~ brownian(t)`, for errors that are correlated over each subject's
#'   times `t`: see [serial_correlation].
#' @param component_terms A list with a one-sided formula for each component, of the terms of
#'   `formula` that it has, as in `list(flat = ~ 1, curved = ~ .)`. The names label the components,
#'   and `k` may be left out. A coefficient that a component lacks is 0 in [coef()], and is not
#'   among the draws. Every component has the `shared` terms and the random effects. The search
#'   finds which class takes which terms; compare sets of terms by [BIC()].
#' @param subject_weights Whole numbers, one for all the rows of each subject, which give the same
#'   posterior as copying the subject so many times. Without subjects they are `weights`.
#' @param sampling_weights Each row's or subject's inverse probability of being sampled, on any
#'   scale. For strata, clusters or replicate weights, give a survey design as `data`. See
#'   [mixanchor_weights].
#' @param ... Not used. An argument of brms or lcmm, such as `iter` or `ng`, gets an error that
#'   gives its spelling here.
#' @return An object of class `mixanchor`.
#' @seealso [summary.mixanchor()], [coef.mixanchor()], [plot.mixanchor()], [predict.mixanchor()],
#'   [membership()], [anchor_points()] and [anchor_strength()].
#' @inherit mixanchor-package references
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), data = mammals, k = 3, seed = 1)
#' summary(fit)
#'
#' # Anchors of your own, which name the components.
#' mixanchor(log(brain_g) ~ log(body_g), data = mammals, k = 3, seed = 1,
#'           anchors = list(low = c(2, 81, 82), middle = c(73, 74, 76), high = c(27, 55, 56)))
#'
#' # Repeated measures: each chick follows one growth curve.
#' mixanchor(weight ~ Time | Chick, data = ChickWeight, k = 2, variance = "component", seed = 1)
#'
#' # One component is a straight line, and the other a quadratic.
#' mixanchor(weight ~ Time + I(Time^2) | Chick, ChickWeight, seed = 1,
#'           component_terms = list(straight = ~ Time, curved = ~ .))
#'
#' # A growth mixture: each chick also strays from its component's curve in a way of its own.
#' growth <- mixanchor(log(weight) ~ Time + I(Time^2) + (Time | Chick), ChickWeight, 2, seed = 1)
#' head(cbind(ChickWeight, class = allocation(growth, by = "row")))
#' @export
mixanchor <- function(formula, data, k,
                      family = gaussian(), anchors = anchor_em(), prior = mix_prior(),
                      variance = c("common", "component"), shared = NULL, concomitant = NULL,
                      weights, offset, subset, na.action, # nolint: object_name_linter.
                      chains = 4, draws = 2000, warmup = 500, thin = NULL,
                      seed = NULL, threads = getOption("mixanchor.threads", 2),
                      progress = interactive(), zero_inflated = FALSE, limits = NULL,
                      covariance = c("common", "proportional", "component"), ..., serial = NULL,
                      component_terms = NULL, subject_weights, sampling_weights) {
  check_no_dots(...)
  k <- if (missing(k) && is.list(component_terms)) check_k(length(component_terms)) else check_k(k)
  run <- check_run(chains, draws, warmup, thin)
  design <- read_design(
    formula, data,
    concomitant = concomitant, na.action = if (!missing(na.action)) na.action,
    settings = mget(response_settings(), environment()), caller = parent.frame(),
    by_row = list(
      weights = if (!missing(weights)) substitute(weights),
      offset = if (!missing(offset)) substitute(offset),
      subset = if (!missing(subset)) substitute(subset),
      subject_weights = if (!missing(subject_weights)) substitute(subject_weights),
      sampling_weights = if (!missing(sampling_weights)) substitute(sampling_weights)
    )
  )
  columns <- if (!missing(data)) survey_variables(data)
  anchors <- evaluate_anchors(anchors, substitute(anchors), columns, parent.frame())
  seed <- check_seed(seed)
  anchoring <- find_anchoring(anchors, design, k, prior, seed, threads, progress, engine_run(run))
  fit <- sample_fit(design, anchoring, prior, run, seed, threads, progress)
  fit$call <- portable_call(match.call())
  fit$one_group <- check_own_groups(fit, threads)
  fit$unseen <- find_unseen(fit)
  fit$event_doubts <- check_events(fit, threads)
  warn_of_problems(fit)
  fit
}
