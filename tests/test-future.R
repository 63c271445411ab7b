library(mixanchor)

fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, chains = 2, draws = 300, seed = 1)

many_fits <- function() {
  list(
    compare_k(
      log(brain_g) ~ log(body_g), mixanchor::mammals, 1:4,
      starts = 10, loo = TRUE, chains = 2, draws = 300, seed = 1
    ),
    mix_sensitivity(fit, anchors = list(anchor_em(), anchor_cdw(), anchor_none()), m = 2:3),
    random_baseline(fit, times = 11)
  )
}

# Runs the cases as the package runs its fits.
run_cases <- function(cases, work) {
  environment(work) <- globalenv()
  mixanchor:::run_fits(cases, work, common = NULL, threads = 2, progress = FALSE)
}

test_that("many fits do not load future", {
  loaded <- callr::r(function() {
    mixanchor::compare_k(log(brain_g) ~ log(body_g), mixanchor::mammals, 1:2, starts = 5, seed = 1)
    isNamespaceLoaded("future")
  })
  expect_false(loaded)
})

on_threads <- many_fits()
workers <- parallel::makeCluster(2)
processes <- unlist(parallel::clusterCall(workers, Sys.getpid))
future::plan(future::cluster, workers = workers)

test_that("the fits run in the workers' processes, on one thread each", {
  cases <- stats::setNames(as.list(1:11), letters[1:11])
  found <- do.call(rbind, run_cases(cases, function(case, common, threads) {
    c(case = case, process = Sys.getpid(), threads = threads)
  }))
  expect_equal(found[, "case"], unlist(cases))
  expect_setequal(found[, "process"], processes)
  expect_true(all(found[, "threads"] == 1))
})

test_that("workers give the same results as threads, and leave R's stream alone", {
  withr::local_seed(1)
  before <- .Random.seed
  expect_no_warning(on_workers <- many_fits())
  expect_identical(on_workers, on_threads)
  expect_identical(.Random.seed, before)
})

test_that("a fit that fails on a worker does not lose the others", {
  expect_warning(
    found <- mix_sensitivity(fit, m = c(2, 50)), "m = 50: `m` asks for 150 anchors",
    class = "mixanchor_warning_failed"
  )
  expect_equal(is.na(found$mean), found$model == 2)
  expect_equal(found$mean[found$model == 1], with(on_threads[[2]], mean[model == 1]))
})

test_that("fits that the plan refuses are made in the session", {
  withr::local_options(future.globals.maxSize = 100)
  expect_warning(found <- random_baseline(fit, times = 11), class = "mixanchor_warning_plan")
  expect_identical(found, on_threads[[3]])
})

test_that("a worker that dies loses only the fit that it was making", {
  cases <- stats::setNames(as.list(1:8), letters[1:8])
  die_at_two <- function(case, common, threads) if (case == 2) quit("no") else case
  # Whether the plan then refuses work depends on the version of future.
  expect_warning(
    found <- suppressWarnings(run_cases(cases, die_at_two), classes = "mixanchor_warning_plan"),
    "1 of 8 fits failed.*b: ",
    class = "mixanchor_warning_failed"
  )
  expect_identical(found, replace(cases, "b", list(NULL)))
})

future::plan(future::sequential)
for (at in seq_along(workers)) {
  tryCatch(parallel::stopCluster(workers[at]), error = function(error) close(workers[[at]]$con))
}

test_that("forked workers, in which Java cannot run, give advice", {
  skip_if_not(future::supportsMulticore())
  old <- future::plan(future::multicore, workers = 2)
  withr::defer(future::plan(old))
  expect_error(random_baseline(fit, times = 2), "plan\\(multisession\\)", class = "mixanchor_error")
})
