# The fitted values that a circular variable could be made from. See two-step-circular.R.

# What the fit holds of these units. Its own `predictors` are fair to ask about, however closely
# the responses or the memberships follow them.
fitted_by_unit <- function(fit, units) {
  responses <- lapply(response_fits(fit), function(view) {
    own <- match(units, whole_units(view$design))
    at <- which(!is.na(own))
    if (length(at) > 1) c(response_by_unit(view, own[at]), list(at = at))
  })
  responses <- Filter(length, responses)
  predictors <- lapply(unname(responses), function(response) {
    lapply(response$predictors, `[`, match(seq_along(units), response$at))
  })
  probabilities <- unit_membership(fit, keep_units(fit$design, units), anchored = FALSE)
  list(
    responses = c(responses, totals_by_unit(fit$design, units)), noun = unit_noun(fit$design),
    predictors = do.call(c, predictors), probabilities = probabilities,
    assigned = unname(most_probable(probabilities))
  )
}

# A score that adds up several responses, with equal weights or any others.
totals_by_unit <- function(design, units) {
  if (has_several(design)) {
    means <- unit_responses(design)[units, , drop = FALSE]
    has_all <- Reduce(`&`, lapply(design$responses, function(response) units %in% response$units))
    means <- means[has_all, , drop = FALSE]
    list(list(
      name = "the responses", noun = "row", at = which(has_all),
      values = list(signif(rowSums(means), 10)), y = means[, 1],
      x = cbind(1, means[, -1, drop = FALSE])
    ))
  }
}

# `fit` is a view, and all these units have its response.
response_by_unit <- function(fit, units) {
  design <- fit$design
  rows <- which(unit_of_row(design) %in% units)
  unit <- match(unit_of_row(design)[rows], units)
  plain <- function(names) {
    columns <- design$variables[rows, intersect(names, names(design$variables)), drop = FALSE]
    Filter(Negate(is.matrix), as.list(columns))
  }
  fitted <- lapply(fit$whole$design$responses, function(other) other$formula[[2]])
  others <- unlist(lapply(fitted[names(fitted) != design$name], response_variables))
  predictors <- c(all.vars(design$terms$mean[[3]]), all.vars(design$terms$concomitant))
  predictors <- plain(setdiff(predictors, others))
  varies <- vapply(predictors, function(values) any(values != values[match(unit, unit)]), NA)
  raw <- plain(all.vars(design$terms$mean[[2]]))
  responses <- unique(c(
    list(observed_response(design)[rows], design$y[rows]),
    if (length(raw) == 1) Filter(is.numeric, unname(raw))
  ))
  if (is_grouped(design)) {
    times <- predictors[varies %in% TRUE]
    responses <- do.call(c, lapply(responses, subject_summaries, unit, times))
  }
  if (has_effects(design)) {
    responses <- c(responses, ranef(fit, condVar = FALSE)[[1]][units, , drop = FALSE])
  }
  list(
    name = backticked(response_name(design)), noun = unit_noun(design), y = responses[[1]],
    values = lapply(responses, function(values) signif(zapsmall(values, 12), 10)),
    predictors = lapply(predictors[varies %in% FALSE], `[`, match(seq_along(units), unit)),
    x = if (!is_grouped(design)) cbind(1, design$x[rows, , drop = FALSE])
  )
}

# The usual ways to make one number of a subject's responses. `times` are what varies within it.
subject_summaries <- function(y, unit, times) {
  visits <- tabulate(unit)
  total <- function(values) as.vector(rowsum(as.double(values), unit))
  centred <- function(values) values - (total(values) / visits)[unit]
  # Each subject's response at this place, in the order of `key`.
  nth <- function(key, place) y[order(unit, key)][cumsum(visits) - visits + place]
  ends <- function(key) list(nth(key, 1), nth(key, visits), nth(key, visits) - nth(key, 1))
  along <- function(time) {
    time <- as.double(xtfrm(time))
    at_visit <- function(visit) total(y * (time == visit)) / total(time == visit)
    slope <- total(centred(time) * y) / total(centred(time)^2)
    c(ends(time), list(slope), if (length(unique(time)) <= 20) lapply(unique(time), at_visit))
  }
  overall <- list(
    sum = total(y), mean = total(y) / visits, variance = total(centred(y)^2) / (visits - 1),
    median = (nth(y, ceiling(visits / 2)) + nth(y, visits %/% 2 + 1)) / 2
  )
  unique(c(overall, ends(y), ends(seq_along(y)), do.call(c, lapply(times, along))))
}
