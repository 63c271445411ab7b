# Settings that are hard on a prior scaled to one regression, and settings drawn at random.

# `beta` has a row a component, and `dispersion` is a sigma or a shape, for all or for each.
# `predictors` makes a data frame from the rows' components. `spoil` may then change the data.
# Each unit has `visits` rows, by component. `arguments` go to mixanchor().
regression_setting <- function(beta, dispersion = NULL, weights = rep(1, nrow(beta)), n = 200,
                               family = "gaussian", predictors = normal_predictors(ncol(beta) - 1),
                               visits = NULL, spoil = identity, arguments = list()) {
  if (length(dispersion) > 1) {
    arguments$variance <- "component"
  }
  as.list(environment())
}

# Standard normal, but for the first, which has each component's `centre` and `spread`.
normal_predictors <- function(count, centre = 0, spread = 1) {
  function(component) {
    n <- length(component)
    x <- matrix(stats::rnorm(n * count), n, dimnames = list(NULL, paste0("x", seq_len(count))))
    x[, 1] <- of_component(centre, component) + of_component(spread, component) * x[, 1]
    data.frame(x)
  }
}

of_component <- function(values, component) if (length(values) > 1) values[component] else values

binomial_trials <- 20

response_families <- list(
  gaussian = list(stats::gaussian(), function(eta, sigma) stats::rnorm(length(eta), eta, sigma)),
  student = list("student", function(eta, sigma) eta + sigma * stats::rt(length(eta), 4)),
  poisson = list(stats::poisson(), function(eta, unused) stats::rpois(length(eta), exp(eta))),
  negbinomial = list("negbinomial", function(eta, shape) {
    stats::rnbinom(length(eta), shape, mu = exp(eta))
  }),
  Gamma = list(stats::Gamma("log"), function(eta, shape) {
    stats::rgamma(length(eta), shape, shape / exp(eta))
  }),
  binomial = list(stats::binomial(), function(eta, unused) {
    successes <- stats::rbinom(length(eta), binomial_trials, stats::plogis(eta))
    cbind(successes, binomial_trials - successes)
  })
)

# The arguments of mixanchor() for one data set.
simulate_model <- function(setting, seed) {
  set.seed(seed, kind = "Mersenne-Twister", normal.kind = "Inversion", sample.kind = "Rejection")
  k <- nrow(setting$beta)
  class <- sample.int(k, setting$n, replace = TRUE, prob = setting$weights)
  visits <- if (is.null(setting$visits)) rep(1, setting$n) else setting$visits[class]
  component <- rep(class, visits)
  data <- if (is.null(setting$visits)) {
    setting$predictors(component)
  } else {
    data.frame(t = sequence(visits) - 1)
  }
  terms <- paste(names(data), collapse = " + ")
  eta <- rowSums(stats::model.matrix(~., data) * setting$beta[component, , drop = FALSE])
  family <- response_families[[setting$family]]
  data$y <- family[[2]](eta, of_component(setting$dispersion, component))
  data$id <- rep(seq_along(class), visits)
  formula <- stats::as.formula(paste("y ~", terms, if (!is.null(setting$visits)) "| id"))
  model <- list(formula = formula, data = setting$spoil(data), k = k, family = family[[1]])
  replace(model, names(setting$arguments), setting$arguments)
}

with_wild_values <- function(values) {
  function(data) {
    data$y[seq_along(values)] <- values
    data
  }
}

rare_level <- function(component) {
  n <- length(component)
  data.frame(x = stats::rnorm(n), g = factor(seq_len(n) <= 0.06 * n))
}

