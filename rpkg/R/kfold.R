#' Cross-validate a fit by refitting
#'
#' Deals the rows, or the subjects, into `K` folds. The model is fitted again without each fold, and
#' judged by its density of that fold, with the classes summed out. Use it where
#' [loo()][loo.mixanchor] warns of its Pareto k, as it often does for subjects with many rows.
#'
#' Anchors that a method chose are chosen again without the fold, and the default prior is scaled
#' again. Given anchors are kept where they are in the other folds. The fits go through any
#' [future plan][mixanchor_parallel]. Units with frequency or sampling weights are refused.
#'
#' @inheritParams random_baseline
#' @param x A fit from [mixanchor()].
#' @param K The number of folds.
#' @param ... Not used.
#' @param folds Each fitted row's or subject's fold, in the order of [membership()], in place of
#'   `K`. Fits that are to be compared need the same folds, which one `seed` gives them.
#' @param seed For the folds and the fits.
#' @return The loo package's `kfold` object, for [loo::loo_compare()].
#' @examplesIf requireNamespace("loo", quietly = TRUE)
#' two <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 2, seed = 1)
#' loo::kfold(two, K = 5)
#' @exportS3Method loo::kfold
kfold.mixanchor <- function(x, K = 10, ..., folds = NULL, seed = 1, # nolint: object_name_linter.
                            threads = getOption("mixanchor.threads", 2), progress = interactive()) {
  fit <- check_fit(x)
  check_no_dots(...)
  if (is_sampled(fit$design) || any(unit_weights(fit$design) != 1)) {
    fail(
      "kfold() cannot split a ", unit_noun(fit$design), " that has a weight. For frequencies, use ",
      "loo() or repeat the rows; under a survey design, use the criteria of compare_k()."
    )
  }
  seed <- check_seed(seed)
  folds <- check_folds(folds, K, count_units(fit$design), seed)
  held <- split(seq_along(folds), folds)
  cases <- Map(
    function(units, seed) list(units = units, seed = seed), held, derived_seeds(seed, length(held))
  )
  names(cases) <- paste("fold", names(held))
  common <- fit[c("design", "prior", "run", "anchoring")]
  found <- withCallingHandlers(
    run_fits(cases, held_out_densities, common, threads, progress),
    mixanchor_warning_failed = function(failure) {
      fail(
        "Every fold is needed. ", sub(", and the others are kept", "", conditionMessage(failure))
      )
    }
  )
  elpd <- unsplit(found, folds)
  pointwise <- cbind(
    elpd_kfold = elpd, p_kfold = pointwise_summaries(fit, NULL)[, "lpd"] - elpd, kfoldic = -2 * elpd
  )
  result <- list(estimates = totals(pointwise, colnames(pointwise)), pointwise = pointwise)
  name <- substitute(x)
  structure(
    as_loo(result, "kfold", fit, NULL),
    K = length(held), folds = folds, model_name = if (is.name(name)) as.character(name)
  )
}

check_folds <- function(folds, count, units, seed) {
  if (is.null(folds)) {
    count <- check_whole(count, "K", least = 2, most = units)
    return(c(with_simulation_seed(seed, sample(rep_len(seq_len(count), units)))))
  }
  if (!is.atomic(folds) || length(folds) != units || anyNA(folds) || length(unique(folds)) < 2) {
    fail(
      "`folds` must put each of the fit's ", with_commas(units), " rows or subjects in one of two ",
      "or more folds, not be ", described(folds), "."
    )
  }
  as.integer(factor(folds))
}

# The log predictive density of each of a case's `units`, under a fit to the rest.
held_out_densities <- function(case, common, threads) {
  whole <- common$design
  rest <- setdiff(seq_len(count_units(whole)), case$units)
  common$design <- keep_units(whole, rest)
  k <- count_components(common)
  anchors <- anchors_among(common$anchoring, rest, like_components(whole, k))
  fit <- refit(common, k, anchors, common$prior, case$seed, threads)
  fit$design <- keep_units(whole, case$units)
  pointwise_summaries(fit, NULL)[, "lpd"]
}

# The method that chose the anchors, or those given ones that are among these units. A predictive
# density needs no labels, so if too few are left there are none.
anchors_among <- function(anchoring, units, groups) {
  if (anchoring$method$method != "given") {
    return(anchoring$method)
  }
  unit <- match(anchoring$unit, units)
  bare <- setdiff(seq_along(groups), anchoring$component[!is.na(unit)])
  kept <- !is.na(unit) & !anyDuplicated(groups[bare])
  new_anchoring(anchoring$method, anchoring$labels, unit[kept], anchoring$component[kept])
}
