#' Fitted values and residuals
#'
#' A mixture has three kinds of each, and `type` chooses among them. To check the error distribution
#' or to find outliers, use `type = "own"`: residuals from the mixture's mean also hold the distance
#' between the lines.
#'
#' All are on the response's scale, which for `binomial()` is the share of successes. With
#' random effects each is the subject's own, as in lme4, and with `serial` it includes the process.
#' An ordinal or categorical response has one for each level, as a second dimension.
#'
#' For a [time to an event][mix_hazards], the residuals are martingale residuals.
#'
#' @inheritSection coef.mixanchor Means that do not exist
#' @inheritParams predict.mixanchor
#' @param type One of:
#'   * `"response"`: the mixture's mean, as from [predict.mixanchor()];
#'   * `"component"`: each component's mean;
#'   * `"own"`: the mean of the row's most probable component, as [allocation()] gives it.
#' @return A named vector, or for `"component"` a matrix with a column for each. Rows that
#'   `na.exclude` dropped are `NA`.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' head(fitted(fit, type = "component"))
#' sd(residuals(fit))
#' sd(residuals(fit, type = "own"))
#' @importFrom stats fitted residuals
#' @export
fitted.mixanchor <- function(object, type = c("response", "component", "own"), ...,
                             response = NULL) {
  fit <- check_fit(object)
  check_no_dots(...)
  by_response(fit, response, function(view) {
    by_category(view, function(fit) pad_rows(fit$design, fitted_values(fit, type)))
  })
}

#' @rdname fitted.mixanchor
#' @export
residuals.mixanchor <- function(object, type = c("response", "component", "own"), ...,
                                response = NULL) {
  fit <- check_fit(object)
  check_no_dots(...)
  by_response(fit, response, function(view) {
    by_category(view, function(fit) {
      pad_rows(fit$design, fitted_residuals(fit, type))
    })
  })
}

fitted_values <- function(fit, type) {
  type <- check_choice(type, "type", c("response", "component", "own"))
  design <- if (has_own_course(fit$design)) fit$design else ungrouped(fit$design)
  if (type == "response" && !has_own_course(design)) tell_of_chain(fit)
  rows <- rownames(design$frame)
  labels <- class_labels(fit)
  components <- if (type == "response") list(NULL) else seq_along(labels)
  found <- lapply(components, response_centres, fit = fit, design = design)
  column <- function(name) do.call(cbind, lapply(found, `[[`, name))
  if (type == "component") {
    tell_of_median_rows(rowSums(column("is_median")) > 0, design)
    return(structure(column("centre"), dimnames = list(rows, labels)))
  }
  own <- if (type == "own") most_probable(unit_membership(fit))[unit_of_row(fit$design)] else 1
  cells <- cbind(seq_along(rows), as.integer(own))
  tell_of_median_rows(column("is_median")[cells], design)
  stats::setNames(column("centre")[cells], rows)
}

fitted_residuals <- function(fit, type, means = fitted_values(fit, type)) {
  if (has_events(fit$design)) martingale_residuals(fit, type) else residuals_from(means, fit$design)
}

# A row of no trials has no share of successes.
residuals_from <- function(means, design) {
  residuals <- observed_response(design) - means
  replace(residuals, is.nan(residuals), NA)
}
