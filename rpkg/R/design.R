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
#   copies, sampling    with weights of whole units: see design-weights.R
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

# The arguments are those of mixanchor(), and can be passed on through `...`. Those after it must
# be spelt out, or lcmm's `subject` would be taken for `subject_weights`.
read_design <- function(formula, data, family = gaussian(), variance = c("common", "component"),
                        shared = NULL, concomitant = NULL, weights = NULL, offset = NULL,
                        subset = NULL, na.action = NULL, # nolint: object_name_linter.
                        zero_inflated = FALSE, limits = NULL,
                        covariance = c("common", "proportional", "component"), ..., serial = NULL,
                        component_terms = NULL, subject_weights = NULL, sampling_weights = NULL,
                        caller,
                        by_row = list(
                          weights = substitute(weights), offset = substitute(offset),
                          subset = substitute(subset),
                          subject_weights = substitute(subject_weights),
                          sampling_weights = substitute(sampling_weights)
                        ),
                        settings = mget(response_settings(), environment())) {
  check_no_dots(...)
  asked <- list_responses(formula, c(settings, by_row["offset"]), caller, if (!missing(data)) data)
  survey <- if (!missing(data)) read_survey(data, by_row$sampling_weights)
  if (!is.null(survey)) {
    by_row$sampling_weights <- survey_weights(survey$survey)
  }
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
  design <- with_unit_weights(design, survey)
  once_each(each_response(response_designs(design), function(view) {
    warn_of_zero_part(check_effects(check_row_zeros(check_fittable(check_support(view)))))
  }))
  refuse_stray_zeros(design)
  warn_of_late_visits(design)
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
  kept <- lone_event_rows(keep_rows(read$frame, read$subset, common$action), read, common$action)
  if (!is.null(kept$cause)) {
    message("Dropped ", counted(length(kept$dropped), "row"), ": ", kept$cause, ".")
  }
  design <- unit_arrays(response_on_rows(read, kept))
  as_whole_design(with_dropped_units(design, read$frame))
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
