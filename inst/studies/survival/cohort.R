# A cohort with two classes, whose yearly visits end at death or censoring. The second class, two
# fifths of the subjects, starts `apart` higher, rises faster, and has e times the hazard.

death_log_ratio <- 1

# With a `frailty`, the hazard follows the subject's own level too, which the joint model denies.
# Subjects enter at random times up to `latest`, if they are still alive.
death_cohort <- function(subjects, apart = 2, frailty = 0, latest = 0) {
  class <- 1 + (stats::runif(subjects) < 0.4)
  level <- stats::rnorm(subjects, 0, 0.7)
  risk <- exp(death_log_ratio * (class == 2) + frailty * level / 0.7)
  death <- 11 * (stats::rexp(subjects) / risk)^(1 / 1.5)
  time <- pmin(death, stats::runif(subjects, 6, 10))
  cohort <- data.frame(id = seq_len(subjects), class, death, time, dead = death == time)
  cohort <- cbind(cohort[rep(cohort$id, each = 8), ], t = 0:7, row.names = NULL)
  cohort$y <- (cohort$class == 2) * apart * (0.6 + 0.1 * cohort$t) + level[cohort$id] +
    stats::rnorm(nrow(cohort), 0, 0.7)
  cohort$entry <- if (latest > 0) floor(stats::runif(subjects, 0, latest + 1))[cohort$id] else 0
  cohort[cohort$t >= cohort$entry & cohort$t < cohort$time, ]
}

marker_model <- y ~ t + (1 | id)
joint_model <- list(y = marker_model, death = Surv(time, dead) ~ 1)
