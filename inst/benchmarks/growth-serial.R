heading(
  "Serial correlation against lcmm", "Two classes of log bilirubin in survival's pbcseq, with a",
  "random slope and Brownian errors, from 30 starts on one thread. gridsearch() gives each start",
  "10 iterations, and its fit of one class is not timed."
)

# lcmm reads BM(years) as it is written.
# nolint start: object_usage_linter.
lcmm_search <- function(visits, starts) {
  # gridsearch() calls it by its bare name.
  hlme <- lcmm::hlme
  one <- hlme(y ~ years, random = ~years, cor = BM(years), subject = "id", data = visits)
  set.seed(1)
  search <- timed(lcmm::gridsearch(
    hlme(
      y ~ years, mixture = ~years, random = ~years, cor = BM(years), subject = "id", ng = 2,
      nwg = TRUE, data = visits
    ),
    rep = starts, maxiter = 10, minit = one
  ))
  c(seconds = search$seconds, logLik = search$value$loglik)
}
# nolint end

if (is_installed("lcmm")) {
  visits <- with(survival::pbcseq, data.frame(id, y = log(bili), years = day / 365.25))
  starts <- sized(30, 1)
  search <- function(seed) {
    withr::local_options(mixanchor.check_groups = FALSE)
    mixanchor::compare_k(
      y ~ years + (years | id), visits, 2, serial = ~ brownian(years), covariance = "proportional",
      starts = starts, seed = seed, threads = 1
    )
  }
  ours <- time_warm(search, function(table) c(logLik = table$logLik), times = 3)
  theirs <- peer("serial-lcmm", lcmm_search(visits, starts))
  print_against_lcmm(ours, theirs)
} else {
  cat("Not run: it needs the package lcmm.\n\n")
}
