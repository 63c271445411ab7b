# A cohort in three classes, whose subjects drop out the sooner the lower their last score was.

drop_out_truth <- c(
  "beta[steady,(Intercept)]" = 50, "beta[steady,time]" = 0,
  "beta[declining,(Intercept)]" = 48, "beta[declining,time]" = -3,
  "beta[rising,(Intercept)]" = 38, "beta[rising,time]" = 2,
  "weight[steady]" = 0.5, "weight[declining]" = 0.25, "weight[rising]" = 0.25, sigma = 3,
  "sd[(Intercept)]" = 3.5, "sd[time]" = 0.6, "cor[(Intercept),time]" = 0.2
)

drop_out_lines <- matrix(drop_out_truth[1:6], 3, byrow = TRUE)

# Visits fall near the years 0, 1, and so on. `leaves` is the chance of not coming back after a
# visit with a given score, so the data are missing at random.
drop_out_cohort <- function(subjects, visits = 6, leaves = function(y) plogis((33 - y) / 5)) {
  truth <- unname(drop_out_truth)
  class <- sample(3, subjects, TRUE, truth[7:9])
  root <- chol(tcrossprod(truth[11:12]) * truth[13]^(1 - diag(2)))
  lines <- drop_out_lines[class, ] + matrix(stats::rnorm(2 * subjects), subjects) %*% root
  id <- rep(seq_len(subjects), each = visits)
  time <- seq_len(visits) - 1 + stats::runif(length(id), -0.3, 0.3)
  y <- stats::rnorm(length(id), lines[id, 1] + lines[id, 2] * time, truth[10])
  last <- matrix(stats::runif(length(id)) < leaves(y), visits)
  gone <- c(apply(last, 2, cumsum) - last) > 0
  data.frame(id, time, y, class = class[id])[!gone, ]
}

# The fit, with each component named for the true class that it lies nearest, one to one.
named_as_truth <- function(fit) {
  orders <- rbind(1:3, c(1, 3, 2), c(2, 1, 3), c(2, 3, 1), c(3, 1, 2), 3:1)
  gaps <- apply(orders, 1, function(order) {
    sum(((stats::coef(fit)[order, ] - drop_out_lines) %*% rbind(1, 0:5))^2)
  })
  order <- stats::setNames(orders[which.min(gaps), ], c("steady", "declining", "rising"))
  mixanchor::name_components(fit, order)
}
