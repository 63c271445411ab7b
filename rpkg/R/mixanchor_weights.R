#' Weights and survey designs
#'
#' Three kinds of weight answer three questions. A *unit* is what belongs to a class: a subject if
#' the formula names one, or else a row. Every function that takes a model takes all three.
#'
#' | argument | says | gives |
#' |---|---|---|
#' | `weights` | how often a row occurs | the posterior of the repeated rows |
#' | `subject_weights` | how many subjects are like this | the posterior of their copies |
#' | `sampling_weights` | how many a unit was sampled for | estimates for the population |
#'
#' With subjects, `weights` repeats a row within its subject, who still counts once. If it is
#' constant within every subject and differs between them, a warning says so.
#'
#' @section Survey designs:
#' For strata, clusters, finite populations, calibration or replicate weights, give as `data` a
#' design from [survey::svydesign()] or [survey::svrepdesign()], or a [subset()] of one. For pupils
#' within schools, clusters alone will do: `svydesign(~ school, weights = ~ 1, data = pupils)`.
#' With subjects, the design has a row for each row of the long data, and each subject lies in one
#' cluster. If subjects were sampled directly, they are the clusters.
#'
#' Each unit's log likelihood is multiplied by its weight, on a scale with a mean of 1, so the
#' weights' own scale does not matter. The draws of that pseudo-posterior are then rescaled about
#' their mean to the design's sandwich variance (Williams and Savitsky, 2021). With `k = 1` the
#' estimates and standard errors are those of [survey::svyglm()]. The intervals are normal in large
#' samples, and make no allowance for few degrees of freedom.
#'
#' An anchor that a method chooses holds the labels as one unit does, whatever its weight. An anchor
#' that you give is a known label, and counts with its weight.
#'
#' @section After the fit:
#' * The mixing weights, [classification()] and the plots' observed means are the population's.
#'   Counts in [classification()] are weighted, and sum to the size of the sample.
#' * [distal_outcome()] and [class_predictors()] are weighted, and have the design's variance. They
#'   take no credit for calibration, unless it is in replicate weights.
#' * [AIC()], [BIC()], [compare_k()] and [check_groups()] multiply their penalties by the mean
#'   design effect of the parameters, after Lumley and Scott (2015). A fit's check of its own groups
#'   divides its log likelihoods by it.
#' * `loo()`, `waic()`, the bootstrap test of [compare_k()] and `pp_check()` are refused: they take
#'   the sample to be independent draws from the model.
#'
#' @section Awkward weights:
#' | in the data | what happens |
#' |---|---|
#' | a weight of zero | the row is left out, and a design keeps its cluster, as for a subset |
#' | a weight that is missing, negative or infinite | an error |
#' | a weight that varies within a subject | an error, but for sampling weights of zero |
#' | a stratum with one cluster | what `options(survey.lonely.psu)` says; by default an error |
#' | over half the weight on a few units | a warning |
#' | a design with under 10 degrees of freedom | a warning |
#' | `sampling_weights` with frequencies of units | an error |
#' | a two-phase or database design, or `pps` other than `"brewer"` | an error |
#'
#' @references Lumley, T. and Scott, A. (2015). AIC and BIC for modeling with complex survey data.
#'   Journal of Survey Statistics and Methodology 3, 1-18.
#'
#'   Williams, M. R. and Savitsky, T. D. (2021). Uncertainty estimation for pseudo-Bayesian
#'   inference under complex sampling. International Statistical Review. \doi{10.1111/insr.12376}
#' @examples
#' # Each chick on the first diet stands for three.
#' chicks <- transform(ChickWeight, n = ifelse(Diet == 1, 3, 1))
#' fit <- mixanchor(log(weight) ~ Time + (1 | Chick), chicks, 2, subject_weights = n, seed = 1)
#' mixing_weights(fit)
#'
#' if (requireNamespace("survey", quietly = TRUE)) {
#'   data(api, package = "survey")
#'   schools <- survey::svydesign(~ dnum, weights = ~ pw, fpc = ~ fpc, data = apiclus1)
#'   print(compare_k(api00 ~ meals, schools, k = 1:2, starts = 10, seed = 1))
#'   summary(mixanchor(api00 ~ meals, schools, k = 1, seed = 1))
#' }
#' @name mixanchor_weights
NULL
