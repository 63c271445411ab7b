#' What predicts the classes
#'
#' Estimates how the log odds of each class, against the first, depend on variables that the fit did
#' not use. The classes stay as they were fitted, whereas a `concomitant` of [mixanchor()] helps to
#' shape them. It allows for the doubt about who is in which class, which makes a logistic
#' regression of [allocation()] understate the effects.
#'
#' This is the two-step estimator of Bakk and Kuha, once for each posterior draw. That draw's
#' components are held fixed, and a multinomial logit for the mixing weights is fitted in the
#' mixture's likelihood, with weights from a Bayesian bootstrap. The slopes have the default prior
#' of concomitants (see [mix_prior()]). As in Firth's penalty, each class also gets one prior case
#' for each term, spread over the units by their leverage. These offset the bias that a logistic
#' regression has in small samples, and keep the odds of a rare level finite.
#'
#' `formula` takes the place of any concomitants of the fit, so repeat those that you want to adjust
#' for. It assumes that, given the class, the response depends on these variables only as the fit
#' says. One that also predicts the response in the fit is better given as a `concomitant`.
#'
#' @inheritParams distal_outcome
#' @inheritSection distal_outcome Circular questions
#' @inheritSection distal_outcome Multiple imputation
#' @inheritSection distal_outcome Matching rows
#' @param formula A one-sided formula of the predictors.
#' @param exponentiate Whether to give odds ratios. As in broom, `std.error` stays on the log scale.
#' @return An object of class `mixanchor_predictors`.
#' * `as.matrix()` gives its draws, named as with concomitants: `gamma[2,w]` is the coefficient of
#'   `w` in the log odds of class 2 against the first.
#' * `tidy()` has a row for each, as in [tidy.mixanchor()].
#' * `glance()` has one row, with the number of classes `k`, `nobs` and `df.residual`.
#' * `plot()` and `autoplot()` return a ggplot of their intervals.
#' @references Bakk, Z. and Kuha, J. (2018). Two-step estimation of models between latent classes
#'   and external variables. *Psychometrika* 83, 871-892.
#' @seealso [name_components()], to choose the first class; [distal_outcome()].
#' @examples
#' fit <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 2, seed = 1)
#' diet <- class_predictors(fit, ~ I(Diet != 1), ChickWeight)
#' diet
#' tidy(diet, conf.int = TRUE, exponentiate = TRUE)
#' @order 1
#' @export
class_predictors <- function(fit, formula, data, ndraws = NULL, seed = 1) {
  fit <- check_classes(check_fit(fit))
  if (missing(formula) || !inherits(formula, "formula") || length(formula) != 2 ||
        length(all.vars(formula)) == 0) {
    fail("`formula` must be a one-sided formula of predictors, such as ~ age + sex.")
  }
  design <- fit$design
  variables <- read_unit_variables(design, formula, data)
  if (!is.null(stats::model.offset(variables$frame))) {
    fail("`formula` cannot have an offset.")
  }
  columns <- unit_columns(variables)
  labels <- class_labels(fit)
  copies <- effective_weights(fit, variables$units)
  counts <- unit_counts(design)[variables$units]
  check_unit_count(counts, (length(labels) - 1) * (1 + ncol(columns)), unit_noun(design))
  refuse_circular(fit, variables)
  probabilities <- rough_membership(fit, variables$units)
  check_class_sizes(probabilities, copies, unit_noun(design))
  members <- copies * probabilities
  colnames(members) <- paste0(unit_noun(design), "s of class ", labels)
  warn_of_empty_cells(variables$frame, members)

  draws <- run_two_step(
    "classPredictors", fit, variables$units, list(predictors = columns), ndraws, seed
  )
  terms <- c("(Intercept)", colnames(columns))
  parameters <- data.frame(
    kind = "gamma", component = rep(seq_along(labels)[-1], each = length(terms)), term = terms
  )
  colnames(draws) <- parameter_names(parameters, labels)
  result <- list(
    draws = draws, parameters = parameters, labels = labels, n = sum(counts),
    noun = unit_noun(design), membership = probabilities
  )
  structure(result, class = "mixanchor_predictors")
}

#' @rdname class_predictors
#' @export
as.matrix.mixanchor_predictors <- function(x, ...) {
  check_idle_dots(...)
  x$draws
}

#' @rdname class_predictors
#' @export
tidy.mixanchor_predictors <- function(x, conf.int = FALSE, conf.level = 0.95, # nolint: object_name.
                                      exponentiate = FALSE, ...) {
  pooled <- asked_by_mice(...)
  parameters <- x$parameters
  parameters$component <- factor(x$labels[parameters$component], x$labels)
  table <- estimate_table(parameters, x$draws, asked_level(conf.int, conf.level))
  table <- exponentiated(table, rep(check_flag(exponentiate, "exponentiate"), nrow(table)))
  if (pooled) for_pooling(table, x) else table
}

#' @rdname class_predictors
#' @export
print.mixanchor_predictors <- function(x, digits = 3, level = 0.95, ...) {
  table <- tidy(x, conf.int = TRUE, conf.level = check_level(level))
  say(paste0("Predictors of class, in ", counted(x$n, x$noun), ", allowing for misclassification"))
  for (label in x$labels[-1]) {
    part <- table[table$component == label, ]
    heading <- paste("Log odds of", label, "against", x$labels[1])
    print_estimates(heading, part, part$term, level, digits)
  }
  invisible(x)
}

#' @rdname class_predictors
#' @export
plot.mixanchor_predictors <- function(x, ..., level = 0.95, exponentiate = FALSE) {
  check_no_dots(...)
  table <- tidy(x, conf.int = TRUE, conf.level = check_level(level), exponentiate = exponentiate)
  table$panel <- factor(table$term, unique(table$term))
  draw_coefficients(table[table$term != "(Intercept)", ], x$labels, exponentiate) +
    ggplot2::labs(
      x = paste(if (exponentiate) "Odds ratio" else "Log odds ratio", "against class", x$labels[1]),
      caption = plot_caption(paste0("Estimates with ", format(100 * level), "% intervals."))
    )
}

#' @rdname class_predictors
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_predictors <- function(object, ...) { # nolint: object_name_linter.
  plot(object, ...)
}
