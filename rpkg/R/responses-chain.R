# Responses that are predictors of others, as in list(a ~ 1, b ~ a).

# What another formula must use to have this response in it. Of successes in trials, the successes.
response_variables <- function(left) all.vars(if (is_call_to(left, "cbind")) left[[2]] else left)

# One response may predict another, since p(a) p(b | a) is a density. With a loop there is none.
refuse_mutual_predictors <- function(responses) {
  own <- lapply(responses, function(response) response_variables(response$formula[[2]]))
  used <- lapply(responses, function(response) {
    unlist(lapply(c(response$formula[[3]], Filter(is.language, response$settings)), all.vars))
  })
  left <- seq_along(responses)
  needs <- function(r, s) r != s && length(own[[s]]) > 0 && all(own[[s]] %in% used[[r]])
  repeat {
    looped <- Filter(function(r) any(vapply(left, needs, NA, r = r)), left)
    looped <- Filter(function(s) any(vapply(looped, needs, NA, s = s)), looped)
    if (length(looped) == length(left)) break
    left <- looped
  }
  if (length(left) > 0) {
    fail(
      "The responses ", listed(backticked(names(responses)[left])), " are predictors of each ",
      "other, so they have no joint distribution. Let each predict only those that come after it."
    )
  }
}

# For each response, the names of those among its predictors.
upstream_responses <- function(design) {
  lapply(design$responses, function(response) {
    calls <- c(predictor_calls(response), response$given_offset)
    used <- unlist(lapply(calls, all.vars))
    is_used <- function(other) {
      written <- other$formula[[2]]
      variables <- response_variables(written)
      # In another data frame, a column of the same name may hold something else.
      length(variables) > 0 && all(variables %in% used) && (
        identical(other$apart, response$apart) ||
          !identical(lapply(calls, replace_call, written, 0), as.list(calls))
      )
    }
    setdiff(names(Filter(is_used, design$responses)), response$name)
  })
}

# The code of each column of a response's frame that is neither the response nor the units'.
predictor_calls <- function(response) {
  parts <- response$terms[setdiff(names(response$terms), unit_parts)]
  calls <- lapply(unname(parts), function(part) {
    stats::setNames(as.list(attr(part, "predvars"))[-1], frame_names(part))
  })
  do.call(c, calls)[-1]
}

is_predicted_by_others <- function(fit, response) {
  length(upstream_responses(fit$design)[[check_response(response, fit$design)]]) > 0
}

# `fit` is a view.
tell_of_chain <- function(fit) {
  if (is_one_of_several(fit) && is_predicted_by_others(fit$whole, fit$design$name)) {
    message(
      "Where one response predicts another, the mixture's mean still weighs the components by ",
      "their mixing weights alone. To weigh them by that response too, use type = \"component\" ",
      "with membership()."
    )
  }
}

# The design, with this response's predictors made from the `y` that those `upstream` now have.
with_simulated_predictors <- function(design, name, upstream) {
  view <- response_design(design, name)
  calls <- predictor_calls(view)
  data <- as.list(design$variables)
  env <- environment(view$terms$mean)
  for (other in design$responses[upstream]) {
    written <- other$formula[[2]]
    symbol <- as.name(paste0(".", other$name))
    calls <- lapply(calls, replace_call, written, symbol)
    left <- unlist(lapply(c(calls, view$given_offset), all.vars))
    if (isTRUE(view$apart) || isTRUE(other$apart) || any(response_variables(written) %in% left)) {
      fail(
        "New values of `", name, "` must rest on new ones of `", other$name, "`. For that its ",
        "formula must have ", deparse1(written), " just as that response is written, and both ",
        "must be read from the call's `data`."
      )
    }
    observed <- eval(written, data, environment(other$terms$mean))
    data[[as.character(symbol)]] <- with_simulated_values(observed, other, design)
  }
  rows <- match(view$rows, design$rows)
  for (column in names(calls)) {
    if (any(paste0(".", upstream) %in% all.vars(calls[[column]]))) {
      values <- at_rows(eval(calls[[column]], data, env), rows)
      view$frame[[column]] <- as_fitted_type(values, view$frame[[column]], column)
    }
  }
  refuse_infinite(view$frame[names(calls)], view$rows)
  if (anyNA(view$frame)) {
    fail("A simulated response gives the predictors of `", name, "` a value that is not a number.")
  }
  replace_response(design, response_arrays(view))
}

# A value for each of the design's rows. Those that the response did not use stay as observed.
with_simulated_values <- function(observed, response, design) {
  at <- if (isTRUE(response$once)) {
    match(design$group, response$units[response$group])
  } else {
    match(design$rows, response$rows)
  }
  values <- family_of(response)$restore(response$y, response)
  if (is.factor(values)) {
    observed <- factor(observed, levels(values), ordered = is.ordered(values))
  }
  replace(observed, !is.na(at), values[at[!is.na(at)]])
}
