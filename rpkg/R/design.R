# A design is a model's data, ready for the engine, with what it takes to read new rows alike. It
# has its units, on the rows of `data` that any response uses:
#
#   terms, contrasts    of any `concomitant` and `group`
#   needs               the names of the variables that have a value for each row
#   frame, variables    the model frame, and those variables before any transformation
#   n_data, rows        the rows of the data as passed, and the positions of those in use
#   dropped, omitted    the positions of incomplete rows, and what `na.action` said of them
#   dropped_units       if rows are grouped and some were dropped: their subjects by number, or NA
#   zero_inflated       whether there is a class of zeros
#
# and a named list of `responses`:
#
#   name, formula       as the user gave them
#   call, prior         those of its mix_response(), if it has them
#   family, link, variance    names
#   fixed               the family's parameters that are not estimated, if there are any
#   settings            its other arguments, if not the defaults. It may `learn` more fields.
#   zero_inflated       whether it is zero in the class of zeros
#   levels              of an ordinal or categorical response, with its `level_values` as given
#   limits              of a censored response
#   terms, contrasts    of the `mean`, and of any `zeros`, `effects` and `time`
#   shared_terms        the numbers of the mean's shared terms, with 0 for the intercept
#   effect_terms        with random effects: the group of correlated ones that the intercept and
#                       each of their terms is in
#   covariance          with random effects: a name
#   serial              with serial correlation: see design-serial.R
#   absent              with `component_terms`: see component-terms.R
#   given_offset        the `offset` argument, unevaluated
#
# One of several has its own `row_fields` too, and:
#
#   units               the numbers of the units that have it, to which its `group` refers
#   apart               TRUE if its rows are those of another data frame
#   once                TRUE if it is repeated on a subject's rows, and only the first is used
#   mixing_levels       the levels of the concomitants' factors among all the units
#
# design_arrays() lists the numbers. response_design() gives one response as if it stood alone.

# The arguments are those of mixanchor(), and can be passed on through `...`.
read_design <- function(formula, data, family = gaussian(), variance = c("common", "component"),
                        shared = NULL, concomitant = NULL, weights = NULL, offset = NULL,
                        subset = NULL, na.action = NULL, # nolint: object_name_linter.
                        zero_inflated = FALSE, limits = NULL,
                        covariance = c("common", "proportional", "component"), serial = NULL,
                        component_terms = NULL, ..., caller,
                        by_row = list(
                          weights = substitute(weights), offset = substitute(offset),
                          subset = substitute(subset)
                        ),
                        settings = mget(response_settings(), environment())) {
  check_no_dots(...)
  asked <- list_responses(formula, c(settings, by_row["offset"]), caller)
  common <- list(
    data = if (!missing(data) && !is.null(data)) check_data(data, "data"),
    concomitant = concomitant, group = common_subject(asked), by_row = by_row, caller = caller,
    action = check_na_action(c(na.action, getOption("na.action"), stats::na.omit)[[1]]),
    responses = lapply(asked, function(response) all.vars(response$formula[[2]]))
  )
  design <- if (length(asked) == 1) {
    read_lone_response(asked[[1]], common)
  } else {
    once_each(join_responses(asked, common))
  }
  once_each(each_response(response_designs(design), function(view) {
    warn_of_zero_part(check_effects(check_row_zeros(check_fittable(check_support(view)))))
  }))
  refuse_stray_zeros(design)
  learnt <- each_response(response_designs(design), function(view) family_of(view)$learn(view))
  Reduce(replace_response, learnt, design)
}

read_lone_response <- function(asked, common) {
  if (!is.null(asked$data)) {
    if (!is.null(common$data) && !identical(asked$data, common$data)) {
      fail("There is one response, so give `data` once: to the call, or to mix_response().")
    }
    common$data <- asked$data
  }
  read <- read_response(asked, common)
  kept <- keep_rows(read$frame, read$subset, common$action)
  if (!is.null(kept$cause)) {
    message("Dropped ", counted(length(kept$dropped), "row"), ": ", kept$cause, ".")
  }
  design <- unit_arrays(response_on_rows(read, kept))
  as_whole_design(with_dropped_units(design, read$frame))
}

# One response's `model`, with what evaluate_model() gives for all the rows of its data.
read_response <- function(asked, common) {
  settings <- asked$settings
  model <- c(asked["name"], Filter(Negate(is.null), check_family(settings$family)))
  model$variance <- check_variance(settings$variance, model)
  zeros <- check_zeros(settings$zero_inflated, model)
  model$zero_inflated <- isTRUE(settings$zero_inflated)
  model$limits <- check_limits(settings$limits, model)
  parts <- read_formulas(
    asked$formula, settings$shared, common$concomitant, common$data, common$group,
    unlist(common$responses), zeros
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
  frame <- add_by_row(add_by_row(frame, values$weights, "weights"), values$offset, "offset")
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
  warn_of_suspect_values(read$frame, read$variables, read$terms[checked], kept$rows, read$labels)
  design <- with_factors(c(read$model, on_rows(read, kept)), kept$frame)
  check_width(design, "mean", 500)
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

# `frame` has all the rows of the data.
with_dropped_units <- function(design, frame) {
  if (is_grouped(design) && length(design$dropped) > 0) {
    ids <- exact_factor(frame[[frame_names(design$terms$group)]][design$dropped])
    design$dropped_units <- match_labels(as.character(ids), design$subjects)
  }
  design
}

as_frame <- function(columns, n) {
  columns <- Filter(is.atomic, columns)
  names(columns) <- as.character(names(columns))
  structure(columns, row.names = c(NA, -n), class = "data.frame")
}

frame_names <- function(terms) names(attr(terms, "dataClasses"))

predictor_names <- function(terms) {
  others <- lapply(terms[c("zeros", "concomitant", "effects", "time")], frame_names)
  unique(c(frame_names(terms$mean)[-1], unlist(others, use.names = FALSE)))
}

own_predictors <- function(terms) predictor_names(terms[setdiff(names(terms), unit_parts)])

# In y ~ . - id, the frame has `id` but no term uses it.
used_names <- function(terms) {
  used <- function(part) {
    if (length(attr(part, "factors")) > 0) frame_names(part)[rowSums(attr(part, "factors")) > 0]
  }
  unlist(lapply(terms[names(terms) != "group"], used), use.names = FALSE)
}

response_name <- function(design) frame_names(design$terms$mean)[1]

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
