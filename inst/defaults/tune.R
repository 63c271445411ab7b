# Rscript inst/defaults/tune.R [data sets]
# Scores the default prior's constants, and the number of anchors, against their neighbours.

source("inst/paper/settings.R")
source("inst/defaults/wider-settings.R")
source("inst/defaults/score.R")

seeds <- 1000 + seq_len(as.integer(c(commandArgs(trailingOnly = TRUE), 60)[1]))

# The default prior's form, for centred predictors, but for their correlations.
candidate <- function(height = 0.6, tilt = 0.15, shape = 1, share = 0.02, m = NULL) {
  function(data, k, seed) {
    line <- stats::lm(y ~ ., data)
    reach <- sum(line$residuals^4) / sum(line$residuals^2)
    tilts <- tilt * diag(solve(stats::cov(data[-1])))
    prior <- mixanchor::mix_prior(
      stats::coef(line), reach * unname(c(height, tilts)), shape,
      rate = share * shape * stats::sigma(line)^2
    )
    method <- anchored( # nolint: object_usage_linter.
      prior = prior, anchors = mixanchor::anchor_em(m), chains = 1
    )
    method(data, k, seed)
  }
}

candidates <- list(
  "as chosen" = candidate(),
  "height 2, tilt 2" = candidate(height = 2, tilt = 2),
  "tilt 0.05" = candidate(tilt = 0.05),
  "shape 2, share 0.1" = candidate(shape = 2, share = 0.1),
  "m = 1" = candidate(m = 1),
  "m = 2" = candidate(m = 2),
  "m = 3" = candidate(m = 3)
)
hard <- c(paper_settings[c("A2", "B2", "C2", "D")], wider_settings[c(3, 7, 9)])

study <- run_study(hard, candidates, seeds)
show_table("Overall", overview(study))
show_table("Error", t(averaged(study, "error")))
show_table("Coverage", t(averaged(study, "coverage")))
