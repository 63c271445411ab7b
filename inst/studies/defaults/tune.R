# Rscript inst/studies/defaults/tune.R [data sets]
# Scores the default prior's constants, and the number of anchors, against their neighbours.

source("inst/studies/paper/settings.R")
source("inst/studies/defaults/wider-settings.R")
source("inst/studies/defaults/score.R")

seeds <- 1000 + seq_len(as.integer(c(commandArgs(trailingOnly = TRUE), 60)[1]))

# The default prior, with its variances or its rate multiplied, or without its tails.
candidate <- function(wider = 1, rate = 1, normal = FALSE, m = NULL) {
  function(data, k, seed) {
    brief <- suppressWarnings(mixanchor::mixanchor(
      y ~ ., data, k, anchors = mixanchor::anchor_none(), chains = 1, draws = 4, warmup = 0
    ))
    prior <- rstantools::prior_summary(brief)
    prior$variance <- wider * prior$variance
    prior$rate <- rate * prior$rate
    if (normal) {
      attr(prior, "form")$degrees[] <- 0
    }
    method <- anchored( # nolint: object_usage_linter.
      prior = prior, anchors = mixanchor::anchor_em(m), chains = 1
    )
    method(data, k, seed)
  }
}

candidates <- list(
  "as chosen" = candidate(),
  "four times the variances" = candidate(wider = 4),
  "a quarter of them" = candidate(wider = 0.25),
  "normal tails" = candidate(normal = TRUE),
  "five times the rate" = candidate(rate = 5),
  "m = 1" = candidate(m = 1),
  "m = 3" = candidate(m = 3)
)
hard <- c(paper_settings[c("A2", "B2", "C2", "D")], wider_settings[c(3, 7, 9)])

study <- run_study(hard, candidates, seeds)
show_table("Overall", overview(study))
show_table("Error", t(averaged(study, "error")))
show_table("Coverage", t(averaged(study, "coverage")))
