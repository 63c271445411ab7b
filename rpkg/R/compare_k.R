#' Compare numbers of components
#'
#' Maximises the likelihood for each `k`, with no anchors and no prior, and gives the usual
#' information criteria. Lower is better for all of them. BIC is the usual guide to `k`; AIC tends
#' to choose more components, and ICL only those that are well separated.
#'
#' A mixture's likelihood has many local maxima, more so as `k` grows. If the results change with
#' `seed`, raise `starts`. The likelihood never falls as `k` grows, but for a degenerate optimum.
#' A model with a variance for each component also climbs from the maximum with a common one. If
#' that climb ends in a spike and no other gets as high, the row is degenerate.
#'
#' Every criterion counts components, which need not be groups. If one group of a wider model
#' explains the data as well as BIC's choice does, a warning says so: see [check_groups()].
#'
#' @section Many predictors:
#' With `prior = mix_prior(nonzero =)` nothing is maximised, and each `k` is sampled whatever `loo`
#' is. `logLik` is at the posterior mean given the most probable terms, and `df` counts only the
#' parameters that are not zero there. Choose by BIC. LOOIC shows how much a larger `k` gains in
#' prediction, but hardly rises for a component to spare. There is no AIC, ICL or bootstrap, and
#' `status` is `"unmixed"` if some R-hat is over 1.05.
#'
#' @section The bootstrap test:
#' The likelihood ratio of `k` against `k - 1` components has no chi-squared distribution, so it is
#' simulated from the fit with `k - 1` (McLachlan, 1987). The p-value is \eqn{(1 + b) / (1 + B)},
#' where \eqn{b} of the \eqn{B} samples have a ratio as large as the data's.
#'
#' The test gives the data and every sample the same search: `starts` if you set it, or else five
#' starts for each component. Like the criteria, it takes the family to be right, and so rejects one
#' group that is skewed or has heavy tails.
#'
#' @inheritParams mixanchor
#' @param k The numbers of components to compare.
#' @param ... More of the model, as in [mixanchor()]: `family`, `variance`, `shared`, `concomitant`,
#'   `weights`, `offset`, `subset`, `na.action`, `zero_inflated`, `limits`, `covariance`,
#'   `subject_weights` and `sampling_weights`.
#'   `family` may be a list, such as `list(gaussian(), mix_student())`, of families that are all
#'   continuous or all discrete. Not used by the methods.
#' @param starts The random starts of EM for each `k`. `NULL` takes 100. With 20 or more, the
#'   search goes on to perturb the best maxima that they reach.
#' @param loo Whether also to sample each model, and estimate its leave-one-out predictive density.
#' @param anchors,prior,chains,draws,warmup,thin For the fits that `loo` makes. `anchors` is one of
#'   the [anchor_methods]. The default is none, because prediction needs no labels, and anchors
#'   chosen from the data have seen the row that is left out.
#' @param bootstrap The number of samples for the bootstrap test, such as 99 or 999, or 0 for none.
#' @return A data frame of class `mixanchor_comparison`, with a row for each `k` and family:
#' * `logLik`, `df`, `AIC`, `BIC` and `ICL`. ICL is BIC with each row, or subject, in its most
#'   probable component. The sample size of both is the number of rows, counting `weights`.
#' * With `loo`: `LOOIC`, which is -2 times the leave-one-out log density; `se_diff`, the standard
#'   error of its difference from the lowest; and `high_pareto_k`, the number of rows or subjects
#'   whose Pareto k is over loo's threshold, for which the estimate is unreliable. With \eqn{S}
#'   draws that is the lesser of \eqn{1 - 1 / \log_{10} S} and 0.7.
#' * `status`: `"ok"`; `"unconverged"`; `"inexact"` if quadrature leaves an error over 0.01 in
#'   `logLik`; `"degenerate"` if a variance can shrink to nothing, or a
#'   component has closed on tied values, or the rows are no more than the parameters or so few that
#'   the lines fit them all by chance, so that the criteria mean nothing; `"redundant"` if nothing
#'   better than a smaller `k` was found, whose likelihood is then given; or `"failed"`.
#' * `entropy`: \eqn{1 + \sum p_{ij} \log p_{ij} / (n \log k)}, for the membership probabilities of
#'   the \eqn{n} rows, or subjects if they are grouped. It is 1 if every class is certain.
#' * `SABIC`: the sample-size adjusted BIC, whose penalty is \eqn{\log((n + 2) / 24)} for each
#'   parameter, with the same \eqn{n}. It is `NA` up to \eqn{n = 22}, where that is no penalty.
#' * `smallest`: the least share of them that have any one class as their most probable. Here and in
#'   `entropy`, a class of zeros counts as a class.
#' * With grouped rows, `BIC_subjects`: BIC with the number of subjects as the sample size, as in
#'   lcmm and Mplus.
#' * With several families, `family`.
#' * With `bootstrap`, `p_value`: that of `k` against `k - 1` in the same family.
#' * With sampling weights or a survey design, `design_effect`: the mean over the parameters.
#'   `logLik` is then weighted, and every criterion's penalty is multiplied by it: see
#'   [mixanchor_weights].
#'
#' `plot()` and `autoplot()` return a ggplot of the criteria against `k`.
#' @seealso [mixanchor_parallel], to run the fits on other processes or machines.
#' @references McLachlan, G. J. (1987). On bootstrapping the likelihood ratio test statistic for the
#'   number of components in a normal mixture. Applied Statistics 36, 318-324.
#' @examples
#' compared <- compare_k(log(brain_g) ~ log(body_g), mammals, k = 1:4, starts = 100, seed = 1)
#' compared
#' plot(compared)
#' \donttest{
#' compare_k(waiting ~ 1, faithful, k = 1:3, bootstrap = 19, seed = 1)
#' compare_k(breaks ~ tension, warpbreaks, k = 1:3, family = list(poisson(), mix_negbinomial()),
#'           starts = 20, seed = 1)
#' }
#' @order 1
#' @export
compare_k <- function(formula, data, k = 1:6, ..., starts = NULL, loo = FALSE,
                      anchors = anchor_none(), prior = mix_prior(),
                      chains = 4, draws = 2000, warmup = 500, thin = NULL,
                      seed = NULL, threads = getOption("mixanchor.threads", 2),
                      progress = interactive(), bootstrap = 0) {
  k <- sort(unique(check_k(k, several = TRUE)))
  designs <- read_designs(formula, data, ..., caller = parent.frame())
  starts <- if (!is.null(starts)) check_starts(starts)
  common <- list(
    designs = designs, starts = c(starts, 100)[1],
    anchors = check_method(anchors, "anchors"), prior = prior,
    run = check_run(chains, draws, warmup, thin)
  )
  lapply(designs, engine_settings, 1, prior)
  check_flag(loo, "loo")
  bootstrap <- check_whole(bootstrap, "bootstrap", least = 0, most = 1e5)
  common$seed <- check_seed(seed)
  if (loo) refuse_pointwise_criterion(designs[[1]], "`loo`")
  if (bootstrap > 0) {
    refuse_under_design(designs[[1]], "`bootstrap`", paste(
      "its samples would be independent draws from the model, with no clusters and no informative",
      "weights. Use BIC, which allows for the design."
    ))
  }

  models <- model_grid(names(designs), k)
  if (has_sparse_prior(prior, designs[[1]])) {
    return(compare_sparse(models, common, bootstrap, threads, progress))
  }
  cases <- model_cases(models)
  if (loo) {
    sampled <- lapply(cases, utils::modifyList, list(loo = TRUE))
    cases <- c(cases, stats::setNames(sampled, paste("LOO for", names(cases))))
  }
  found <- run_fits(cases, assess_k, common, threads, progress)
  optima <- nest_each_family(found[seq_len(nrow(models))], models)
  table <- criteria_table(models$k, optima, sum(row_counts(designs[[1]])))
  if (loo) {
    validated <- loo_table(found[-seq_len(nrow(models))], unit_weights(designs[[1]]))
    table <- cbind(table[names(table) != "status"], validated, table["status"])
  }
  table <- cbind(table, reported_columns(table, optima, designs[[1]]))
  table$family <- if (length(designs) > 1) models$family
  if (bootstrap > 0) {
    fitted <- !table$status %in% c("failed", "degenerate")
    table$p_value <- NA_real_
    table$p_value[fitted] <-
      bootstrap_p_values(models[fitted, ], common, bootstrap, starts, threads, progress)
  }
  table$design_effect <- if (is_sampled(designs[[1]])) optima_field(optima, "design_effect")
  warn_of_answers(table, models, designs)
  doubt_choice(result_table(table, "mixanchor_comparison"), models, optima, common, threads)
}

