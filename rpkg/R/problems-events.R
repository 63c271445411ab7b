# The reasons to doubt a fit's times to an event.

# The chance of a false alarm in each test, over all the responses or their pairs.
martingale_level <- 0.01

# The sentences of each warning that applies, named as in fit_problems(); or NULL.
check_events <- function(fit, threads) {
  if (length(event_responses(fit$design)) > 0) {
    c(events = class_without_events(fit), if (checks_groups()) test_martingales(fit, threads))
  }
}

class_without_events <- function(fit) {
  for (view in response_fits(fit)[event_responses(fit$design)]) {
    design <- view$design
    shares <- unit_membership(view, ndraws = min(nrow(fit$draws), 100)) * unit_counts(design)
    events <- colSums(shares[unit_of_row(design), , drop = FALSE] * design$event)
    if (min(events) < 1 && length(events) > 1) {
      return(paste0(
        "One class has next to no events of `", design$name, "`: ", sprintf("%.1f", min(events)),
        " of ", with_commas(sum(events)), ". The data only bound its hazard from above, so the ",
        "size of its hazard ratios rests on the prior. Report the classes' survival instead: see ",
        "plot(type = \"survival\")."
      ))
    }
  }
}

# Score tests at the mode. Their variances ignore what the fit has absorbed, so they are cautious.
test_martingales <- function(fit, threads) {
  design <- checked_rows(fit$design)
  views <- response_designs(design)
  timed <- vapply(views, has_events, NA)
  k <- count_components(fit)
  membership <- apply_point("membership", design, k, fit$mode, threads)$membership
  membership <- matrix(membership, count_units(design))[, seq_len(k), drop = FALSE]
  # For each event, units by classes: the martingale residual times the membership.
  martingales <- lapply(views[timed], function(view) {
    membership * filled(do.call(cbind, class_residuals(view, design, k, fit, threads)), 0)
  })
  courses <- lapply(views[!timed], function(view) {
    class_residuals(view, design, k, fit, threads, course_directions(view))
  })
  late <- vapply(views[timed], function(view) k > 1 && !is.null(view$entry), NA)
  c(
    entry = if (any(late)) selective_entry(martingales[late], design),
    association = if (!all(timed)) residual_association(martingales, courses, design)
  )
}

# Under late entry the hazards must explain two things: the events that were seen, and which classes
# are left to enter at each time. If those disagree, a class has more or fewer events than expected.
selective_entry <- function(martingales, design) {
  p <- length(martingales) * vapply(martingales, score_test, 0, design)
  if (min(p) < martingale_level) {
    paste0(
      "The classes' hazards of `", names(which.min(p)), "` do not match their events (",
      describe_test(min(p)), "). The model takes those who enter late to be the survivors of one ",
      "population, and here the classes' shares by time of entry say otherwise, as when subjects ",
      "enter at a diagnosis. That biases the hazard ratios. Add the time of entry to ",
      "`concomitant`, or count time from entry."
    )
  }
}

# As in Jacqmin-Gadda and others (2010): within a class, a unit's martingale residual must not
# go with its residual level and slopes in another response.
residual_association <- function(martingales, courses, design) {
  k <- ncol(martingales[[1]])
  pairs <- expand.grid(event = names(martingales), other = names(courses), stringsAsFactors = FALSE)
  p <- nrow(pairs) * unlist(Map(pairs$event, pairs$other, f = function(event, other) {
    scores <- lapply(seq_len(k), function(j) martingales[[event]][, j] * courses[[other]][[j]])
    score_test(filled(Reduce(`+`, scores), 0), design)
  }))
  if (min(p) < martingale_level) {
    pair <- pairs[which.min(p), ]
    paste0(
      if (k > 1) "Within the classes, ", "`", pair$other, "` still predicts `", pair$event,
      "` (", describe_test(min(p)), "), which the model assumes that it does not. The classes ",
      "then tell only part of the risk, and prognoses understate how subjects differ. Try a ",
      "higher `k`. If no k mends it, the risk follows each subject's own course, which needs a ",
      "joint model with shared random effects."
    )
  }
}

# As intercept_directions(), with the first few columns that vary within subjects too.
course_directions <- function(view) {
  levels <- intercept_directions(view)
  x <- view$x[, colnames(levels), drop = FALSE]
  varies <- if (is_repeated(view)) !apply(x, 2, is_by_unit, view)
  slopes <- diag(1 / sqrt(colMeans(x^2)), ncol(x))
  rbind(levels, slopes[utils::head(which(as.logical(varies)), 3), , drop = FALSE])
}

# The p-value that the units' scores, a column each, have a mean of zero.
score_test <- function(scores, design) {
  if (is_sampled(design)) {
    return(wald_test(scores, design))
  }
  roots <- sqrt(unit_weights(design))
  decomposition <- qr(roots * scores, tol = 1e-4)
  df <- decomposition$rank
  statistic <- sum(qr.qty(decomposition, roots)[seq_len(df)]^2)
  if (df == 0) 1 else stats::pchisq(statistic, df, lower.tail = FALSE)
}

describe_test <- function(p) {
  paste("score test, p", if (p < 1e-4) "< 0.0001" else sprintf("= %.2g", p))
}
