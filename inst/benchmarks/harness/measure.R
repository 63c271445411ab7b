# Clocks, memory, fresh processes, and the store of the peers' figures.

sized <- function(full, smoke) if (getOption("bench.smoke")) smoke else full

# A path under build/benchmarks.
build_path <- function(...) {
  path <- file.path("build", "benchmarks", ...)
  dir.create(dirname(path), showWarnings = FALSE, recursive = TRUE)
  path
}

# system.time() rounds to a millisecond, which is too coarse for the mammals.
timed <- function(expression) {
  started <- Sys.time()
  value <- expression
  list(seconds = as.double(Sys.time() - started, units = "secs"), value = value)
}

# Calls run(seed) for `warm` seconds, so that Java compiles it, and then times `times` more calls.
# Returns the medians of the seconds and of summarise(result), which is not timed.
time_warm <- function(run, summarise = function(result) NULL, times = 5, warm = 3) {
  spent <- 0
  while (spent < sized(warm, min(warm, 0.1))) {
    spent <- spent + timed(run(0))$seconds
  }
  figures <- lapply(seq_len(sized(times, 1)), function(seed) {
    call <- timed(run(seed))
    c(seconds = call$seconds, summarise(call$value))
  })
  apply(do.call(rbind, figures), 2, stats::median)
}

# A peer's figures: measured and stored, or with --no-peers those last stored, or else NA.
peer <- function(name, figures) {
  path <- build_path(sized("peers", "peers-smoke"), paste0(name, ".rds"))
  if (getOption("bench.peers")) {
    saveRDS(figures, path)
  }
  if (file.exists(path)) readRDS(path) else NA_real_
}

# Calls a function in a new R process that has the harness, and one thread for linear algebra.
in_fresh_process <- function(fun, ...) {
  callr::r(
    function(fun, arguments, settings) {
      options(c(settings, warn = 1))
      source("inst/benchmarks/harness/load.R")
      # callr's own report loses the cause when one such process has started another.
      withCallingHandlers(
        do.call(fun, arguments, quote = TRUE),
        error = function(error) message(conditionMessage(error))
      )
    },
    list(fun, list(...), options()[c("bench.smoke", "bench.peers")]),
    env = c(callr::rcmd_safe_env(), OPENBLAS_NUM_THREADS = "1", OMP_NUM_THREADS = "1"),
    show = TRUE, spinner = FALSE
  )
}

# A field of Linux's /proc in megabytes; NA on other systems.
megabytes <- function(field, file = "/proc/self/status") {
  if (!file.exists(file)) {
    return(NA_real_)
  }
  as.double(gsub("\\D", "", grep(paste0("^", field, ":"), readLines(file), value = TRUE))) / 1024
}

# The seconds, and how far the resident memory of the process, R and Java together, has ever risen
# above what it holds now. So call it once in a process, and read the data from a file. Starting
# Java counts toward the memory but not the time, whose growth it would hide.
time_and_memory <- function(expression) {
  gc()
  before <- megabytes("VmRSS")
  fit_model(mammals_model(), seed = 1)
  seconds <- timed(expression)$seconds
  c(seconds = seconds, megabytes = megabytes("VmHWM") - before)
}

# Builds a commit from the repository's history, once, and returns the library that holds it.
install_release <- function(release) {
  library <- normalizePath(dirname(build_path(release, "library", "mixanchor")))
  if (!dir.exists(file.path(library, "mixanchor"))) {
    archive <- build_path(release, "sources.tar")
    processx::run("git", c("archive", "--output", archive, release))
    utils::untar(archive, exdir = dirname(archive))
    installed <- file.path(library, "mixanchor", "Meta", "package.rds")
    processx::run("make", c(paste0("LIBRARY=", library), installed), wd = dirname(archive))
  }
  library
}
