# From Surv() in a formula to the columns of a time to an event. survival's own function makes bad
# rows missing, and reads a status by the values at hand, so its arguments are read here.

is_surv_call <- function(left) {
  is_call_to(left, "Surv") || (is.call(left) && identical(left[[1]], quote(survival::Surv)))
}

is_event_formula <- function(formula, data) {
  left <- formula[[2]]
  is_surv_call(left) || (
    (is.name(left) || is_call_to(left, "$")) &&
      inherits(value_of(left, data, environment(formula)), "Surv")
  )
}

# Each response with a family that suits it. The call's family is for the times to an event if it
# is a hazard, and otherwise for the rest.
with_event_families <- function(responses, data) {
  timed <- vapply(responses, function(response) {
    is_event_formula(response$formula, if (is.null(response$data)) data else response$data)
  }, NA)
  Map(responses, timed, f = function(response, is_timed) {
    family <- check_family(response$settings$family)
    if (is_timed == has_events(family)) {
      return(response)
    }
    is_inherited <- !"family" %in% response$own &&
      (any(timed != is_timed) || identical(family$family, "gaussian"))
    if (!is_inherited) {
      refuse_untimed(family, response$formula)
      fail(
        "The response `", deparse1(response$formula[[2]]), "` is a time to an event, which takes ",
        families_that(function(family) !is.null(family$cumulative)), ", not ",
        family_usage(family_of(family)), "."
      )
    }
    response$settings$family <- if (is_timed) mix_weibull() else stats::gaussian()
    response
  })
}

refuse_untimed <- function(family, formula) {
  if (has_events(family)) {
    fail(
      family_usage(family_of(family)), " is for a response such as Surv(time, event), not `",
      deparse1(formula[[2]]), "`. If no time is censored, write Surv(", deparse1(formula[[2]]), ")."
    )
  }
}

# The `formula` whose response is a plain matrix, and `columns`, which gives the call for that
# matrix from the call to Surv() once its constants are frozen.
read_event_formula <- function(formula, data) {
  left <- formula[[2]]
  env <- environment(formula)
  if (!is_surv_call(left)) {
    check_surv_type(attr(value_of(left, data, env), "type"), left)
    return(list(formula = formula, columns = function(left) call("unclass", left)))
  }
  arguments <- surv_arguments(left)
  values <- lapply(arguments, function(argument) plain_column(value_of(argument, data, env)))
  for (name in intersect(c("start", "time"), names(values))) {
    check_event_times(values[[name]], arguments[[name]])
  }
  lowest <- status_of_censoring(values$status, arguments$status)
  columns <- function(left) {
    arguments <- lapply(surv_arguments(left), function(argument) call("as.double", argument))
    arguments$status <- if (is.null(arguments$status)) 1 else call("-", arguments$status, lowest)
    as.call(c(quote(cbind), arguments))
  }
  formula[[2]][[1]] <- quote(Surv)
  reader <- as.function(c(alist(... = ), bquote(eval(quote(.(columns(left))), parent.frame())))) # nolint
  environment(reader) <- baseenv()
  environment(formula) <- list2env(list(Surv = reader), parent = env)
  list(formula = formula, columns = columns)
}

# What evaluate_model() gave, with terms under which new rows are read as these were.
freeze_events <- function(read, columns) {
  terms <- read$terms$mean
  attr(terms, "predvars")[[2]] <- columns(attr(terms, "predvars")[[2]])
  suppressWarnings(rm("Surv", envir = environment(terms)))
  read$terms$mean <- terms
  read$frame[[1]] <- unclass(read$frame[[1]])
  read
}

surv_arguments <- function(call) {
  matched <- tryCatch(
    as.list(match.call(function(time, time2, event, type) NULL, call))[-1],
    error = function(error) NULL
  )
  if (is.null(matched[["time"]])) {
    fail("Write `", deparse1(call), "` as Surv(time, event) or Surv(entry, time, event).")
  }
  check_surv_type(matched[["type"]], call)
  given <- matched[intersect(c("time", "time2", "event"), names(matched))]
  names <- list("time", c("time", "status"), c("start", "time", "status"))
  stats::setNames(given, names[[length(given)]])
}

check_surv_type <- function(type, left) {
  if (!is.null(type) && !identical(type, "right") && !identical(type, "counting")) {
    fail(
      "`", deparse1(left), "` is of type ", deparse1(type), ". Only right censoring and late ",
      "entry can be fitted. For competing risks, give a response for each cause, as in ",
      "Surv(time, cause == 1)."
    )
  }
}

