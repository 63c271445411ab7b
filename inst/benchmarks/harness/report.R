# Markdown for the benchmarks' results.

heading <- function(title, ...) {
  writeLines(c(paste("##", title), "", strwrap(paste(...), 100), ""))
}

figure <- function(x) {
  shown <- vapply(signif(x, 3), format, "", big.mark = ",", scientific = FALSE)
  ifelse(is.na(x), "not run", shown)
}

print_table <- function(table) {
  cells <- lapply(table, function(column) if (is.numeric(column)) figure(column) else column)
  cells <- Map(function(name, column) format(c(name, column)), names(table), cells)
  lines <- paste("|", do.call(paste, c(unname(cells), sep = " | ")), "|")
  writeLines(c(lines[1], gsub("[^|]", "-", lines[1]), lines[-1], ""))
}

# Rows of a table of targets.
at_least <- function(what, measured, target) verdict(what, measured, "at least", target, `>=`)

at_most <- function(what, measured, target) verdict(what, measured, "at most", target, `<=`)

verdict <- function(what, measured, bound, target, meets) {
  met <- ifelse(is.na(measured), "", ifelse(meets(measured, target), "yes", "NO"))
  data.frame(what, measured = unname(measured), target = paste(bound, figure(target)), met)
}

print_targets <- function(...) print_table(rbind(...))

# Each search has its `seconds` and `logLik`.
print_against_lcmm <- function(ours, theirs) {
  print_table(data.frame(
    search = c("compare_k()", "gridsearch()"), seconds = c(ours["seconds"], theirs["seconds"]),
    "log likelihood" = sprintf("%.3f", c(ours["logLik"], theirs["logLik"])), check.names = FALSE
  ))
  print_targets(at_least("times as fast as lcmm", theirs["seconds"] / ours["seconds"], 100))
}

describe_machine <- function() {
  cpu <- if (file.exists("/proc/cpuinfo")) readLines("/proc/cpuinfo")
  field <- function(name) sub(".*: ", "", grep(paste0("^", name), cpu, value = TRUE)[1])
  features <- intersect(c("avx2", "avx512f", "fma", "asimd"), strsplit(field("flags"), " ")[[1]])
  packages <- c("mixanchor", "rstan", "rjags", "flexmix", "label.switching")
  packages <- Filter(is_installed, packages)
  versions <- vapply(packages, function(name) format(utils::packageVersion(name)), "")
  heading(
    "Machine",
    sprintf(
      "%s (%s), %d cores, %.0f GB; %s; R %s; %s; %s.",
      field("model name"), toString(c(Sys.info()[["machine"]], features)), parallel::detectCores(),
      megabytes("MemTotal", "/proc/meminfo") / 1024, utils::osVersion, getRversion(),
      system2("java", "--version", stdout = TRUE)[1], toString(paste(packages, versions))
    ),
    if (!getOption("bench.peers")) "The peers' figures are from an earlier run."
  )
}

is_installed <- function(package) nzchar(system.file(package = package))

# The time and memory of a default fit to `cohort_of(subjects)`, at two sizes.
print_growth_with_subjects <- function(cohort_of, model, k) {
  measure_fit <- function(file, model, k) {
    cohort <- readRDS(file)
    loadNamespace("mixanchor")
    figures <- time_and_memory(fit <- mixanchor::mixanchor(model, cohort, k, seed = 1))
    c(figures, ess = min(summary(fit)$parameters[c("ess_bulk", "ess_tail")]))
  }
  sizes <- sized(c(1e4, 1e5), c(100, 1000))
  figures <- vapply(sizes, FUN.VALUE = c(seconds = 0, megabytes = 0, ess = 0), function(subjects) {
    set.seed(1)
    file <- tempfile()
    on.exit(unlink(file))
    saveRDS(cohort_of(subjects), file, compress = FALSE)
    in_fresh_process(measure_fit, file, model, k)
  })
  print_table(data.frame(
    subjects = sizes, seconds = figures["seconds", ], MB = figures["megabytes", ],
    "least ESS" = figures["ess", ], check.names = FALSE
  ))
  print_targets(
    at_most(c("growth in time", "growth in memory"), figures[1:2, 2] / figures[1:2, 1], 12),
    at_most("memory beyond the data, MB", figures["megabytes", 2], 1000)
  )
}
