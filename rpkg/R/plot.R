#' Plot a fit
#'
#' Each plot is a ggplot, to which you can add layers, scales, labels and themes. Its caption says
#' what is drawn; `+ ggplot2::labs(caption = NULL)` removes it.
#'
#' * `"trajectories"` shows each class's curve over time with a pointwise credible band, its
#'   observed means, and a thin line for each of a sample of its subjects. The legend gives the
#'   share of subjects for which it is the most probable class. It is the default if the fit has
#'   subjects and a predictor like time: see below.
#' * `"fit"`, the default otherwise, shows the rows, coloured by [allocation()], and each
#'   component's posterior mean with a pointwise credible band. Anchors are solid. A point's size
#'   shows its frequency weight, and thin lines join a subject's rows.
#'   For an ordinal or categorical response, both have a panel for each level's probability.
#' * `"profile"` shows each class's mean of every response, with a credible interval. It is the
#'   default for several responses that have no predictors but each other.
#' * `"coefficients"` shows each coefficient's credible interval in each component. Under a sparse
#'   prior, or with more than 12 slopes, it has those that matter, the largest first, and marks
#'   those that differ between components: see `terms` in [summary.mixanchor()].
#' * `"weights"` shows each class's probability against a concomitant, before the response is seen.
#'   Other concomitants are held at their median or commonest level.
#' * `"transformation"` shows that of [mix_transformed()], with a pointwise credible band.
#' * `"survival"` shows each class's survival curve with a pointwise credible band, over its
#'   weighted Kaplan-Meier curve and numbers at risk. It is the default for a
#'   [time to an event][mix_hazards], which has no other plot of its rows.
#' * `"residuals"` shows randomised quantile residuals, which are standard normal in every family if
#'   the model is right: against normal quantiles, and against the fitted mean. Each row or subject
#'   is put in a class drawn from its [membership()], and ranked among 1,000 new responses from it.
#' * `"prior"` shows data sets simulated from the fit's prior: see [prior_predictive].
#' * `"trace"` and `"density"` show the draws, with a colour for each component `j`. Colours that
#'   stay apart in any panel mean that the labels hold; with [anchor_none()] they mingle in all.
#' * `"p_max"` shows each row's largest [membership()] probability, in rising order.
#' * `"allocation"` shows the share of each known group that goes to each component.
#'
#' @section Several responses:
#' `"fit"` and `"trajectories"` draw a panel for each response, or for the first 12. A response with
#' no predictor like the others' is left out, and the caption names it.
#'
#' In a profile, the means are averaged over each class's own values of any predictors, and over
#' random effects. They are in standard deviations from the response's overall mean, unless all are
#' probabilities or all responses have the same range. The plot's data have them in the response's
#' own units too, as `estimate`, `conf.low` and `conf.high`.
#'
#' @section Trajectories:
#' A predictor is like time if it varies within subjects, and is a date, or has a name such as
#' `age` or `week`, or rises through each subject's rows, or takes each of a few values at most once
#' in a subject. `predictor` chooses another.
#'
#' The data are drawn as they are, and each curve is averaged over its own class's values of any
#' other predictors. It spans the times at which the class has subjects, and any random effects are
#' zero. The observed means weigh each row by its subject's [membership()]. They are by wave, or if
#' there are more than 25 times, by tenths of the rows. Where subjects drop out according to their
#' responses, those means are of the ones who stayed, and can leave the curve of a sound model.
#'
#' @section Several predictors:
#' In a plot of the rows and lines, the lines hold the other predictors, and any offset, at their
#' median or commonest level. The points are moved to match, so the anchors are not marked among
#' them: each point is its own component's line plus its residual, or under a log link
#' the line times the ratio of the count to its fitted mean. For `binomial()` that can take a point
#' outside 0 to 1. A predictor that is constant within each panel of `group` keeps its value there,
#' so `group = "g"` shows every line of `y ~ x * g`.
#'
#' @section Columns that depend on the axis:
#' A column that the data make a function of the axis moves with it, and the caption says so: a
#' square or a logarithm in a column of its own, a step, a piece of a broken line, or the axis times
#' another column. Between the values seen, it follows its formula if that is a simple one, and
#' otherwise a straight line. If the model has only the pieces of a broken line, such as
#' `pmin(t, 3)` and `pmax(t - 3, 0)` in two columns, the axis is their sum.
#'
#' @param x,object A fit from [mixanchor()].
#' @param type The plot to draw: see Details.
#' @param ... For `plot()`, not used. `autoplot()` passes them to `plot()`.
#' @param predictor The name of what goes on the x axis. A term such as `"log(x)"` gives straight
#'   lines, and its variable, `"x"`, gives curves. `NULL` takes the time for `"trajectories"`, and
#'   otherwise the first continuous predictor or concomitant, or the row number if there is none.
#'   Under a sparse prior, it is the predictor that matters most.
#' @param group A known grouping: a vector as long as the data that you passed, or the name of a
#'   variable in the model. `"allocation"` needs it, and `"fit"`, `"trajectories"` and `"weights"`
#'   draw a panel for each group.
#' @param level The posterior probability of the bands or intervals.
#' @param parameters For `"trace"`, `"density"` and `"coefficients"`: names as in
#'   [as.matrix.mixanchor()], or terms such as `"log(x)"`, or kinds such as `"beta"`, `"weight"`,
#'   `"sigma"` and `"gamma"`. `NULL` takes as many as fill 12 panels.
#' @param against For `"p_max"`: another fit, or a list of fits whose names go in the legend.
#' @param max_points The most rows to draw beside the anchors, or for `"trace"` about the most
#'   draws. More are thinned evenly, with no use of random numbers. Anchored rows are thinned only
#'   if they outnumber both this and 5,000. `Inf` draws all. `"trajectories"` draws whole
#'   subjects, equally many of each class where it has them.
#' @param facet For `"trajectories"`: whether to draw a panel for each class.
#' @param exponentiate For `"coefficients"`: whether to draw odds or rate ratios, on a log scale.
#'   Coefficients that are not the logs of ratios are left out.
#' @param response The names of the responses to draw; `NULL` takes all. `"prior"` and
#'   `"transformation"` need one.
#' @return A ggplot. For `"fit"` and `"trajectories"`, its data have `row`, a position in the data
#'   that you passed.
#' @seealso [plot.mixanchor_selection()], [plot.mixanchor_strength()] and [case_influence()].
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' plot(fit) + ggplot2::labs(x = "Log body mass (g)", y = "Log brain mass (g)")
#' \donttest{
#' plot(fit, "coefficients")
#' plot(fit, "density", parameters = "beta")
#' plot(fit, "allocation", group = mammals$order)
#'
#' other <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, anchors = anchor_em(m = 3),
#'                    seed = 1)
#' plot(fit, "p_max", against = list("m = 3" = other))
#'
#' growth <- mixanchor(weight ~ Time + I(Time^2) | Chick, ChickWeight, k = 3,
#'                     concomitant = ~Diet, seed = 1)
#' plot(growth, facet = TRUE)
#' plot(growth, "weights")
#'
#' plot(mixanchor(cbind(eruptions, waiting) ~ 1, faithful, k = 2, seed = 1))
#' }
#' @export
plot.mixanchor <- function(x,
                           type = c(
                             "fit", "trace", "density", "p_max", "allocation", "trajectories",
                             "coefficients", "weights", "prior", "transformation", "profile",
                             "survival", "residuals"
                           ), ...,
                           predictor = NULL, group = NULL, level = 0.9, parameters = NULL,
                           against = NULL,
                           max_points = switch(type, fit = , p_max = , residuals = 5000, 1000),
                           facet = FALSE, exponentiate = FALSE, response = NULL) {
  fit <- check_fit(x)
  check_no_dots(...)
  curves <- c("predictor", "group", "level")
  takes <- list(
    fit = c(curves, "max_points"), trace = c("parameters", "max_points"), density = "parameters",
    p_max = c("against", "max_points"), allocation = "group",
    trajectories = c(curves, "max_points", "facet"),
    coefficients = c("parameters", "level", "exponentiate"), weights = curves,
    prior = c("predictor", "max_points"), transformation = "level", profile = "level",
    survival = "level", residuals = "max_points"
  )
  of_responses <- setdiff(names(takes), c("p_max", "allocation", "weights"))
  takes[of_responses] <- lapply(takes[of_responses], c, "response")
  if (missing(type)) {
    type <- usual_plot(fit$design, response, predictor)
  }
  type <- check_plot_type(expand_short_type(type), takes, environment())
  max_points <- check_max_points(max_points)
  check_level(level)
  check_flag(facet, "facet")
  if (type %in% c("fit", "trajectories", "profile", "prior")) {
    response <- without_events(response, fit$design, type)
  }
  type <- if (type == "fit" && has_levels_for_axes(fit$design, response)) "profile" else type
  switch(type,
    fit = plot_responses(fit, response, axis_reader(read_view, predictor), function(view) {
      if (has_categories(view$design)) {
        plot_categories(view, predictor, group, level)
      } else {
        plot_lines(view, fit_predictor(fit, predictor), group, level, max_points)
      }
    }),
    trace = plot_trace(fit, parameters, response, max_points),
    density = plot_density(fit, parameters, response),
    p_max = plot_p_max(fit, against, max_points),
    allocation = plot_allocation(fit, group),
    trajectories = plot_responses(fit, response, axis_reader(time_view, predictor), function(view) {
      plot_trajectories(view, predictor, group, level, max_points, facet)
    }),
    coefficients = plot_coefficients(fit, parameters, response, level, exponentiate),
    transformation = plot_transformation(response_fit(fit, response), level),
    weights = plot_weights(fullest_response(fit), predictor, group, level),
    prior = {
      labels <- component_labels(fit)
      plot_prior(fit$design, labels, fit$prior, response, predictor, 8, 1, max_points)
    },
    profile = plot_profile(fit, response, level), survival = plot_survival(fit, response, level),
    residuals = plot_residuals(fit, response, max_points)
  )
}

