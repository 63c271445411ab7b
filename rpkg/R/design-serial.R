# A design's serial correlation: `serial` has its `kind` and the `scale` of its times, `terms$time`
# says how to find those, and `time` has each row's.

has_serial <- function(design) !is.null(design[["serial"]])

# Whether a subject's responses tell of more than its component.
has_own_course <- function(design) has_effects(design) || has_serial(design)

takes_serial <- function(design) has_exact_effects(design)

# The `kind` and the terms of the `time` in a user's `serial`, for a response's `model` so far.
read_serial <- function(serial, model, terms) {
  if (is.null(serial)) {
    return(NULL)
  }
  process <- serial_process(serial)
  if (!takes_serial(model)) {
    fail(
      "`serial` is for normal errors, as with ", families_that(function(one) one$exact_effects),
      ". There is no such model with ",
      if (is.null(model$limits)) family_usage(family_of(model)) else "`limits`", "."
    )
  }
  if (is.null(terms$group)) {
    fail("`serial` needs subjects. Name them in `formula`, as in y ~ t | id or y ~ t + (1 | id).")
  }
  time <- process[[2]]
  is_arithmetic <- is_call_to(time, c("+", "-", "*", "/", "^", ":", "("))
  serial[[2]] <- if (is_arithmetic) call("I", time) else time
  if (identical(time, terms$mean[[2]])) {
    fail("`", deparse1(time), "` is the response, so it cannot be the time in `serial`.")
  }
  list(kind = as.character(process[[1]]), time = stats::terms(serial))
}

# The call ar1(t) or brownian(t).
serial_process <- function(serial) {
  process <- if (inherits(serial, "formula") && length(serial) == 2) serial[[2]]
  if (!is_call_to(process, c("ar1", "brownian")) || length(process) != 2 ||
        any(c("|", "~", ".") %in% all.names(process), length(all.vars(process)) == 0)) {
    fail(
      "`serial` must be ~ ar1(t) or ~ brownian(t), where `t` is each row's time. The subject is ",
      "named in `formula`."
    )
  }
  process
}

time_name <- function(design) frame_names(design$terms[["time"]])

serial_usage <- function(kind, time) paste0("~ ", kind, "(", time, ")")

with_times <- function(design) {
  if (!has_serial(design)) {
    return(design)
  }
  name <- time_name(design)
  # Placing new rows by their concomitants alone needs no times.
  time <- if (name %in% names(design$frame)) design$frame[[name]] else numeric(nrow(design$frame))
  design$time <- check_times(time, name, design)
  design
}

check_times <- function(time, name, design) {
  is_date <- inherits(time, c("Date", "POSIXct"))
  if (!any(is.numeric(time), is_date, inherits(time, "difftime")) || NCOL(time) != 1) {
    fail("`", name, "` is the time in `serial`, so it must be a number or a date in each row.")
  }
  if (design$serial$kind == "brownian" && (is_date || any(time < 0))) {
    fail(
      "Brownian motion starts at time 0, but `", name, "` is ",
      if (is_date) "a date" else paste("negative in", numbered("row", design$rows[time < 0])),
      ". Give `serial` the time since the start, as in ~ brownian(age - 65)."
    )
  }
  as.double(time)
}

# A grouped design with a process of this kind at these times, to be fitted as it stands.
with_serial <- function(design, kind, time) {
  design$time <- time
  design$serial <- list(kind = kind, scale = time_scale(time, design$group))
  design
}

# The geometric mean of the typical gap between a subject's times, and of their typical span. NA if
# no subject has two times.
time_scale <- function(time, group) {
  sorted <- order(group, time)
  gaps <- diff(time[sorted])
  within <- diff(group[sorted]) == 0 & gaps > 0
  spans <- rowsum(gaps[within], group[sorted][-1][within])
  sqrt(stats::median(gaps[within]) * stats::median(spans))
}

# The design of the rows to fit, with the scale of its times.
settle_serial <- function(design) {
  if (!has_serial(design)) {
    return(design)
  }
  if (!is.null(design$weights)) {
    fail(
      "`weights` repeat a row within its subject, and under `serial` equal responses at one time ",
      "would say that there are no errors. There is no such model."
    )
  }
  subject <- design$frame[[frame_names(design$terms$group)]]
  design$serial$scale <- time_scale(design$time, match(subject, subject))
  if (is.na(design$serial$scale)) {
    fail(
      "`", time_name(design), "` does not vary within any level of `",
      frame_names(design$terms$group), "`, so it cannot be the time in `serial`."
    )
  }
  design
}

# The variance of each row about its component's curve that is not the independent errors'. `own`
# gives the component's parameters of a kind. Correlations between the effects are left out.
course_variance <- function(design, own) {
  effects <- if (has_effects(design)) drop(design$effects^2 %*% own("sd")^2) else 0
  if (!has_serial(design)) {
    return(effects)
  }
  effects + own("serial_sd")^2 * if (design$serial$kind == "brownian") design$time else 1
}
