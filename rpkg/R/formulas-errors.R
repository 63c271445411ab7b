# Why a formula could not be evaluated. R's own errors seldom name the column or the row.

explain_terms <- function(error, terms, data, data_name) {
  env <- environment(terms)
  for (variable in as.list(c(attr(terms, "predvars"), attr(terms, "variables"))[[1]])[-1]) {
    value <- value_of(variable, data, env)
    if (inherits(value, "error") || is.function(value)) {
      refuse_unknown_names(variable, data, env, data_name)
      explain_arguments(variable, data, env)
      explain_failure(variable, if (is.function(value)) error else value, data_name)
    }
  }
  fail("The formula cannot be evaluated in `", data_name, "`: ", conditionMessage(error), ".")
}

value_of <- function(expression, data, env) {
  tryCatch(suppressWarnings(eval(expression, data, env)), error = identity)
}

refuse_unknown_names <- function(variable, data, env, data_name) {
  for (name in setdiff(intersect(all.vars(variable), free_names(variable)), names(data))) {
    value <- get0(name, env)
    if (is.null(value) || is.function(value)) {
      if (is.null(data)) {
        fail("`", name, "` is not found, and no `data` was given.")
      }
      distance <- utils::adist(name, names(data), ignore.case = TRUE)[1, ]
      near <- names(data)[distance <= nchar(name) %/% 2 & distance == min(distance)]
      fail(
        "`", name, "` is not a column of `", data_name, "`",
        if (length(near) == 1) {
          paste0(". Did you mean `", near, "`?")
        } else {
          paste0(", which has ", listed(backticked(names(data))), ".", blame_file(data, name))
        }
      )
    }
  }
}

# The marks of a file that read.csv() could not split, or whose first line is not its header.
blame_file <- function(data, name) {
  holds_name <- function(column) is_text(column) && name %in% utils::head(column, 10)
  if (length(data) == 1 && grepl(name, names(data), fixed = TRUE)) {
    " If the file has semicolons or tabs between its columns, use read.csv2() or read.delim()."
  } else if (any(vapply(data, holds_name, NA))) {
    " The name is in one of the first rows: skip the lines above it, as in read.csv(skip = 1)."
  }
}

# Looks for text or infinite values among a call's arguments, the innermost first.
explain_arguments <- function(call, data, env) {
  for (argument in if (is.call(call)) Filter(is.language, as.list(call)[-1])) {
    if (missing(argument)) next
    explain_arguments(argument, data, env)
    value <- value_of(argument, data, env)
    if (is.atomic(value) && length(value) > 1) {
      refuse_numbers_as_text(value, deparse1(argument), term = FALSE)
      refuse_infinite(stats::setNames(list(value), deparse1(argument)), seq_len(NROW(value)))
    }
  }
}

explain_failure <- function(variable, error, data_name) {
  name <- if (is.call(variable)) deparse1(variable[[1]]) else ""
  fail(
    "`", deparse1(variable), "` cannot be evaluated in `", data_name, "`: ",
    conditionMessage(error), ".",
    switch(name,
      ns = , bs = if (!"package:splines" %in% search()) paste0(" Write splines::", name, "()."),
      s = , te = " mixanchor has no penalised smooths; try splines::ns(x, 3).",
      poly = " If values are missing, remove those rows first, or use raw = TRUE."
    )
  )
}
