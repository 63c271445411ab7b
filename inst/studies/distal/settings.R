# The data sets of the study. Each has classes, a response to fit, and variables to relate to them.

# Each unit's class depends on `w`, which is also the covariate of the adjusted outcomes, and so
# confounds them. `separation` sets the entropy.
designs <- list(
  "500 rows, 2 classes" = list(
    formula = y ~ x, n = 500, times = NULL, gamma = rbind(0, c(-0.4, 0.8)),
    line = rbind(c(0, 0), c(1, 0.3)), effect = c(0, 1)
  ),
  "600 subjects, 3 classes" = list(
    formula = y ~ x | id, n = 600, times = 0:3, gamma = rbind(0, c(-0.2, 0.5), c(-0.7, 1)),
    line = rbind(c(0, 0), c(0.2, 0.25), c(1, 0.2)), effect = c(0, 0.5, 1)
  )
)

# `eta` is 0 in the first class and 1 in the last. No outcome but the binary is of its family.
outcomes <- list(
  continuous = list(
    family = gaussian(), base = 0, step = 1,
    draw = function(mean) mean + (1 + (mean > 0.5) / 2) * (stats::rexp(length(mean)) - 1)
  ),
  binary = list(
    family = binomial(), base = -1.2, step = 1.6,
    draw = function(mean) stats::rbinom(length(mean), 1, mean)
  ),
  count = list(
    family = poisson(), base = 0.3, step = 0.9,
    draw = function(mean) stats::rnbinom(length(mean), size = 2, mu = mean)
  )
)
covariate_slope <- 0.4

# Events and exposures, given each unit's rate and `effect`. The last class has `rate_ratio` times
# the rate of the first. A time at risk ends at the event, at 10, or at a dropout that goes with
# the class. The overdispersed count's exposure goes with the class too.
rates <- list(
  `time to an event` = function(rate, effect) {
    time <- stats::rexp(length(rate), rate)
    end <- pmin(10, stats::rexp(length(rate), 0.03 + 0.07 * effect))
    list(events = as.integer(time < end), years = pmin(time, end))
  },
  `count with an exposure` = function(rate, effect) {
    years <- stats::rlnorm(length(rate), 2 - 0.5 * effect, 0.6)
    list(events = stats::rnbinom(length(rate), size = 2, mu = 2 * rate * years), years = years)
  }
)
rate_ratio <- 3

# A predictor of class that 6% of the first class have, and 17% of the last.
rare_level <- c(base = -2.8, step = 1.2)

outcome_mean <- function(outcome, effect, w) {
  outcome$family$linkinv(outcome$base + outcome$step * effect + covariate_slope * w)
}

# The last class's mean less the first's, over a standard normal covariate or with none.
true_difference <- function(outcome, adjusted) {
  w <- if (adjusted) stats::qnorm(stats::ppoints(1e5)) else 0
  mean(outcome_mean(outcome, 1, w) - outcome_mean(outcome, 0, w))
}

simulate_data <- function(design, separation, n = design$n) {
  w <- stats::rnorm(n)
  gumbel <- -log(stats::rexp(n * nrow(design$gamma)))
  class <- max.col(cbind(1, w) %*% t(design$gamma) + gumbel)
  units <- data.frame(id = seq_len(n), class, w)
  for (name in names(outcomes)) {
    outcome <- outcomes[[name]]
    units[[name]] <- outcome$draw(outcome_mean(outcome, design$effect[class], 0))
    units[[paste0(name, "_w")]] <- outcome$draw(outcome_mean(outcome, design$effect[class], w))
  }
  rows <- units[rep(seq_len(n), each = max(1, length(design$times))), c("id", "class")]
  rows$x <- if (is.null(design$times)) stats::rnorm(n) else rep(design$times, n)
  line <- separation * design$line[rows$class, ]
  rows$y <- line[, 1] + line[, 2] * rows$x + stats::rnorm(nrow(rows))
  effect <- design$effect[class]
  units$rare <- stats::rbinom(n, 1, stats::plogis(rare_level[1] + rare_level[2] * effect))
  rate <- 0.1 * rate_ratio^effect * exp(covariate_slope * w)
  list(units = units, rows = rows, rates = lapply(rates, function(draw) draw(rate, effect)))
}

# The separation at which the true parameters classify a large sample with this entropy.
find_separation <- function(design, entropy) {
  entropy_at <- function(separation) {
    set.seed(1)
    rows <- simulate_data(design, separation, 2e4)$rows
    residuals <- rows$y - cbind(1, rows$x) %*% t(separation * design$line)
    density <- exp(-rowsum(residuals^2, rows$id) / 2)
    p <- proportions(sweep(density, 2, tabulate(rows$class), `*`), 1)
    1 + mean(rowSums(log(p^p))) / log(ncol(p))
  }
  stats::uniroot(function(separation) entropy_at(separation) - entropy, c(1, 8), tol = 0.01)$root
}
