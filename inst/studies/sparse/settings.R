# Simulated mixtures with many predictors, for the study and the benchmark.

# Predictors are an autoregression in their order, or fall in blocks of ten that share a factor.
correlated_predictors <- function(rows, columns, pattern) {
  x <- matrix(stats::rnorm(rows * columns), rows, dimnames = list(NULL, paste0("x", 1:columns)))
  if (pattern == "blocks") {
    block <- (seq_len(columns) - 1) %/% 10 + 1
    return(sqrt(0.6) * x + sqrt(0.4) * matrix(stats::rnorm(rows * max(block)), rows)[, block])
  }
  for (column in seq_len(columns)[-1]) {
    x[, column] <- 0.6 * x[, column - 1] + 0.8 * x[, column]
  }
  x
}

# `matter` predictors have slopes of random sign in every class, and the rest have none. The slopes
# shrink as more matter, so that the signal stays the same. A binomial row has 12 trials.
simulate_many <- function(rows, columns, k, family, matter = 4, pattern = "blocks") {
  x <- correlated_predictors(rows, columns, pattern)
  size <- c(gaussian = 1, binomial = 0.6, poisson = 0.3)[[family]]
  used <- sort(sample(columns, matter))
  beta <- matrix(0, k, columns + 1, dimnames = list(NULL, c("(Intercept)", colnames(x))))
  beta[, 1] <- size * sample(seq(-1.2, 1.2, length.out = k)) + 2 * (family == "poisson")
  beta[, 1 + used] <- size * sqrt(4 / matter) * sample(c(-1, 1), k * matter, TRUE) *
    stats::runif(k * matter, 0.5, 1.5)
  class <- sample(k, rows, TRUE, prob = seq(3, 2, length.out = k))
  eta <- rowSums(cbind(1, x) * beta[class, ])
  y <- switch(family,
    gaussian = eta + stats::rnorm(rows, sd = 0.8),
    binomial = stats::rbinom(rows, 12, stats::plogis(eta)),
    poisson = stats::rpois(rows, exp(eta))
  )
  response <- if (family == "binomial") "cbind(y, 12 - y)" else "y"
  list(
    data = data.frame(y, x), beta = beta, class = class, k = k, family = get(family)(),
    all = stats::reformulate(".", response), told = stats::reformulate(colnames(x)[used], response)
  )
}
