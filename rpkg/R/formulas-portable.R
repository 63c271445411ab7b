# Terms that give new rows the same columns as the fitted ones, in any session.

# R fixes the constants of poly() or scale() only when they are a whole term. This fixes them at any
# depth, and also the mean in I(x - mean(x)) and the levels in relevel(factor(g), "b").
freeze_constants <- function(call, data, env, n) {
  for (at in seq_along(call)[-1]) {
    if (!is.call(call[[at]])) next
    value <- tryCatch(suppressWarnings(eval(call[[at]], data, env)), error = function(error) NULL)
    if (is.null(value) || !is.atomic(value)) next
    call[[at]] <- if (NROW(value) != n) {
      value
    } else if (is_call_to(call[[at]], c("factor", "as.factor"))) {
      freeze_levels(freeze_constants(call[[at]], data, env, n), data, env)
    } else {
      freeze_constants(stats::makepredictcall(value, call[[at]]), data, env, n)
    }
  }
  call
}

# factor() finds its levels in the values at hand, unless it is told them.
freeze_levels <- function(call, data, env) {
  call[[1]] <- quote(factor)
  call <- match.call(factor, call)
  if (!any(c("levels", "exclude") %in% names(call))) {
    call$levels <- levels(factor(eval(call[["x"]], data, env)))
  }
  call
}

portable_terms <- function(terms, data, n, columns) {
  predvars <- attr(terms, "predvars")
  for (at in seq_along(predvars)[-1]) {
    predvars[[at]] <- freeze_constants(predvars[[at]], data, environment(terms), n)
    if (is_call_to(predvars[[at]], "factor") && "labels" %in% names(predvars[[at]])) {
      predvars[[at]] <- freeze_levels(predvars[[at]], data, environment(terms))
    }
  }
  attr(terms, "predvars") <- predvars
  environment(terms) <- portable_environment(
    call("list", attr(terms, "variables"), predvars), environment(terms), columns
  )
  terms
}

# The names that code looks up outside itself: not fields, nor what it has assigned by then.
free_names <- function(code, bound = character()) {
  free <- character()
  visit <- function(part) {
    if (is.name(part)) {
      free <<- c(free, setdiff(as.character(part), c(bound, "")))
    } else if (is_call_to(part, c("$", "@"))) {
      visit(part[[2]])
    } else if (is_call_to(part, c("<-", "=")) && is.name(part[[2]])) {
      visit(part[[3]])
      bound <<- c(bound, as.character(part[[2]]))
    } else if (is_call_to(part, "function")) {
      free <<- c(free, free_names(c(as.list(part[[2]]), part[[3]]), c(bound, names(part[[2]]))))
    } else if (is.list(part) || (is.call(part) && !is_call_to(part, c("::", ":::")))) {
      lapply(as.list(part), visit)
    }
  }
  visit(code)
  unique(free)
}

# The objects that code names, without the rest of the environment that they live in. `pending`
# are the functions that are being copied, which `parent` will hold.
portable_environment <- function(code, env, columns, pending = NULL, parent = globalenv()) {
  kept <- new.env(parent = parent)
  for (name in setdiff(free_names(code), c(columns, pending))) {
    value <- tryCatch(get0(name, env), error = function(error) NULL)
    standard <- list(NULL, get0(name, asNamespace("stats"), inherits = FALSE), baseenv()[[name]])
    if (any(vapply(standard, identical, logical(1), value))) next
    kept[[name]] <- if (typeof(value) == "closure") {
      portable_function(value, name, c(pending, name), kept)
    } else {
      value
    }
  }
  kept
}

portable_function <- function(fun, name, pending = NULL, parent = globalenv()) {
  home <- environment(fun)
  if (!isNamespace(home)) {
    fun <- utils::removeSource(fun)
    code <- call("function", formals(fun), body(fun))
    environment(fun) <- portable_environment(code, home, NULL, pending, parent)
  } else if (name %in% getNamespaceExports(home)) {
    # By name, so that it works with the package unattached, or updated.
    exported <- call("::", as.name(getNamespaceName(home)), as.name(name))
    fun <- as.function(c(alist(... = ), as.call(c(exported, quote(...)))), baseenv()) # nolint
  }
  fun
}

# A call made by do.call() holds its arguments themselves, and through them their environments.
portable_call <- function(call, name = "mixanchor") {
  call[[1]] <- call("::", quote(mixanchor), as.name(name))
  for (name in names(call)[-1]) {
    value <- call[[name]]
    if (name == "formula") {
      call[[name]] <- portable_responses(value)
    } else if (inherits(value, "formula")) {
      call[[name]] <- as.call(as.list(value))
    } else if (name == "family" && !is.language(value)) {
      call[[name]] <- family_call(check_family(value))
    } else if (typeof(value) == "closure") {
      call[[name]] <- portable_function(value, name)
    }
  }
  call
}

portable_responses <- function(value) {
  if (inherits(value, "mixanchor_response")) {
    portable_call(value$call, "mix_response")
  } else if (is_call_to(value, "list")) {
    portable_responses(as.list(value)[-1])
  } else if (is.call(value) && identical(value[[1]], quote(mixanchor::mix_response))) {
    portable_call(value, "mix_response")
  } else if (is.list(value)) {
    as.call(c(quote(list), lapply(value, portable_responses)))
  } else if (inherits(value, "formula")) {
    as.call(as.list(value))
  } else {
    value
  }
}
