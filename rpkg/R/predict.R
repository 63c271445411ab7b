#' Predict from a fit
#'
#' Gives the expected response of the mixture, or of each component, on the response's scale: a
#' probability for `binomial()`, and a count for `poisson()`. Without random effects, a row's own
#' response is not used, nor are its subject's other rows. To weigh the components by those, see
#' [membership()].
#'
#' For [mix_ordinal()] and [mix_categorical()] it gives each level's probability. The result then
#' has one more dimension, the second, for the levels.
#'
#' With `limits`, the mean is that of the censored response. With `zero_inflated`, the mixture's
#' mean counts the class of zeros, which is also the last of the components.
#'
#' The mixture's mean can lie between the lines, where no row does, and its prediction interval
#' spans them all. A `binomial()` prediction interval is for the share of successes, so if the
#' response is `cbind(successes, failures)`, `newdata` needs those columns to give the trials.
#'
#' @section Random effects:
#' By default the prediction is for the row's own subject, whose responses weigh the components and
#' tell of its random effects; the intervals carry the doubt about both. `type = "component"` gives
#' the subject's course were it in each component.
#'
#' * A subject of the fit is known by its fitted rows alone, whereas [membership()] reads `newdata`
#'   alone. So give a new subject an id of its own.
#' * A new subject is known by those of its rows in `newdata` that have a response. Give the visits
#'   to come a response of `NA`. [membership()] gives its probability of each component.
#' * A new subject with no response, or any row under `re.form = NA` or when `newdata` names no
#'   subjects, gets the components' curves, at which the random effects are zero. Its prediction
#'   interval is for a new subject, so it includes their spread.
#'
#' Behind a link or `limits`, the curve at zero is a typical subject's, and can lie far from the
#' mean of all subjects. `marginal = TRUE` gives that mean, which is what observed means estimate.
#'
#' With `serial`, a subject's own prediction includes its process, with or without random effects.
#'
#' @section Prognosis:
#' For a [time to an event][mix_hazards], `type = "survival"` gives each subject's chance of no
#' event by each of the `times`, given none by the `landmark`. Its class is judged from its other
#' responses up to the landmark, and from its having survived so long. Later visits are left out,
#' and any columns of this event in `newdata` are not read. Nor does it matter whether the fit has
#' seen the subject, or anchored it. A subject with no visits is judged by its covariates alone.
#'
#' `type = "incidence"` gives the chance of the event by then. Responses that have the same times
#' are competing causes: each has its cumulative incidence, and `"survival"` is the chance of none
#' of them.
#'
#' @inheritSection coef.mixanchor Means that do not exist
#' @inheritParams membership
#' @param object A fit from [mixanchor()].
#' @param type `"response"` for the mixture's mean, or `"component"` for each component's; or
#'   `"survival"` or `"incidence"`, for a prognosis.
#' @param interval `"credible"` for limits of the expected response, or `"prediction"` for limits of
#'   a new one.
#' @param level The posterior probability of each equal-tailed interval.
#' @param ndraws The number of evenly spaced draws to use. `NULL` takes all, or for a fit to many
#'   rows, whose posterior is narrow, as few as 200 for a mean and 2,000 for an interval.
#' @param seed For the new responses from which prediction intervals are found: one for each draw,
#'   or several after a short run. It is fixed so that a call always gives the same answer.
#' @param re.form As in lme4: `NULL` for each subject's own random effects, or `NA` for none.
#' @param allow.new.levels As in lme4: `FALSE` refuses a subject that the fit has not seen, where
#'   its random effects are wanted.
#' @param marginal Whether to give the mean of all subjects, which is averaged over the random
#'   effects. No subject's own responses are then used.
#' @param response The name or number of one of several responses. `NULL` gives a named list, with
#'   an element for each: see [mix_response()].
#' @param landmark,times For a prognosis: the time at which it is made, and those that it is for.
#' @param visit_time For a prognosis: the name of the column that has each visit's time, on the
#'   event's scale. `NULL` takes the trajectory's time, with a message, if its range suits that
#'   scale.
#' @param ... Not used.
#' @return For the mixture, a named vector, or with an interval a matrix with the columns `fit`,
#'   `lwr` and `upr`. For the components, a matrix with a column for each, or with an interval an
#'   array whose third dimension is `fit`, `lwr` and `upr`. Incomplete rows are `NA`. A prognosis is
#'   a matrix of subjects by times, or likewise an array.
#' @seealso [fitted.mixanchor()], [simulate.mixanchor()]
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' new <- data.frame(body_g = c(100, 50000))
#' predict(fit, new, interval = "prediction")
#' predict(fit, new, type = "component")
#' predict(fit, new, type = "component", interval = "credible")[, "3", ]
#' @importFrom stats predict
#' @export
predict.mixanchor <- function(object, newdata = NULL,
                              type = c("response", "component", "survival", "incidence"),
                              interval = c("none", "credible", "prediction"), level = 0.95,
                              ndraws = NULL, seed = 1, re.form = NULL, ..., # nolint: object_name.
                              allow.new.levels = TRUE, marginal = FALSE, # nolint: object_name.
                              response = NULL, landmark = 0, times = NULL, visit_time = NULL) {
  fit <- check_fit(object)
  check_no_dots(...)
  check_flag(allow.new.levels, "allow.new.levels")
  # The choices that were released still pick their first.
  type <- if (identical(type, c("response", "component"))) type[1] else type
  type <- check_choice(type, "type", c("response", "component", "survival", "incidence"))
  if (identical(interval, "confidence")) {
    interval <- "credible"
  }
  interval <- check_choice(interval, "interval", c("none", "credible", "prediction"))
  check_level(level)
  if (is_prognosis(type, landmark, times, visit_time, re.form, marginal)) {
    return(predict_events(
      fit, newdata, type, interval, level, ndraws, response, landmark, times, visit_time
    ))
  }
  if (wants_each(fit, response)) {
    return(again_for_each(fit))
  }
  fit <- response_fit(fit, response)
  if (needs_category(fit$design)) {
    return(predict_levels(fit, mget(setdiff(names(formals()), c("object", "...", "response")))))
  }
  own <- !check_flag(marginal, "marginal") & wants_own_effects(re.form, fit$design, newdata)
  if (type == "response" && !own) tell_of_chain(fit)
  predictions(fit, newdata, type, interval, level, ndraws, seed, own, allow.new.levels, marginal)
}

