# Several responses of 36 subjects in two classes. `score` is missing in some rows, and for the
# first two subjects in all; `baseline` is repeated on a subject's rows.
joint_data <- withr::with_seed(3, {
  id <- rep(1:36, each = 4)
  class <- 1 + id %% 2
  t <- rep(0:3, 36)
  data.frame(
    id = sprintf("s%02d", id), class, t, w = rnorm(36, 1:36 %% 2)[id], later = rnorm(36)[id],
    growth = 2 * class + 0.3 * t + rnorm(36, 0, 0.6)[id] + rnorm(144, 0, 0.5),
    count = rpois(144, exp(0.7 * class)), baseline = rnorm(36, 1:36 %% 2)[id],
    score = replace(class + rnorm(144), c(1:8, 10, 30, 31), NA), times = rep_len(1:3, 144)
  )
})

# A table with a row a subject, which lacks the first subject and has one more.
joint_outcomes <- withr::with_seed(4, {
  data.frame(id = sprintf("s%02d", 2:37), end = rnorm(36, 2:37 %% 2))
})

joint_fit <- local({
  kept <- list()
  calls <- alist(
    subjects = quick_fit(
      list(
        score ~ t + (1 | id), growth ~ t + (1 | id), mix_response(count ~ 1, poisson()),
        baseline ~ 1, mix_response(end ~ 1, data = joint_outcomes)
      ),
      joint_data, 2
    ),
    rows = quick_fit(
      cbind(score, growth) ~ t, joint_data, 2,
      variance = "component", concomitant = ~w, weights = times, na.action = na.exclude
    )
  )
  function(name) {
    if (is.null(kept[[name]])) kept[[name]] <<- suppressMessages(eval(calls[[name]]))
    kept[[name]]
  }
})
