# What distal_outcome() does for every kind of outcome.

# The covariates' columns. Those of the terms in `by_class` come first, and the attribute of that
# name counts them.
class_columns <- function(variables, by_class) {
  columns <- unit_columns(variables)
  terms <- attr(variables$frame, "terms")
  wanted <- if (!is.null(check_one_sided(by_class, "by_class"))) {
    attr(stats::terms(by_class), "term.labels")
  }
  at <- match(wanted, attr(terms, "term.labels"))
  if (anyNA(at)) {
    fail(
      "`by_class` has `", wanted[is.na(at)][1], "`, which is not a term of `formula`. Add it there."
    )
  }
  all <- stats::model.matrix(stats::delete.response(terms), variables$frame)
  own <- attr(all, "assign")[-1] %in% at
  structure(columns[, order(!own), drop = FALSE], by_class = sum(own))
}

# Refuses a question that cannot be answered, and warns of one that hardly can. `counts` has a row
# for each of the `observed` units, as warn_of_empty_cells() takes it. Returns a result's first
# fields.
start_distal <- function(fit, variables, columns, counts, observed = seq_along(variables$units)) {
  name <- names(variables$frame)[1]
  terms <- attr(variables$frame, "terms")
  if (name %in% all.vars(terms[[3]])) {
    fail("`", name, "` is the outcome, so it cannot be a covariate too.")
  }
  labels <- class_labels(fit)
  noun <- unit_noun(fit$design)
  n <- unit_counts(fit$design)[variables$units[observed]]
  copies <- effective_weights(fit, variables$units[observed])
  own <- attr(columns, "by_class")
  check_unit_count(n, length(labels) * (1 + own) + ncol(columns) - own, noun)
  covariates <- used_names(list(mean = terms))
  refuse_circular(fit, variables, covariates)
  probabilities <- rough_membership(fit, variables$units[observed])
  check_class_sizes(probabilities, copies, noun)
  warn_of_empty_cells(variables$frame[observed, covariates, drop = FALSE], copies * counts)
  list(labels = labels, outcome = name, n = sum(n), noun = noun, membership = probabilities)
}

refuse_distal_offset <- function(variables, what) {
  if (!is.null(stats::model.offset(variables$frame))) {
    fail("`formula` takes no offset with ", what, ".")
  }
}

# Predictors of class for these units: the fit's own, and whatever the columns add. The engine takes
# 50, so any later ones are left out.
given_predictors <- function(design, units, columns) {
  all <- independent_columns(cbind(design$concomitant[units, , drop = FALSE], columns))
  all <- all[, seq_len(min(ncol(all), 50)), drop = FALSE]
  `colnames<-`(all, sprintf("predictor %d", seq_len(ncol(all))))
}

# tidy() for a result whose contrasts of classes, and coefficients, are the logs of ratios.
ratio_table <- function(x, level, exponentiate, pooled) {
  parameters <- x$parameters
  parameters$component <- factor(x$labels[parameters$component], x$labels)
  bare <- is.na(parameters$term)
  parameters$term[bare] <- paste0(parameters$component[bare], "/", x$labels[1])
  table <- estimate_table(parameters, x$draws, level)
  if (check_flag(exponentiate, "exponentiate")) {
    table <- exponentiated(table, table$kind != "probability")
    table$parameter <- sub("^log_", "", table$parameter)
    table$kind <- sub("^log_", "", table$kind)
  }
  if (pooled) for_pooling(table, x) else table
}

# Their draws, with names to print.
named_ratios <- function(x) {
  parameters <- x$parameters
  label <- x$labels[parameters$component]
  names <- ifelse(
    parameters$kind == "beta",
    paste0(parameters$term, ifelse(is.na(label), "", paste(", in class", label))),
    paste0(
      ifelse(is.na(parameters$term), "", paste0(parameters$term, ": ")), "class ", label,
      " against ", x$labels[1]
    )
  )
  `colnames<-`(x$draws, names)[, parameters$kind != "probability", drop = FALSE]
}