# A row for each model to fit, named as a message would name it.
model_grid <- function(families, k) {
  models <- data.frame(family = rep(families, each = length(k)), k = k)
  rownames(models) <- name_models(models$k, if (length(families) > 1) models$family)
  models
}

name_models <- function(k, family) paste0("k = ", k, if (!is.null(family)) " of ", family)

model_cases <- function(models) {
  cases <- Map(list, family = models$family, k = models$k, loo = FALSE)
  stats::setNames(cases, rownames(models))
}

assess_k <- function(case, common, threads) {
  design <- common$designs[[case$family]]
  if (case$loo) {
    model <- list(design = design, run = common$run)
    fit <- refit(model, case$k, common$anchors, common$prior, common$seed, threads)
    return(pointwise_loo(fit))
  }
  optimum <- maximise_above_common(design, case$k, common$starts, common$seed, threads)
  if (optimum$status == "degenerate") {
    return(optimum)
  }
  optimum <- with_design_effect(optimum, design, case$k, threads)
  c(optimum, describe_classes(design, case$k, optimum$mode, threads))
}

pointwise_loo <- function(fit) {
  found <- pointwise_summaries(fit, NULL)
  high <- found[, "pareto_k"] > pareto_threshold(loo_ndraws(fit, NULL))
  cbind(elpd_loo = found[, "elpd_loo"], high)
}

describe_classes <- function(design, k, mode, threads) {
  classes <- k + design$zero_inflated
  if (classes == 1) {
    return(list(smallest = 1))
  }
  found <- apply_point("membership", design, k, mode, threads)
  membership <- matrix(found$membership, ncol = classes)
  copies <- unit_weights(design)
  class <- max.col(membership, ties.method = "first")
  sizes <- vapply(seq_len(classes), function(j) sum(copies[class == j]), 0)
  list(entropy = relative_entropy(membership, copies), smallest = min(sizes) / sum(copies))
}

# Checks BIC's choice as a fit checks itself. The result keeps the warning, for its print.
doubt_choice <- function(table, models, optima, common, threads) {
  row <- lowest_row(table, "BIC")
  if (nrow(table) == 1 || length(row) == 0 || table$k[row] == 1 || !checks_groups()) {
    return(table)
  }
  design <- common$designs[[models$family[row]]]
  doubt <- one_group_doubt(design, table$k[row], optima[[row]], common$seed, threads)
  if (!is.null(doubt)) {
    choice <- rownames(models)[row]
    doubt <- paste0("BIC chooses ", choice, ", but the groups may not be real: ", doubt)
    caution(doubt, class = "mixanchor_warning_groups")
    attr(table, "doubt") <- stats::setNames(doubt, choice)
  }
  table
}
