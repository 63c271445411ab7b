#' Look at a prior before it is used
#'
#' Draws parameters from the prior that [mixanchor()] would use for this model and these data, and
#' from them new responses for the data's rows. Nothing is fitted. If the simulated data sets are
#' absurd, or none is remotely like what you expect to see, choose another prior.
#'
#' The data need their response, because the defaults of [mix_prior()] are scaled to it. They have
#' heavy tails, so now and then a data set is far wider than the rest.
#'
#' For the prior of a fit, use `simulate(fit, prior = TRUE)`, `plot(fit, "prior")` or
#' `bayesplot::pp_check(fit, prior = TRUE)`.
#'
#' @inheritParams mixanchor
#' @inheritParams simulate.mixanchor
#' @inheritParams plot.mixanchor
#' @param object,x A prior from [mix_prior()].
#' @param ... More of the model, as in [mixanchor()], such as `family`, `variance` or `shared`.
#' @param predictor The name of the term or variable on the x axis, as in [plot.mixanchor()].
#' @param max_points The most rows to draw in each panel.
#' @param response The name of the response to draw, if there are several.
#' @return `simulate()`: a data frame, as from [simulate.mixanchor()]. Its attribute `parameters` is
#'   a matrix with the draw behind each column, named as in [as.matrix.mixanchor()].
#'
#'   `plot()` and `autoplot()`: a ggplot of the observed data beside `nsim` simulated data sets,
#'   each with its components' lines.
#' @examples
#' plot(mix_prior(), log(brain_g) ~ log(body_g), mammals, k = 3)
#'
#' # A vague prior expects brains that outweigh the Earth.
#' vague <- mix_prior(mean = 0, variance = 100)
#' draws <- simulate(vague, 100, seed = 1, log(brain_g) ~ log(body_g), mammals, k = 3)
#' quantile(exp(unlist(draws)), c(0.05, 0.5, 0.95))
#' @name prior_predictive
#' @export
simulate.mixanchor_prior <- function(object, nsim = 1, seed = NULL, formula, data, k, ...) {
  design <- read_design(formula, data, ..., caller = parent.frame())
  k <- check_k(k)
  simulate_prior(design, term_labels(design, k), object, check_whole(nsim, "nsim"), seed)
}

#' @rdname prior_predictive
#' @export
plot.mixanchor_prior <- function(x, formula, data, k, ..., predictor = NULL, nsim = 8, seed = 1,
                                 max_points = 1000, response = NULL) {
  design <- read_design(formula, data, ..., caller = parent.frame())
  labels <- term_labels(design, check_k(k))
  plot_prior(design, labels, x, response, predictor, nsim, seed, check_max_points(max_points))
}

#' @rdname prior_predictive
#' @exportS3Method ggplot2::autoplot
autoplot.mixanchor_prior <- function(object, ...) { # nolint: object_name_linter.
  # The model's formulas and columns are looked up where the call was made.
  call <- match.call()
  call[[1]] <- quote(plot)
  names(call)[names(call) == "object"] <- "x"
  eval(call, parent.frame())
}

# Enough of a fit to predict from, whose draws are from the prior.
prior_model <- function(design, labels, prior, ndraws, seed) {
  settings <- c(
    engine_settings(design, length(labels), prior), list(ndraws = ndraws, seed = check_seed(seed))
  )
  found <- run_engine("samplePrior", engine_arrays(design), settings)
  layout <- read_layout(found, design)
  names <- parameter_names(layout, with_zero_class(labels, design))
  list(
    design = design, anchoring = new_anchoring(anchor_none(), labels, integer(), integer()),
    layout = layout, draws = matrix(found$draws, ndraws, dimnames = list(NULL, names))
  )
}

simulate_prior <- function(design, labels, prior, nsim, seed, response = NULL) {
  with_simulation_seed(seed, {
    model <- prior_model(design, labels, prior, nsim, NULL)
    structure(simulation_frames(model, response), parameters = model$draws)
  })
}
