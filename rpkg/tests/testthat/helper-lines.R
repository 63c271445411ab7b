# Rows that take turns between lines, with the line of each in `line`.
on_lines <- function(n = 60, intercepts = c(0, 3), slopes = c(1, 1), sd = 0.3, seed = 1) {
  withr::with_seed(seed, {
    line <- rep_len(seq_along(intercepts), n)
    x <- rnorm(n)
    y <- intercepts[line] + slopes[line] * x + rnorm(n, sd = sd)
    data.frame(y, x, z = runif(n), g = rep_len(c("a", "b", "c"), n), line)
  })
}

# A short run, for tests that are not about its warnings.
quick_fit <- function(..., chains = 2, draws = 50, warmup = 50, seed = 1) {
  call <- match.call()
  call[c("chains", "draws", "warmup", "seed")] <- list(chains, draws, warmup, seed)
  call[[1]] <- quote(mixanchor)
  suppressWarnings(eval(call, parent.frame()), classes = "mixanchor_warning")
}

# The package's own error, whose message has each of the texts.
expect_refusal <- function(code, ...) {
  error <- testthat::expect_error(suppressMessages(code), class = "mixanchor_error")
  for (text in c(...)) {
    testthat::expect_match(conditionMessage(error), text, fixed = TRUE)
  }
}

# Posterior means agree within five Monte Carlo standard errors of their difference.
expect_same_posterior <- function(one, other) {
  one <- summary(one)$parameters
  other <- summary(other)$parameters
  error <- sqrt(one$sd^2 / one$ess_bulk + other$sd^2 / other$ess_bulk)
  testthat::expect_lt(max(abs(one$mean - other$mean) / error), 5)
}
