# Responses with few values: whether their table can identify a mixture, and whether they have been
# taken for measurements.

# Why a table of answers cannot identify k components with so many parameters; NULL if it may.
too_few_answers <- function(design, k, df) {
  views <- response_designs(design)
  counted_out <- vapply(views, function(view) has_categories(view) || has_trials(view), NA)
  if (k == 1 || !all(counted_out) || (length(views) == 1 && !has_categories(views[[1]]))) {
    return(NULL)
  }
  free <- min(count_shares(design, views), latent_class_rank(design, views, k))
  advice <- paste(
    "The result rests on the anchors and the prior. Lower `k`, add responses, or group each",
    "subject's answers with y ~ x | id."
  )
  if (free < df) {
    paste0(
      "This mixture is not identified: it has ", counted(df, "parameter"), ", and its table of ",
      "answers can identify at most ", with_commas(free), ", however many the ", unit_noun(design),
      "s. ", advice
    )
  } else if (has_one_free_answer(design, views)) {
    paste0(
      "This mixture may not be identified: each ", unit_noun(design), " gives one answer, so only ",
      "the shape of the curves tells the components apart. ", sub("rests", "may rest", advice)
    )
  }
}

# A response's most answers from one unit, and the free probabilities of one answer.
answers_a_unit <- function(view) {
  trials <- row_trials(view)
  max(if (is_grouped(view)) rowsum(trials * row_repeats(view), view$group) else trials)
}

free_shares <- function(view) max(1, length(view$levels) - 1)

# At most so many shares can be learnt from the data, however many the units. With m answers, a
# response's are polynomials of degree m in the shares at each pattern of its predictors.
count_shares <- function(design, views) {
  patterns <- lapply(views, function(view) row_patterns(cbind(view$x, view$offset, view$effects)))
  answers <- vapply(views, answers_a_unit, 0)
  shares <- vapply(views, free_shares, 0)
  table <- function(patterns) prod(choose(patterns * shares + answers, answers)) - 1
  by_unit <- matrix(0, count_units(design), length(views))
  if (!is_grouped(design)) {
    for (r in seq_along(views)) {
      # A unit that lacks a response adds no pattern if all the others have the same.
      by_unit[, r] <- max(patterns[[r]]) == 1
      by_unit[whole_units(views[[r]]), r] <- patterns[[r]]
    }
  }
  tables <- max(row_patterns(cbind(by_unit, design$concomitant)))
  tables * table(if (is_grouped(design)) vapply(patterns, max, 0) else 1)
}

# A table can have cells enough and still not identify latent classes, as with any two items, or
# three classes of four binary ones. What it identifies is the rank of its Jacobian, which is the
# same at almost every point. A large table is not tried.
latent_class_rank <- function(design, views, k) {
  sizes <- vapply(views, free_shares, 0) + 1
  if (!all(vapply(views, is_plain_item, NA)) || !is.null(design$concomitant) ||
        design$zero_inflated || prod(sizes) * (k * sum(sizes))^2 > 1e8) {
    return(Inf)
  }
  cells <- as.matrix(expand.grid(lapply(sizes, seq_len)))
  item <- rep(seq_along(sizes), sizes)
  gives <- cells[, item, drop = FALSE] == rep(sequence(sizes), each = nrow(cells))
  logs <- matrix(2 * sin(seq_len(k * sum(sizes))^2), ncol = k)
  # A cell's count is the sum over classes of a product of one factor for each answer.
  terms <- exp(gives %*% logs)
  jacobian <- do.call(cbind, lapply(seq_len(k), function(j) gives * terms[, j] / rowSums(terms)))
  values <- svd(jacobian, 0, 0)$d
  sum(values > 1e-11 * values[1]) - 1
}

is_plain_item <- function(view) {
  length(attr(view$terms$mean, "term.labels")) == 0 && is.null(view$offset) &&
    !has_effects(view) && answers_a_unit(view) == 1
}

# A mixture of single answers is one more set of shares, unless thresholds tie those together.
has_one_free_answer <- function(design, views) {
  view <- views[[1]]
  length(views) == 1 && answers_a_unit(view) == 1 &&
    (free_shares(view) == 1 || !identical(family_of(view)$dispersion, "threshold"))
}

# For compare_k(), whose `table` has a row for each of the `models`.
warn_of_answers <- function(table, models, designs) {
  mistaken <- unlist(lapply(designs, rating_as_measurement))
  if (length(mistaken) > 0 && any(table$k > 1)) {
    caution(mistaken[[1]], class = "mixanchor_warning_family")
  }
  df <- replace(table$df, is.na(table$df), 0)
  reasons <- Map(too_few_answers, designs[models$family], table$k, df)
  rows <- which(lengths(reasons) > 0)
  if (length(rows) > 0) {
    reason <- sub(" The result .* prior\\.", "", reasons[[rows[1]]])
    caution(
      "For ", rownames(models)[rows[1]], if (length(rows) > 1) " and above", ": ", reason,
      class = "mixanchor_warning_unidentified"
    )
  }
}

# A density fitted to a rating gains by giving each answer a class.
rating_as_measurement <- function(design) {
  is_mistaken <- function(view) is_measurement(view) && is_rating(view$y)
  views <- Filter(is_mistaken, response_designs(design))
  if (length(views) > 0) {
    paste0(
      if (length(views) == 1) {
        paste0(
          "The response `", response_name(views[[1]]), "` has only the values ",
          listed(as_typed(sort(unique(views[[1]]$y))), most = 7)
        )
      } else {
        paste("The responses", listed(backticked(names(views))), "have only a few whole values")
      },
      ", but ", family_usage(family_of(views[[1]])), " is for measurements, so its classes may ",
      "only be the answers. Use family = mix_ordinal()."
    )
  }
}
