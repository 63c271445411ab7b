source("inst/studies/growth/paquid.R")

heading(
  "A growth mixture against lcmm", "Two classes in the PAQUID cohort, with three correlated random",
  "effects, from 30 starts on one thread. gridsearch() gives each start 10 iterations, as in its",
  "help page, and its fit of one class is not timed."
)

lcmm_search <- function(cohort, starts) {
  # gridsearch() calls it by its bare name.
  hlme <- lcmm::hlme
  one <- hlme(
    score ~ age65 + I(age65^2) + CEP,
    random = ~ age65 + I(age65^2), subject = "ID", data = cohort, verbose = FALSE
  )
  set.seed(1)
  search <- timed(lcmm::gridsearch(
    hlme(
      score ~ age65 + I(age65^2) + CEP,
      mixture = ~ age65 + I(age65^2), random = ~ age65 + I(age65^2), subject = "ID", ng = 2,
      data = cohort, verbose = FALSE
    ),
    rep = starts, maxiter = 10, minit = one
  ))
  c(seconds = search$seconds, logLik = search$value$loglik)
}

if (has_paquid()) {
  cohort <- paquid_cohort()
  starts <- sized(30, 2)
  ours <- time_warm(
    function(seed) compare_paquid(cohort, k = 2, starts = starts, seed = seed),
    function(table) c(logLik = table$logLik)
  )
  theirs <- peer("growth-lcmm", lcmm_search(cohort, starts))
  print_against_lcmm(ours, theirs)
} else {
  cat("Not run: it needs the packages lcmm and NormPsy.\n\n")
}
