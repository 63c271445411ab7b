# Rscript inst/defaults/run.R [paper] [wider]
# Scores the defaults and their rivals, on seeds that tune.R does not use. `make defaults` runs it.

source("inst/paper/settings.R")
source("inst/defaults/wider-settings.R")
source("inst/defaults/score.R")

parts <- commandArgs(trailingOnly = TRUE)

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

if (length(parts) == 0 || "paper" %in% parts) {
  report("The paper's settings", run_study(paper_settings, methods, 1:100))
}
if (length(parts) == 0 || "wider" %in% parts) {
  report("Wider settings", run_study(wider_settings, methods, 1:30))
}
