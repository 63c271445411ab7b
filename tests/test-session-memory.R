test_that("work past the heap is refused, and after running out the next fit works", {
  session <- in_new_session(function(draws) {
    options(java.parameters = "-Xmx64m")
    refusal <- function(code) tryCatch(code, mixanchor_error = conditionMessage)
    rows <- function(n) data.frame(x = sin(seq_len(n)), y = cos(seq_len(n)))
    refusals <- list(
      draws = refusal(draws(draws = 1e6)),
      rows = refusal(mixanchor::mixanchor(y ~ x, rows(1e6), 2)),
      transfer = refusal(mixanchor::mixanchor(y ~ x, rows(5e6), 2))
    )
    design <- mixanchor:::read_design(y ~ x, rows(3e5), caller = environment())
    refusals$variants <- refusal(mixanchor:::maximise_each(list(design), 1, 1, 1, 1))
    # Another package's objects leave less room than the engine counts on.
    hoard <- rJava::.jnew("java/util/ArrayList")
    for (piece in 1:46) {
      bytes <- rJava::.jcall("java/nio/ByteBuffer", "Ljava/nio/ByteBuffer;", "allocate", 1000000L)
      rJava::.jcall(hoard, "Z", "add", rJava::.jcast(bytes))
    }
    refusals$crowded <- refusal(mixanchor::mixanchor(y ~ x, rows(2.5e5), 2))
    list(refusals = refusals, fitted = draws())
  }, mammal_draws)
  refusals <- session$value$refusals
  expect_match(refusals$draws, "Lower `draws`")
  expect_match(refusals$rows, "Use fewer rows")
  expect_match(refusals$variants, "Use fewer rows")
  expect_match(refusals$transfer, "ran out of memory")
  expect_match(refusals$crowded, "ran out of memory")
  expect_match(unlist(refusals), "options(java.parameters", fixed = TRUE)
  expect_identical(session$value$fitted, mammal_draws())
  expect_equal(session$output, character())
})

test_that("hundreds of fits leak no memory and no threads", {
  session <- in_new_session(function(engine_threads) {
    data <- data.frame(x = sin(1:40), y = 5 * (1:40 %% 2) + cos(1:40))
    fit_many <- function(times) {
      for (seed in seq_len(times)) {
        suppressWarnings(mixanchor::mixanchor(
          y ~ x, data, 2, anchors = list(2, 1), chains = 2, draws = 100, warmup = 0, thin = 1,
          seed = seed
        ))
      }
    }
    in_use <- function() {
      threads <- length(engine_threads())
      cells <- gc()[, "used"]
      runtime <- rJava::J("java.lang.Runtime")$getRuntime()
      runtime$gc()
      java <- runtime$totalMemory() - runtime$freeMemory()
      c(r = sum(c(56, 8) * cells), java = java, threads = threads)
    }
    fit_many(20)
    in_use()
    before <- in_use()
    fit_many(250)
    list(growth = in_use() - before, before = before)
  }, engine_threads)
  # One fit's draws take 11 kB, and this allows it 2.
  expect_lt(max(session$value$growth[c("r", "java")]), 5e5)
  expect_equal(session$value$before[["threads"]] + session$value$growth[["threads"]], 0)
  expect_equal(session$output, character())
})
