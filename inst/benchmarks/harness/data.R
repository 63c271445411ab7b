# The benchmarks' simulated data.

# Setting D of Kunkel and Peruggia, with their prior: three close planes in correlated predictors.
setting_d <- function(n) {
  set.seed(1)
  correlation <- matrix(c(1, 0.8, 0.05, 0.8, 1, -0.1, 0.05, -0.1, 1), 3)
  x <- matrix(stats::rnorm(3 * n), n) %*% chol(correlation)
  truth <- list(
    beta = rbind(c(-3, 0.7, -1.6, 0.2), c(-2.5, 0.9, -1.6, -0.2), c(-2, 0.5, -1.6, 0)),
    sigma = sqrt(0.05), weight = rep(1 / 3, 3)
  )
  model <- new_model(data.frame(x1 = x[, 1], x2 = x[, 2], x3 = x[, 3]), 3, ~ x1 + x2 + x3)
  model <- simulate_response(model, truth)
  model$prior <- list(
    mean = c(mean(model$data$y), 0, 0, 0), variance = c(1, 3, 3, 3), shape = 5, rate = 1,
    concentration = 1.5
  )
  with_sure_anchors(model, truth)
}

# k planes in p - 1 predictors. Their coefficients shrink with p, which keeps the overlap the same.
random_planes <- function(n, k, p) {
  set.seed(1)
  data <- as.data.frame(matrix(stats::rnorm(n * (p - 1)), n))
  slopes <- matrix(stats::rnorm(k * (p - 1), sd = 0.5 / sqrt(p - 1)), k)
  truth <- list(beta = cbind(seq_len(k), slopes), sigma = 0.3, weight = rep(1 / k, k))
  model <- new_model(data, k, stats::reformulate(names(data)))
  with_sure_anchors(simulate_response(model, truth), truth)
}

# Three classes of independent normal responses, whose means have this standard deviation.
simulate_profiles <- function(n, responses, spread) {
  set.seed(1)
  class <- sample.int(3, n, TRUE, c(0.5, 0.3, 0.2))
  means <- matrix(stats::rnorm(3 * responses, sd = spread), 3)
  colnames(means) <- paste0("y", seq_len(responses))
  data.frame(means[class, ] + stats::rnorm(n * responses))
}
