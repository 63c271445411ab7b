# Responses that are times to an event. Their design has the time as `y`, whether it is that of an
# `event`, and any late `entry`.

has_events <- function(design) !is.null(family_of(design)$cumulative)

event_responses <- function(design) names(Filter(has_events, response_designs(design)))

entry_times <- function(design) if (is.null(design$entry)) 0 * design$y else design$entry

# `response` has the columns of a Surv object, whose status has been made 0 or 1.
read_events <- function(response, name, rows) {
  refuse <- function(bad, fault, advice = NULL) {
    if (any(bad)) {
      fail("`", name, "` has ", fault, " in ", numbered("row", rows[bad]), ".", advice)
    }
  }
  columns <- unname(unclass(response))
  time <- as.double(columns[, ncol(columns) - 1])
  event <- as.double(columns[, ncol(columns)])
  entry <- if (ncol(columns) == 3) as.double(columns[, 1])
  refuse(time < 0, "a negative time")
  refuse(entry < 0, "a negative time of entry")
  refuse(!event %in% 0:1, "a status that is not coded as the fitted one")
  refuse(
    time < entry, "a time before its entry",
    " The order is Surv(entry, time, event), with both times on one scale."
  )
  refuse(
    event == 1 & time == if (is.null(entry)) 0 else entry, "an event with no time at risk",
    " If the times are rounded, add half of their step; otherwise leave such rows out."
  )
  c(list(y = time, event = event), if (any(entry > 0)) list(entry = entry))
}

# Each is the time of an event, so weights give what repeated rows would.
event_quantiles <- function(design, probabilities) {
  seen <- which(design$event == 1)
  if (length(seen) == 0) {
    fail("`", response_name(design), "` has no events: every time is censored.")
  }
  seen <- seen[order(design$y[seen])]
  below <- cumsum(row_weights(design)[seen]) / sum(row_weights(design)[seen])
  design$y[seen][findInterval(probabilities - 1e-10, below) + 1]
}

describe_events <- function(design) {
  paste0(
    "Events: ", with_commas(sum(design$event * row_counts(design))),
    if (!is.null(design$entry)) ", with late entry"
  )
}

# With the fewest digits, from three, that tell them apart.
format_times <- function(times) {
  digits <- Find(function(digits) !anyDuplicated(signif(unique(times), digits)), 3:15, nomatch = 15)
  as_typed(signif(as.double(times), digits))
}

refuse_events <- function(design, what, advice) {
  if (has_events(design)) {
    fail(what, " is not for `", design$name, "`, a time to an event that may be censored. ", advice)
  }
}

# The responses that are causes of one event, this one among them: all have the same times, and no
# unit has two of their events.
competing_causes <- function(design, name) {
  views <- response_designs(design)[event_responses(design)]
  own <- views[[name]]
  competes <- function(view) {
    at <- match(whole_units(own)[unit_of_row(own)], whole_units(view)[unit_of_row(view)])
    isTRUE(all.equal(own$y[!is.na(at)], view$y[at[!is.na(at)]])) && !all(is.na(at)) &&
      all(own$event + view$event[at] <= 1, na.rm = TRUE)
  }
  union(name, names(Filter(competes, views)))
}

# The design in which new times `y` of its events are censored as the `observed` ones were. A unit
# that was censored keeps that time, and any other draws one from the Kaplan-Meier curve of the
# censoring beyond its event (Davison and Hinkley, 1997, section 3.5). Causes compete.
censored_like <- function(design, observed, seed) {
  names <- event_responses(observed)
  causes <- unique(lapply(names, function(name) sort(competing_causes(observed, name))))
  for (at in seq_along(causes)) {
    old <- response_designs(observed)[causes[[at]]]
    by_unit <- function(views, field) {
      vapply(views, FUN.VALUE = numeric(count_units(observed)), function(view) {
        replace(rep(NA, count_units(observed)), whole_units(view)[unit_of_row(view)], view[[field]])
      })
    }
    least <- function(table) do.call(pmin, c(as.data.frame(table), na.rm = TRUE))
    entered <- lapply(old, function(view) replace(view, "entry", list(entry_times(view))))
    ends <- with_simulation_seed(derived_seeds(seed, at)[at], censoring_times(
      least(by_unit(old, "y")), rowSums(by_unit(old, "event"), na.rm = TRUE),
      least(by_unit(entered, "entry"))
    ))
    ends <- least(cbind(ends, by_unit(response_designs(design)[causes[[at]]], "y")))
    design <- change_responses(design, names = causes[[at]], function(view) {
      end <- ends[whole_units(view)[unit_of_row(view)]]
      replace(view, c("y", "event"), list(end, as.double(view$y <= end)))
    })
  }
  design
}

censoring_times <- function(time, event, entry) {
  at_risk <- which(time > entry)
  curve <- survival::survfit(survival::Surv(entry, time, event == 0) ~ 1, subset = at_risk)
  beyond <- c(1, curve$surv)[findInterval(time, curve$time) + 1] * stats::runif(length(time))
  drawn <- c(curve$time, max(curve$time))[findInterval(-beyond, -curve$surv) + 1]
  ifelse(event == 0, time, pmax(drawn, time))
}
