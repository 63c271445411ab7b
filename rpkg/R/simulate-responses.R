# New values of several responses, which share each unit's new class.

# Whether the draws come from joint_replicates(). Those given a subject's responses do not.
is_drawn_jointly <- function(fit, response, re_form, newdata) {
  if (!has_several(fit$design)) {
    return(FALSE)
  }
  views <- response_designs(picked_fit(fit, response)$design)
  own <- vapply(views, wants_own_effects, NA, re_form = re_form, newdata = newdata)
  if (any(own) && is.null(response)) {
    fail(
      "With re.form = NULL, each response is drawn apart from the others. Choose one with ",
      "`response`, or use re.form = NA to draw them all for new subjects."
    )
  }
  !any(own) && (is.null(response) || is.null(newdata) || is_predicted_by_others(fit, response))
}

responses_to_simulate <- function(design, newdata) {
  if (is.null(newdata)) {
    return(design)
  }
  chained <- names(Filter(length, upstream_responses(design)))
  if (length(chained) > 0) {
    fail(
      "Other responses are predictors of ", listed(backticked(chained)), ", so new values can be ",
      "drawn only for the fitted rows. Leave out `newdata`, or use predict(type = \"component\", ",
      "interval = \"prediction\") for each component given those predictors."
    )
  }
  new_responses(design, newdata, function(view) {
    new <- design_to_simulate(view, newdata, grouped = TRUE)
    new$y <- NULL
    new
  })
}

# A named list of matrices of draws by rows. `design` is whole.
joint_replicates <- function(fit, design, ndraws, seed) {
  seed <- check_seed(seed)
  upstream <- upstream_responses(design)
  if (all(lengths(upstream) == 0)) {
    return(replicate_tables(fit, design, ndraws, seed))
  }
  draws <- spaced_draws(fit, ndraws)
  values <- Map(draws, derived_seeds(seed, length(draws)), f = function(draw, seed) {
    lapply(simulated_design(with_draws(fit, draw), design, seed, upstream)$responses, `[[`, "y")
  })
  lapply(stats::setNames(nm = names(upstream)), function(name) {
    do.call(rbind, lapply(values, `[[`, name))
  })
}

replicate_tables <- function(fit, design, ndraws, seed) {
  found <- apply_draws("predict", fit, design, ndraws, list(type = "replicates", seed = seed))
  views <- response_designs(design)
  Map(views, seq_along(views), f = function(view, r) {
    values <- as.double(response_results(found, design, r)[["values"]])
    matrix(values, length(spaced_draws(fit, ndraws)))
  })
}

# One response's table, with a column for each copy of a weighted row.
response_replicates <- function(fit, response, ndraws, seed) {
  if (is_predicted_by_others(fit, response)) {
    return(joint_replicates(fit, without_weights(fit$design), ndraws, seed)[[response]])
  }
  view <- response_fit(fit, response)
  replicates(view, repeated_design(view$design, repeated(row_weights(view$design))), ndraws, seed)
}

# The design with new responses, from a model with one draw. Under one seed the engine gives each
# unit the same class and each response the same random numbers, so each pass settles those
# responses whose predictors the passes before have settled.
simulated_design <- function(model, design, seed, upstream = upstream_responses(design)) {
  unsettled <- names(upstream)
  simulated <- design
  while (length(unsettled) > 0) {
    tables <- replicate_tables(model, simulated, NULL, seed)
    ready <- Filter(function(name) !any(upstream[[name]] %in% unsettled), unsettled)
    for (name in ready) {
      simulated$responses[[name]]$y <- tables[[name]][1, ]
    }
    unsettled <- setdiff(unsettled, ready)
    for (name in Filter(function(name) !any(upstream[[name]] %in% unsettled), unsettled)) {
      simulated <- with_simulated_predictors(simulated, name, upstream[[name]])
    }
  }
  simulated
}

# The design with a row for each copy of a weighted row or subject.
without_weights <- function(design) {
  design <- with_copied_subjects(design)
  if (is.null(design$weights)) {
    return(design)
  }
  copies <- repeated(design$weights)
  if (!has_several(design)) {
    design <- repeated_design(response_design(design), copies)
    design$rows <- design$rows[copies]
    return(as_whole_design(design))
  }
  if (any(lengths(upstream_responses(design)) > 0)) {
    fail("With `weights`, a response that predicts another cannot be drawn. Repeat the rows.")
  }
  design$responses <- lapply(design$responses, function(response) {
    rows <- match(copies, response$units)
    if (is_grouped(design)) {
      rows <- repeated(row_repeats(response))
    }
    response <- take_arrays(response, rows[!is.na(rows)])
    response$units <- if (is_grouped(design)) response$units else which(!is.na(rows))
    response$weights <- NULL
    response
  })
  design <- repeated_design(design, copies)
  design$rows <- design$rows[copies]
  design
}