hostile_settings <- list(
  "a class drops out early" = regression_setting(
    rbind(c(5, 0), c(4.5, -0.6)), 0.5, c(0.8, 0.2), n = 100, visits = c(12, 3)
  ),
  "a class seen over a tenth of x" = regression_setting(
    rbind(c(0, 0.2), c(3, -2)), 0.3, c(0.7, 0.3),
    predictors = normal_predictors(1, spread = c(3, 0.3))
  ),
  "classes at either end of x" = regression_setting(
    rbind(c(0, 0.2), c(6, -1)), 0.5, c(0.8, 0.2),
    predictors = normal_predictors(1, centre = c(0, -3)), arguments = list(concomitant = ~x1)
  ),
  "lines 100 sigma apart" = regression_setting(rbind(c(0, 1), c(5, 1)), 0.05, n = 100),
  "a 5% class, crossing" = regression_setting(rbind(c(0, 1), c(0.5, -1)), 0.2, c(0.95, 0.05)),
  "a 5% class, far off" = regression_setting(rbind(c(0, 1), c(6, 0)), 0.3, c(0.95, 0.05)),
  "a rare level with a large effect" = regression_setting(
    rbind(c(0, 1, 4), c(3, 0.5, 9)), 0.3, predictors = rare_level
  ),
  "a wild value, and a component to spare" = regression_setting(
    rbind(c(0, 1), c(3, -1)), 0.2, spoil = with_wild_values(999), arguments = list(k = 3)
  ),
  "wild values, and t errors" = regression_setting(
    rbind(c(0, 1), c(3, -1)), 0.2, family = "student", spoil = with_wild_values(c(999, -99)),
    arguments = list(family = mixanchor::mix_student(4))
  ),
  "ten predictors" = regression_setting(
    rbind(c(0, rep(0.5, 10)), c(1, rep(c(1.5, -0.5), 5))), 0.5
  ),
  "ten predictors, one that differs" = regression_setting(
    rbind(c(0, 1, rep(0.3, 9)), c(0, -1, rep(0.3, 9))), 0.5, c(0.75, 0.25)
  ),
  "sigmas of 0.05 and 1" = regression_setting(rbind(c(0, 1), c(1, 0)), c(0.05, 1)),
  "a wide 10% class" = regression_setting(rbind(c(0, 1), c(4, 0)), c(0.2, 1), c(0.9, 0.1)),
  "t errors" = regression_setting(rbind(c(0, 1), c(2, -0.5)), 0.3, family = "student"),
  "Poisson" = regression_setting(
    rbind(c(0.5, 0.5), c(3, -0.3)), NULL, c(0.8, 0.2), family = "poisson"
  ),
  "negative binomial" = regression_setting(
    rbind(c(1, 0.5), c(4, -0.3)), 5, family = "negbinomial"
  ),
  "Gamma" = regression_setting(rbind(c(0, 0.5), c(3, -0.5)), 10, c(0.8, 0.2), family = "Gamma"),
  "binomial, steep" = regression_setting(rbind(c(-2, 4), c(1.5, 0.5)), family = "binomial")
)

# The family, size, weights, separation and ranges of x all vary with the seed.
random_setting <- function(seed) {
  set.seed(seed, kind = "Mersenne-Twister", normal.kind = "Inversion", sample.kind = "Rejection")
  log_uniform <- function(least, most, n = 1) exp(stats::runif(n, log(least), log(most)))
  family <- sample(names(response_families), 1, prob = c(6, 1, 1, 1, 1, 1))
  linear <- family %in% c("gaussian", "student")
  k <- sample(2:if (linear) 4 else 3, 1)
  slopes <- sample(4, 1)
  gap <- if (linear) log_uniform(1, 10) else stats::runif(1, 1.2, 2)
  beta <- cbind(
    gap * (seq_len(k) - if (family == "binomial") (k + 1) / 2 else 0.5),
    matrix(stats::rnorm(k * slopes, 0, if (linear) log_uniform(0.1, 2) else 0.4), k)
  )
  dispersion <- switch(family,
    gaussian = log_uniform(0.1, 0.5, if (stats::runif(1) < 0.3) k else 1),
    student = log_uniform(0.1, 0.4), negbinomial = log_uniform(5, 20), Gamma = log_uniform(5, 50)
  )
  # With x normal about each component's own centre, the weights are a logit in x.
  apart <- stats::runif(1) < 0.3
  regression_setting(
    beta, dispersion, log_uniform(1, 6, k), round(k * log_uniform(50, 150)), family,
    normal_predictors(slopes, centre = if (apart) stats::runif(k, -1.5, 1.5) else 0),
    arguments = if (apart) list(concomitant = ~x1) else list()
  )
}

random_settings <- function(seeds) {
  settings <- lapply(seeds, random_setting)
  names(settings) <- mapply(settings, seeds, FUN = function(setting, seed) {
    sprintf(
      "%d: %s, k = %d, p = %d, n = %d%s", seed, setting$family, nrow(setting$beta),
      ncol(setting$beta), setting$n, if (is.null(setting$arguments$concomitant)) "" else ", x apart"
    )
  })
  settings
}
