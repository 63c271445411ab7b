# Small objects that between them use every part of the saved layout, and the data that they fit.
objects_to_save <- function() {
  withr::local_package("splines")
  data <- withr::with_seed(1, {
    id <- rep(1:20, each = 3)
    x <- round(stats::runif(60, -1, 1), 2)
    eta <- 2 * (id %% 2) + x
    data.frame(
      id = sprintf("s%02d", id), x, z = replace(round(stats::runif(60), 2), 8, NA),
      g = c("a", "B", "c"), w = id %% 3, times = rep(1:2, 30), exposure = 4 + id %% 4,
      y = round(stats::rnorm(60, eta, 0.3), 2),
      hits = stats::rbinom(60, 9, stats::plogis(eta - 1)), count = stats::rpois(60, 5 * exp(eta))
    )
  })
  knot <- 0.25
  own_prior <- mixanchor::mix_prior(shape = 3)
  hinge <- function(value) pmax(value - knot, 0) # nolint: object_usage_linter.
  fit <- function(...) {
    arguments <- alist(data = data, k = 2, chains = 2, draws = 30, seed = 1)
    suppressMessages(suppressWarnings(do.call(mixanchor::mixanchor, c(list(...), arguments))))
  }
  list(
    data = data,
    plain = fit(y ~ x),
    everything = fit(
      y ~ ns(x, 2) + offset(z / 10) | id,
      variance = "component", shared = ~ g + hinge(x), concomitant = ~ scale(w),
      weights = quote(times), subset = -1, na.action = "na.exclude", thin = 2,
      anchors = list(low = "s02", high = "s03"), prior = mixanchor::mix_prior(shape = 3)
    ),
    poisson = fit(
      count ~ x,
      family = "poisson", offset = quote(log(exposure)), anchors = mixanchor::anchor_cdw()
    ),
    relabelled = mixanchor::relabel_draws(
      fit(cbind(hits, 9 - hits) ~ x, family = "binomial", anchors = mixanchor::anchor_none())
    ),
    growth = fit(y ~ x + (x | id), covariance = "proportional"),
    zeros = fit(
      count * (w > 0) ~ x + (1 | id),
      family = mixanchor::mix_negbinomial(), zero_inflated = TRUE, concomitant = ~exposure
    ),
    censored = fit(pmax(y, 0) ~ x, family = mixanchor::mix_student(), limits = c(0, Inf)),
    ratings = fit(
      findInterval(y, c(0.5, 2)) ~ x | id,
      family = mixanchor::mix_ordinal("probit"), component_terms = list(flat = ~1, sloped = ~.)
    ),
    serial = fit(
      exp(y) ~ x + (1 | id),
      family = mixanchor::mix_transformed(3), serial = ~ ar1(x)
    ),
    several = fit(
      list(
        level = y ~ z + (1 | id), exposure ~ 1,
        count = mixanchor::mix_response(count * (w > 0) ~ y, "poisson", zero_inflated = ~1),
        kind = mixanchor::mix_response(g ~ 1, mixanchor::mix_categorical()),
        w = mixanchor::mix_response(w ~ 1, prior = own_prior, data = data[-(1:3), ])
      ),
      variance = "component", concomitant = ~ I(id > "s10")
    ),
    selection = mixanchor::select_anchors(y ~ x | id, data, 2, seed = 1)
  )
}

# What a saved object must give for good. None of it is random.
lasting_values <- function(object, data) {
  if (inherits(object, "mixanchor_selection")) {
    return(list(anchors = mixanchor::anchor_points(object)))
  }
  new <- data[c(4, 7, 9), ]
  list(
    anchors = mixanchor::anchor_points(object), coefficients = stats::coef(object),
    weights = mixanchor::mixing_weights(object), sigma = stats::sigma(object),
    alpha = mixanchor::anchor_strength(object)$alpha, log_likelihood = c(stats::logLik(object)),
    membership = utils::head(mixanchor::membership(object), 4),
    new_membership = mixanchor::membership(object, new), predicted = stats::predict(object, new)
  )
}

# Calls every method of an object's class, and every exported function that takes it. Returns what
# each printed or plotted, or its error.
use_every_way <- function(object, data) {
  package <- asNamespace("mixanchor")
  # methods(class = ) would miss those of generics that are not attached.
  registered <- getNamespaceInfo(package, "S3methods")
  methods <- paste0(registered[registered[, 2] == class(object), 1], ".", class(object))
  takes_fit <- function(name) isTRUE(names(formals(package[[name]]))[1] %in% c("fit", "x"))
  functions <- Filter(takes_fit, intersect(getNamespaceExports(package), names(package)))
  names <- sort(c(methods, if (inherits(object, "mixanchor")) functions), method = "radix")
  # It refuses every fit.
  names <- setdiff(names, "set_coef.mixanchor")
  model <- if (is.null(object$design$responses)) object$design else object$design$responses[[1]]
  if (is.null(model$effects)) {
    names <- setdiff(names, c("ranef.mixanchor", "VarCorr.mixanchor"))
  }
  further <- list(
    update.mixanchor = list(data = data), random_baseline = list(times = 3),
    check_groups = list(starts = 3), name_components = list(c("one", "other")),
    class_predictors = list(~exposure, data), distal_outcome = list(w ~ 1, data),
    class_profile = list(~exposure, data), kfold.mixanchor = list(K = 3),
    mix_sensitivity = list(anchors = mixanchor::anchor_em(starts = 3))
  )
  further$emm_basis.mixanchor <- list(
    trms = stats::delete.response(model$terms$mean), grid = data[1:2, ]
  )
  shown <- function(name) {
    set.seed(1)
    result <- do.call(package[[name]], c(list(object), further[[name]]))
    if (inherits(result, "ggplot")) result <- ggplot2::ggplot_build(result)$data
    # A timing differs from call to call.
    if (name == "compare_labelling") result$seconds <- 0
    print(result)
  }
  withr::local_collate("C")
  lapply(stats::setNames(nm = names), function(name) {
    quietly <- function(code) suppressMessages(suppressWarnings(utils::capture.output(code)))
    tryCatch(quietly(shown(name)), error = identity)
  })
}
environment(use_every_way) <- globalenv()
