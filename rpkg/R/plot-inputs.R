# The quantities that a plot can put on an axis or hold fixed, and the model's columns as functions
# of them. An input is the largest expression through which its variables enter the model: log(x) in
# log(x) + I(log(x)^2), but x in poly(x, 2) or x + I(x^2).

# `values` has a vector for each input, and `calls` makes each column of the model frame from them.
# `variables` names those in each input. The variable `raw` is kept apart from its transformations.
# `part` is "mean" or "concomitant".
model_inputs <- function(design, raw = NULL, part = "mean") {
  terms <- design$terms[[part]]
  calls <- stats::setNames(as.list(attr(terms, "predvars"))[-1], frame_names(terms))
  calls <- calls[!seq_along(calls) %in% c(attr(terms, "response"), attr(terms, "offset"))]
  if (part == "mean" && has_row_zeros(design)) {
    calls[frame_names(design$terms$zeros)] <- as.list(attr(design$terms$zeros, "predvars"))[-1]
  }
  inputs <- list(values = list(), calls = calls, variables = list())
  for (name in names(calls)) {
    call <- calls[[name]]
    parts <- call_parts(call, calls, design, raw)
    if (identical(parts, list(call)) || !can_rebuild(design, name, call)) {
      values <- column_inputs(design$frame[[name]], name)
      symbols <- lapply(names(values), as.name)
      call <- if (length(values) == 1) symbols[[1]] else as.call(c(quote(cbind), symbols))
      inputs$variables[names(values)] <- list(all.vars(calls[[name]]))
    } else {
      names(parts) <- vapply(parts, deparse1, character(1))
      values <- lapply(parts, function(part) plain_vector(evaluate_part(part, design)))
      inputs$variables[names(parts)] <- lapply(parts, all.vars)
      for (input in names(parts)) {
        call <- replace_call(call, parts[[input]], as.name(input))
      }
    }
    inputs$values[names(values)] <- values
    inputs$calls[[name]] <- call
  }
  join_pieces(inputs, design)
}

call_parts <- function(expression, calls, design, raw) {
  used <- intersect(all.vars(expression), names(design$variables))
  if (length(used) == 0 || is.name(expression)) {
    return(if (length(used) > 0) list(expression))
  }
  value <- evaluate_part(expression, design, probe_rows(design))
  elsewhere <- unlist(lapply(calls, function(call) all.vars(replace_call(call, expression, 0))))
  if (NCOL(value) == 1 && !any(used %in% c(elsewhere, if (!is_discrete(value)) raw))) {
    return(list(expression))
  }
  do.call(c, unname(lapply(as.list(expression)[-1], call_parts, calls, design, raw)))
}

replace_call <- function(expression, old, new) {
  if (identical(expression, old)) {
    return(new)
  }
  for (at in if (is.call(expression)) seq_along(expression)[-1]) {
    if (is.language(expression[[at]])) {
      expression[[at]] <- replace_call(expression[[at]], old, new)
    }
  }
  expression
}

probe_rows <- function(design) seq_len(min(nrow(design$x), 20))

# NULL if the fit does not hold what it takes.
evaluate_part <- function(expression, design, rows = seq_len(nrow(design$x))) {
  variables <- take_rows(design$variables, rows)
  tryCatch(
    suppressWarnings(eval(expression, variables, environment(design$terms$mean))),
    error = function(error) NULL
  )
}

# A column such as poly(d$x, 2) cannot be worked out for new values, and so is an input itself.
can_rebuild <- function(design, name, call) {
  used <- design$variables[intersect(all.vars(call), names(design$variables))]
  rows <- probe_rows(design)
  length(used) > 0 && all(vapply(used, NCOL, numeric(1)) == 1) && isTRUE(all.equal(
    as.vector(evaluate_part(call, design, rows)), as.vector(design$frame[name][rows, ])
  ))
}

column_inputs <- function(column, name) {
  if (NCOL(column) == 1) {
    return(stats::setNames(list(plain_vector(column)), name))
  }
  at <- seq_len(ncol(column))
  suffixes <- if (is.null(colnames(column))) at else colnames(column)
  stats::setNames(lapply(at, function(j) as.vector(column[, j])), paste0(name, suffixes))
}

plain_vector <- function(values) {
  if (!inherits(values, c("factor", "Date", "POSIXct", "difftime"))) {
    return(as.vector(unclass(values)))
  }
  structure(unname(values), class = setdiff(class(values), "AsIs"))
}

is_discrete <- function(values) is.factor(values) || is.character(values) || is.logical(values)

# The name of the input on the x axis, or NULL if the model has none.
axis_input <- function(inputs, predictor, design) {
  names <- names(inputs$values)
  if (is.null(predictor)) {
    varied <- vapply(inputs$values, function(v) !is_discrete(v) && length(unique(v)) > 2, NA)
    shared <- term_keys(design$terms$mean)[design$shared_terms]
    first <- names[order(!varied, names %in% shared)][1]
    return(if (length(names) > 0) underlying_input(first, inputs$values))
  }
  holding <- names[vapply(inputs$variables, function(used) predictor %in% used, NA)]
  if (!predictor %in% names && length(holding) != 1) {
    choices <- unique(c(names, intersect(unlist(inputs$variables), names(design$variables))))
    fail(
      "`predictor` must be ",
      if (length(choices) > 0) listed(quoted(choices), "or", most = 10),
      if (length(choices) == 0) "NULL for a model with no predictors",
      ", not ", quoted(predictor), "."
    )
  }
  if (predictor %in% names) predictor else holding
}

# The median or the commonest level: always a value that some row has.
typical_value <- function(values, weights) {
  if (is_discrete(values)) {
    totals <- rowsum(weights, match(values, values))
    return(values[as.integer(rownames(totals))[which.max(totals)]])
  }
  sorted <- order(values)
  values[sorted[which.max(cumsum(weights[sorted]) >= sum(weights) / 2)]]
}

# The model matrix at these values of the inputs, with NA where they make a level that is not in it.
input_matrix <- function(design, inputs, values, n, part = "mean") {
  frame <- design$frame[rep(1, n), , drop = FALSE]
  for (name in names(inputs$calls)) {
    column <- suppressWarnings(eval(inputs$calls[[name]], values, environment(design$terms$mean)))
    fitted <- design$frame[[name]]
    if (is.factor(fitted)) {
      column <- factor(as.character(column), levels(fitted), ordered = is.ordered(fitted))
    }
    frame[[name]] <- column
  }
  design$frame <- frame
  if (part == "mean") with_predictors(design)$x else model_columns(design, part)
}
