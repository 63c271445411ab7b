#' Compare numbers of components
#'
#' Maximises the likelihood for each `k`, with no anchors and no prior, and gives the usual
#' information criteria. Lower is better for all of them. BIC is the usual guide to `k`; AIC tends
#' to choose more components, and ICL only those that are well separated.
#'
#' A mixture's likelihood has many local maxima, more so as `k` grows. If the results change with
#' `seed`, raise `starts`. The likelihood never falls as `k` grows, but for a degenerate optimum.
#'
#' @inheritParams mixanchor
#' @param k The numbers of components to compare.
#' @param ... More of the model, as in [mixanchor()]: `family`, `variance`, `shared`, `concomitant`,
#'   `weights`, `offset`, `subset`, `na.action`, `zero_inflated` and `limits`.
#'   Not used by the methods.
#' @param starts The random starts of EM for each `k`. `NULL` takes 1,000 for up to 100 rows,
#'   falling to 100 for 1,000 rows or more.
#' @param loo Whether also to sample each model, and estimate its leave-one-out predictive density.
#' @param anchors,prior,chains,draws,warmup,thin For the fits that `loo` makes. `anchors` is one of
#'   the [anchor_methods]. The default is none, because prediction needs no labels, and anchors
#'   chosen from the data have seen the row that is left out.
#' @return A data frame of class `mixanchor_comparison`, with a row for each `k`:
#' * `logLik`, `df`, `AIC`, `BIC` and `ICL`. ICL is BIC with each row, or subject, in its most
#'   probable component. The sample size of both is the number of rows, counting `weights`.
#' * With `loo`: `LOOIC`, which is -2 times the leave-one-out log density; `se_diff`, the standard
#'   error of its difference from the lowest; and `high_pareto_k`, the number of rows or subjects
#'   whose Pareto k is over 0.7, for which the estimate is unreliable.
#' * `status`: `"ok"`; `"unconverged"`; `"degenerate"` if a variance can shrink to nothing, so that
#'   the criteria mean nothing; `"redundant"` if nothing better than a smaller `k` was found, whose
#'   likelihood is then given; or `"failed"`.
#'
#' `plot()` and `autoplot()` return a ggplot of the criteria against `k`.
#' @seealso [mixanchor_parallel], to run the fits on other processes or machines.
#' @examples
#' compared <- compare_k(log(brain_g) ~ log(body_g), mammals, k = 1:4, starts = 100, seed = 1)
#' compared
#' plot(compared)
#' @order 1
#' @export
compare_k <- function(formula, data, k = 1:6, ..., starts = NULL, loo = FALSE,
                      anchors = anchor_none(), prior = mix_prior(),
                      chains = 4, draws = 2000, warmup = 500, thin = 1,
                      seed = NULL, threads = getOption("mixanchor.threads", 2),
                      progress = interactive()) {
  k <- sort(unique(check_k(k, several = TRUE)))
  design <- read_design(formula, data, ..., caller = parent.frame())
  if (is.null(starts)) {
    starts <- min(1000, max(100, 1e5 %/% nrow(design$x)))
  }
  common <- list(design = design, starts = check_starts(starts))
  sampling <- list(
    anchors = check_method(anchors, "anchors"), prior = prior,
    run = check_run(chains, draws, warmup, thin)
  )
  engine_prior(prior, design)
  check_flag(loo, "loo")
  common$seed <- check_seed(seed)

  cases <- lapply(stats::setNames(k, paste("k =", k)), function(k) list(k = k, loo = FALSE))
  if (loo) {
    sampled <- lapply(cases, utils::modifyList, list(loo = TRUE))
    cases <- c(cases, stats::setNames(sampled, paste("LOO for k =", k)))
  }
  found <- run_fits(cases, assess_k, c(common, sampling), threads, progress)
  table <- criteria_table(k, nest_optima(found[seq_along(k)]), sum(row_weights(design)))
  if (loo) {
    validated <- loo_table(found[-seq_along(k)], unit_weights(design))
    table <- cbind(table[names(table) != "status"], validated, table["status"])
  }
  result_table(table, "mixanchor_comparison")
}

assess_k <- function(case, common, threads) {
  design <- common$design
  if (case$loo) {
    fit <- refit(common, case$k, common$anchors, common$prior, common$seed, threads)
    return(pointwise_summaries(fit, NULL)[, c("elpd_loo", "pareto_k"), drop = FALSE])
  }
  settings <- c(engine_settings(design, case$k), common[c("starts", "seed")])
  found <- run_engine("maximise", engine_arrays(design), settings, threads, progress = FALSE)
  degenerate <- found$degenerate || can_interpolate(design, found)
  list(
    logLik = found$logLikelihood, classified = found$classified, df = as.integer(found$df),
    status = if (degenerate) "degenerate" else if (found$converged) "ok" else "unconverged"
  )
}

# Lines through every row leave the likelihood unbounded, whether or not EM has found them.
can_interpolate <- function(design, found) {
  kind <- read_layout(found, design)$kind
  unit <- unit_of_row(design)
  vanished <- any(found$mode[kind == "sigma"] < 1e-6 * stats::sd(design$y))
  # A precision, unlike a count's shape, is unbounded.
  unbounded <- "rate" %in% prior_arguments(design)
  vanished <- vanished || any(found$mode[kind == "shape"] > 1e10)
  unbounded && (vanished || sum(kind == "beta") >= sum(!is_structural_zero(design)[unit]))
}

# A mixture holds every smaller one, as the case of empty components, so it has their optima too.
nest_optima <- function(optima) {
  best <- list(logLik = -Inf)
  for (at in which(lengths(optima) > 0)) {
    if (optima[[at]]$status == "degenerate") next
    gain <- optima[[at]]$logLik - best$logLik
    if (gain < 1e-3) {
      optima[[at]][c("logLik", "classified")] <- best[c("logLik", "classified")]
      optima[[at]]$status <- "redundant"
    }
    best <- optima[[at]]
  }
  optima
}

criteria_table <- function(k, optima, n) {
  field <- function(name, failed) {
    vapply(optima, function(optimum) c(optimum[[name]], failed)[1], failed)
  }
  log_lik <- field("logLik", NA_real_)
  df <- field("df", NA_integer_)
  data.frame(
    k = k, logLik = log_lik, df = df, AIC = -2 * log_lik + 2 * df, BIC = -2 * log_lik + log(n) * df,
    ICL = -2 * field("classified", NA_real_) + log(n) * df, status = field("status", "failed")
  )
}

# `pointwise` has each model's summaries by unit, and a unit counts `copies` times.
loo_table <- function(pointwise, copies) {
  column <- function(name) {
    values <- lapply(pointwise, function(one) if (is.null(one)) NA * copies else one[, name])
    matrix(unlist(values, use.names = FALSE), length(copies))
  }
  looic <- -2 * column("elpd_loo")
  totals <- colSums(copies * looic)
  # Models err on the same rows, so a difference is far surer than either of its terms.
  gaps <- looic - looic[, order(totals)[1]]
  n <- sum(copies)
  squares <- colSums(copies * sweep(gaps, 2, colSums(copies * gaps) / n)^2)
  data.frame(
    LOOIC = totals, se_diff = sqrt(n / (n - 1) * squares),
    high_pareto_k = colSums(column("pareto_k") > 0.7)
  )
}