# An argument that cannot be evaluated is left for evaluate_terms() to explain.
check_event_times <- function(values, argument) {
  if (is.atomic(values) && !is.numeric(values) && !inherits(values, "difftime")) {
    fail(
      "`", deparse1(argument), "` in Surv() must be a number of days, years or the like, not ",
      described(values), ".", if (inherits(values, c("Date", "POSIXt"))) " Subtract the first date."
    )
  }
}

# 0, or 1 if the status is coded 1 and 2.
status_of_censoring <- function(status, argument) {
  if (!is.atomic(status) || is.null(status) || is.logical(status)) {
    return(0)
  }
  codes <- sort(unique(status))
  lowest <- if (is.numeric(codes)) as.double(2 %in% codes)
  if (is.null(lowest) || !all((codes - lowest) %in% 0:1)) {
    shown <- if (is.numeric(codes)) as_typed(as.double(codes)) else quoted(codes)
    fail(
      "The status `", deparse1(argument), "` has the values ", listed(shown), ". Say which is the ",
      "event, as in ", deparse1(argument), " == ", shown[length(shown)], ". For competing risks, ",
      "give such a response for each cause."
    )
  }
  lowest
}

refuse_zeros_of_events <- function(model) {
  if (model$zero_inflated) {
    refuse_events(model, "`zero_inflated`", "Give it to another response, in mix_response().")
  }
}

# Whether each of the rows that keep_rows() has `kept` is its subject's first, which alone is used.
first_event_rows <- function(kept, read) {
  frame <- kept$frame
  ids <- frame[[frame_names(read$terms$group)]]
  first <- match(ids, ids)
  own <- c(names(frame)[1], own_predictors(read$terms), intersect("(offset)", names(frame)))
  for (name in own) {
    at <- flagged_rows(!same_values(frame[[name]], at_rows(frame[[name]], first)))[1]
    if (!is.na(at)) {
      fail(
        "`", name, "` varies within subject ", quoted(ids[at]), " (rows ", kept$rows[first[at]],
        " and ", kept$rows[at], "). ",
        if (name == names(frame)[1]) {
          paste(
            "A subject has one time to an event, so give all its rows that of its last. Recurrent",
            "events and (start, stop] intervals cannot be fitted."
          )
        } else {
          "A hazard's covariates cannot change over time, so use its value at entry."
        }
      )
    }
  }
  first == seq_along(first)
}

# For a lone response, a subject's later rows are left out as if by `subset`.
lone_event_rows <- function(kept, read, action) {
  if (!has_events(read$model) || is.null(read$terms$group)) {
    return(kept)
  }
  if (!is.null(frame_weights(kept$frame))) {
    fail(
      "`weights` repeat a subject's rows, but it has one time to an event. Use `subject_weights`."
    )
  }
  keep_rows(read$frame, sort(c(kept$rows[first_event_rows(kept, read)], kept$dropped)), action)
}

# The variable that has a repeated response's times on the scale of an event's, or NULL. Units of
# time mostly differ by a factor of seven or more, which these bounds on the last visit rule out.
visit_variable <- function(view, events) {
  input <- if (is_repeated(view)) time_input(view)
  names <- if (!is.null(input)) model_inputs(view)$variables[[input]]
  Find(x = names, function(name) {
    values <- view$variables[[name]]
    (is.numeric(values) || inherits(values, "difftime")) && !is_by_unit(values, view) &&
      max(as.double(values)) >= stats::median(events$y) / 2 &&
      max(as.double(values)) <= 2 * max(events$y)
  })
}

warn_of_late_visits <- function(design) {
  views <- response_designs(design)
  for (events in views[event_responses(design)]) {
    for (view in Filter(Negate(has_events), views)) {
      name <- visit_variable(view, events)
      at <- match(view$units[unit_of_row(view)], events$units[unit_of_row(events)])
      times <- if (!is.null(name)) as.double(view$variables[[name]])
      late <- which(times > events$y[at] * (1 + 1e-8) & events$event[at] == 1)
      if (length(late) > 0) {
        return(caution_of_data(
          "`", view$name, "` has visits after the event `", events$name, "`: in ",
          numbered("row", view$rows[late]), ", `", name, "` is later than the event's time. They ",
          "are fitted. If no visit can follow this event, correct them, or check that both times ",
          "are in the same units."
        ))
      }
    }
  }
}
