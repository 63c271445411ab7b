halve <- function(case, common, threads) if (case %% 2 == 1) stop("It is odd.") else case / 2

test_that("a failed fit is reported once, by name, and the others are kept", {
  cases <- list(a = 2, b = 3, c = 4, d = 5)
  expect_warning(
    found <- run_fits(cases, halve, NULL, 1, FALSE),
    "2 of 4 fits failed.*b and d: It is odd",
    class = "mixanchor_warning_failed"
  )
  expect_identical(found, list(a = 1, b = NULL, c = 2, d = NULL))
})

test_that("it is an error if every fit fails", {
  expect_error(
    run_fits(list(a = 1, b = 3), halve, NULL, 1, FALSE), "Every fit failed. It is odd",
    class = "mixanchor_error"
  )
})

test_that("every step of a fit keeps to the threads given, and the option is put back", {
  withr::local_options(mixanchor.threads = 2)
  found <- run_fits(list(a = 1), function(...) default_threads(), NULL, 1, FALSE)
  expect_equal(found$a, 1)
  expect_equal(default_threads(), 2)
})

test_that("one progress bar counts the fits, and ends with them", {
  state <- function(...) cli::cli_progress_num()
  before <- cli::cli_progress_num()
  found <- suppressMessages(run_fits(list(a = 1, b = 2), state, NULL, 1, TRUE))
  expect_equal(unlist(found), c(a = 1, b = 1) + before)
  expect_equal(cli::cli_progress_num(), before)
})

test_that("nearby and extreme seeds give valid seeds, none of them shared", {
  most <- .Machine$integer.max
  seeds <- unlist(lapply(c(-most + 5, -1, 0, 1, 2, most - 7), derived_seeds, count = 10000))
  expect_false(anyNA(seeds))
  expect_equal(anyDuplicated(seeds), 0)
})
