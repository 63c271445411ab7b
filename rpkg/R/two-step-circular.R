# A variable that was made from the fitted responses, or from the classes found in them, goes with
# the classes by construction. Such variables are known by their values, not their names: a copy may
# be renamed, and the response's column may hold a later visit that the fit never saw.

# A pattern is put down to construction if a variable of its own would show it less often than this.
coincidence <- 1e-4

# `covariates` names the columns that stand beside the classes in an outcome's regression.
refuse_circular <- function(fit, variables, covariates = NULL) {
  # Anchors are left out, since their classes may be known from just such a variable.
  free <- which(is.na(anchor_of_unit(fit$anchoring, fit$design))[variables$units])
  at <- free[unique(round(seq(1, length(free), length.out = min(length(free), 2000))))]
  if (length(at) < 2) {
    return()
  }
  fitted <- fitted_by_unit(fit, variables$units[at])
  columns <- c(variables$frame, variables$sources)
  for (name in unique(names(columns))) {
    for (values in plain_vectors(columns[[name]], at)) {
      if (!any(vapply(fitted$predictors, follows, NA, values = values, strata = 1))) {
        lapply(fitted$responses, refuse_from_response, values, name, fitted$assigned)
        refuse_from_membership(values, name, fitted)
        if (name %in% names(variables$frame)) {
          check_against_allocation(values, name, fitted, name %in% covariates)
        }
      }
    }
  }
}

# These rows of a frame's column, which may be a matrix, as from poly().
plain_vectors <- function(column, rows) {
  lapply(seq_len(NCOL(column)), function(at) {
    if (is.matrix(column)) column[rows, at] else column[rows]
  })
}

refuse_from_response <- function(response, values, name, assigned) {
  values <- values[response$at]
  if (any(vapply(response$values, follows, NA, values = values, strata = assigned[response$at])) ||
        is_residual(values, response$y, response$x)) {
    fail_as_circular(
      name, paste0("is, or is made from, values of ", response$name, " that were fitted"),
      if (response$noun == "subject") "To ask about one visit, leave it out of the fit."
    )
  }
}

# Whether `values` are the response less a line in the fit's predictors `x`, as a change score is.
is_residual <- function(values, y, x) {
  known <- !is.na(values) & !is.na(y)
  if (is.null(x) || !is.numeric(values) || sum(known) < ncol(x) + 10) {
    return(FALSE)
  }
  both <- scale(cbind(as.double(values), y)[known, ], scale = FALSE)
  left <- crossprod(qr.resid(qr(x[known, , drop = FALSE]), both))
  all(diag(left) > 1e-12 * colSums(both^2)) && left[1, 2]^2 > (1 - 1e-10) * prod(diag(left))
}

refuse_from_membership <- function(values, name, fitted) {
  probabilities <- as.data.frame(fitted$probabilities)
  # Probabilities from other draws, or rounded ones, are off by little beside the doubt in them.
  is_near <- function(p) {
    is.numeric(values) &&
      mean(abs(values - p), na.rm = TRUE) < 0.1 * mean((p * (1 - p))[!is.na(values)])
  }
  made_from <- function(p) isTRUE(is_near(p)) || follows(values, p, fitted$assigned)
  if (any(vapply(c(probabilities, list(do.call(pmax, probabilities))), made_from, NA))) {
    fail_as_circular(name, "is, or is made from, the fit's membership probabilities")
  }
}

# Where the classes leave no doubt, a variable of its own, such as the true group, may agree with
# them everywhere. That is only warned of, unless it leaves nothing to estimate.
check_against_allocation <- function(values, name, fitted, is_covariate) {
  probabilities <- fitted$probabilities
  top <- do.call(pmax, as.data.frame(probabilities))
  # Other draws may put a unit on the other side of a border.
  clear <- which(rowSums(probabilities > top - 0.1) == 1 & !is.na(values))
  assigned <- as.integer(fitted$assigned)[clear]
  of_class <- values[clear][match(seq_len(ncol(probabilities)), assigned)]
  if (length(unique(values[clear])) < 2 || any(values[clear] != of_class[assigned])) {
    return()
  }
  agrees <- outer(match(values[clear], of_class), match(of_class, of_class), `==`)
  chance <- prod(rowSums(probabilities[clear, , drop = FALSE] * agrees))
  fact <- paste0("is fixed by each ", fitted$noun, "'s assigned class")
  if (is_covariate || chance < coincidence || identical(unname(values), fitted$assigned)) {
    fail_as_circular(name, fact, "The classes are in the analysis already.")
  }
  caution(
    "`", name, "` ", fact, ". If it was made from this fit, the question is circular and the ",
    "result means nothing.",
    class = "mixanchor_warning_circular"
  )
}

fail_as_circular <- function(name, fact, advice = NULL) {
  fail(
    "`", name, "` ", fact, ", so the question is circular: it goes with the classes by ",
    "construction. Use variables that the fit did not.", if (!is.null(advice)) " ", advice,
    class = "mixanchor_error_circular"
  )
}

# Whether `values` are a function of `source` that turns at most once, as a log, a square or a cut
# does, beyond what shuffling them within the `strata` would give.
follows <- function(values, source, strata) {
  known <- which(!is.na(values) & !is.na(source))
  if (length(known) < max(2, sum(!is.na(values)) / 2)) {
    return(FALSE)
  }
  known <- known[order(source[known])]
  values <- values[known]
  if (!is_text(values)) {
    values <- signif(as.double(values), 10)
  }
  level <- match(values, unique(values))
  steps <- sign(diff(if (is_text(values)) level else values))
  turns <- sum(diff(steps[steps != 0]) != 0)
  if (turns > 1 || any(steps[duplicated(source[known])[-1]] != 0)) {
    return(FALSE)
  }
  cells <- table(level, rep_len(strata, length(source))[known])
  log_shuffles <- sum(lfactorial(colSums(cells))) - sum(lfactorial(cells))
  # How many of the shuffles look as orderly: levels in any order, or split about a turn.
  log_orderly <- log(2) + is_text(values) * lfactorial(nrow(cells)) +
    turns * sum(log1p(rowSums(cells)))
  log_orderly - log_shuffles < log(coincidence)
}
