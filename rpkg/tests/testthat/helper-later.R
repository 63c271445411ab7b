# Two classes that overlap, and variables that the fit does not use. `w` goes with the class.
later_data <- withr::with_seed(1, {
  n <- 400
  w <- rnorm(n)
  class <- 1 + rbinom(n, 1, plogis(w))
  x <- rnorm(n)
  exposure <- runif(n, 1, 3)
  data.frame(
    x, w, class, exposure,
    y = 2.5 * class + x + rnorm(n), apart = 30 * class + x + rnorm(n),
    later = class + 0.5 * w + rnorm(n), event = rbinom(n, 1, plogis(class - 1.5 + 0.5 * w)),
    visits = rpois(n, exposure * exp(0.5 * class + 0.3 * w))
  )
})

# Within four Monte Carlo errors, and a tenth of a standard error for the skew and the prior.
expect_centred_on <- function(draws, expected) {
  error <- abs(colMeans(draws) - expected) / apply(draws, 2, sd)
  testthat::expect_lt(max(error), 0.1 + 4 / sqrt(nrow(draws)))
}

# Every draw at the mode, which leaves the bootstrap alone to vary.
held_at_mode <- function(fit) {
  fit$draws[] <- rep(fit$mode, each = nrow(fit$draws))
  fit
}

# Each row's density in each class at the mode, with the anchors in their own.
mode_densities <- function(fit, data) {
  means <- cbind(1, data$x) %*% matrix(fit$mode[1:4], 2)
  densities <- dnorm(data$y - means, sd = fit$mode[["sigma"]])
  anchors <- anchor_points(fit)
  densities[anchors$row, ] <- diag(2)[anchors$component, ]
  densities
}

two_step_logit <- function(densities, w) {
  stats::optim(c(0, 0), method = "BFGS", function(gamma) {
    second <- plogis(gamma[1] + gamma[2] * w)
    -sum(log((1 - second) * densities[, 1] + second * densities[, 2]))
  })$par
}
