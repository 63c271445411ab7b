#' Average marginal effects, and tables
#'
#' The marginaleffects package takes a fit, and works on its posterior draws. `avg_slopes()`,
#' `avg_comparisons()` and `avg_predictions()` describe the mixture's mean, on the response's scale.
#' That counts the change in the classes' weights with any concomitant, and any zeros, and is
#' averaged over random effects. With `type = "component"` they describe each class's mean instead,
#' over the same rows. The column `group` names the class, the level of a rating or category, and
#' the response if there are several. Its estimates are posterior medians, of up to 1,000 draws, and
#' it needs the collapse package for them.
#'
#' marginaleffects does not read a fit's weights: give them as its `wts`. A time to an event has no
#' such effects; use the hazard ratios of [summary()].
#'
#' `modelsummary::modelsummary(fit, shape = term ~ component, statistic = "conf.int")` gives a table
#' with a column for each class.
#'
#' @examplesIf requireNamespace("marginaleffects", quietly = TRUE)
#' fit <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 2, concomitant = ~Diet, seed = 1)
#' marginaleffects::avg_comparisons(fit, variables = "Diet")
#' marginaleffects::avg_slopes(fit, variables = "Time", type = "component")
#' @name mixanchor_marginaleffects
NULL

# marginaleffects takes the classes that this option lists.
register_with_marginaleffects <- function() {
  known <- getOption("marginaleffects_model_classes")
  options(marginaleffects_model_classes = union(known, "mixanchor"))
}

# nolint start: object_name_linter.

#' @exportS3Method marginaleffects::get_coef
get_coef.mixanchor <- function(model, ...) colMeans(check_fit(model)$draws)

# With draws it needs no covariance, and moves no coefficients.
#' @exportS3Method marginaleffects::get_vcov
get_vcov.mixanchor <- function(model, vcov = NULL, ...) {
  check_fit(model)
  if (!is.null(vcov) && !is.logical(vcov)) {
    fail("`vcov` must be TRUE or FALSE: a fit's intervals are those of its posterior.")
  }
}

#' @exportS3Method marginaleffects::set_coef
set_coef.mixanchor <- function(model, coefs, ...) {
  fail("A fit's uncertainty is in its draws, so it has no delta method or simulation.")
}

#' @exportS3Method marginaleffects::get_predict
get_predict.mixanchor <- function(model, newdata = NULL, type = "response", ...) {
  fit <- check_fit(model)
  type <- check_choice(type, "type", c("response", "component"))
  newdata <- if (is.null(newdata)) get_data.mixanchor(fit) else as.data.frame(newdata)
  views <- Filter(function(view) !has_events(view$design), response_fits(fit))
  if (length(views) == 0) {
    refuse_events(
      response_design(fit$design, 1), "marginaleffects", "See summary() for its ratios."
    )
  }
  classes <- list(NULL)
  if (type == "component") {
    classes <- as.list(
      stats::setNames(seq_along(class_labels(fit)), class_labels(check_labelled(fit)))
    )
  }
  tables <- once_each(do.call(c, unname(lapply(views, marginal_draws, newdata, classes))))
  draws <- t(do.call(cbind, tables))
  table <- data.frame(
    rowid = c(newdata[["rowid"]], seq_len(nrow(newdata)))[seq_len(nrow(newdata))],
    estimate = apply(draws, 1, stats::median), row.names = NULL
  )
  if (length(tables) > 1) {
    table$group <- factor(rep(names(tables), each = nrow(newdata)), names(tables))
  }
  structure(table, posterior_draws = draws)
}

# nolint end

# A named list of draws by rows: the mean of all subjects, for each of the `classes` and each level.
marginal_draws <- function(fit, newdata, classes) {
  design <- new_design(fit$design, newdata)
  design$marginal <- TRUE
  if (is.null(classes[[1]])) tell_of_chain(fit)
  levels <- c(as.list(seq_along(design$levels)), if (is.null(design$levels)) list(NULL))
  grid <- expand.grid(level = seq_along(levels), class = seq_along(classes))
  ndraws <- min(1000, enough_draws(fit))
  tables <- Map(levels[grid$level], classes[grid$class], f = function(level, j) {
    design$category <- level
    found <- apply_draws("predict", fit, design, ndraws, c(component_setting(j), type = "draws"))
    unname(pad_columns(design, matrix(found$values, ndraws)))
  })
  parts <- list(
    if (is_one_of_several(fit)) design$name, names(classes)[grid$class], design$levels[grid$level]
  )
  stats::setNames(tables, do.call(paste, c(Filter(length, parts), sep = ": "))[seq_along(tables)])
}

# Every variable that a mixture's mean depends on. marginaleffects would pass over the concomitants.
mean_predictors <- function(design) {
  views <- Filter(Negate(has_events), response_designs(design))
  unique(unlist(lapply(views, function(view) {
    parts <- view$terms[intersect(c("mean", "zeros", "concomitant"), names(view$terms))]
    labels <- unlist(lapply(parts, attr, "term.labels"))
    intersect(unlist(lapply(labels, function(label) all.vars(str2lang(label)))), view$needs)
  })))
}
