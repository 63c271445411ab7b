# SJW's loop for a user's own `complete`. The engine takes each EM step, from a table of what each
# unit adds to the complete log likelihood in each component at the current estimate.

run_sjw <- function(source, parts, arrays, settings) {
  start <- sjw_start(parts)
  if (!is.null(source$sjw)) {
    return(source$ask("relabel", c(arrays, source$sjw, list(prapivot = start)), settings))
  }
  z <- parts[["z"]][1, ]
  probe <- function(estimate) probe_log_terms(parts[["complete"]], parts[["data"]], z, estimate)
  arrays <- lapply(arrays, java_array)
  step <- function(table) source$ask("relabel", c(arrays, list(logTerms = table)), settings)
  iterate_sjw(step, probe, start, settings)
}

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
  k <- nrow(estimate)
  moved <- z %% k + 1L
  ends <- call_complete(lapply(list(z, moved), function(z) complete(data, z, estimate)))
  table <- matrix(0, length(z), k)
  cells <- which(col(table) != z)
  one_moved <- function(i, j) {
    z[i] <- j
    complete(data, z, estimate)
  }
  table[cells] <- call_complete(Map(one_moved, row(table)[cells], col(table)[cells])) - ends[1]
  terms <- table[cbind(seq_along(z), moved)]
  if (abs(ends[2] - ends[1] - sum(terms)) > 1e-8 * (1 + abs(ends[1]) + sum(abs(terms)))) {
    fail("`complete` must be a sum over the rows of terms that each depend on one row's label.")
  }
  table
}

# `calls` is an expression that gives a list of the values of `complete`.
call_complete <- function(calls) {
  values <- tryCatch(calls, error = function(error) {
    fail("`complete(data, z, parameters)` failed: ", conditionMessage(error))
  })
  numbers <- c(numeric(), unlist(values))
  if (any(lengths(values) != 1) || !is.numeric(numbers) || !all(is.finite(numbers))) {
    fail(
      "`complete` must return one finite log likelihood, not ",
      described(Find(Negate(are_numbers), values)), ". Work on the log scale throughout, as with ",
      "dnorm(log = TRUE)."
    )
  }
  numbers
}
