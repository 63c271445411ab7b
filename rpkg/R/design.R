# A design is a model's data, ready for the engine, with what it takes to read new rows alike.
#
#   family, variance    names
#   fixed               the family's parameters that are not estimated, if there are any
#   zero_inflated       a flag
#   limits              of a censored response
#   formula             as the user gave it
#   terms               of the `mean`, and of any `concomitant`, `effects` and `group`
#   shared_terms        the numbers of the mean's shared terms, with 0 for the intercept
#   effect_terms        with random effects: the group of correlated ones that the intercept and
#                       each of their terms is in
#   covariance          with random effects: a name
#   given_offset        the `offset` argument, unevaluated
#   contrasts           of the factors
#   needs               the names of the variables that have a value for each row
#   frame, variables    the model frame, and those variables before any transformation
#   n_data, rows        the rows of the data as passed, and the positions of those in use
#   dropped, omitted    the positions of incomplete rows, and what `na.action` said of them
#   dropped_units       if rows are grouped and some were dropped: their subjects by number, or NA
#
# design_arrays() adds the numbers.

# The arguments are those of mixanchor(), and can be passed on through `...`.
read_design <- function(formula, data, family = gaussian(), variance = c("common", "component"),
                        shared = NULL, concomitant = NULL, weights = NULL, offset = NULL,
                        subset = NULL, na.action = NULL, # nolint: object_name_linter.
                        zero_inflated = FALSE, limits = NULL,
                        covariance = c("common", "proportional", "component"), ..., caller,
                        by_row = list(
                          weights = substitute(weights), offset = substitute(offset),
                          subset = substitute(subset)
                        )) {
  check_no_dots(...)
  formula <- check_formula(formula, caller)
  data <- if (!missing(data) && !is.null(data)) check_data(data, "data")
  design <- Filter(Negate(is.null), check_family(family))
  design$variance <- check_variance(variance, design)
  design$zero_inflated <- check_flag(zero_inflated, "zero_inflated")
  design$limits <- check_limits(limits, design)
  action <- check_na_action(c(na.action, getOption("na.action"), stats::na.omit)[[1]])
  parts <- read_formulas(formula, shared, concomitant, data)
  design$covariance <- check_covariance(covariance, parts$terms)
  design$effect_terms <- parts$effect_terms
  data <- mend_text(data, unlist(lapply(c(parts$terms, by_row), all.vars)))
  frame <- with_labelled_levels(evaluate_terms(parts$terms, data, "data"), data)
  frame <- mend_text(frame, setdiff(names(frame), names(data)))
  terms <- attr(frame, "parts")
  attr(frame, "parts") <- NULL
  n <- nrow(frame)
  envs <- c(caller, environment(formula))
  values <- Map(evaluate_by_row, by_row, names(by_row), list(data), list(envs))
  frame <- add_by_row(add_by_row(frame, values$weights, "weights"), values$offset, "offset")
  for (name in intersect(used_names(terms), c(names(data), all.vars(formula)))) {
    refuse_numbers_as_text(frame[[name]], name)
  }
  kept <- keep_rows(frame, values$subset, action)

  variables <- row_variables(c(terms, by_row["offset"]), data, environment(formula), n)
  warn_of_suspect_values(frame, variables, terms, kept$rows, attr(data, "value_labels"))
  columns <- c(names(data), names(variables))
  design$terms <- lapply(terms, portable_terms, data, n, columns)
  environment(formula) <- environment(design$terms$mean)
  design <- c(design, list(
    formula = formula, shared_terms = parts$shared, given_offset = by_row$offset,
    needs = names(variables), variables = take_rows(as_frame(variables, n), kept$rows),
    n_data = n, rows = kept$rows, dropped = kept$dropped, omitted = kept$omitted
  ))
  design <- with_factors(design, kept$frame)
  check_width(design, "mean", 500)
  check_width(design, "concomitant", 50)
  check_effect_count(design)
  design <- with_dropped_units(design_arrays(design), frame)
  warn_of_zero_part(check_effects(check_fittable(design)))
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
  unique(c(frame_names(terms$mean)[-1], frame_names(terms$concomitant), frame_names(terms$effects)))
}

# In y ~ . - id, the frame has `id` but no term uses it.
used_names <- function(terms) {
  used <- function(part) {
    if (length(attr(part, "factors")) > 0) frame_names(part)[rowSums(attr(part, "factors")) > 0]
  }
  c(used(terms$mean), used(terms$concomitant), used(terms$effects))
}

response_name <- function(design) frame_names(design$terms$mean)[1]

with_factors <- function(design, frame) {
  for (name in predictor_names(design$terms)) {
    frame[[name]] <- as_predictor(frame[[name]], name)
  }
  if (has_trials(design) && (is.character(frame[[1]]) || nlevels(frame[[1]]) > 2)) {
    frame[[1]] <- factor(frame[[1]])
  }
  attr(frame, "terms") <- design$terms$mean
  design$frame <- frame
  design
}
