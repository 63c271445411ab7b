# Prognosis: each unit's chance of an event by later times, given none by a landmark and its other
# responses up to then.

# It refuses the arguments of predict() that this type would ignore.
is_prognosis <- function(type, landmark, times, visit_time, re_form, marginal) {
  prognosis <- type %in% c("survival", "incidence")
  if (!prognosis && !(identical(landmark, 0) && is.null(times) && is.null(visit_time))) {
    fail("`landmark`, `times` and `visit_time` are for type = \"survival\" or \"incidence\".")
  }
  if (prognosis && !(is.null(re_form) && isFALSE(marginal))) {
    fail("`re.form` and `marginal` are not for a prognosis. To use no visits, leave them out.")
  }
  prognosis
}

# `fit` is whole. Returns what predict() does.
predict_events <- function(fit, newdata, type, interval, level, ndraws, response, landmark, times,
                           visit_time) {
  names <- event_responses(fit$design)
  asked <- if (is.null(response)) names else picked_responses(response, fit$design)
  if (length(asked) == 0 || !all(asked %in% names)) {
    fail(
      "type = ", quoted(type), " needs a response that is a time to an event",
      if (length(names) > 0) paste0(", such as `", names[1], "`") else ", as in Surv(time, event)",
      "."
    )
  }
  if (interval == "prediction") {
    fail("A probability has no prediction interval. Use interval = \"credible\".")
  }
  check_horizon(landmark, times)
  newdata <- if (is.null(newdata)) fitted_data(fit$design) else check_newdata(newdata)
  least <- if (interval == "none") 0 else 1000
  ndraws <- c(ndraws, min(2000, enough_for_tails(fit, NULL, least)))[1]
  fit <- with_draws(fit, spaced_draws(fit, ndraws))
  if (type == "survival") {
    sets <- lapply(asked, function(name) sort(competing_causes(fit$design, name)))
    asked <- asked[!duplicated(sets)]
  }
  found <- once_each(lapply(stats::setNames(nm = asked), function(name) {
    causes <- competing_causes(fit$design, name)
    tell_of_horizon(fit$design, causes, type, times)
    design <- landmark_design(fit$design, newdata, causes, landmark, visit_time)
    prognoses(fit, design, causes, type, landmark, times, if (interval != "none") level)
  }))
  if (length(found) == 1) found[[1]] else found
}

check_horizon <- function(landmark, times) {
  if (!are_numbers(landmark) || landmark < 0) {
    fail("`landmark` must be one time, 0 or later, not ", described(landmark), ".")
  }
  if (!is.numeric(times) || length(times) == 0 || !all(is.finite(times) & times >= landmark)) {
    fail(
      "`times` must be those at which to predict, counted from time 0 and none before the ",
      "`landmark` of ", as_typed(landmark), ", not ", described(times), "."
    )
  }
}

tell_of_horizon <- function(design, causes, type, times) {
  last <- max(response_design(design, causes[1])$y)
  if (max(times) > last) {
    message("No one was followed beyond ", signif(last, 4), ", so later `times` are extrapolated.")
  }
  if (type == "survival" && length(causes) > 1) {
    message(
      listed(backticked(causes)), " compete, so this is the chance of no event of any cause. For ",
      "one cause, use type = \"incidence\"."
    )
  }
}

# The fitted variables as one data frame.
fitted_data <- function(design) {
  data <- structure(design$variables, row.names = attr(design$frame, "row.names"))
  for (view in Filter(function(view) isTRUE(view$apart), response_designs(design))) {
    if (is_repeated(view)) {
      fail("The visits of `", view$name, "` are in a data frame of their own. Give `newdata`.")
    }
    own <- setdiff(names(view$variables), names(data))
    at <- match(unit_of_row(design), view$units[view$group])
    data[own] <- view$variables[at, own, drop = FALSE]
  }
  data
}

# The whole design of what was known of the units of `newdata` at the landmark, by which none of the
# `causes` had struck.
landmark_design <- function(design, newdata, causes, landmark, visit_time) {
  events <- response_design(design, causes[1])
  read <- function(view) {
    if (view$name %in% causes) {
      new <- first_rows(new_design(view, newdata, grouped = TRUE))
      return(replace(new, c("y", "event"), list(landmark + 0 * new$rows, 0 * new$rows)))
    }
    if (has_events(view)) {
      return(censored_at(observed_rows(view, newdata), landmark))
    }
    rows <- rows_by_landmark(view, events, newdata, landmark, visit_time)
    new <- if (length(rows) > 0) observed_rows(view, take_rows(newdata, rows))
    if (!is.null(new)) replace(new, "rows", list(rows[new$rows]))
  }
  if (has_several(design)) new_responses(design, newdata, read) else as_whole_design(read(events))
}

