# Many independent fits: one after another on the engine's threads, or on the workers of a future
# plan. Every case carries its own seed, so the place where it runs cannot change its result.

# Returns `work(case, common, threads)` for each of the named `cases`, and NULL for one that failed.
# `work` must be a function of this package, so that a worker is sent no environment with it.
run_fits <- function(cases, work, common, threads, progress) {
  batch <- list(work = work, common = common, threads = check_threads(threads))
  advance <- function(done) NULL
  if (check_flag(progress, "progress")) {
    bar <- cli::cli_progress_bar("Fitting", total = length(cases))
    advance <- function(done) cli::cli_progress_update(id = bar, inc = done)
  }
  run <- if (has_workers()) run_on_workers else run_here
  report_failures(stats::setNames(run(cases, batch, advance), names(cases)))
}

# Nobody can have set a plan without loading future.
has_workers <- function() isNamespaceLoaded("future") && !inherits(future::plan(), "sequential")

run_here <- function(cases, batch, advance = function(done) NULL) {
  lapply(cases, function(case) {
    result <- run_case(case, batch)
    advance(1)
    result
  })
}

run_case <- function(case, batch) {
  # The steps of a fit keep to these threads, and show no progress bar of their own.
  old <- options(mixanchor.threads = batch$threads, cli.progress_show_after = Inf)
  on.exit(options(old))
  tryCatch(batch$work(case, batch$common, batch$threads), error = as_failure)
}

as_failure <- function(error) simpleError(conditionMessage(error))

is_failure <- function(result) inherits(result, "error")

# A few chunks a worker balance the load and move the bar, without a queued job for each fit.
run_on_workers <- function(cases, batch, advance) {
  count <- min(length(cases), 4 * future::nbrOfWorkers(), 100)
  chunk_of <- rep_len(seq_len(count), length(cases))
  chunks <- split(cases, chunk_of)
  futures <- list()
  results <- vector("list", count)
  pending <- function() which(lengths(results[seq_along(futures)]) == 0)
  collect_finished <- function() {
    for (at in pending()) {
      results[at] <<- list(chunk_results(futures[[at]], length(chunks[[at]])))
      advance(length(results[[at]]))
    }
  }
  for (at in seq_len(count)) {
    launched <- tryCatch(launch_chunk(chunks[[at]], batch), error = as_failure)
    # A plan that has lost a worker refuses all further work.
    if (is_failure(launched)) {
      caution(
        "The future plan took no more fits, so the rest ran in this session. ",
        conditionMessage(launched),
        class = "mixanchor_warning_plan"
      )
      results[at:count] <- lapply(chunks[at:count], run_here, batch, advance)
      break
    }
    futures[[at]] <- launched
    collect_finished()
  }
  while (length(pending()) > 0) {
    Sys.sleep(0.02)
    collect_finished()
  }
  unsplit(results, chunk_of)
}

launch_chunk <- function(cases, batch) {
  future::future(
    quote(parcel$run(parcel$cases, parcel$batch)),
    substitute = FALSE, packages = "mixanchor",
    globals = list(parcel = list(run = run_chunk, cases = cases, batch = batch))
  )
}

# A plan has a worker for each core, and the engine's threads spin while they wait for one.
run_chunk <- function(cases, batch) {
  batch$threads <- 1L
  run_here(cases, batch)
}

# NULL while the chunk runs. If its worker is lost, each of its cases has failed.
chunk_results <- function(future, size) {
  results <- tryCatch(if (future::resolved(future)) future::value(future), error = as_failure)
  if (is_failure(results)) rep(list(results), size) else results
}

report_failures <- function(results) {
  failed <- vapply(results, is_failure, logical(1))
  reasons <- vapply(results[failed], conditionMessage, character(1))
  if (all(failed)) {
    fail(if (length(results) > 1) "Every fit failed. ", reasons[1])
  }
  if (any(failed)) {
    by_reason <- utils::head(split(names(reasons), factor(reasons, unique(reasons))), 5)
    caution(
      sum(failed), " of ", length(results), " fits failed, and the others are kept.",
      paste0("\n* ", vapply(by_reason, listed, ""), ": ", names(by_reason), collapse = ""),
      class = "mixanchor_warning_failed"
    )
  }
  results[failed] <- list(NULL)
  results
}

#' Many fits in parallel
#'
#' [compare_k()], [check_groups()], [mix_sensitivity()], [random_baseline()] and `kfold()` make many
#' fits. They make them one after another, each on `threads` threads, unless you have set a
#' `future::plan()`. Then the fits go to its workers, which may be other processes, other machines
#' or a Slurm queue. A seed gives the same results either way.
#'
#' Each worker needs Java and mixanchor, and uses one thread, so plan one for each core. A worker
#' takes a second or two to start Java, so a plan pays when the fits take longer than that in all.
#' Java cannot run in a forked process: use `multisession` rather than `multicore`.
#'
#' If a fit fails, or a worker is lost, one warning says which fits and why, and the rest are kept.
#' Fits that the plan refuses to take are made in your own session, with a warning.
#'
#' @examplesIf requireNamespace("future", quietly = TRUE)
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' \donttest{
#' old <- future::plan(future::multisession, workers = 2)
#' random_baseline(fit, times = 20)
#' future::plan(old)
#' }
#' @name mixanchor_parallel
NULL
