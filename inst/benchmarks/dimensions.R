n <- sized(5000, 600)
draws <- sized(1000, 100)
warmup <- sized(500, 100)

heading(
  "Components and predictors", "At", figure(n), "rows, on one thread: the default choice of",
  "anchors, and then one chain of", figure(warmup + draws), "iterations with anchors given. A",
  "cliff would show as a jump in the nanoseconds for each row, iteration and coefficient."
)

measure_shape <- function(k, p) {
  model <- random_planes(n, k, p)
  anchors <- timed(
    mixanchor::select_anchors(model_formula(model), model$data, k, seed = 1, threads = 1)
  )
  fit <- timed(suppressWarnings(
    fit_model(model, chains = 1, draws = draws, warmup = warmup, seed = 1, threads = 1)
  ))
  data.frame(
    k, p, "anchors, seconds" = anchors$seconds, "sampling, seconds" = fit$seconds,
    "ns each" = 1e9 * fit$seconds / (n * (warmup + draws) * k * p),
    "effective draws a second" = mixing_figures(as.matrix(fit$value), 1)[["ess"]] / fit$seconds,
    check.names = FALSE
  )
}

# Java compiles the routes for few columns and for many.
invisible(time_warm(function(seed) Map(measure_shape, 3, c(4, 20)), times = 1))

print_table(do.call(rbind, Map(measure_shape, sized(c(2, 3, 4, 6, 7, 10, 15, 20), c(2, 7)), 4)))
print_table(do.call(rbind, Map(measure_shape, 3, sized(c(2, 4, 8, 16, 32, 64, 100), c(2, 32)))))
