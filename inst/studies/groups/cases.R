# The study's data. Each case draws its own shape at random, and returns the arguments of a fit.
# The rule's constants were chosen on other data: one uniform predictor, 300 or 500 rows, and t
# errors of 3 or 5 df, gamma shapes of 2 or 8, negative binomial shapes of 1.5, 3 or 5, one
# parabola and five fixed mixtures; and on the paper's settings with seeds from 5001.

between <- function(low, high) stats::runif(1, low, high)

one_of <- function(...) {
  choices <- list(...)
  choices[[sample.int(length(choices), 1)]]
}

# One to three normal predictors, and `eta`, a linear function of them with this spread.
predictors <- function(n, spread) {
  p <- sample.int(3, 1)
  x <- matrix(stats::rnorm(n * p), n, dimnames = list(NULL, paste0("x", seq_len(p))))
  list(data = data.frame(x), eta = drop(x %*% stats::rnorm(p, sd = spread / sqrt(p))))
}

by_rows <- function(x, y, k = one_of(2, 3), ...) {
  list(formula = stats::reformulate(names(x$data), "y"), data = cbind(x$data, y = y), k = k, ...)
}

successes <- function(x, y, trials, ...) {
  model <- by_rows(x, y, family = stats::binomial(), ...)
  model$formula[[2]] <- call("cbind", quote(y), call("-", trials, quote(y)))
  model
}

either_variance <- function() one_of("common", "component")

# Subjects seen at 4 to 8 times from 0 to 1.
visits <- function(n) {
  times <- sample(4:8, 1)
  data.frame(id = (seq_len(n) - 1) %/% times + 1, t = (seq_len(n) - 1) %% times / (times - 1))
}

by_subject <- function(data, sd) stats::rnorm(max(data$id), sd = sd)[data$id]

