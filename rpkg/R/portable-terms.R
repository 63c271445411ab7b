# Terms that give new rows the same columns as the fitted ones, in any session.

# R fixes the constants of poly() or scale() only when they are a whole term. This fixes them at any
# depth, and also summaries of the data such as the mean in I(x - mean(x)).
freeze_constants <- function(call, data, env, n) {
  for (at in seq_along(call)[-1]) {
    if (!is.call(call[[at]])) next
    value <- tryCatch(suppressWarnings(eval(call[[at]], data, env)), error = function(error) NULL)
    if (is.null(value) || !is.atomic(value)) next
    call[[at]] <- if (NROW(value) == n) {
      freeze_constants(stats::makepredictcall(value, call[[at]]), data, env, n)
    } else {
      value
    }
  }
  call
}

portable_terms <- function(terms, data, n, columns) {
  predvars <- attr(terms, "predvars")
  for (at in seq_along(predvars)[-1]) {
    predvars[[at]] <- freeze_constants(predvars[[at]], data, environment(terms), n)
  }
  attr(terms, "predvars") <- predvars
  environment(terms) <- portable_environment(
    call("list", attr(terms, "variables"), predvars), environment(terms), columns
  )
  terms
}

# The objects that an expression names, without the rest of the environment that they live in.
portable_environment <- function(expression, env, skipped) {
  kept <- new.env(parent = globalenv())
  for (name in setdiff(all.names(expression), skipped)) {
    value <- tryCatch(get0(name, env), error = function(error) NULL)
    if (is.null(value) || identical(value, get0(name, asNamespace("stats"), inherits = FALSE)) ||
      identical(value, get0(name, baseenv()))) {
      next
    }
    kept[[name]] <- if (typeof(value) == "closure") {
      portable_function(value, name, c(skipped, name))
    } else {
      value
    }
  }
  kept
}

portable_function <- function(fun, name, skipped) {
  home <- environment(fun)
  if (!isNamespace(home)) {
    uses <- as.call(c(quote(list), body(fun), formals(fun)))
    fun <- utils::removeSource(fun)
    environment(fun) <- portable_environment(uses, home, c(skipped, names(formals(fun))))
    assign(name, fun, environment(fun))
  } else if (name %in% getNamespaceExports(home)) {
    # By name, so that it works with the package unattached, or updated.
    exported <- call("::", as.name(getNamespaceName(home)), as.name(name))
    fun <- as.function(c(alist(... = ), as.call(c(exported, quote(...)))), baseenv()) # nolint
  }
  fun
}

# A call made by do.call() holds its formulas themselves, and through them their environments.
portable_call <- function(call) {
  call[[1]] <- quote(mixanchor::mixanchor)
  for (at in seq_along(call)[-1]) {
    if (inherits(call[[at]], "formula")) {
      call[[at]] <- as.call(as.list(call[[at]]))
    }
  }
  call
}
