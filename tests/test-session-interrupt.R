# Sends this process a real SIGINT once the engine reports each phase, and says how its job ended.
interrupt_each_phase <- function(draws, engine_threads, guest) {
  library(mixanchor)
  if (guest) rJava::.jinit(parameters = NULL)
  set.seed(1)
  small <- data.frame(x = stats::rnorm(2000), y = stats::rnorm(2000))
  large <- data.frame(x = stats::rnorm(1e5), y = stats::rnorm(1e5))
  short <- function(data, ...) {
    mixanchor(y ~ x, data, ..., anchors = anchor_none(), warmup = 0, seed = 1)
  }
  long <- suppressWarnings(short(small[1:50, ], k = 4, draws = 10000))
  # Each takes many seconds in its phase, if it is left alone.
  work <- list(
    "Searching for the mode" = function() select_anchors(y ~ x, small, 6, anchor_em(starts = 1e5)),
    "Clustering the cases" = function() select_anchors(y ~ x, large, 50, anchor_cdw(100)),
    "Sampling" = function() short(small, k = 2, thin = 1e6),
    "Finding memberships" = function() membership(long, large),
    "Finding intervals" = function() predict(long, large, interval = "prediction")
  )
  state <- new.env()
  suppressMessages(trace("await_job", where = asNamespace("mixanchor"), print = FALSE, bquote({
    assign("job", job, .(state))
    while (rJava::.jcall(job, "S", "phase") != .(state)$phase) {
      if (rJava::.jcall(job, "Z", "await", 1L)) break
    }
    if (rJava::.jcall(job, "S", "phase") == .(state)$phase) {
      system(paste("(sleep 0.05; kill -INT", Sys.getpid(), ") &"))
    }
  })))
  endings <- vapply(names(work), function(phase) {
    state$phase <- phase
    caught <- tryCatch(class(work[[phase]]())[1], interrupt = function(signal) "interrupted")
    paste(caught, length(engine_threads()), rJava::.jcall(state$job, "S", "status"))
  }, "")
  state$phase <- "none"
  list(endings = endings, fitted = draws())
}

for (guest in c(FALSE, TRUE)) {
  test_that(paste("Ctrl-C cuts each phase short, in", if (guest) "another's JVM" else "our JVM"), {
    skip_on_os("windows")
    session <- in_new_session(interrupt_each_phase, mammal_draws, engine_threads, guest)
    endings <- session$value$endings
    expect_equal(endings, replace(endings, TRUE, "interrupted 0 cancelled"))
    expect_identical(session$value$fitted, mammal_draws())
    expect_equal(session$output, character())
  })
}

test_that("long work shows its progress, on two threads at most", {
  session <- in_new_session(function() {
    options(
      cli.progress_show_after = 0, cli.dynamic = FALSE,
      java.parameters = "-XX:ActiveProcessorCount=8"
    )
    threads <- 0
    stop_at_bar <- function(message) {
      bar <- conditionMessage(message)
      if (grepl("Sampling", bar)) {
        traces <- rJava::J("java.lang.Thread")$getAllStackTraces()$keySet()$toString()
        threads <<- sum(gregexpr("mixanchor", traces)[[1]] > 0)
        stop(bar)
      }
    }
    bar <- tryCatch(
      withCallingHandlers(
        mixanchor::mixanchor(
          mpg ~ wt, datasets::mtcars, 2, anchors = list(1, 2), thin = 1e4, progress = TRUE
        ),
        cliMessage = stop_at_bar
      ),
      error = conditionMessage
    )
    list(bar = bar, threads = threads)
  })
  expect_match(session$value$bar, "Sampling.*[0-9]+%")
  expect_equal(session$value$threads, 2)
})
