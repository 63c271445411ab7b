heading(
  "The search with several responses", "Seconds of processor time, on one thread. Start for start,",
  "compare_k() has 19 starts, since from 20 it also searches near the best maxima; each of the",
  "peers' starts runs to its own default tolerance. Against Mclust() both have their defaults."
)

starts <- 19

processor_seconds <- function(expression) {
  spent <- system.time(value <- expression)
  list(seconds = spent[["user.self"]] + spent[["sys.self"]], value = value)
}

# The median of calls from ten seeds, after as many more for Java to compile.
our_search <- function(..., warm = 10, times = 10) {
  runs <- vapply(c(-seq_len(sized(warm, 0)), seq_len(sized(times, 1))), function(seed) {
    run <- processor_seconds(mixanchor::compare_k(..., seed = abs(seed), threads = 1))
    c(seed = seed, seconds = run$seconds, logLik = run$value$logLik)
  }, c(seed = 0, seconds = 0, logLik = 0))
  timed <- runs[, runs["seed", ] > 0, drop = FALSE]
  c(seconds = stats::median(timed["seconds", ]), logLik = min(timed["logLik", ]))
}

flexmix_search <- function(data, k, responses, predictors, starts) {
  drivers <- lapply(responses, function(name) flexmix::FLXMRglm(stats::reformulate(".", name)))
  set.seed(1)
  run <- processor_seconds(flexmix::stepFlexmix(
    predictors,
    data = data, k = k, model = drivers, nrep = starts, verbose = FALSE
  ))
  c(seconds = run$seconds / starts, logLik = run$value@logLik)
}

# Its fits of one class, from which it draws its starts, are not timed.
mpjlcmm_search <- function(visits, starts) {
  # mpjlcmm() evaluates its calls again, by their bare names and outside this function.
  withr::local_package("lcmm")
  part <- function(response, ...) {
    do.call("hlme", list(
      stats::reformulate("years", response),
      random = ~1, subject = "id", data = visits, verbose = FALSE, ...
    ))
  }
  bili <- part("log_bili")
  albumin <- part("albumin")
  one <- lcmm::mpjlcmm(list(bili, albumin), subject = "id", ng = 1, data = visits, verbose = FALSE)
  two <- function(response, single) {
    part(response, mixture = ~years, ng = 2, B = call("random", single), maxiter = 0)
  }
  bili <- two("log_bili", bili)
  albumin <- two("albumin", albumin)
  set.seed(1)
  run <- processor_seconds(replicate(starts, {
    do.call("mpjlcmm", list(
      list(bili, albumin),
      subject = "id", ng = 2, data = visits, B = call("random", one), verbose = FALSE
    ))$loglik
  }))
  c(seconds = run$seconds / starts, logLik = max(run$value))
}

mclust_search <- function(data, shape) {
  withr::local_package("mclust")
  set.seed(1)
  run <- processor_seconds(mclust::Mclust(data, 3, shape, verbose = FALSE))
  c(seconds = run$seconds, logLik = run$value$loglik)
}

crabs <- log(MASS::crabs[c("FL", "RW", "CW", "BD", "CL")])
visits <- transform(survival::pbcseq, years = day / 365.25, log_bili = log(bili))
profiles <- simulate_profiles(sized(10000, 500), 5, spread = 1)
measures <- names(profiles)
chain <- lapply(seq_along(measures), function(r) {
  stats::reformulate(c("1", measures[seq_len(r - 1)]), measures[r])
})
apart <- cbind(y1, y2, y3, y4, y5) ~ 1
a_start <- c(starts, 1)

found <- list(
  "crabs, a start of flexmix" = list(
    our_search(
      cbind(FL, RW, CW, BD) ~ CL, crabs, 4,
      variance = "component", starts = starts, warm = 60
    ) / a_start,
    peer("responses-flexmix", flexmix_search(crabs, 4, names(crabs)[1:4], ~CL, sized(19, 1)))
  ),
  "10,000 rows, a start of flexmix" = list(
    our_search(apart, profiles, 3, variance = "component", starts = starts) / a_start,
    peer("responses-flexmix-large", flexmix_search(profiles, 3, measures, ~1, sized(3, 1)))
  ),
  "pbcseq, a start of mpjlcmm" = list(
    our_search(cbind(log_bili, albumin) ~ years + (1 | id), visits, 2, starts = starts) / a_start,
    if (is_installed("lcmm")) peer("responses-lcmm", mpjlcmm_search(visits, sized(2, 1))) else NA
  ),
  "10,000 rows, Mclust's VVI" = list(
    our_search(apart, profiles, 3, variance = "component", warm = 1, times = 3),
    peer("responses-vvi", mclust_search(profiles, "VVI"))
  ),
  "10,000 rows, Mclust's VVV" = list(
    our_search(chain, profiles, 3, variance = "component", warm = 1, times = 3),
    peer("responses-vvv", mclust_search(profiles, "VVV"))
  )
)

field <- function(side, name) vapply(found, function(pair) as.double(pair[[side]][name]), 0)
print_table(data.frame(
  search = names(found), seconds = field(1, "seconds"), "the peer's" = field(2, "seconds"),
  "log likelihood" = sprintf("%.3f", field(1, "logLik")),
  "the peer's" = sprintf("%.3f", field(2, "logLik")), check.names = FALSE
))
print_targets(at_least(
  paste0(names(found), ": times as fast"), field(2, "seconds") / field(1, "seconds"),
  c(100, 100, 100, 1, 1)
))
