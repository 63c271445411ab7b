# Rscript inst/defaults/run.R [data sets]
# Scores the defaults and their rivals, on seeds that tune.R does not use. `make defaults` runs it.

source("inst/paper/settings.R")
source("inst/defaults/wider-settings.R")
source("inst/defaults/score.R")

seeds <- seq_len(as.integer(c(commandArgs(trailingOnly = TRUE), 100)[1]))

methods <- list(
  "defaults" = anchored(),
  "anchor_em(m = 1)" = anchored(anchors = mixanchor::anchor_em(m = 1), chains = 1),
  "anchor_em(m = 3)" = anchored(anchors = mixanchor::anchor_em(m = 3), chains = 1),
  "CDW-cor" = anchored(anchors = mixanchor::anchor_cdw(type = "cor"), chains = 1),
  "CDW-cov" = anchored(anchors = mixanchor::anchor_cdw(type = "cov"), chains = 1),
  "none, then Stephens" = anchored(anchors = mixanchor::anchor_none(), chains = 1, relabel = TRUE),
  "flexmix" = by_flexmix
)

report <- function(title, study) {
  show_table(title, overview(study))
  for (measure in c("error", "coverage", "rand")) {
    show_table(paste0(title, ": ", measure), t(averaged(study, measure)))
  }
}

report("The paper's settings", run_study(paper_settings, methods, seeds))
report("Wider settings", run_study(wider_settings, methods, utils::head(seeds, length(seeds) / 2)))