first_rows <- function(view) {
  first <- which(!duplicated(unit_of_row(view)))
  view <- take_arrays(view, first)
  replace(view, c("frame", "rows"), list(take_rows(view$frame, first), view$rows[first]))
}

censored_at <- function(view, landmark) {
  if (!is.null(view)) {
    view[c("y", "event")] <- list(pmin(view$y, landmark), view$event * (view$y <= landmark))
    view$entry <- NULL
  }
  view
}

# The later rows are taken out before any term is evaluated, since one such as ave() reads them all.
rows_by_landmark <- function(view, events, newdata, landmark, visit_time) {
  lacking <- lacks_response(view, newdata)
  if (!is_repeated(view) || all(lacking)) {
    return(seq_len(nrow(newdata)))
  }
  name <- c(visit_time, visit_variable(view, events))[1]
  times <- if (is.character(name) && length(visit_time) <= 1) newdata[[name]]
  if (inherits(times, "difftime") && inherits(view$variables[[name]], "difftime")) {
    times <- as.double(times, units = units(view$variables[[name]]))
  }
  if (!is.numeric(times)) {
    fail(
      "To leave out the visits of `", view$name, "` after the landmark, `visit_time` must name a ",
      "numeric column of `newdata` that has their times on the scale of `", events$name, "`",
      if (!is.null(name)) paste0(". ", described(c(visit_time, name)[1]), " is not one"), "."
    )
  }
  later <- sum(!lacking & times > landmark, na.rm = TRUE)
  if (is.null(visit_time)) {
    message(
      "`", name, "` is taken to be the time of each visit, on the scale of the `landmark`",
      if (later > 0) ", and later visits are left out", ". To confirm or change that, give ",
      "`visit_time`."
    )
  }
  which(times <= landmark)
}

# Units by times, and by limits if there is a `level`. A unit that lacks a covariate is NA.
prognoses <- function(fit, design, causes, type, landmark, times, level) {
  units <- count_units(design)
  limits <- c("fit", if (!is.null(level)) c("lwr", "upr"))
  values <- array(NA_real_, c(units, length(times), length(limits)))
  known <- Reduce(intersect, lapply(response_designs(design)[causes], whole_units))
  # A few units at a time, so that no table of all draws by all units is held.
  size <- 1 + 4e6 %/% (nrow(fit$draws) * length(times))
  for (some in split(known, (seq_along(known) - 1) %/% size)) {
    draws <- prognosis_draws(fit, keep_units(design, some), causes, type, landmark, times)
    values[some, , ] <- c(colMeans(draws), if (!is.null(level)) credible_limits(draws, level))
  }
  rows <- pad_units(design, stats::setNames(seq_len(units), unit_names(design)))
  values <- values[rows, , , drop = FALSE]
  dimnames(values) <- list(names(rows), format_times(times), limits)
  if (is.null(level)) array(values, dim(values)[1:2], dimnames(values)[1:2]) else values
}

# Draws by units and then times.
prognosis_draws <- function(fit, design, causes, type, landmark, times) {
  ndraws <- nrow(fit$draws)
  shares <- apply_draws("membership", fit, design, NULL, list(byDraw = TRUE))$membership
  shares <- matrix(shares, ncol = length(class_labels(fit)))
  views <- response_fits(fit)[causes]
  grid <- integration_grid(landmark, times, views, type)
  total <- matrix(0, nrow(shares), length(times))
  for (j in seq_len(ncol(shares))) {
    risks <- Map(views, response_designs(design)[causes], f = function(view, new) {
      risk_draws(view, new, j)[, order(unit_of_row(new)), drop = FALSE]
    })
    baselines <- lapply(views, baseline_draws, j, grid)
    surviving <- shares[, j]
    struck <- 0
    for (step in seq_along(grid)) {
      before <- max(1, step - 1)
      gains <- Map(
        risks, baselines, f = function(risk, base) risk * (base[, step] - base[, before])
      )
      all <- Reduce(`+`, gains)
      lost <- -surviving * expm1(-all)
      surviving <- surviving - lost
      struck <- struck + lost * gains[[1]] / (all + 1e-300)
      at <- times == grid[step]
      total[, at] <- total[, at] + c(if (type == "survival") surviving else struck)
    }
  }
  matrix(pmin(total, 1), ndraws)
}

# Over a step, the causes share its events as they share its cumulative hazard. That is exact where
# the hazards are constant, and otherwise needs steps, the shortest where a Weibull's is steepest.
integration_grid <- function(landmark, times, views, type) {
  if (type == "survival" || length(views) == 1) {
    return(sort(unique(c(landmark, times))))
  }
  cuts <- unlist(lapply(views, function(view) view$design[["cuts"]]))
  steps <- landmark + (max(times) - landmark) * (seq_len(39) / 40)^2
  sort(unique(c(landmark, times, steps, cuts[cuts > landmark & cuts < max(times)])))
}
