# A replicate of the calibration under the sparse prior, which is written out here from ?mix_prior.
# Each component has two correlated slopes and a factor of three levels, and they share one slope.

sparse_case <- function(family = "gaussian", effects = FALSE) {
  c(
    calibration_case(units = if (effects) 12 else 30, thin = if (effects) 6 else 10),
    list(family = family, effects = effects, once = list(calibrate_sparse_once))
  )
}

# Centred, and within a term orthonormal.
standard_columns <- function(x) sqrt(NROW(x)) * qr.Q(qr(scale(x, scale = FALSE)))

# Each class's linear predictor at the rows, with `nonzero = 2` of 5 and `slab_scale = 0.6`.
draw_sparse_predictors <- function(data) {
  share <- stats::rbeta(1, 1, 1.5)
  variance <- 2 * 0.6^2 / stats::rchisq(1, 2)
  eta <- matrix(stats::rnorm(2), nrow(data), 2, byrow = TRUE)
  for (term in c("a", "b", "f", "s")) {
    x <- standard_columns(stats::model.matrix(stats::reformulate(term), data)[, -1])
    is_in <- stats::runif(2) < stats::rbeta(1, 2 * share, 2 * (1 - share))
    slopes <- matrix(stats::rnorm(2 * ncol(x), sd = sqrt(variance / ncol(x))), ncol(x))
    slopes <- t(t(slopes) * is_in)
    eta <- eta + x %*% slopes[, if (term == "s") c(1, 1) else 1:2, drop = FALSE]
  }
  eta
}

draw_sparse_data <- function(case) {
  id <- rep(seq_len(case$units), each = if (case$effects) 3 else 1)
  a <- stats::rnorm(length(id))
  data <- data.frame(
    id, a, b = 5 + a + stats::rnorm(a, sd = 0.5), f = gl(3, 1, length(id)), s = stats::runif(a)
  )
  repeat {
    eta <- draw_sparse_predictors(data)
    truth <- list(
      weight = stats::rbeta(1, 1.5, 1.5), sigma = 1 / sqrt(stats::rgamma(1, 4, 2)),
      sd = 0.5 * abs(stats::rt(1, 3))
    )
    class <- 1 + (stats::runif(case$units) > truth$weight)
    mean <- eta[cbind(seq_along(id), class[id])] +
      case$effects * stats::rnorm(case$units, sd = truth$sd)[id]
    data$y <- switch(case$family,
      gaussian = stats::rnorm(mean, mean, truth$sigma),
      poisson = stats::rpois(length(mean), exp(pmin(mean, 25)))
    )
    if (length(unique(data$y)) > 2 && max(data$y) < 1e6) {
      beta <- zapsmall(qr.solve(stats::model.matrix(~ a + b + f + s, data), eta), 10)
      label <- replace(class, -seq_len(anchored_units), NA)[id]
      return(c(truth, list(data = data, beta = beta, label = label)))
    }
  }
}

calibrate_sparse_once <- function(case, seed) {
  set.seed(seed)
  truth <- draw_sparse_data(case)
  is_normal <- case$family == "gaussian"
  prior <- mixanchor::mix_prior(
    mean = 0, variance = 1, nonzero = 2, slab_scale = 0.6,
    shape = if (is_normal) 4, rate = if (is_normal) 2, sd_scale = if (case$effects) 0.5
  )
  chain <- as.matrix(suppressWarnings(mixanchor::mixanchor(
    if (case$effects) y ~ a + b + f + (1 | id) else y ~ a + b + f, truth$data, 2,
    family = get(case$family)(), shared = ~ s, anchors = truth$label, prior = prior, chains = 1,
    draws = kept_draws * case$thin, warmup = case$warmup, thin = 1, seed = seed, threads = 1
  )))
  own <- truth$beta[-6, ]
  true <- c(
    stats::setNames(c(own), sprintf("beta[%d,%s]", col(own), rownames(own)[row(own)])),
    "beta[s]" = truth$beta[[6, 1]], "weight[1]" = truth$weight,
    sigma = if (is_normal) truth$sigma, "sd[(Intercept)]" = if (case$effects) truth$sd
  )
  # A jitter breaks the ties among zeros, and among the counts of them.
  quantities <- function(values) {
    values <- c(values, zeros = sum(values == 0), size = sum(values[2:5]^2, values[7:10]^2))
    values + 1e-9 * stats::runif(length(values))
  }
  drawn <- apply(chain[seq_len(kept_draws) * case$thin, names(true)], 1, quantities)
  spread_ranks(drawn, quantities(true), chain)
}
