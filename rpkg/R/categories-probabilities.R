# Each level's probability. Given a `category`, a level's number from 1, a design's mean is that
# level's probability, so whatever works on a mean works on one level at a time.

# Whether a function that reports a mean has yet to go through the levels.
needs_category <- function(design) has_categories(design) && is.null(design$category)

# One response's view of a fit, for level number c.
category_fit <- function(fit, c) {
  fit$design$category <- c
  if (!is.null(fit$whole)) {
    fit$whole$design$responses[[fit$design$name]]$category <- c
  }
  fit
}

# `work(view)` for each level, bound together with the levels as the dimension after the first so
# many. For any other response, just that.
by_category <- function(fit, work, after = 1) {
  if (!needs_category(fit$design)) {
    return(work(fit))
  }
  levels <- fit$design$levels
  each <- once_each(lapply(seq_along(levels), function(c) as.array(work(category_fit(fit, c)))))
  shape <- dim(each[[1]])
  names <- c(dimnames(each[[1]]), vector("list", length(shape)))[seq_along(shape)]
  all <- array(unlist(each), c(shape, length(levels)), c(names, list(levels)))
  aperm(all, append(seq_along(shape), length(shape) + 1, after))
}

predict_levels <- function(fit, arguments) {
  if (arguments$interval == "prediction") {
    refuse_levels(
      fit$design, "A prediction interval",
      "The levels' probabilities describe a new response, and posterior_predict() draws one."
    )
  }
  by_category(fit, function(one) do.call(predict, c(list(one), arguments), quote = TRUE))
}

likeliest_level <- function(probabilities, design) {
  restore_levels(max.col(probabilities, "first") - 1, design)
}

refuse_levels <- function(design, what, advice) {
  if (has_categories(design)) {
    fail(what, " is not for ", family_usage(family_of(design)), ". ", advice)
  }
}

has_intercepts_alone <- function(design) {
  has_categories(design) && length(attr(design$terms$mean, "term.labels")) == 0 &&
    is.null(design$offset) && !has_effects(design)
}

# For a response with intercepts alone: its levels' posterior mean probabilities, by component.
level_probabilities <- function(fit) {
  draws <- fit$draws[spaced_draws(fit, min(nrow(fit$draws), 2000)), , drop = FALSE]
  levels <- fit$design$levels
  means <- vapply(seq_len(count_components(fit)), function(j) {
    own <- function(kind) draws[, component_columns(fit_layout(fit), kind, j), drop = FALSE]
    colMeans(family_of(fit$design)$probabilities(own("beta"), own("threshold"), fit$design))
  }, numeric(length(levels)))
  structure(means, dimnames = list(levels, component_labels(fit)))
}

# A row for each answer of those responses that have intercepts alone, under the classes' weights.
print_level_probabilities <- function(fit, digits) {
  views <- Filter(function(view) has_intercepts_alone(view$design), response_fits(fit))
  if (length(views) > 0) {
    table <- do.call(rbind, Map(views, names(views), f = function(view, name) {
      means <- level_probabilities(view)
      structure(means, dimnames = list(paste0(name, ": ", rownames(means)), colnames(means)))
    }))
    table <- rbind("mixing weight" = mixing_weights(fit), table)
    cat("\nEach answer's probability, by class (posterior means):\n")
    print(formatC(table, digits = digits, format = "f"), quote = FALSE, right = TRUE)
  }
}
