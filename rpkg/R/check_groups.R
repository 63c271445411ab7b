#' Are the groups real?
#'
#' A mixture also fits one group that has the wrong shape (Bauer and Curran, 2003). This maximises
#' the likelihood of the fit's own model, and of each wider model that suits the data, from one
#' component up to the fit's `k`. If a wider model with fewer components has the lowest BIC, some of
#' the fit's components may only be making up for its shape.
#'
#' No comparison can prove that groups are real. A mixture may win only because the right model for
#' one group is not among these, and true groups that overlap can look like one.
#'
#' @section The wider models:
#' | one group with | is fitted by | when the model has |
#' |---|---|---|
#' | heavy tails | `family = mix_student()` | normal errors, or t errors with `df` fixed |
#' | skew | `family = Gamma(link = "log")` | those or t errors, and a positive response |
#' | skew of either sign | `family = mix_transformed()` | those, and residuals in one skewed hump |
#' | overdispersion | `family = mix_negbinomial()` | Poisson counts, or `shape` fixed |
#' | overdispersion | `(1 \| row)`, an effect for each row | ungrouped successes in several trials |
#' | excess zeros | `zero_inflated = TRUE` | counts, or a limit at zero |
#' | excess zeros by row | `zero_inflated = ~ 1` | counts or successes, and subjects |
#' | subject effects | `(1 \| id)`, and random slopes | `y ~ x \| id` |
#' | serial correlation | `serial = ~ ar1(t)`, and `~ brownian(t)` | normal errors, and a time |
#' | a curve | the square of the numeric term that most needs one | such a term |
#'
#' Each is the fit's model with that one change. The best two changes are also made together, if
#' each is needed beside the other. A time is a predictor that varies within subjects, and is a
#' date, or is named as a time is, or rises through their rows, or is one of a few waves. A model
#' with `serial` or more than two random effects is not checked for heavy tails. One with two is
#' checked for them here, but not by the fit itself.
#'
#' A floor, a ceiling or a heap of zeros in a continuous response is looked for directly, because a
#' likelihood with `limits` or a class of zeros cannot be compared with one without. If there is
#' one, refit as advised and check again. The same goes for rows that are tied by design, as a
#' change from baseline is at baseline, and for a component that has closed on tied values.
#'
#' @section Several responses:
#' The fit's own model is called `independent`, since its responses are so within a class. Responses
#' that are correlated in one group are the usual source of false classes, and the wider models are:
#'
#' * each response with the earlier ones that help to predict it, as in `b ~ a`, or with their
#'   subjects' means, as in `b ~ ave(a, id)`. A missing `a` is taken at its mean.
#' * a `common factor`: each response on the sum of the earlier ones. It stands for the whole chain,
#'   `b ~ a`, `c ~ a + b` and so on, with far fewer parameters.
#' * each response with the change in the table above that it most needs, if any.
#' * the pair that is most clearly correlated within the fit's classes, if that correlation is at
#'   least 0.1 and beyond chance. A fit warns of such a pair even if no single group does as well.
#'
#' @section The check that every fit makes:
#' [mixanchor()] fits one component of each wider model. It warns if one of them has a lower AIC3
#' than the fit, which is AIC with a penalty of 3 for each parameter, and also gains 3 in log
#' likelihood over one component of the fit's own model (5 for a curve, and 7.5 for a
#' transformation). It warns of a heap too.
#' [compare_k()] does the same for BIC's choice. On more than 20,000 rows
#' the comparison uses a sample. A fit with ten known labels in every component is not checked.
#'
#' The warning has the class `mixanchor_warning_groups`, and stays in the fit's print and summary.
#' `options(mixanchor.check_groups = FALSE)` turns the check off.
#'
#' @inheritParams mixanchor
#' @param fit A fit from [mixanchor()].
#' @param starts The random starts of EM for each model.
#' @param seed A whole number. `NULL` takes the fit's.
#' @param ... Not used.
#' @return A data frame of class `mixanchor_groups`, with a row for each `model` and `k`, the fit's
#'   own model first. `logLik`, `df`, `AIC`, `BIC` and `status` are as in [compare_k()]. Its print
#'   ends with a sentence of advice.
#'
#'   `plot()` and `autoplot()` return a ggplot of BIC against `k`, and `tidy()` a plain data frame.
#' @seealso `vignette("groups")`, and [mixanchor_parallel] to run the fits on other processes.
#' @references Bauer, D. J. and Curran, P. J. (2003). Distributional assumptions of growth mixture
#'   models: Implications for overextraction of latent trajectory classes. Psychological Methods 8,
#'   338-363.
#' @examples
#' # Breaks in yarn: two kinds of loom, or overdispersed counts?
#' fit <- mixanchor(breaks ~ tension, warpbreaks, k = 2, family = poisson(), seed = 1)
#' checked <- check_groups(fit)
#' checked
#' plot(checked)
#' @order 1
#' @export
check_groups <- function(fit, starts = 50, seed = NULL, threads = getOption("mixanchor.threads", 2),
                         progress = interactive()) {
  fit <- with_selected_columns(check_fit(fit))
  design <- checked_design(fit$design)
  effective <- in_effective_units(fit$design, fit$design_effect)
  common <- list(starts = check_starts(starts), seed = refit_seed(seed, fit))
  check_flag(progress, "progress")
  changes <- suited_changes(checked_design(effective), common$seed, threads, thorough = TRUE)
  singles <- single_components(checked_design(effective), common$seed, threads, changes = changes)
  changes <- with_combination(singles, checked_design(effective), common$seed, threads, TRUE)
  changes <- changes$changes[!is.na(changes$logLik)]
  k <- count_components(fit)
  changes <- c(changes, dependence_changes(effective, k, fit, threads))
  changes <- changes[!duplicated(lapply(changes, `[[`, "label"))]
  field <- function(name) vapply(changes, `[[`, "", name)
  own <- if (has_several(design)) "independent" else deparse1(usage_with_fixed(design))
  labels <- c(own, field("label"))
  common$designs <- stats::setNames(own_and_changed(design, changes), labels)
  models <- model_grid(labels, seq_len(k))
  optima <- run_fits(model_cases(models), maximise_case, common, threads, progress)
  closed <- unlist(lapply(response_fits(fit), function(view) {
    closed <- closed_components(view)
    if (!is.null(closed)) describe_closed(closed, view$design, component_labels(view))
  }), use.names = FALSE)
  if (!is.null(closed)) {
    # The search passes over the spike that the fit is on, so its maximum is not the fit's.
    at_fit <- as.numeric(logLik(fit))
    optima[[k]] <- list(logLik = at_fit, df = fit$df, status = "degenerate")
    optima[[k]]$design_effect <- fit$design_effect
  }
  table <- criteria_table(models$k, nest_each_family(optima, models), nobs(fit))
  table$design_effect <- if (is_sampled(design)) optima_field(optima, "design_effect")
  structure(
    result_table(cbind(model = models$family, table[names(table) != "ICL"]), "mixanchor_groups"),
    checked = list(
      model = labels[1], k = k, heap = c(first_heap(design), closed)[1],
      cause = stats::setNames(field("cause"), labels[-1]),
      remedy = stats::setNames(field("remedy"), labels[-1])
    )
  )
}

maximise_case <- function(case, common, threads) {
  design <- common$designs[[case$family]]
  optimum <- maximise_above_common(design, case$k, common$starts, common$seed, threads)
  with_design_effect(optimum, design, case$k, threads)
}
