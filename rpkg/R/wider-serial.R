# The wider models whose errors are correlated over time. See wider-models.R.

serial_changes <- function(design) {
  suits <- is_grouped(design) && takes_serial(design) && is.null(design$weights)
  # On two visits, a process cannot be told from random effects.
  time <- if (suits && max(tabulate(design$group)) > 2) checked_time(design)
  if (is.null(time)) {
    return(list())
  }
  kinds <- c("ar1", if (is.numeric(time$values) && min(time$values) >= 0) "brownian")
  lapply(setdiff(kinds, design$serial$kind), function(kind) {
    usage <- paste("serial =", serial_usage(kind, time$name))
    cause <- c(ar1 = "autocorrelated errors", brownian = "errors that wander")[[kind]]
    new_change(usage, cause, usage, "serial", function(design) {
      with_serial(design, kind, as.double(time$values))
    })
  })
}

# The `name` and `values` of the model's time, or of the predictor most like one; or NULL.
checked_time <- function(design) {
  if (has_serial(design)) {
    return(list(name = time_name(design), values = design$frame[[time_name(design)]]))
  }
  name <- time_input(design)
  if (is.null(name)) {
    return(NULL)
  }
  inputs <- model_inputs(design)
  values <- inputs$values[[name]]
  # As in y ~ factor(week).
  if (is.factor(values) && length(inputs$variables[[name]]) == 1) {
    name <- inputs$variables[[name]]
    values <- design$variables[[name]]
  }
  if (!is.null(values) && !is_discrete(values)) list(name = name, values = values)
}
