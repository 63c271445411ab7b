# The PAQUID cohort (Letenneur and others, 1994), from lcmm's own copy, which is under the GPL.

has_paquid <- function() all(c("lcmm", "NormPsy") %in% .packages(all.available = TRUE))

# As lcmm's vignette prepares it.
paquid_cohort <- function() {
  cohort <- lcmm::paquid
  cohort$score <- NormPsy::normMMSE(cohort$MMSE)
  cohort$age65 <- (cohort$age - 65) / 10
  cohort[!is.na(cohort$score), c("ID", "score", "age65", "CEP")]
}

compare_paquid <- function(cohort, ...) {
  mixanchor::compare_k(
    score ~ age65 + I(age65^2) + (age65 + I(age65^2) | ID), cohort,
    shared = ~CEP, threads = 1, progress = FALSE, ...
  )
}
