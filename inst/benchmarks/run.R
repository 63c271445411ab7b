# Rscript inst/benchmarks/run.R [--no-peers] [--smoke] [name ...]
#
# Runs every benchmark, or those named, each in a fresh R process, and prints Markdown tables.
#   --no-peers  times mixanchor alone, and takes the peers' figures from their last run
#   --smoke     uses small sizes, to show that the benchmarks work; its figures mean nothing

benchmarks <- c(
  "sweep", "likelihood", "mammals", "ten-thousand", "families", "wider-families", "counts",
  "real", "real-stan", "anchored-em", "threads", "cold-start", "million", "dimensions", "release",
  "relabelling", "log-lik", "bootstrap", "growth-stan", "growth-lcmm", "growth-subjects",
  "growth-serial", "growth-slopes", "transformed-lcmm", "categories",
  "responses-pass", "responses-search", "responses-large", "survival", "weights", "sparse-stan"
)

arguments <- commandArgs(trailingOnly = TRUE)
unknown <- setdiff(arguments, c(benchmarks, "--no-peers", "--smoke"))
if (length(unknown) > 0) {
  stop(
    "Unknown argument ", unknown[1], ". The options are --no-peers and --smoke, and the ",
    "benchmarks are ", toString(benchmarks), ".",
    call. = FALSE
  )
}
if (any(arguments %in% benchmarks)) {
  benchmarks <- intersect(arguments, benchmarks)
}
options(bench.smoke = "--smoke" %in% arguments, bench.peers = !"--no-peers" %in% arguments)

source("inst/benchmarks/harness/load.R")
describe_machine()
if (getOption("bench.smoke")) {
  cat("A smoke run: the sizes are small, and the figures mean nothing.\n\n")
}

failed <- Filter(x = benchmarks, function(name) {
  started <- Sys.time()
  outcome <- try(in_fresh_process(source, file.path("inst/benchmarks", paste0(name, ".R"))))
  message(sprintf("(%s took %.0f s)\n", name, difftime(Sys.time(), started, units = "secs")))
  inherits(outcome, "try-error")
})
if (length(failed) > 0) {
  stop("These benchmarks failed: ", toString(failed), ".", call. = FALSE)
}
