# Writes the values of the posterior and loo packages that the tests beside it expect.
# Run it in this directory. ReferenceSeries.java makes the same series, bit for bit.

series <- function(chains, draws, memory, rejection, apart, heavy) {
  state <- 20211
  uniform <- function() {
    state <<- (state * 48271) %% 2147483647
    state / 2147483647
  }
  result <- matrix(0, draws, chains)
  for (chain in seq_len(chains)) {
    x <- 0
    for (draw in seq_len(draws)) {
      noise <- uniform() + uniform() + uniform() - 1.5
      for (power in seq_len(heavy)) noise <- noise / uniform()
      if (uniform() >= rejection) x <- memory * x + noise
      result[draw, chain] <- x + apart * (chain - 1)
    }
  }
  result
}

write_cases <- function(cases, file, measure) {
  values <- t(apply(cases, 1, function(case) suppressWarnings(do.call(measure, as.list(case)))))
  text <- values
  text[] <- sub("Inf", "Infinity", sub("NA", "NaN", sprintf("%.13g", values)))
  utils::write.csv(cbind(cases, text), file, quote = FALSE, row.names = FALSE)
}

grid <- function(chains = 4, draws = 500, memory = 0.5, rejection = 0, apart = 0, heavy = 0) {
  expand.grid(
    chains = chains, draws = draws, memory = memory,
    rejection = rejection, apart = apart, heavy = heavy
  )
}

write_cases(
  rbind(
    grid(chains = c(1, 4), draws = c(256, 1001), memory = c(-0.9, 0, 0.99), rejection = c(0, 0.8)),
    grid(chains = c(1, 3), draws = c(4:7, 11:13, 21)),
    grid(chains = 1, draws = 1:3),
    grid(draws = c(500, 4099), apart = c(0.3, 50)),
    grid(draws = c(500, 501), heavy = 6, memory = 0, rejection = c(0, 0.9)),
    grid(rejection = c(0.99, 0.997), apart = c(0, 1)),
    grid(rejection = 1),
    grid(memory = -1)
  ),
  "posterior.csv",
  function(...) {
    x <- series(...)
    c(rhat = posterior::rhat(x), bulk = posterior::ess_bulk(x), tail = posterior::ess_tail(x))
  }
)

write_cases(
  rbind(
    expand.grid(draws = c(400, 1000), rejection = c(0, 0.7), scale = c(-1, 0.001, 0.3, 2, 8, 400)),
    expand.grid(draws = c(10, 20, 21, 50, 8000), rejection = 0, scale = 1),
    expand.grid(draws = 400, rejection = c(0.98, 1), scale = 1)
  ),
  "loo.csv",
  function(draws, rejection, scale) {
    log_lik <- -1 - scale * series(1, draws, 0.3, rejection, 0, 0)^2
    fit <- loo::loo(cbind(log_lik, log_lik), r_eff = c(1, 1))
    row <- fit$pointwise[1, ]
    c(
      lpd = row[["elpd_loo"]] + row[["p_loo"]], row[c("elpd_loo", "mcse_elpd_loo")],
      pareto_k = fit$diagnostics$pareto_k[1], n_eff = fit$diagnostics$n_eff[1],
      p_waic = stats::var(log_lik[, 1])
    )
  }
)
