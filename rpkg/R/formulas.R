# From the user's formulas to the terms of each part of the model.

is_call_to <- function(expression, names) {
  is.call(expression) && is.name(expression[[1]]) && as.character(expression[[1]]) %in% names
}

check_formula <- function(formula, caller) {
  if (missing(formula)) {
    fail("`formula` is missing. Give one such as y ~ x.")
  }
  if (is.character(formula) && length(formula) == 1) {
    formula <- tryCatch(stats::as.formula(formula, caller), error = function(error) formula)
  }
  if (!inherits(formula, "formula")) {
    fail("`formula` must be a formula such as y ~ x, not ", described(formula), ".")
  }
  if (length(formula) != 3) {
    fail("`formula` has no response. Give one left of the ~, as in y ~ x.")
  }
  if (identical(formula[[2]], quote(.))) {
    fail("`formula` cannot have a . as its response. ", several_responses_advice)
  }
  refuse_response_additions(formula[[2]])
  stats::formula(formula)
}

check_one_sided <- function(formula, name) {
  if (!is.null(formula)) {
    if (!inherits(formula, "formula") || length(formula) != 2) {
      fail("`", name, "` must be a one-sided formula such as ~ z, or NULL.")
    }
    refuse_bars(formula[[2]], name)
  }
  formula
}

# R would read lme4's (1 | id) as a logical or. Inside a function such as I(), it is one.
refuse_bars <- function(expression, name) {
  if (is_call_to(expression, c("|", "||"))) {
    fail(
      "`", name, "` has the term (", deparse1(expression), ") where random effects cannot stand. ",
      "Add them to `formula` as a term of their own, as in y ~ t + (1 + t | id). For a logical ",
      "or, use I()."
    )
  }
  if (is_effect_term(expression)) {
    refuse_bars(expression[[2]], name)
  }
  if (is_call_to(expression, c("(", "+", "-", "*", ":", "/", "^", "%in%"))) {
    lapply(expression[-1], refuse_bars, name)
  }
}

# y ~ x | id as y ~ x and ~ id.
split_group <- function(formula) {
  group <- NULL
  if (is_call_to(formula[[3]], "|")) {
    group <- formula[-2]
    group[[2]] <- formula[[3]][[3]]
    formula[[3]] <- formula[[3]][[2]]
    if (!is_one_grouping(group[[2]])) {
      fail(
        "`formula` must have one grouping variable after the |, not ", deparse1(group[[2]]),
        ". To combine several, use interaction()."
      )
    }
  }
  list(formula = formula, group = group)
}

is_one_grouping <- function(expression) {
  !is_call_to(expression, c("+", "*", ":", "/", "(", "%in%")) && !all(all.vars(expression) == ".")
}

# A term is its set of variables: a:b is b:a.
term_keys <- function(terms) {
  factors <- attr(terms, "factors")
  vapply(
    seq_along(attr(terms, "term.labels")),
    function(term) paste(sort(rownames(factors)[factors[, term] > 0]), collapse = ":"),
    character(1)
  )
}

has_written_one <- function(expression) {
  identical(expression, 1) ||
    (is_call_to(expression, "+") && any(vapply(expression[-1], has_written_one, logical(1))))
}

# Terms for `mean` (own and shared together, so that factors are coded once), `concomitant`,
# `zeros`, `effects` and `group`; the numbers of the mean's terms that are `shared`, with 0 for the
# intercept; and `effect_terms`, from with_effect_terms(). `group` is the formula of the subjects,
# and a . leaves out the variables of the other `responses`.
read_formulas <- function(formula, shared, concomitant, data, group, responses, zeros = NULL) {
  parts <- with_effect_terms(split_group(formula))
  parts$group <- if (is.null(parts$group)) group else parts$group
  responses <- setdiff(responses, all.vars(formula[[2]]))
  others <- data[setdiff(names(data), c(all.vars(parts$group), responses))]
  expand <- function(formula) {
    dotted <- "." %in% all.vars(formula)
    if (dotted && is.null(data)) {
      fail("A formula with a . needs `data`.")
    }
    tryCatch(
      stats::terms(formula, data = if (dotted) others, simplify = dotted),
      error = function(error) {
        fail(
          "R cannot read ", deparse1(formula), " as a model (", conditionMessage(error), "). Put ",
          "arithmetic inside I(), as in I(x + 2)."
        )
      }
    )
  }
  mean <- expand(parts$formula)
  others <- others[setdiff(names(others), all.vars(formula[[2]]))]
  keys <- NULL
  if (!is.null(check_one_sided(shared, "shared"))) {
    shared <- expand(shared)
    keys <- c(if (has_written_one(shared[[2]])) "(Intercept)", term_keys(shared))
    mean <- add_terms(mean, shared, "(Intercept)" %in% keys)
  }
  terms <- list(mean = mean)
  terms$zeros <- if (!is.null(zeros)) check_zero_terms(expand(zeros))
  if (!is.null(check_one_sided(concomitant, "concomitant"))) {
    terms$concomitant <- check_concomitant(expand(concomitant))
  }
  terms$effects <- parts$effects
  terms$group <- if (!is.null(parts$group)) stats::terms(parts$group)
  refuse_response_as_predictor(terms)
  list(
    terms = terms, shared = which(c("(Intercept)", term_keys(mean)) %in% keys) - 1L,
    effect_terms = parts$effect_terms
  )
}

refuse_response_as_predictor <- function(terms) {
  variables <- function(part) as.list(attr(part, "variables"))[-1]
  response <- variables(terms$mean)[[1]]
  in_mean <- length(term_keys(terms$mean)) > 0 && any(attr(terms$mean, "factors")[1, ] > 0)
  others <- c(variables(terms$zeros), variables(terms$concomitant), variables(terms$effects))
  if (in_mean || any(vapply(others, identical, logical(1), response))) {
    fail("`", deparse1(response), "` is the response, so it cannot be a predictor too.")
  }
}

add_terms <- function(own, shared, shared_intercept) {
  labels <- function(terms) {
    offsets <- as.list(attr(terms, "variables"))[1 + attr(terms, "offset")]
    c(attr(terms, "term.labels"), vapply(offsets, deparse1, character(1)))
  }
  stats::terms(stats::reformulate(
    c("1", labels(own), labels(shared)), own[[2]],
    intercept = shared_intercept || attr(own, "intercept") == 1, env = environment(own)
  ))
}

# With no terms, the weights are constant.
check_concomitant <- function(terms) {
  if (!is.null(attr(terms, "offset"))) {
    fail("`concomitant` cannot have an offset.")
  }
  if (length(attr(terms, "term.labels")) > 0) terms
}
