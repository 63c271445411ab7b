#' Describe the classes
#'
#' The table that opens a paper: each class's mean of numeric variables, and its shares of the
#' levels of categorical ones. A table by [allocation()] makes the classes look more alike than they
#' are, since some units are not in their most probable class. This one allows for that.
#'
#' Each variable is taken alone, on the units that have it. For each posterior draw it becomes a
#' predictor of class beside the fit's own, as in [class_predictors()]: a factor by its levels, and
#' a number by its value and a quadratic in its normal scores. The memberships that follow then
#' weight its mean. So shares lie between 0 and 1, and add up to 1.
#'
#' That assumes that, within a class, the variable says nothing of the fitted responses. A variable
#' that was made from them, such as a baseline score, is instead weighted by the fit's own
#' memberships, with a message. It describes the classes, but its differences are no finding.
#'
#' @inheritSection distal_outcome Matching rows
#' @inheritParams distal_outcome
#' @param formula A one-sided formula of the variables, such as `~ age + region`. Text, factors,
#'   logical values and labelled columns are categorical.
#' @param ndraws The number of evenly spaced draws to use. `NULL` takes 400.
#' @param ... Not used.
#' @return An object of class `mixanchor_profile`, which prints with a column for each class.
#' * `tidy()` has the columns `variable`, `level` (`NA` for a mean), `component`, `estimate`,
#'   `std.error` and `n`, the number of units that have the variable.
#' * `as.matrix()` gives the draws, from which to find any difference.
#' * `plot()` and `autoplot()` return a ggplot with a panel for each row of the table.
#' @seealso [distal_outcome()] for differences, adjusted or not; [classification()]
#' @examples
#' fit <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 2, seed = 1)
#' diets <- class_profile(fit, ~Diet, ChickWeight)
#' diets
#' tidy(diets, conf.int = TRUE)
#' @export
class_profile <- function(fit, formula, data, ndraws = NULL, seed = 1) {
  fit <- check_classes(check_fit(fit))
  terms <- profile_terms(if (!missing(formula)) formula)
  data <- if (!missing(data)) data
  ndraws <- c(ndraws, min(nrow(fit$draws), 400))[1]
  parts <- once_each(lapply(terms, function(term) {
    one <- stats::reformulate(term, env = environment(formula))
    profile_variable(fit, read_unit_variables(fit$design, one, data), ndraws, seed)
  }))
  labels <- class_labels(fit)
  parameters <- do.call(rbind, lapply(parts, `[[`, "parameters"))
  draws <- do.call(cbind, lapply(parts, `[[`, "draws"))
  kinds <- ifelse(is.na(parameters$level), "mean", "share")
  colnames(draws) <- paste0(
    kinds, "[", labels[parameters$component], ",", profile_rows(parameters), "]"
  )
  weights <- unit_weights(fit$design)
  result <- list(
    draws = draws, parameters = parameters, labels = labels, noun = unit_noun(fit$design),
    n = sum(unit_counts(fit$design)), sizes = colSums(unit_membership(fit) * weights) / sum(weights)
  )
  structure(result, class = "mixanchor_profile")
}

profile_terms <- function(formula) {
  one_sided <- inherits(formula, "formula") && length(formula) == 2
  if (!one_sided || length(all.vars(formula)) == 0 || "." %in% all.vars(formula)) {
    fail("`formula` must be a one-sided formula that names the variables, such as ~ age + region.")
  }
  terms <- stats::terms(formula)
  if (any(attr(terms, "order") > 1) || !is.null(attr(terms, "offset"))) {
    fail("`formula` takes each variable alone. For a cross of two, write interaction(a, b).")
  }
  attr(terms, "term.labels")
}

# The `draws` and `parameters` of the one variable in a frame.
profile_variable <- function(fit, variables, ndraws, seed) {
  name <- names(variables$frame)
  values <- profile_columns(variables$frame[[1]], name)
  units <- variables$units
  copies <- unit_counts(fit$design)[units]
  k <- length(class_labels(fit))
  check_unit_count(copies, k * ncol(values), unit_noun(fit$design))
  check_class_sizes(
    rough_membership(fit, units), effective_weights(fit, units), unit_noun(fit$design)
  )
  telling <- if (is_made_from_fit(fit, variables)) {
    values[, 0, drop = FALSE]
  } else if (is.null(colnames(values))) {
    scores <- stats::qnorm(rank(values) / (length(values) + 1))
    cbind(values, scores, scores^2)
  } else {
    values
  }
  columns <- list(predictors = given_predictors(fit$design, units, telling))
  draws <- lapply(seq_len(ncol(values)), function(at) {
    run_two_step(
      "distalOutcome", fit, units, columns, ndraws, seed,
      list(outcome = values[, at], observed = seq_along(units)),
      list(link = "identity", givenOutcome = TRUE)
    )[, seq_len(k), drop = FALSE]
  })
  levels <- c(colnames(values), NA_character_)[seq_len(ncol(values))]
  list(
    draws = do.call(cbind, draws),
    parameters = data.frame(
      variable = name, level = rep(levels, each = k), component = seq_len(k), n = sum(copies)
    )
  )
}

# A column of numbers with no name, or one of zeros and ones named for each level.
profile_columns <- function(column, name) {
  if (NCOL(column) > 1 || is.complex(column) || inherits(column, c("Date", "POSIXt"))) {
    fail("`", name, "` must be one column of numbers or categories, not ", described(column), ".")
  }
  if (length(unique(column)) < 2) {
    fail("`", name, "` is the same wherever it is known, so the classes cannot differ in it.")
  }
  if (!is_text(column) && !is.logical(column)) {
    return(matrix(as.double(column)))
  }
  column <- factor(column)
  if (nlevels(column) > 30) {
    fail(
      "`", name, "` has ", counted(nlevels(column), "level"), ", and the limit is 30. Merge some."
    )
  }
  1 * outer(as.character(column), stats::setNames(nm = levels(column)), `==`)
}

is_made_from_fit <- function(fit, variables) {
  tryCatch(
    {
      refuse_circular(fit, variables)
      FALSE
    },
    mixanchor_error_circular = function(error) {
      message(
        "`", names(variables$frame), "` was made from the fitted responses or classes, so its ",
        "differences are there by construction."
      )
      TRUE
    }
  )
}

profile_rows <- function(table) {
  ifelse(is.na(table$level), table$variable, paste0(table$variable, ": ", table$level))
}
