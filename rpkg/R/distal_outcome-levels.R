# distal_outcome() for an ordinal or categorical outcome, and its result.

distal_levels <- function(fit, formula, data, family, by_class, ndraws, seed) {
  if (family_of(family)$link != "logit") {
    fail("`family` must have the logit link here, not ", family_of(family)$link, ".")
  }
  variables <- with_outcome_only(read_unit_variables(fit$design, formula, data, categorical = TRUE))
  refuse_distal_offset(variables, "an ordinal or categorical outcome")
  name <- names(variables$frame)[1]
  answers <- family_of(family)$as_levels(variables$frame[[1]], name)
  columns <- class_columns(variables, by_class)
  model <- family_of(family)$columns(c(family, list(
    name = name, variance = "common", zero_inflated = FALSE, levels = levels(answers),
    x = cbind(`(Intercept)` = 1, columns), n_shared = ncol(columns) - attr(columns, "by_class")
  )))
  given <- 1 * outer(as.integer(answers), seq_len(nlevels(answers)), `==`)
  colnames(given) <- paste("answers of", quoted(levels(answers)))
  result <- start_distal(fit, variables, columns, given)
  products <- do.call(cbind, lapply(seq_len(ncol(columns)), function(at) given * columns[, at]))
  found <- run_two_step(
    "distalOutcome", fit, variables$units,
    list(
      predictors = given_predictors(fit$design, variables$units, cbind(given, columns, products))
    ),
    ndraws, seed, list(outcome = as.double(answers) - 1, covariates = model$x),
    list(outcomeModel = engine_response(model, length(result$labels)))
  )
  outcome <- list(
    design = model, layout = read_layout(attributes(found), model), draws = found,
    anchoring = list(labels = result$labels)
  )
  outcome$draws[, outcome$layout$kind == "weight"] <- 1 / length(result$labels)
  copies <- unit_weights(fit$design)[variables$units]
  parts <- list(level_shares(outcome, copies), level_ratios(outcome, copies), level_slopes(outcome))
  result$parameters <- do.call(rbind, lapply(parts, `[[`, "parameters"))
  result$draws <- do.call(cbind, lapply(parts, `[[`, "draws"))
  colnames(result$draws) <- parameter_names(result$parameters, result$labels)
  structure(c(result, link = "logit"), class = c("mixanchor_distal_levels", "mixanchor_distal"))
}

# Each of these gives `draws`, and the `parameters` that they are of. `outcome` is like a fit.

# Each class's probability of each level, averaged over the covariates of all.
level_shares <- function(outcome, copies) {
  design <- outcome$design
  rows <- typical_rows(design$x, NULL, copies)
  design$x <- design$x[rows$row, , drop = FALSE]
  grid <- expand.grid(
    level = seq_along(design$levels), class = seq_along(component_labels(outcome))
  )
  draws <- Map(grid$level, grid$class, f = function(level, j) {
    settings <- c(component_setting(j), type = "draws")
    found <- apply_draws("predict", outcome, replace(design, "category", level), NULL, settings)
    matrix(found$values, ncol = length(rows$row)) %*% (rows$weight / sum(rows$weight))
  })
  list(
    draws = do.call(cbind, draws),
    parameters = data.frame(
      kind = "probability", component = grid$class, term = design$levels[grid$level]
    )
  )
}

# Each later class's log odds ratio against the first, at the mean covariates.
level_ratios <- function(outcome, copies) {
  design <- outcome$design
  predictor <- linear_predictors(design)
  centre <- colSums(design$x * copies) / sum(copies) * outer(predictor, unique(predictor), `==`)
  height <- function(j) own_coefficients(outcome$draws, outcome$layout, design, j) %*% centre
  later <- seq_along(component_labels(outcome))[-1]
  terms <- if (ncol(centre) > 1) design$levels[-1] else NA
  list(
    draws = do.call(cbind, lapply(later, function(j) height(j) - height(1))),
    parameters = data.frame(
      kind = "log_odds_ratio", component = rep(later, each = ncol(centre)), term = terms
    )
  )
}

level_slopes <- function(outcome) {
  layout <- outcome$layout
  slopes <- layout$kind == "beta" & !endsWith(layout$term, "(Intercept)")
  list(
    draws = outcome$draws[, slopes, drop = FALSE],
    parameters = layout[slopes, c("kind", "component", "term")]
  )
}

#' @rdname distal_outcome
#' @export
tidy.mixanchor_distal_levels <- function(x, conf.int = FALSE, # nolint: object_name.
                                         conf.level = 0.95, # nolint: object_name.
                                         exponentiate = FALSE, ...) {
  ratio_table(x, asked_level(conf.int, conf.level), exponentiate, asked_by_mice(...))
}

#' @rdname distal_outcome
#' @export
print.mixanchor_distal_levels <- function(x, digits = 3, level = 0.95, ...) {
  check_level(level)
  say(paste0(
    "`", x$outcome, "` by class, in ", counted(x$n, x$noun), ", allowing for misclassification"
  ))
  shares <- x$parameters$kind == "probability"
  levels <- unique(x$parameters$term[shares])
  cat("\nProbabilities", adjustment(x), ":\n", sep = "")
  means <- matrix(
    colMeans(x$draws[, shares]), length(levels), dimnames = list(level = levels, class = x$labels)
  )
  print(round(means, digits))
  is_nominal <- !anyNA(x$parameters$term)
  odds <- if (is_nominal) paste("each level against", levels[1]) else "a higher level"
  print_ratios(paste("Odds ratios, of", odds), named_ratios(x), level, digits)
  invisible(x)
}

#' @rdname distal_outcome
#' @export
plot.mixanchor_distal_levels <- function(x, ..., level = 0.95) {
  check_no_dots(...)
  table <- tidy(x, conf.int = TRUE, conf.level = check_level(level))
  table <- table[table$kind == "probability", ]
  table$panel <- factor(table$term, unique(table$term))
  draw_intervals(table, x$labels) +
    parameter_panels("fixed", min(4, nlevels(table$panel))) + narrow_x_scale() +
    ggplot2::labs(
      x = paste("Probability of each level of", x$outcome),
      caption = plot_caption(
        paste0("With ", format(100 * level), "% intervals", adjustment(x), ".")
      )
    )
}