# One group. `remedy` is what a right warning says.
one_group <- list(
  "heavy tails" = list(remedy = "mix_student", draw = function(n) {
    x <- predictors(n, 1)
    laplace <- stats::rexp(n) - stats::rexp(n)
    errors <- if (stats::runif(1) < 0.25) laplace else stats::rt(n, between(2.5, 5))
    by_rows(x, one_of(0, 50) + x$eta + errors, variance = either_variance())
  }),
  "skew" = list(remedy = c("Gamma", "mix_lognormal", "mix_transformed"), draw = function(n) {
    x <- predictors(n, 0.3)
    errors <- one_of(
      stats::rgamma(n, between(1, 10)), stats::rlnorm(n, 0, between(0.3, 0.8)),
      stats::rweibull(n, between(1.1, 2))
    )
    by_rows(x, exp(x$eta) * errors, variance = either_variance())
  }),
  "overdispersion" = list(remedy = "mix_negbinomial", draw = function(n) {
    x <- predictors(n, 0.4)
    shape <- between(0.7, 4)
    rates <- one_of(stats::rgamma(n, shape, shape), stats::rlnorm(n, 0, between(0.5, 1)))
    by_rows(x, stats::rpois(n, between(2, 15) * exp(x$eta) * rates), family = stats::poisson())
  }),
  "subject effects" = list(remedy = "| id)", draw = function(n) {
    data <- visits(n)
    slopes <- 1 + by_subject(data, one_of(0, between(1, 3)))
    data$y <- by_subject(data, between(0.7, 2)) + slopes * data$t + stats::rnorm(n)
    list(formula = y ~ t | id, data = data, k = one_of(2, 3), variance = either_variance())
  }),
  "a floor or ceiling" = list(remedy = "limits", draw = function(n) {
    x <- predictors(n, 1)
    latent <- 5 + x$eta + stats::rnorm(n)
    limit <- 5 + stats::qnorm(between(0.05, 0.5)) * stats::sd(latent)
    y <- one_of(-1, 1) * round(pmax(latent, limit), one_of(1, 8))
    by_rows(x, y, variance = either_variance())
  }),
  "a curve" = list(remedy = "I(x1^2)", draw = function(n) {
    x <- predictors(n, 1)
    curve <- one_of(x$data$x1^2, abs(2 * x$data$x1), exp(x$data$x1))
    by_rows(x, x$eta + between(0.3, 1) * curve + stats::rnorm(n), variance = either_variance())
  }),
  "excess zeros" = list(remedy = "zero_inflated", draw = function(n) {
    x <- predictors(n, 0.4)
    rates <- between(2, 10) * exp(x$eta) * stats::rbinom(n, 1, between(0.5, 0.9))
    by_rows(x, stats::rpois(n, rates), family = stats::poisson())
  }),
  "overdispersed successes" = list(remedy = "(1 | row)", draw = function(n) {
    x <- predictors(n, 0.5)
    trials <- sample(10:40, 1)
    size <- between(3, 10)
    chance <- stats::rbeta(n, size * stats::plogis(x$eta), size * stats::plogis(-x$eta))
    successes(x, stats::rbinom(n, trials, chance), trials)
  }),
  "left skew, or skew about zero" = list(remedy = "mix_transformed", draw = function(n) {
    x <- predictors(n, 0.3)
    errors <- one_of(stats::rgamma(n, between(1, 10)), stats::rlnorm(n, 0, between(0.3, 0.8)))
    y <- exp(x$eta) * errors
    by_rows(x, one_of(100 - y, y - stats::median(y)), variance = either_variance())
  }),
  "skew, with random slopes" = list(remedy = "mix_transformed", draw = function(n) {
    data <- visits(n)
    slopes <- between(-1, 1) + by_subject(data, between(0.3, 0.8))
    latent <- by_subject(data, 1) + slopes * data$t + stats::rnorm(n, sd = between(0.3, 0.8))
    data$y <- 20 + one_of(-1, 1) * one_of(exp(between(0.2, 0.5) * latent), (6 + latent)^3 / 100)
    list(formula = y ~ t + (t | id), data = data, k = one_of(2, 3))
  }),
  "serial correlation" = list(remedy = "serial = ~", draw = function(n) {
    data <- visits(n)
    # A correlation of 1 stands for Brownian motion.
    correlation <- one_of(between(0.5, 0.9), between(0.5, 0.9), 1)
    first <- if (correlation < 1) 1 / sqrt(1 - correlation^2) else 0
    steps <- stats::rnorm(n, sd = ifelse(data$t == 0, first, 1))
    path <- stats::ave(steps, data$id, FUN = function(own) {
      stats::filter(own, correlation, "recursive")
    })
    data$y <- 10 + data$t + by_subject(data, 1) + path + stats::rnorm(n, sd = between(0, 0.5))
    formula <- one_of(y ~ t | id, y ~ t + (1 | id), y ~ t + (t | id))
    list(formula = formula, data = data, k = one_of(2, 3))
  }),
  "counts with random slopes" = list(remedy = "(1 + t | id)", draw = function(n) {
    data <- visits(n)
    effects <- by_subject(data, 0.4) + by_subject(data, between(0.6, 1.2)) * (data$t - 0.5)
    data$y <- stats::rpois(n, between(3, 12) * exp(effects))
    list(formula = y ~ t | id, data = data, k = one_of(2, 3), family = stats::poisson())
  }),
  "zeros by visit" = list(remedy = "zero_inflated = ~", draw = function(n) {
    data <- visits(n)
    zero <- stats::runif(n) < stats::plogis(between(-2, 0) + one_of(0, 1) * (data$t - 0.5))
    data$y <- stats::rpois(n, between(2, 8) * exp(data$t / 2) * !zero)
    list(
      formula = y ~ t | id, data = data, k = one_of(2, 3), family = stats::poisson(),
      zero_inflated = one_of(FALSE, TRUE)
    )
  })
)

# Two or three groups, each with a fifth of the units or more. `step` is the distance of each unit's
# group from the lowest, in standard deviations within a group.
groups <- function(units, apart) {
  k <- one_of(2, 3)
  shares <- 0.2 + (1 - 0.2 * k) * prop.table(stats::rexp(k))
  class <- sample.int(k, units, replace = TRUE, prob = shares)
  list(k = k, class = class, step = between(apart[1], apart[2]) * (class - 1))
}

normal_mixture <- function(n, apart) {
  x <- predictors(n, 1)
  g <- groups(n, apart)
  by_rows(x, one_of(0, 8) + x$eta + g$step + stats::rnorm(n), g$k)
}

# The square root of a count has a standard deviation near a half.
poisson_mixture <- function(n, apart, zeros = 0) {
  x <- predictors(n, 0.3)
  g <- groups(n, apart)
  rates <- (sqrt(between(1, 6)) + g$step / 2)^2 * exp(x$eta) * stats::rbinom(n, 1, 1 - zeros)
  by_rows(x, stats::rpois(n, rates), g$k, family = stats::poisson(), zero_inflated = zeros > 0)
}

distinct <- c(3, 5)

