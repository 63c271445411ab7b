heading(
  "From cold", "Rscript loads a package and fits the mammals: mixanchor with its defaults, anchors",
  "and sampling included, and flexmix with 50 starts."
)

time_script <- function(...) {
  time_warm(
    function(seed) {
      code <- paste(sprintf("set.seed(%d)", seed), ..., sep = "; ")
      processx::run(file.path(R.home("bin"), "Rscript"), c("-e", code))
    },
    # One run that is not timed brings the files into the system's cache.
    warm = 0.001
  )
}

data_file <- build_path("mammals.rds")
saveRDS(mixanchor::mammals, data_file)

bare <- time_script()
ours <- time_script(
  "library(mixanchor)", "fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3)"
)
theirs <- peer("cold-flexmix", time_script(
  "library(flexmix)", sprintf("mammals <- readRDS('%s')", data_file),
  sprintf(
    "fit <- stepFlexmix(log(brain_g) ~ log(body_g), data = mammals, k = 3, nrep = %d)", sized(50, 2)
  )
))

print_table(data.frame(
  script = c("R alone", "mixanchor", "flexmix"), seconds = unname(c(bare, ours, theirs))
))
print_targets(at_most("time, as a share of flexmix's (the aim is 0.5)", ours / theirs, 1))
