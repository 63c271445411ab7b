# SJW's loop for a user's own `complete`. The engine takes each EM step, from a table of what each
# unit adds to the complete log likelihood in each component at the current estimate.

iterate_sjw <- function(step, log_terms, estimate, settings) {
  for (iteration in seq_len(settings$maxIterations)) {
    found <- step(log_terms(estimate))
    converged <- max(abs(found$estimate - estimate)) <= settings$threshold
    if (converged) break
    estimate[] <- found$estimate
  }
  list(permutations = found$permutations, iterations = iteration, converged = converged)
}

# As in label.switching, an `sjwinit` of 0 asks for the mean.
sjw_start <- function(parts) {
  mcmc <- parts[["mcmc"]]
  start <- colMeans(mcmc)
  if (!is.null(parts[["sjwinit"]])) {
    draw <- check_whole(parts[["sjwinit"]], "sjwinit", least = 0, most = nrow(mcmc))
    if (draw > 0) start[] <- mcmc[draw, , ]
  } else if (!is.null(parts[["prapivot"]])) {
    start[] <- parts[["prapivot"]]
  }
  start
}

# The table, up to a constant in each row, from moving one row at a time away from the allocation z.
probe_log_terms <- function(complete, data, z, estimate) {
  if (!is.function(complete)) {
    fail("`complete` must be a function of the data, an allocation and the parameters.")
  }
  at <- function(z) call_complete(complete, data, z, estimate)
  base <- at(z)
  k <- nrow(estimate)
  table <- matrix(0, length(z), k)
  for (i in seq_along(z)) {
    for (j in seq_len(k)[-z[i]]) {
      table[i, j] <- at(replace(z, i, j)) - base
    }
  }
  moved <- z %% k + 1L
  terms <- table[cbind(seq_along(z), moved)]
  if (abs(at(moved) - base - sum(terms)) > 1e-8 * (1 + abs(base) + sum(abs(terms)))) {
    fail("`complete` must be a sum over the rows of terms that each depend on one row's label.")
  }
  table
}

call_complete <- function(complete, data, z, estimate) {
  value <- tryCatch(
    complete(data, z, estimate),
    error = function(error) {
      fail("`complete(data, z, parameters)` failed: ", conditionMessage(error))
    }
  )
  if (!are_numbers(value)) {
    fail(
      "`complete` must return one finite log likelihood, not ", described(value), ". Work on the ",
      "log scale throughout, as with dnorm(log = TRUE)."
    )
  }
  c(value)
}