# `fit` is a view. With `own`, each row has its subject's own random effects.
predictions <- function(fit, newdata, type, interval, level, ndraws, seed, own, allow_new,
                        marginal) {
  labels <- if (type == "component") class_labels(fit)
  components <- if (type == "component") seq_along(labels) else list(NULL)
  read_rows <- if (interval == "prediction") design_to_simulate else new_design
  design <- tryCatch(
    read_rows(fit$design, newdata, grouped = own),
    mixanchor_error_incomplete = function(error) NULL
  )
  if (is.null(design)) {
    rows <- rownames(check_newdata(newdata))
    width <- length(components) * if (interval == "none") 1 else 3
    return(shape_predictions(matrix(NA_real_, length(rows), width, dimnames = list(rows)), labels))
  }
  design$marginal <- marginal
  # The first column counts each row's medians.
  predict_rows <- function(fit, design) {
    found <- lapply(components, response_centres, fit = fit, design = design, ndraws = ndraws)
    columns <- Map(found, components, f = function(expected, j) {
      cbind(
        expected$centre,
        if (interval != "none") response_limits(fit, design, j, ndraws, interval, level, seed)
      )
    })
    do.call(cbind, c(list(Reduce(`+`, lapply(found, `[[`, "is_median"))), columns))
  }
  values <- if (own && !is.null(newdata)) {
    predict_subjects(fit, design, newdata, predict_rows, interval, allow_new)
  } else {
    predict_rows(fit, design)
  }
  tell_of_median_rows(values[, 1] > 0, design)
  values <- values[, -1, drop = FALSE]
  rownames(values) <- rownames(design$frame)
  shape_predictions(pad_rows(design, values), labels)
}

component_setting <- function(j) if (!is.null(j)) list(component = j - 1)

response_limits <- function(fit, design, j, ndraws, interval, level, seed) {
  if (interval == "prediction" && is.null(ndraws)) {
    # Each draw gives one new response, so a short run's are used again.
    total <- nrow(fit$draws)
    fit <- with_draws(fit, rep(seq_len(total), each = ceiling(8000 / total)))
  }
  ndraws <- enough_for_tails(fit, ndraws, 2000)
  settings <- c(component_setting(j), list(interval = interval, level = level))
  settings$seed <- if (interval == "prediction") check_seed(seed)
  matrix(apply_draws("predict", fit, design, ndraws, settings, is_grouped(design))$limits, ncol = 2)
}

# `values` has one column, or three, for the mixture or for each label in turn.
shape_predictions <- function(values, labels) {
  limits <- c("fit", "lwr", "upr")
  if (is.null(labels) && ncol(values) == 1) {
    return(stats::setNames(values[, 1], rownames(values)))
  }
  if (is.null(labels) || ncol(values) == length(labels)) {
    colnames(values) <- if (is.null(labels)) limits else labels
    return(values)
  }
  names <- list(rownames(values), limits, labels)
  aperm(array(values, c(nrow(values), 3, length(labels)), names), c(1, 3, 2))
}
