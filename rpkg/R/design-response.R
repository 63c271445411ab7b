# From one response as it was asked for to its flat design. See design.R.

# One response's `model`, with what evaluate_model() gives for all the rows of its data.
read_response <- function(asked, common) {
  settings <- asked$settings
  model <- c(asked["name"], Filter(Negate(is.null), check_family(settings$family)))
  model$variance <- check_variance(settings$variance, model)
  zeros <- check_zeros(settings$zero_inflated, model)
  model$zero_inflated <- isTRUE(settings$zero_inflated)
  model$limits <- check_limits(settings$limits, model)
  refuse_zeros_of_events(model)
  timed <- if (has_events(model)) read_event_formula(asked$formula, common$data)
  parts <- read_formulas(
    c(timed$formula, asked$formula)[[1]], settings$shared, common$concomitant, common$data,
    common$group, unlist(common$responses), zeros
  )
  model$covariance <- check_covariance(settings$covariance, parts$terms)
  model$effect_terms <- parts$effect_terms
  serial <- read_serial(settings$serial, model, parts$terms)
  model$serial <- serial["kind"]
  parts$terms$time <- serial$time
  model$component_terms <- check_component_terms(settings$component_terms)
  model$prior <- asked$prior
  model$call <- if (!is.null(asked$call)) portable_call(asked$call, "mix_response")
  by_row <- replace(common$by_row, "offset", settings["offset"])
  read <- evaluate_model(
    parts$terms, common$data, by_row, c(asked$caller, common$caller), has_categories(model)
  )
  if (!is.null(timed)) {
    read <- freeze_events(read, timed$columns)
  }
  environment(asked$formula) <- environment(read$terms$mean)
  read$model <- c(model, list(
    formula = asked$formula, shared_terms = parts$shared, given_offset = by_row$offset
  ))
  read
}

# The `frame` of these terms and their `variables`, for all the rows; the `terms` made portable; the
# value of `subset`; and any value `labels`.
evaluate_model <- function(terms, data, by_row, callers, categorical = FALSE) {
  env <- environment(terms[[1]])
  written <- unlist(lapply(c(terms, by_row), all.vars))
  data <- mend_text(data, written)
  frame <- with_labelled_levels(evaluate_terms(terms, data, "data"), data, categorical)
  frame <- mend_text(frame, setdiff(names(frame), names(data)))
  terms <- attr(frame, "parts")
  attr(frame, "parts") <- NULL
  n <- nrow(frame)
  values <- Map(evaluate_by_row, by_row, names(by_row), list(data), list(c(callers, env)))
  frame <- add_weights(add_by_row(frame, values$offset, "offset"), values, terms)
  for (name in intersect(used_names(terms), c(names(data), written))) {
    refuse_numbers_as_text(frame[[name]], name)
  }
  variables <- row_variables(c(terms, by_row["offset"]), data, env, n)
  list(
    frame = frame, variables = variables, subset = values$subset,
    terms = lapply(terms, portable_terms, data, n, c(names(data), names(variables))),
    labels = attr(data, "value_labels")
  )
}

# A flat design of the rows that keep_rows() has `kept`, with its response's numbers. The values of
# the `checked` parts are looked over.
response_on_rows <- function(read, kept, checked = names(read$terms)) {
  warn_of_suspect_values(
    read$frame, read$variables, read$terms[checked], kept$rows, read$labels,
    has_categories(read$model)
  )
  design <- with_factors(c(read$model, on_rows(read, kept)), kept$frame)
  check_width(design, "mean", most_sparse_columns)
  check_width(design, "concomitant", 50)
  check_width(design, "zeros", 50)
  check_effect_count(design)
  with_absent_columns(settle_serial(response_arrays(design)))
}

on_rows <- function(read, kept) {
  n <- nrow(read$frame)
  list(
    terms = read$terms, needs = names(read$variables),
    variables = take_rows(as_frame(read$variables, n), kept$rows), n_data = n, rows = kept$rows,
    dropped = kept$dropped, omitted = kept$omitted
  )
}

with_factors <- function(design, frame) {
  for (name in predictor_names(design$terms)) {
    frame[[name]] <- as_predictor(frame[[name]], name)
  }
  if (has_trials(design) && (is.character(frame[[1]]) || nlevels(frame[[1]]) > 2)) {
    frame[[1]] <- factor(frame[[1]])
  }
  if (has_categories(design)) {
    given <- frame[[1]]
    frame[[1]] <- family_of(design)$as_levels(given, response_name(design))
    design$levels <- levels(frame[[1]])
    design$level_values <- unname(given[match(design$levels, frame[[1]])])
  }
  attr(frame, "terms") <- design$terms$mean
  design$frame <- frame
  design
}
