#' Refit under other priors and anchorings
#'
#' Fits the model again for every combination of `prior`, `anchors` and `m`, to show how much the
#' estimates owe to those choices. What you leave `NULL` stays as in the fit.
#'
#' If you give none of the three, it starts from the prior in use and changes one thing at a time:
#' four times the prior variances of the coefficients, or of the concomitants'; a tenth of the error
#' precision's shape and rate; and, unless you gave the anchors yourself, one, two and three anchors
#' a component, and the other ways of choosing them.
#'
#' A method chooses its anchors again for each refit, since its choice depends on the prior. Anchors
#' that you gave stay, unless `anchors` replaces them. A refit with no anchors is relabelled by
#' Stephens' method. Each refit's components are then matched to the fit's, so that the two agree on
#' the component of as many rows as they can.
#'
#' @inheritParams random_baseline
#' @param prior A prior from [mix_prior()], or a list of them. Its names become their labels.
#' @param anchors One of the [anchor_methods], or a list of them, which may have names too.
#' @param m Numbers of anchors a component, each to be tried with each method in place of its own.
#' @param level The posterior probability of each interval.
#' @return A data frame of class `mixanchor_sensitivity`, with a row for each model and parameter:
#' * `model`: 0 for the fit itself, and then the refits from 1.
#' * `prior`, `anchors` and `m`: labels of the first two, and the mean anchors a component.
#' * `parameter`, with its `component` and `term` if it has them.
#' * `mean`, `lower` and `upper`: the posterior mean and equal-tailed interval. A median stands in
#'   for a mean that does not exist: see [coef.mixanchor()].
#' * `shift`: the mean less the fit's, in the fit's posterior standard deviations.
#' * `status`: `"ok"`, `"failed"`, or what [mixanchor()] would have warned of: `"weak"` anchors,
#'   chains that disagree (`"rhat"`), components that `"coincide"` or are `"sparse"`, an
#'   `"influential"` row or subject, several `"modes"`, `"separation"` by a concomitant, a
#'   component on `"tied"` values, or an `"unidentified"` mixture.
#' * With several responses, the parameter's `response`.
#'
#' `plot()` and `autoplot()` return a ggplot of the intervals, with a panel for each term.
#' @seealso [mixanchor_parallel], to run the fits on other processes or machines.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, draws = 500, seed = 1)
#' \donttest{
#' mix_sensitivity(fit)
#'
#' grid <- mix_sensitivity(
#'   fit,
#'   prior = list(default = mix_prior(), tight = mix_prior(shape = 5, rate = 1)), m = 2:3
#' )
#' plot(grid)
#' subset(grid, parameter == "sigma")
#' }
#' @order 1
#' @export
mix_sensitivity <- function(fit, prior = NULL, anchors = NULL, m = NULL, level = 0.9, seed = NULL,
                            threads = getOption("mixanchor.threads", 2), progress = interactive()) {
  fit <- check_labelled(check_fit(fit))
  cases <- if (is.null(prior) && is.null(anchors) && is.null(m)) {
    one_change_cases(fit)
  } else {
    grid_cases(fit, prior, anchors, m)
  }
  names(cases) <- vapply(cases, function(case) {
    describe_refit(case$prior_label, case$anchors_label, case$m)
  }, character(1))
  common <- c(fit[c("design", "run")], list(
    labels = component_labels(fit), membership = component_membership(fit),
    level = check_level(level), seed = refit_seed(seed, fit)
  ))
  found <- run_fits(cases, matched_refit, common, threads, progress)

  own <- summarise_refit(fit, fit$draws, level)
  tell_of_medians(unique(unlist(lapply(c(list(own), found), `[[`, "medians"))), spread = TRUE)
  spread <- parameter_centres(fit)$spread
  layout <- fit_layout(fit)
  parameters <- data.frame(
    parameter = colnames(fit$draws),
    component = factor(class_labels(fit)[layout$component], class_labels(fit)), term = layout$term
  )
  rows <- function(model, case, summary) {
    if (is.null(summary)) {
      summary <- list(m = case$m, mean = NA, lower = NA, upper = NA, status = "failed")
    }
    data.frame(
      model = model, prior = case$prior_label, anchors = case$anchors_label, m = summary$m,
      parameters, summary[c("mean", "lower", "upper")],
      shift = ifelse(spread > 0, (summary$mean - own$mean) / spread, 0), status = summary$status
    )
  }
  cases <- c(grid_cases(fit), cases)
  table <- do.call(rbind, Map(rows, seq_along(cases) - 1L, cases, c(list(own), found)))
  table$response <- if (has_several(fit$design)) layout$response
  result_table(table, "mixanchor_sensitivity")
}

matched_refit <- function(case, common, threads) {
  fit <- refit(common, length(common$labels), case$anchors, case$prior, common$seed, threads)
  if (labels_switch(fit)) {
    fit <- relabel_draws(fit)
  }
  # The expected number of units that each pair of components has in common.
  overlap <- crossprod(unit_weights(fit$design) * common$membership, component_membership(fit))
  matching <- best_matching(overlap, exchangeable_groups(fit))
  matching <- matrix(matching, nrow(fit$draws), ncol(overlap), byrow = TRUE)
  matched <- permute_components(component_array(fit$draws, fit), matching)
  summarise_refit(fit, draws_table(matched, fit), common$level)
}

summarise_refit <- function(fit, draws, level) {
  limits <- unname(credible_limits(draws, level))
  problems <- names(fit_problems(fit))
  centres <- posterior_centres(draws, fit_layout(fit)$kind %in% unbounded_kinds)
  list(
    m = mean(count_anchors(fit)), mean = centres$centre,
    medians = colnames(draws)[centres$is_median],
    lower = limits[, 1], upper = limits[, 2],
    status = if (length(problems) == 0) "ok" else toString(problems)
  )
}