# With no predictors, each response's levels would need an axis of their own.
has_levels_for_axes <- function(design, response) {
  views <- response_designs(design)[picked_responses(response, design)]
  length(views) > 1 && any(vapply(views, has_categories, NA)) &&
    !any(vapply(views, has_predictors, NA))
}

# The view with the most units, for what is about units but takes a view.
fullest_response <- function(fit) {
  response_fit(fit, which.max(vapply(response_designs(fit$design), count_units, 0)))
}

usual_plot <- function(design, response, predictor) {
  views <- Filter(Negate(has_events), response_designs(design)[picked_responses(response, design)])
  responses <- unlist(lapply(response_designs(design), function(view) all.vars(view$formula[[2]])))
  terms <- unlist(lapply(views, function(view) attr(view$terms$mean, "term.labels")))
  # In a chain, the only predictors are other responses.
  outside <- vapply(terms, function(term) !any(all.vars(str2lang(term)) %in% responses), NA)
  if (length(views) == 0) {
    "survival"
  } else if (length(views) > 1 && is.null(predictor) && !any(outside)) {
    "profile"
  } else if (any(vapply(views, is_over_time, NA, predictor))) {
    "trajectories"
  } else {
    "fit"
  }
}

is_over_time <- function(design, predictor) {
  time <- if (is_grouped(design)) time_input(design)
  !is.null(time) &&
    (is.null(predictor) || isTRUE(predictor %in% c(time, model_inputs(design)$variables[[time]])))
}

# These beginnings keep their meaning, though other types now begin alike.
expand_short_type <- function(type) {
  meanings <- c(t = "trace", tr = "trace", tra = "trace", p = "p_max", pr = "prior")
  if (is.character(type) && isTRUE(type %in% names(meanings))) meanings[[type]] else type
}

#' @rdname plot.mixanchor
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor <- function(object, ...) plot(object, ...) # nolint: object_name_linter.

# `takes` names the arguments of each type. One that the call in `frame` gave to another type would
# otherwise be ignored without a word.
check_plot_type <- function(type, takes, frame) {
  type <- check_choice(type, "type", names(takes))
  for (name in setdiff(unlist(takes), takes[[type]])) {
    if (!eval(call("missing", as.name(name)), frame) && !is.null(frame[[name]])) {
      users <- names(Filter(function(names) name %in% names, takes))
      fail("`", name, "` is for type = ", listed(quoted(users), "or"), ", not ", quoted(type), ".")
    }
  }
  type
}

check_max_points <- function(max_points) {
  if (identical(max_points, Inf)) Inf else check_whole(max_points, "max_points", least = 10)
}
