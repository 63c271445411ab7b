# The study's data with several responses, drawn as in cases.R.

# The responses are the columns of `y`, and take these families in turn. A short search is enough
# to anchor them.
by_responses <- function(y, k = one_of(2, 3), families = "gaussian", right = "1", data = NULL,
                         ...) {
  colnames(y) <- paste0("y", seq_len(ncol(y)))
  responses <- Map(colnames(y), rep_len(families, ncol(y)), f = function(name, family) {
    mixanchor::mix_response(stats::reformulate(right, name), family)
  })
  list(
    formula = responses, data = data.frame(c(as.data.frame(y), data)), k = k,
    anchors = mixanchor::anchor_em(starts = 10), ...
  )
}

normals <- function(n, columns) matrix(stats::rnorm(n * columns), n)

with_factor <- function(n, columns) {
  loadings <- stats::runif(columns, 0.45, 0.85) * sample(c(1, 1, 1, -1), columns, TRUE)
  outer(stats::rnorm(n), loadings) + t(t(normals(n, columns)) * sqrt(1 - loadings^2))
}

# Normal, Poisson and binary responses in turn, each with its column of `eta` in standard
# deviations of its errors, and a tenth missing.
mixed_families <- c("gaussian", "poisson", "binomial")

of_mixed_families <- function(eta, ...) {
  y <- vapply(seq_len(ncol(eta)), FUN.VALUE = eta[, 1], function(r) {
    switch(rep_len(mixed_families, r)[r],
      gaussian = stats::rnorm(nrow(eta), eta[, r]),
      poisson = stats::rpois(nrow(eta), 9 * exp(eta[, r] / 3)),
      binomial = stats::rbinom(nrow(eta), 1, stats::pnorm(eta[, r]))
    )
  })
  by_responses(replace(y, stats::runif(length(y)) < 0.1, NA), families = mixed_families, ...)
}

of_items <- function(eta, ...) {
  by_responses(1 * (eta + stats::rnorm(length(eta)) > 0), families = "binomial", ...)
}

# Four visits of subjects with these mean levels.
of_subjects <- function(levels, ...) {
  data <- data.frame(id = rep(seq_len(nrow(levels)), each = 4), t = 0:3 / 3)
  y <- levels[data$id, ] + data$t + 0.7 * normals(nrow(data), ncol(levels))
  by_responses(y, right = c("t", "(1 | id)"), data = data, ...)
}

correlated_groups <- list(
  "one correlated pair" = function(n) {
    y <- normals(n, sample(2:6, 1))
    r <- between(0.3, 0.8) * one_of(1, -1)
    y[, 2] <- r * y[, 1] + sqrt(1 - r^2) * y[, 2]
    by_responses(y[, sample(ncol(y))], variance = either_variance())
  },
  "a common factor" = function(n) {
    by_responses(with_factor(n, sample(3:12, 1)), variance = either_variance())
  },
  "a factor, mixed families" = function(n) {
    of_mixed_families(outer(stats::rnorm(n), stats::runif(sample(3:6, 1), 0.6, 1.4)))
  },
  "correlated subject effects" = function(n) of_subjects(with_factor(n, 2) * 1.5),
  "a trait behind binary items" = function(n) {
    of_items(outer(stats::rnorm(n), stats::runif(sample(6:10, 1), 0.6, 1.4)))
  }
)

# Each unit's class's means. The nearest two classes are a distance in `apart` from each other, in
# standard deviations over all the responses. Ordered classes lie on a line.
class_means <- function(n, columns, apart, ordered = FALSE) {
  g <- groups(n, apart)
  means <- normals(g$k, columns)
  if (ordered) {
    means <- outer(seq_len(g$k), stats::runif(columns, 0.5, 1))
  }
  means <- scale(means, scale = FALSE) * max(g$step) / (g$k - 1) / min(stats::dist(means))
  list(k = g$k, means = means[g$class, ])
}

normal_profiles <- function(n, apart, ...) {
  g <- class_means(n, sample(2:10, 1), apart, ...)
  by_responses(g$means + stats::rnorm(length(g$means)), g$k, variance = either_variance())
}

true_profiles <- list(
  "normal profiles" = function(n) normal_profiles(n, distinct),
  "ordered profiles" = function(n) normal_profiles(n, distinct, ordered = TRUE),
  "profiles of mixed families" = function(n) {
    g <- class_means(n, sample(3:6, 1), distinct)
    of_mixed_families(g$means, k = g$k)
  },
  "latent classes of binary items" = function(n) {
    g <- class_means(n, sample(6:10, 1), distinct)
    of_items(pmax(pmin(g$means, 1.5), -1.5), k = g$k)
  },
  "trajectories of two responses" = function(n) {
    g <- class_means(n, 2, distinct)
    of_subjects(g$means * sqrt(1 + 0.7^2 / 4) + normals(n, 2), k = g$k)
  },
  "normal profiles, 1.5 to 3 apart" = function(n) normal_profiles(n, c(1.5, 3))
)
