#' Cross-validate a fit
#'
#' Methods for the loo package's `loo()` and `waic()`, whose results [loo::loo_compare()] takes, and
#' for rstantools' `log_lik()`.
#'
#' Each row's component is summed out, an anchor's too, so fits with different anchors or different
#' `k` can be compared. Grouped rows are left out a subject at a time. A row with a frequency weight
#' counts as so many rows, as if it had been repeated. The anchors are not chosen again for each row
#' left out.
#'
#' `loo()` and `waic()` never hold the table of draws by rows, so they serve for millions of rows.
#' They take the draws as independent. For anything else, such as `r_eff` or `save_psis`, give
#' `log_lik(fit)` to [loo::loo()].
#'
#' @param x,object A fit from [mixanchor()].
#' @param newdata A data frame of new rows with their response, or `NULL` for those fitted.
#' @param ndraws The number of evenly spaced draws to use. `NULL` takes all, except that `loo()` and
#'   `waic()` take as few as 1,000 from a fit to many rows.
#' @param ... For `loo()` and `waic()`, more fits to compare, as in `loo(fit1, fit2)`.
#' @param cores The most threads to use.
#' @return `loo()` and `waic()`: the loo package's objects, or for several fits the result of
#'   [loo::loo_compare()], which warns if their responses differ. `log_lik()`: a matrix with a row
#'   for each draw and a column for each fitted row or subject. Incomplete new rows are `NA`.
#' @examplesIf requireNamespace("loo", quietly = TRUE)
#' two <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 2, seed = 1)
#' three <- update(two, k = 3)
#' loo::loo(three)
#' loo::loo(two, three)
#' @exportS3Method loo::loo
loo.mixanchor <- function(x, ndraws = NULL, ..., # nolint: object_name_linter.
                          cores = getOption("mixanchor.threads", 2)) {
  before <- options(mixanchor.threads = check_threads(cores, "cores"))
  on.exit(options(before))
  assess_fits(loo_of_fit, list(x, ndraws, ...), substitute(list(x, ndraws, ...)))
}

# `arguments` are the first fit, `ndraws` or a second fit, and the rest; `code` is how they were
# written. loo_compare() names a model by the variable that held it.
assess_fits <- function(assess, arguments, code) {
  is_fit <- vapply(arguments, inherits, NA, "mixanchor")
  do.call(check_no_dots, arguments[!is_fit & seq_along(arguments) > 2])
  results <- Map(arguments[is_fit], as.list(code)[-1][is_fit], f = function(fit, name) {
    result <- assess(check_fit(fit), if (!is_fit[2]) arguments[[2]])
    structure(result, model_name = if (is.name(name)) as.character(name))
  })
  if (length(results) == 1) results[[1]] else loo::loo_compare(results)
}

loo_of_fit <- function(fit, ndraws) {
  refuse_pointwise_criterion(fit$design, "loo()")
  found <- pointwise_summaries(fit, ndraws)[unit_copies(fit$design), , drop = FALSE]
  pointwise <- cbind(
    found[, c("elpd_loo", "mcse_elpd_loo")],
    p_loo = found[, "lpd"] - found[, "elpd_loo"], looic = -2 * found[, "elpd_loo"],
    influence_pareto_k = found[, "pareto_k"]
  )
  warn_of_heavy_tails(found[, "pareto_k"], loo_ndraws(fit, ndraws), fit$design)
  result <- list(
    estimates = totals(pointwise, c("elpd_loo", "p_loo", "looic")), pointwise = pointwise,
    diagnostics = list(
      pareto_k = found[, "pareto_k"], n_eff = found[, "n_eff"], r_eff = rep(1, nrow(found))
    ),
    psis_object = NULL
  )
  as_loo(result, c("psis_loo", "importance_sampling_loo"), fit, ndraws)
}

#' @rdname loo.mixanchor
#' @exportS3Method loo::waic
waic.mixanchor <- function(x, ndraws = NULL, ...) { # nolint: object_name_linter.
  assess_fits(waic_of_fit, list(x, ndraws, ...), substitute(list(x, ndraws, ...)))
}

waic_of_fit <- function(fit, ndraws) {
  refuse_pointwise_criterion(fit$design, "waic()")
  found <- pointwise_summaries(fit, ndraws)[unit_copies(fit$design), , drop = FALSE]
  elpd <- found[, "lpd"] - found[, "p_waic"]
  pointwise <- cbind(elpd_waic = elpd, p_waic = found[, "p_waic"], waic = -2 * elpd)
  result <- list(estimates = totals(pointwise, colnames(pointwise)), pointwise = pointwise)
  as_loo(result, "waic", fit, ndraws)
}

#' @rdname loo.mixanchor
#' @exportS3Method rstantools::log_lik
log_lik.mixanchor <- function(object, newdata = NULL, ndraws = NULL, ...) { # nolint: object_name.
  fit <- check_fit(object)
  check_no_dots(...)
  design <- observed_design(fit, newdata)
  table <- matrix(
    apply_draws("logLikelihood", fit, design, ndraws)$values,
    ncol = count_units(design), dimnames = list(NULL, unit_names(design))
  )
  if (!is.null(newdata)) {
    return(if (is_grouped(design)) table else pad_columns(design, table))
  }
  if (all(unit_counts(design) == 1)) table else table[, unit_copies(design), drop = FALSE]
}

loo_ndraws <- function(fit, ndraws) enough_for_tails(fit, ndraws, 1000)

pointwise_summaries <- function(fit, ndraws) {
  ndraws <- loo_ndraws(fit, ndraws)
  found <- apply_draws("logLikelihood", fit, fit$design, ndraws, list(type = "loo"))
  columns <- c("lpd", "elpd_loo", "mcse_elpd_loo", "pareto_k", "n_eff", "p_waic")
  matrix(found$values, ncol = length(columns), dimnames = list(NULL, columns))
}

totals <- function(pointwise, columns) {
  values <- pointwise[, columns, drop = FALSE]
  cbind(Estimate = colSums(values), SE = sqrt(nrow(values) * apply(values, 2, stats::var)))
}

as_loo <- function(result, class, fit, ndraws) {
  structure(
    result,
    dims = c(as.integer(loo_ndraws(fit, ndraws)), nrow(result$pointwise)),
    yhash = hash_responses(fit$design), class = c(class, "loo")
  )
}

# Two models can be compared point by point only if each point holds the same responses in both.
hash_responses <- function(design) {
  hashes <- vapply(response_designs(design), hash_response, "", USE.NAMES = FALSE)
  if (length(hashes) == 1) hashes else cli::hash_md5(paste(sort(hashes), collapse = ""))
}

hash_response <- function(design) {
  values <- cbind(design$y, row_trials(design), design[["event"]])
  values <- if (is_grouped(design)) {
    cbind(values, row_weights(design), design$group)[order(design$group), ]
  } else {
    values[unit_copies(design), ]
  }
  cli::hash_raw_md5(writeBin(as.double(values), raw(), endian = "little"))
}

# The loo package's threshold: fewer draws can tame less of a tail.
pareto_threshold <- function(ndraws) min(1 - 1 / log10(ndraws), 0.7)

warn_of_heavy_tails <- function(pareto_k, ndraws, design) {
  threshold <- pareto_threshold(ndraws)
  heavy <- sum(pareto_k > threshold)
  if (heavy > 0) {
    caution(
      "Pareto k is over ", round(threshold, 2), " for ", counted(heavy, unit_noun(design)),
      ", whose leave-one-out estimates cannot be trusted. See loo::pareto_k_ids(), and try more ",
      "draws.",
      class = "mixanchor_warning_pareto"
    )
  }
}
