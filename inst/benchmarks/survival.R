source("inst/studies/survival/cohort.R")
source("inst/studies/survival/real.R")

heading(
  "A joint model against lcmm", "Two classes of log bilirubin and death in survival's pbcseq, with",
  "a random slope and a Weibull hazard, from 30 starts on one thread. gridsearch() gives each",
  "start 10 iterations, and its fit of one class is not timed."
)

# lcmm reads Surv() as it is written.
# nolint start: object_usage_linter.
lcmm_search <- function(visits, starts) {
  # gridsearch() calls it by its bare name.
  Jointlcmm <- lcmm::Jointlcmm # nolint: object_name_linter.
  withr::local_package("survival")
  one <- Jointlcmm(
    y ~ years, random = ~years, survival = Surv(followed, dead) ~ 1, hazard = "Weibull",
    subject = "id", data = visits
  )
  set.seed(1)
  search <- timed(lcmm::gridsearch(
    Jointlcmm(
      y ~ years, mixture = ~years, random = ~years, survival = Surv(followed, dead) ~ 1,
      hazard = "Weibull", hazardtype = "PH", subject = "id", ng = 2, nwg = TRUE, data = visits
    ),
    rep = starts, maxiter = 10, minit = one
  ))
  c(seconds = search$seconds, logLik = search$value$loglik)
}
# nolint end

if (is_installed("lcmm")) {
  starts <- sized(30, 1)
  search <- function(seed) {
    withr::local_options(mixanchor.check_groups = FALSE)
    settings <- list(k = 2, starts = starts, seed = seed, threads = 1)
    do.call(mixanchor::compare_k, c(arguments, settings))
  }
  arguments <- joint_cases()$pbcseq$arguments
  ours <- time_warm(search, function(table) c(logLik = table$logLik))
  print_against_lcmm(ours, peer("joint-lcmm", lcmm_search(liver_visits(), starts)))
} else {
  cat("Not run: it needs the package lcmm.\n\n")
}

heading(
  "A joint model of a hundred thousand subjects", "Up to eight visits each and two classes, with",
  "every default. Each fit has a fresh process, and its memory is the peak of R and Java together",
  "beyond the data."
)

print_growth_with_subjects(function(subjects) death_cohort(subjects), joint_model, k = 2)
