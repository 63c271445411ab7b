# Simulated models with any set of options: a family's name, "variances", "offset", "grouped",
# "shared", "concomitant", "weights", "zeros" and "limits"; a random "intercept" or "slope", with a
# "proportional" or "free" covariance; "probit" or "cloglog"; and "flat", for a second component
# with no slope; "transformed"; and, with subjects and nothing shared, "row_zeros".
# "ar1" and "brownian" add serial correlation. With none, it is the paper's model.

family_priors <- list(
  gaussian = list(shape = 4, rate = 0.8), binomial = list(), poisson = list(),
  student = list(shape = 4, rate = 0.8, df_mean = 8), negbinomial = list(overdispersion = 0.4),
  lognormal = list(shape = 4, rate = 0.8),
  beta = list(shape = 8, rate = 0.25),
  Gamma = list(shape = 4, rate = 0.5)
)

# The predictors and the prior, with no response yet. No column is centred or of unit variance, and
# no prior is a default, so that a slip in the engine's change of scale would show.
option_design <- function(options, k, units) {
  has <- function(option) option %in% options
  among <- function(...) c(intersect(c(...), options), "none")[1]
  effects <- switch(among("slope", "intercept"), slope = ~x, intercept = ~1)
  sizes <- switch(among("slope", "intercept", "ar1", "brownian", "grouped"),
    none = 1, grouped = 2:4, c(4, 6, 1, 5, 3)
  )
  unit <- rep(seq_len(units), rep_len(sizes, units))
  n <- length(unit)
  data <- data.frame(x = stats::rnorm(n, 0.4, 0.8), w = stats::rnorm(units, -0.3, 1.3)[unit])
  data$z <- stats::rnorm(n, data$x / 2 - 0.5, 0.7)
  optional <- list(id = unit, trials = sample(15:30, n, TRUE), offset = stats::runif(n, -0.5, 1))
  optional <- optional[c(length(sizes) > 1, has("binomial"), has("offset"))]
  data[names(optional)] <- optional
  serial <- if (any(has(c("ar1", "brownian")))) among("ar1", "brownian")
  data$t <- if (!is.null(serial)) sample(c(0, 0.5, 2, 3, 3.5, 6), n, TRUE)
  family <- c(intersect(options, names(family_priors)), "gaussian")[1]
  columns <- seq_len(2 + has("shared") + 2 * has("row_zeros"))
  prior <- c(
    list(
      mean = c(if (any(has(c("poisson", "negbinomial")))) 2 else 0.3, 0.2, -0.2, 0.3)[columns],
      variance = c(0.8, 0.2, 0.1, 0.6)[columns]
    ),
    family_priors[[family]], if (!is.null(c(effects, serial))) list(sd_scale = 0.3),
    if (has("ar1")) list(serial_range = 1.7),
    if (has("concomitant")) list(concomitant_variance = c(0.6, 1.2)) else list(concentration = 3)
  )
  new_model(
    data, k,
    family = family, variance = if (has("variances")) "component" else "common",
    shared = if (has("shared")) ~z, concomitant = if (has("concomitant")) ~w, prior = prior,
    zero_inflated = has("zeros"), limits = if (has("limits")) c(if (has("zeros")) 0 else -0.7, 1.7),
    effects = effects, link = c(intersect(options, c("probit", "cloglog")), "logit")[1],
    serial = serial,
    knots = if (has("transformed")) c(-5, -0.4, 0.3, 1.1, 6), zeros = if (has("row_zeros")) ~z,
    component_terms = if (has("flat")) list(~x, ~1, ~x)[seq_len(k)],
    covariance = switch(among("free", "proportional"),
      free = "component", proportional = "proportional", "common"
    )
  )
}

# Two or three lines that overlap but are well identified, with their `truth` and sure anchors.
option_example <- function(options, k, units, m = 3) {
  model <- option_design(options, k, units)
  components <- seq_len(k)
  classes <- seq_len(count_classes(model))
  gap <- if (is.null(model$effects)) 1.3 else 1.8
  heights <- model$prior$mean[1] + gap * (components - mean(components))
  truth <- list(
    beta = cbind(heights, c(0.4, 0, 0.5)[components], deparse.level = 0), shared = -0.4,
    weight = proportions(c(3, 4, 3, 2)[classes]),
    gamma = cbind(c(0, 0.4, 0, -0.5), c(0, 0.8, -0.6, 0.3))[classes, ],
    df = if (model$family == "student") 4,
    spline = if (!is.null(model$knots)) spline_from_steps(model$knots, c(0, -0.4, -0.4, -0.4, 0)),
    zero = if (!is.null(model$zeros)) cbind(c(-0.3, -0.6, 0), 0.4)[components, ]
  )
  scales <- if (model$variance == "component") c(0.3, 0.55, 0.4)[components] else 0.4
  held_as <- sub("precision", "shape", dispersion_name(model))
  truth <- c(truth, list(sigma = scales, shape = 2 / scales^2)[held_as])
  if (!is.null(model$effects)) {
    own <- if (model$covariance == "common") 1 else components
    slope <- "slope" %in% options
    truth$sd <- c(outer(c(0.4, if (slope) 0.35), c(1, 1.3, 0.8)[own]))
    truth$cor <- if (slope) rep(0.3, if (model$covariance == "component") k else 1)
  }
  if (!is.null(model$serial)) {
    truth$serial_sd <- scales * if (model$serial == "ar1") 1 else 0.5
    truth$serial_rate <- if (model$serial == "ar1") 0.5
  }
  model <- simulate_response(model, truth)
  if ("weights" %in% options) {
    model$data$copies <- sample(1:3, nrow(model$data), TRUE)
  }
  c(with_sure_anchors(model, truth, m), list(truth = truth))
}
