#' Anchored Bayesian mixtures of regressions
#'
#' Mixtures of regressions and growth mixtures, whose posterior draws come out labelled. A
#' *component* is what others call a latent class, and an *anchor* is a row or subject whose
#' component is fixed before sampling. Start with `vignette("mixanchor")`, or for longitudinal data
#' with `vignette("growth")`.
#'
#' @section Fit:
#' * [mixanchor()] fits the model. [ranef.mixanchor()] describes the random effects and `fixef()`,
#'   [mixanchor_data] how data are read, and [mixanchor_weights] weights and survey designs.
#' * The families beyond those of `glm()` are in [mix_families], [mix_lognormal()], [mix_beta()],
#'   [mix_transformed()], [mix_ordinal()] and, for latent class analysis, [mix_categorical()].
#' * [mix_hazards] describes times to an event, alone or jointly with a trajectory.
#' * [mix_response()] describes several responses that have one set of classes.
#' * [mix_prior()] sets the prior, and [prior_predictive] shows what it implies.
#' * [anchor_methods] and [select_anchors()] choose the anchors.
#'
#' @section Check:
#' * [summary.mixanchor()] and [plot.mixanchor()] show the estimates and their convergence.
#' * [check_groups()] asks whether one group of a wider model explains the data as well.
#' * [anchor_strength()], [mix_sensitivity()] and [random_baseline()] show how firmly the anchors
#'   hold the labels, and how much they and the prior matter.
#' * [case_influence()] shows influential rows, and [compare_labelling()] sets the anchored fit
#'   beside the unanchored one, relabelled.
#'
#' @section Choose k:
#' * [compare_k()] gives information criteria, entropy and the bootstrap likelihood ratio test.
#' * [loo.mixanchor()] and [kfold.mixanchor()] cross-validate by row or by subject.
#'
#' @section Report:
#' * [name_components()] names and orders the classes.
#' * [coef.mixanchor()], [tidy.mixanchor()] and [predict.mixanchor()] give estimates and curves.
#' * [classification()], [membership()] and [allocation()] say who is in which class, how surely.
#' * [class_profile()] tabulates each class's means and shares.
#' * [distal_outcome()] and [class_predictors()] relate the classes to other variables.
#' * [mixanchor_emmeans], [mixanchor_marginaleffects], [mixanchor_easystats] and [mixanchor_mice]
#'   pass a fit to other packages.
#'
#' @section Your own model, in JAGS, Stan or NIMBLE:
#' * [anchors_from_log_lik()] and [anchors_from_membership()] choose its anchors, and
#'   [anchor_strength()] checks them in its draws. See `vignette("any-sampler")`.
#' * [relabel_draws()] relabels its draws, by the methods of the label.switching package.
#'
#' @section Options:
#' * `mixanchor.threads`: the most threads that any call uses; 2 unless set.
#' * `mixanchor.check_groups`: whether fits and [compare_k()] check that their groups are real;
#'   `TRUE` unless set. See [check_groups()].
#' * `java.parameters`: Java's own options, such as `"-Xmx8g"` for a heap of 8 GB. It is read once,
#'   when the session first uses Java. See [mixanchor_sitrep()].
#'
#' @section Limits:
#' A model has at most 50 components, 500 columns of predictors and 50 of concomitants, and a method
#' chooses at most 100 anchors a component. No result has more than two billion values. Work past
#' these limits, or past Java's heap, is refused before it starts.
#'
#' @section Conditions:
#' Errors have the class `mixanchor_error`, and warnings `mixanchor_warning`.
#'
#' @references Kunkel, D. and Peruggia, M. (2019). Statistical inference with anchored Bayesian
#'   mixture of regressions models: An illustrative study of allometric data. arXiv:1905.04389.
#'
#'   Kunkel, D. and Peruggia, M. (2020). Anchored Bayesian Gaussian mixture models. *Electronic
#'   Journal of Statistics*. arXiv:1805.08304.
#' @importFrom stats coef confint gaussian sigma
#' @aliases mixanchor-package NULL
"_PACKAGE"
