# Rscript inst/studies/categories/run.R [maxima] [jags]
#
# Ordinal and categorical mixtures: the maxima of real data from ten seeds, and posteriors beside
# JAGS's. The data of the latent classes are in the package poLCA.

library(mixanchor)
options(mixanchor.check_groups = FALSE)
parts <- commandArgs(trailingOnly = TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts

if (wanted("maxima")) {
  data_of <- function(package, name) get(utils::data(list = name, package = package))
  classes <- function(name, items, best) {
    data <- data_of("poLCA", name)
    formula <- stats::as.formula(sprintf("cbind(%s) ~ 1", toString(names(data)[seq_len(items)])))
    list(best = best, call = list(formula, data, 3, family = mix_categorical()))
  }
  cases <- list(
    election = classes("election", 12, -21311.536), gss82 = classes("gss82", 4, -2754.545),
    carcinoma = classes("carcinoma", 7, -293.705),
    koch = list(
      best = -248.552,
      call = list(y ~ day | id, data_of("geepack", "koch"), 2, family = mix_ordinal("probit"))
    )
  )
  for (name in names(cases)) {
    found <- vapply(1:10, function(seed) {
      suppressMessages(do.call(compare_k, c(cases[[name]]$call, seed = seed)))$logLik
    }, 0)
    cat(sprintf(
      "%-10s the peer's %.3f is reached from %d of 10 seeds; the lowest is %.3f\n", name,
      cases[[name]]$best, sum(found > cases[[name]]$best - 0.001), min(found)
    ))
  }
}

if (wanted("jags")) {
  for (file in c("jags", "agreement", "answers")) source(sprintf("tests/helper-%s.R", file))
  for (name in names(answer_cases)) {
    set.seed(1)
    # With a random intercept, JAGS needs far more draws.
    jags_draws <- if (name == "intercept") 15000 else 1000
    found <- compare_answers_with_jags(answer_cases[[name]], 1000, jags_draws)
    cat(sprintf(
      "%-15s %3d means and sds, within %.1f Monte Carlo errors; least ESS %.0f\n", name,
      length(found$errors), max(abs(found$errors)), found$ess
    ))
  }
}
