# Joint models of real cohorts, with the maxima of lcmm 2.1.0's Jointlcmm() at k = 1 and 2. PAQUID
# needs the packages lcmm and NormPsy.

liver_visits <- function() {
  visits <- survival::pbcseq
  data.frame(
    id = visits$id, y = log(visits$bili), years = visits$day / 365.25,
    followed = visits$futime / 365.25, dead = as.integer(visits$status == 2)
  )
}

joint_cases <- function() {
  cases <- list(pbcseq = list(
    arguments = list(
      list(y ~ years + (years | id), death = Surv(followed, dead) ~ 1), liver_visits(),
      covariance = "proportional"
    ),
    maxima = c(-2037.772, -1909.353)
  ))
  if (nzchar(system.file(package = "lcmm")) && nzchar(system.file(package = "NormPsy"))) {
    paquid <- lcmm::paquid[lcmm::paquid$age_init < lcmm::paquid$agedem, ]
    paquid$score <- NormPsy::normMMSE(paquid$MMSE)
    paquid$age65 <- (paquid$age - 65) / 10
    model <- list(score ~ age65 + (age65 | ID), dementia = Surv(age_init, agedem, dem) ~ 1)
    cases$paquid <- list(
      arguments = list(model, paquid, shared = ~CEP), maxima = c(-9517.199, -9432.516)
    )
  }
  cases
}