true_mixtures <- list(
  "normal" = function(n) normal_mixture(n, distinct),
  "normal, own variances" = function(n) {
    x <- predictors(n, 1)
    g <- groups(n, distinct)
    y <- 8 + x$eta + g$step + stats::rnorm(n, sd = stats::runif(3, 0.6, 1.4)[g$class])
    by_rows(x, y, g$k, variance = "component")
  },
  "normal, censored" = function(n) {
    model <- normal_mixture(n, distinct)
    limit <- stats::quantile(model$data$y, between(0.03, 0.15), names = FALSE)
    model$data$y <- pmax(model$data$y, limit)
    c(model, list(limits = c(limit, Inf)))
  },
  "Student t" = function(n) {
    x <- predictors(n, 1)
    g <- groups(n, distinct)
    df <- between(4, 10)
    y <- 12 + x$eta + g$step + stats::rt(n, df) * sqrt(1 - 2 / df)
    by_rows(x, y, g$k, family = mixanchor::mix_student())
  },
  "gamma" = function(n) {
    x <- predictors(n, 0.3)
    g <- groups(n, distinct)
    shape <- between(3, 20)
    y <- exp(x$eta + g$step / sqrt(shape)) * stats::rgamma(n, shape)
    by_rows(x, y, g$k, family = stats::Gamma("log"))
  },
  "Poisson" = function(n) poisson_mixture(n, distinct),
  "Poisson, with zeros" = function(n) poisson_mixture(n, distinct, between(0.1, 0.3)),
  "negative binomial" = function(n) {
    x <- predictors(n, 0.3)
    g <- groups(n, distinct)
    shape <- between(4, 20)
    means <- 8 * exp(x$eta + g$step * sqrt(1 / 16 + 1 / shape))
    by_rows(x, stats::rnbinom(n, shape, mu = means), g$k, family = mixanchor::mix_negbinomial())
  },
  # A logit near zero has a standard deviation near 2 / sqrt(trials).
  "binomial" = function(n) {
    x <- predictors(n, 0.3)
    g <- groups(n, distinct)
    trials <- sample(20:50, 1)
    logits <- x$eta + (g$step - max(g$step) / 2) * 2 / sqrt(trials)
    successes(x, stats::rbinom(n, trials, stats::plogis(logits)), trials, k = g$k)
  },
  # The distance is that between subjects' means.
  "trajectories" = function(n) {
    data <- visits(n)
    g <- groups(max(data$id), distinct)
    rise <- g$step[data$id] / sqrt(sum(data$id == 1))
    data$y <- 8 + data$t + rise * one_of(1, 2 * data$t) + stats::rnorm(n)
    list(formula = y ~ t | id, data = data, k = g$k)
  },
  "growth mixture" = function(n) {
    data <- visits(n)
    g <- groups(max(data$id), distinct)
    rise <- g$step[data$id] * sqrt(1 + 1 / sum(data$id == 1))
    data$y <- 8 + data$t + rise * one_of(1, 2 * data$t) + by_subject(data, 1) + stats::rnorm(n)
    list(formula = y ~ t + (1 | id), data = data, k = g$k)
  },
  # The distance is that between the groups at the last visit.
  "growth mixture, random slopes" = function(n) {
    data <- visits(n)
    g <- groups(max(data$id), distinct)
    rise <- g$step[data$id] * sqrt(1.25 + 1 / sum(data$id == 1))
    effects <- by_subject(data, 1) + by_subject(data, 0.5) * data$t
    data$y <- 8 + data$t + rise * one_of(1, data$t) + effects + stats::rnorm(n)
    list(formula = y ~ t + (t | id), data = data, k = g$k)
  },
  "Poisson trajectories" = function(n) {
    data <- visits(n)
    g <- groups(max(data$id), distinct)
    roots <- sqrt(between(0.3, 3)) + g$step[data$id] / 2 / sqrt(sum(data$id == 1))
    data$y <- stats::rpois(n, roots^2 * exp(data$t / 2))
    list(formula = y ~ t | id, data = data, k = g$k, family = stats::poisson())
  }
)

overlapping_mixtures <- list(
  "normal, 1.5 to 3 apart" = function(n) normal_mixture(n, c(1.5, 3)),
  "Poisson, 1.5 to 3 apart" = function(n) poisson_mixture(n, c(1.5, 3))
)

# For the bootstrap test: `k` is one more than the truth.
true_nulls <- list(
  "one line" = function() {
    x <- predictors(100, 1)
    by_rows(x, x$eta + stats::rnorm(100), 2)
  },
  "one line, own variances" = function() {
    x <- stats::rnorm(100)
    by_rows(list(data = data.frame(x)), x + stats::rnorm(100), 2, variance = "component")
  },
  "two lines" = function() {
    x <- stats::rnorm(100)
    y <- ifelse(stats::runif(100) < between(0.3, 0.5), x, 3 + x / 2) + stats::rnorm(100)
    by_rows(list(data = data.frame(x)), y, 3)
  },
  "one Poisson regression" = function() {
    x <- stats::rnorm(100)
    y <- stats::rpois(100, between(2, 10) * exp(x / 3))
    by_rows(list(data = data.frame(x)), y, 2, family = stats::poisson())
  }
)
