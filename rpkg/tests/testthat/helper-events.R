# 150 subjects in two classes, whose visits end at a death or a transplant. The second class has
# the higher marker and four times the hazard of death.
event_data <- withr::with_seed(1, {
  class <- rep(1:2, 75)
  z <- rnorm(150)
  death <- 6 * (rexp(150) / exp(1.4 * (class == 2) + 0.3 * z))^(1 / 1.5)
  ends <- cbind(runif(150, 5, 8), death, rexp(150, 0.06))
  one <- data.frame(id = 1:150, class, z, time = apply(ends, 1, min), cause = max.col(-ends) - 1)
  long <- cbind(one[rep(1:150, each = 5), ], t = 0:4, row.names = NULL)
  long$y <- (long$class == 2) * (1.5 + 0.3 * long$t) + rnorm(150, 0, 0.5)[long$id] +
    rnorm(750, 0, 0.5)
  long$dead <- as.integer(long$cause == 1)
  `rownames<-`(long[long$t < long$time, ], NULL)
})

event_subjects <- event_data[event_data$t == 0, ]

event_models <- list(
  joint = list(y ~ t + (1 | id), death = mix_response(Surv(time, dead) ~ 1, shared = ~z)),
  competing = list(
    y ~ t | id,
    death = Surv(time, cause == 1) ~ 1,
    transplant = mix_response(Surv(time, cause == 2) ~ 1, mix_piecewise(c(2, 4)))
  ),
  marker = y ~ t + (1 | id)
)

fit_event_model <- function(model, data = event_data, ...) {
  mixanchor(
    model, data, 2,
    anchors = list(low = "1", high = "2"), chains = 2, draws = 150, thin = 1, seed = 1, ...
  )
}

# Each is fitted on first use, and kept.
event_fit <- local({
  kept <- list()
  function(name) {
    if (is.null(kept[[name]])) {
      kept[[name]] <<- suppressWarnings(fit_event_model(event_models[[name]]))
    }
    kept[[name]]
  }
})
