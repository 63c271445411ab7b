# The seven settings of the simulation study of Kunkel and Peruggia, and how a fit is scored.

# `beta` has a row a component. `correlation` is that of the predictors.
new_setting <- function(beta, sigma, correlation = diag(ncol(beta) - 1)) {
  k <- nrow(beta)
  list(beta = beta, sigma = sigma, weights = rep(1 / k, k), n = 100, correlation = correlation)
}

# Lines of equal weight, with sigma such that the lines account for `share` of the variance about
# the average line.
lines_setting <- function(intercepts, slopes, share) {
  beta <- cbind(intercepts, slopes, deparse.level = 0)
  between <- sum(scale(beta, scale = FALSE)^2) / nrow(beta)
  new_setting(beta, sigma = sqrt(between * (1 - share) / share))
}

paper_settings <- list(
  A1 = lines_setting(c(-3, -2.5, -2), c(0.6, 0.9, 0.8), share = 0.95),
  A2 = lines_setting(c(-3, -2.5, -2), c(0.6, 0.9, 0.8), share = 0.8),
  B1 = lines_setting(c(-3, -2.5, -2), c(0.7, 0.7, 0.7), share = 0.95),
  B2 = lines_setting(c(-3, -2.5, -2), c(0.7, 0.7, 0.7), share = 0.8),
  C1 = lines_setting(c(-2.75, -2.5, -2.25), c(0.5, 0.9, 0.5), share = 0.95),
  C2 = lines_setting(c(-2.75, -2.5, -2.25), c(0.5, 0.9, 0.5), share = 0.8),
  D = new_setting(
    beta = rbind(c(-3, 0.7, -1.6, 0.2), c(-2.5, 0.9, -1.6, -0.2), c(-2, 0.5, -1.6, 0)),
    sigma = sqrt(0.05),
    correlation = rbind(c(1, 0.8, 0.05), c(0.8, 1, -0.1), c(0.05, -0.1, 1))
  )
)

# One data set: `y`, the standardised predictors `x1`, `x2`, ... and the true `component`.
# It seeds R's generator, and names its kind because parallel workers may use another.
simulate_setting <- function(setting, seed) {
  set.seed(seed, kind = "Mersenne-Twister", normal.kind = "Inversion", sample.kind = "Rejection")
  n <- setting$n
  x <- matrix(stats::rnorm(n * ncol(setting$correlation)), n) %*% chol(setting$correlation)
  x <- matrix(scale(x), n, dimnames = list(NULL, paste0("x", seq_len(ncol(x)))))
  component <- sample.int(nrow(setting$beta), n, replace = TRUE, prob = setting$weights)
  means <- rowSums(cbind(1, x) * setting$beta[component, , drop = FALSE])
  sigma <- rep_len(setting$sigma, nrow(setting$beta))[component]
  data.frame(y = stats::rnorm(n, means, sigma), x, component = component)
}

# The share of pairs of rows that two partitions both join or both separate.
rand_index <- function(a, b) {
  stopifnot(length(a) == length(b))
  pairs <- function(counts) sum(choose(counts, 2))
  both <- table(a, b)
  disagreements <- pairs(rowSums(both)) + pairs(colSums(both)) - 2 * pairs(both)
  1 - disagreements / pairs(length(a))
}

# The order of the rows of `estimate` that brings it closest to `truth` in summed squared error:
# compare `estimate[match_components(estimate, truth), ]` with `truth`. Each error is divided by
# `scale`, a number or a matrix like `truth`.
match_components <- function(estimate, truth, scale = 1) {
  stopifnot(identical(dim(estimate), dim(truth)))
  orders <- permutations(nrow(truth))
  errors <- apply(orders, 1, function(order) {
    sum(((estimate[order, , drop = FALSE] - truth) / scale)^2)
  })
  orders[which.min(errors), ]
}

permutations <- function(k) {
  if (k == 1) {
    return(matrix(1L))
  }
  rest <- permutations(k - 1)
  do.call(rbind, lapply(seq_len(k), function(first) {
    cbind(first, rest + (rest >= first), deparse.level = 0)
  }))
}
