# Each check returns its argument in the form that the package works with.

is_whole <- function(value) is.numeric(value) && all(is.finite(value) & value == round(value))

# One finite number, or a vector of several if that is allowed.
are_numbers <- function(value, several = FALSE) {
  sized <- length(value) == 1 || (several && length(value) > 1 && !is.matrix(value))
  sized && is.numeric(value) && all(is.finite(value))
}

check_whole <- function(value, name, least = 1, most = .Machine$integer.max, several = FALSE) {
  numbers <- are_numbers(value, several)
  if (!numbers || any(value != round(value) | value < least | value > most)) {
    unbounded <- most == .Machine$integer.max && least >= 0 && !(numbers && any(value > most))
    range <- paste("from", with_commas(least), "to", with_commas(most))
    fail(
      "`", name, "` must be ", if (several) "whole numbers " else "a whole number ",
      if (unbounded) paste("of at least", least) else range,
      ", not ", described(value), "."
    )
  }
  as.integer(value)
}

check_k <- function(k, several = FALSE) {
  if (missing(k)) {
    fail("`k`, the number of components, is missing. compare_k() helps to choose it.")
  }
  if (!several && is.numeric(k) && length(k) > 1) {
    fail("`k` must be one number, not ", described(k), ". To try several, use compare_k().")
  }
  check_whole(k, "k", most = 50, several = several)
}

check_starts <- function(starts) check_whole(starts, "starts", most = 1e5)

check_threads <- function(threads, name = "threads") check_whole(threads, name, most = 256)

check_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) {
    fail("`", name, "` must be TRUE or FALSE, not ", described(value), ".")
  }
  value
}

# As match.arg(): all the choices stand for the first, and a unique beginning is enough.
check_choice <- function(value, name, choices) {
  if (identical(value, choices)) {
    return(choices[1])
  }
  found <- if (is.character(value) && length(value) == 1) pmatch(value, choices) else NA
  if (is.na(found)) {
    fail(
      "`", name, "` must be ", listed(quoted(choices), "or", most = 10), ", not ",
      described(value), "."
    )
  }
  choices[found]
}

check_level <- function(value, name = "level") {
  if (!are_numbers(value) || value <= 0 || value >= 1) {
    fail("`", name, "` must be a number between 0 and 1, not ", described(value), ".")
  }
  value
}

# `poisson` will do for `poisson()`, as in glm().
called_if_bare <- function(value) {
  if (is.function(value)) tryCatch(value(), error = function(error) value) else value
}

# Only a missing seed touches R's random stream.
check_seed <- function(seed) {
  if (is.null(seed)) {
    return(sample.int(.Machine$integer.max, 1))
  }
  check_whole(seed, "seed", least = -.Machine$integer.max)
}

# A method must take `...`, where a misspelt argument would otherwise vanish.
check_no_dots <- function(...) {
  if (...length() > 0) {
    names <- setdiff(names(substitute(list(...))), "")
    fail(
      if (length(names) > 0) paste("There is no argument", listed(backticked(names), "or")),
      if (length(names) == 0) "There are too many unnamed arguments", ".", spelling_advice(names)
    )
  }
}

# With `as_needed` the sampler chooses `thin`, and a fit records its choice there.
check_run <- function(chains, draws, warmup, thin) {
  list(
    chains = check_whole(chains, "chains", most = 1000), draws = check_whole(draws, "draws"),
    warmup = check_whole(warmup, "warmup", least = 0),
    thin = if (is.null(thin)) 1L else check_whole(thin, "thin"), as_needed = is.null(thin)
  )
}
