# A replicate of the calibration for the joint model of helper-events.R. See simulate.R.

events_case <- function(...) {
  list(
    options = c(...), units = 24, warmup = 200, thin = 5,
    once = function(...) calibrate_events_once(...)
  )
}

# Data that the package would refuse are drawn again, parameters too.
draw_events <- function(case) {
  repeat {
    truth <- draw_event_prior(case$options)
    data <- simulate_events(truth, case$options, case$units)
    if (any(data$dead) && max(data$time) > max(event_cuts) && all(data$time > data$entry + 1e-9)) {
      return(list(truth = truth, data = data))
    }
  }
}

calibrate_events_once <- function(case, seed) {
  set.seed(seed)
  drawn <- draw_events(case)
  label <- replace(drawn$data$class[!duplicated(drawn$data$id)], -seq_len(anchored_units), NA)
  chain <- as.matrix(fit_events(
    drawn$data, case$options, label,
    chains = 1, draws = kept_draws * case$thin, warmup = case$warmup, seed = seed, threads = 1
  ))
  quantities <- function(values) {
    terms <- event_log_terms(values, case$options, drawn$data)
    known <- terms[cbind(seq_along(label), label)]
    c(values, likelihood = sum(ifelse(is.na(label), log_sum_rows(terms), known)))
  }
  kept <- chain[seq_len(kept_draws) * case$thin, names(drawn$truth)]
  spread_ranks(apply(kept, 1, quantities), quantities(drawn$truth), chain)
}
