# From any form of the `formula` argument to a named list of responses. Each has what mix_response()
# gives it, with its `name`, and the call's `settings` where it has none of its own.

list_responses <- function(formula, settings, caller, data = NULL) {
  is_list <- !missing(formula) && is.list(formula) && !is.object(formula)
  given <- if (is_list) formula else list(if (missing(formula)) check_formula() else formula)
  if (length(given) == 0) {
    fail("`formula` is an empty list. Give a formula for each response.")
  }
  responses <- lapply(given, function(one) {
    is_response <- inherits(one, "mixanchor_response")
    if (is_response) unclass(one) else list(formula = check_formula(one, caller))
  })
  responses <- Map(responses, names_or_blanks(given), f = function(response, name) {
    tell_of_sum(response$formula[[2]])
    response$own <- names(response$settings)
    response$settings <- replace(settings, response$own, response$settings)
    split_columns(response, name)
  })
  responses <- with_event_families(do.call(c, unname(responses)), data)
  names(responses) <- vapply(responses, `[[`, "", "name")
  if (length(responses) > 1) common_where_possible(check_responses(responses)) else responses
}

# lcmm writes two responses as a + b.
tell_of_sum <- function(left) {
  if (is_call_to(left, "+") && length(left) == 3 && all(lengths(lapply(left[-1], all.vars)) > 0)) {
    message(
      "The response is the sum ", deparse1(left), ". For several responses, write cbind(a, b) or ",
      "a list of formulas. I(", deparse1(left), ") gives the sum without this message."
    )
  }
}

names_or_blanks <- function(values) {
  names <- c(names(values), character(length(values)))[seq_along(values)]
  replace(names, is.na(names), "")
}

# cbind(a, b) ~ x as a ~ x and b ~ x, unless the columns are successes and failures.
split_columns <- function(response, name) {
  left <- response$formula[[2]]
  if (!is_call_to(left, "cbind") || length(left) < 3 ||
        has_trials(check_family(response$settings$family))) {
    return(list(c(response, name = if (nzchar(name)) name else name_of_response(left))))
  }
  columns <- as.list(left)[-1]
  unname(Map(columns, names_or_blanks(columns), f = function(column, own) {
    response$formula[[2]] <- column
    own <- if (nzchar(own)) own else name_of_response(column)
    c(response, name = if (nzchar(name)) paste0(name, "_", own) else own)
  }))
}

# "bili" for log(bili), and "dead" for Surv(time, dead).
name_of_response <- function(left) {
  status <- if (is_surv_call(left)) surv_arguments(left)$status
  variables <- all.vars(if (is.null(status)) left else status)
  if (length(variables) == 1 && !any(c("[", "[[") %in% all.names(left))) {
    return(variables)
  }
  gsub("^_|_$", "", gsub("[^[:alnum:]._]+", "_", deparse1(left)))
}

check_responses <- function(responses) {
  names <- names(responses)
  if (length(names) > 200) {
    fail("`formula` has ", length(names), " responses, and the limit is 200.")
  }
  if (anyDuplicated(names)) {
    fail(
      "`formula` has two responses named `", names[anyDuplicated(names)], "`. Give each a name of ",
      "its own, as in list(a = y1 ~ x, b = y2 ~ x)."
    )
  }
  bracketed <- grep("[][]", names, value = TRUE)
  if (length(bracketed) > 0) {
    fail("The response `", bracketed[1], "` needs a name with no brackets, to name its parameters.")
  }
  sources <- lapply(responses, function(response) list(response$formula[[2]], response$data))
  twice <- which(duplicated(sources))[1]
  if (!is.na(twice)) {
    fail(
      "`formula` has ", deparse1(sources[[twice]][[1]]), " as a response twice, which would count ",
      "the same data twice. Keep one."
    )
  }
  refuse_mutual_predictors(responses)
  responses
}

# The call's `variance`, `covariance` and `serial` are for those responses that have such a thing.
common_where_possible <- function(responses) {
  has <- each_response(responses, function(response) {
    family <- check_family(response$settings$family)
    c(
      variance = length(setdiff(family_of(family)$dispersion, names(family$fixed))) > 0,
      covariance = length(split_effects(split_group(response$formula)$formula[[3]])$bars) > 0,
      serial = takes_serial(c(family, response$settings["limits"]))
    )
  })
  for (name in names(has[[1]])) {
    takes <- vapply(has, `[[`, NA, name)
    inherits <- !vapply(responses, function(response) name %in% response$own, NA)
    for (r in which(inherits & !takes & any(inherits & takes))) {
      responses[[r]]$settings[name] <- list(if (name != "serial") "common")
    }
  }
  responses
}

# The formula of the subjects, which a response that names none takes from the others; or NULL.
common_subject <- function(responses) {
  groups <- Filter(Negate(is.null), each_response(responses, function(response) {
    with_effect_terms(split_group(response$formula))$group
  }))
  written <- vapply(groups, function(group) deparse1(group[[2]]), "")
  other <- which(written != written[1])[1]
  if (!is.na(other)) {
    fail(
      "The responses name different subjects: `", names(groups)[1], "` has `", written[1],
      "`, and `", names(groups)[other], "` has `", written[other], "`. A subject has one class ",
      "for all its responses, so give its column one name."
    )
  }
  if (length(groups) > 0) groups[[1]]
}

several_responses_advice <- paste(
  "For several responses, list a formula for each, as in list(a ~ x, b ~ x), or for many as in",
  "lapply(c(\"a\", \"b\"), reformulate, termlabels = \"x\")."
)
