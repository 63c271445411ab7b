# Populations of classes, and two-stage samples of them that are informative at both stages.

# Each class has a share, an intercept, a slope and a mean of a later outcome. `tilt` is how fast
# the log odds of being sampled rise with the response, in its standard deviations.
settings <- list(
  "two classes" = list(
    share = c(0.7, 0.3), intercept = c(0, 3), slope = c(1, 0), later = c(0, 1), clusters = 60,
    tilt = 0.6
  ),
  "three classes" = list(
    share = c(0.5, 0.3, 0.2), intercept = c(0, 3, 6), slope = c(1, -0.5, 0.5), later = c(0, 1, 2),
    clusters = 60, tilt = 0.6
  ),
  "two that overlap, 20 clusters" = list(
    share = c(0.7, 0.3), intercept = c(0, 2), slope = c(1, 0), later = c(0, 1), clusters = 20,
    tilt = 0.9
  ),
  "one class" = list(share = 1, intercept = 0, slope = 1, later = 0, clusters = 60, tilt = 0.6)
)

# A tenth of the errors' variance, which is 1, lies between clusters.
between <- 0.1

# A cluster of the population. Its shares are Dirichlet, with an intraclass correlation of 0.1.
draw_cluster <- function(setting, effect, size) {
  k <- length(setting$share)
  class <- sample.int(k, size, TRUE, stats::rgamma(k, 9 * setting$share))
  x <- stats::rnorm(size)
  error <- function(effect) sqrt(between) * effect + sqrt(1 - between) * stats::rnorm(size)
  data.frame(
    x, y = setting$intercept[class] + setting$slope[class] * x + error(effect),
    later = setting$later[class] + error(stats::rnorm(1))
  )
}

# About 1,200 units. The clusters whose effect is in the top third are a stratum, which gets half
# the sample. Within a cluster, the higher a unit's response, the likelier it is to be taken.
draw_sample <- function(setting) {
  mean <- sum(setting$share * setting$intercept)
  spread <- sqrt(1 + sum(setting$share * ((setting$intercept - mean)^2 + setting$slope^2)))
  do.call(rbind, lapply(seq_len(setting$clusters), function(cluster) {
    high <- cluster %% 2 == 0
    effect <- stats::qnorm(if (high) stats::runif(1, 2 / 3, 1) else stats::runif(1, 0, 2 / 3))
    units <- draw_cluster(setting, effect, 6000 / setting$clusters)
    chance <- 0.03 + 0.97 * stats::plogis(-1.8 + setting$tilt * (units$y - mean) / spread)
    units <- cbind(units, cluster, stratum = high, weight = (if (high) 1 else 2) / chance)
    units[stats::runif(nrow(units)) < chance, ]
  }))
}
