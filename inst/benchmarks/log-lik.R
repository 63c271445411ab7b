draws <- sized(4000, 400)
units <- sized(1e5, 2000)

heading(
  "Anchors from a log likelihood", figure(draws), "draws of", figure(units), "units, from one line",
  "through two. The memory is that of R and Java together, beyond the matrix."
)

set.seed(1)
x <- stats::rnorm(units)
line <- sample(2, units, replace = TRUE)
y <- c(-1, 1)[line] + x + stats::rnorm(units, sd = 0.3)
# The normal approximation of one line's posterior.
fit <- stats::lm(y ~ x)
beta <- MASS::mvrnorm(draws, stats::coef(fit), stats::vcov(fit))
sigma <- stats::sigma(fit) * exp(stats::rnorm(draws, sd = sqrt(0.5 / units)))
# The square, multiplied out. One product leaves no freed memory for the call to use unseen.
a <- beta[, 1]
b <- beta[, 2]
by_draw <- -cbind(a^2, 2 * a * b, b^2, -2 * a, -2 * b, 1) / (2 * sigma^2)
by_draw[, 1] <- by_draw[, 1] - log(sqrt(2 * pi) * sigma)
log_lik <- tcrossprod(by_draw, cbind(1, x, x^2, y, x * y, y^2))

used <- time_and_memory(anchors <- mixanchor::anchors_from_log_lik(log_lik, k = 2, seed = 1))
on_own_line <- sum(apply(table(anchors, line), 1, max))

print_table(data.frame(as.list(used), "anchors on their component's line, of 6" = on_own_line,
                       check.names = FALSE))
print_targets(at_most("megabytes", used["megabytes"], 1000))
