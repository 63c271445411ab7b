heading(
  "A transformed response against lcmm", "Two classes of depression scores in the PAQUID cohort,",
  "with a random slope and five knots, from 5 starts on one thread. gridsearch() gives each start",
  "10 iterations, and its fit of one class is not timed."
)

lcmm_search <- function(cohort, starts) {
  # gridsearch() calls it by its bare name.
  lcmm <- lcmm::lcmm
  one <- lcmm(
    CESD ~ age65 + male, random = ~age65, subject = "ID", link = "5-quant-splines", data = cohort
  )
  set.seed(1)
  search <- timed(lcmm::gridsearch(
    lcmm(
      CESD ~ age65 + male, mixture = ~age65, random = ~age65, subject = "ID", ng = 2,
      link = "5-quant-splines", data = cohort
    ),
    rep = starts, maxiter = 10, minit = one
  ))
  c(seconds = search$seconds, logLik = search$value$loglik)
}

if (is_installed("lcmm")) {
  cohort <- subset(transform(lcmm::paquid, age65 = (age - 65) / 10), !is.na(CESD))
  starts <- sized(5, 1)
  search <- function(seed) {
    suppressWarnings(mixanchor::compare_k(
      CESD ~ age65 + (age65 | ID), cohort, 2, shared = ~male, family = mixanchor::mix_transformed(),
      starts = starts, seed = seed, threads = 1
    ))
  }
  ours <- time_warm(search, function(table) c(logLik = table$logLik))
  theirs <- peer("transformed-lcmm", lcmm_search(cohort, starts))
  print_against_lcmm(ours, theirs)
} else {
  cat("Not run: it needs the package lcmm.\n\n")
}
