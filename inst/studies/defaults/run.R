# Rscript inst/studies/defaults/run.R [hostile] [random] [paper] [wider] [flexmix] [spurious]
# Scores the defaults and their rivals, on seeds that tune.R does not use. `make defaults` runs it.

source("inst/studies/paper/settings.R")
source("inst/studies/defaults/wider-settings.R")
source("inst/studies/defaults/score.R")
source("inst/studies/defaults/hostile-settings.R")
source("inst/studies/defaults/worst-case.R")

options(mixanchor.check_groups = FALSE, mixanchor.threads = 1)
parts <- commandArgs(trailingOnly = TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts

methods <- list(
  "defaults" = anchored(),
  "CDW-cor" = anchored(anchors = mixanchor::anchor_cdw(type = "cor"), chains = 1),
  "CDW-cov" = anchored(anchors = mixanchor::anchor_cdw(type = "cov"), chains = 1),
  "none, then Stephens" = anchored(anchors = mixanchor::anchor_none(), chains = 1, relabel = TRUE)
)
if (wanted("flexmix")) {
  methods$flexmix <- by_flexmix
}

report <- function(title, study) {
  show_table(title, overview(study))
  for (measure in c("error", "coverage", "rand")) {
    show_table(paste0(title, ": ", measure), t(averaged(study, measure)))
  }
}

report_worst_case <- function(title, study) {
  table <- worst_case_table(study) # nolint: object_usage_linter.
  show_table(title, table)
  show_table("Mean", t(colMeans(table[c("coefficients", "dispersions", "warned")], na.rm = TRUE)))
  show_table("Warnings", table(study$warnings[study$method == "defaults"]))
}

# The k that BIC picks for 100 rows on one line.
picked_k <- function(seed) {
  set.seed(seed)
  x <- stats::rnorm(100)
  data <- data.frame(x, y = x + stats::rnorm(100))
  table <- mixanchor::compare_k(y ~ x, data, 1:4, variance = "component", seed = 1)
  table$k[which.min(replace(table$BIC, table$status == "degenerate", NA))]
}

if (wanted("hostile")) {
  report_worst_case("Hostile settings", score_settings(hostile_settings, 101:150))
}
if (wanted("random")) {
  report_worst_case("Random settings", score_settings(random_settings(1:10), 1:30))
}
if (wanted("paper")) {
  report("The paper's settings", run_study(paper_settings, methods, 1:100))
}
if (wanted("wider")) {
  report("Wider settings", run_study(wider_settings, methods, 1:30))
}
if (wanted("spurious")) {
  show_table("BIC's k for one line", table(k = vapply(101:200, picked_k, numeric(1))))
}
