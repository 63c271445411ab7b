# The reasons to doubt a fit's times to an event.

# The chance of a false alarm, over all pairs of an event and another response.
association_level <- 0.01

# The sentences of each warning that applies, named as in fit_problems(); or NULL.
check_events <- function(fit, threads) {
  if (length(event_responses(fit$design)) > 0) {
    c(
      events = class_without_events(fit),
      association = if (checks_groups()) residual_association(fit, threads)
    )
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

# A score test, like that of Jacqmin-Gadda and Proust-Lima (2010). Within a class, a unit's
# martingale residual must not go with its residual level and slopes in another response. The
# variance ignores what the fit has absorbed, so the test is cautious.
residual_association <- function(fit, threads) {
  design <- checked_rows(fit$design)
  views <- split(response_designs(design), response_names(design) %in% event_responses(design))
  if (length(views) < 2) {
    return(NULL)
  }
  k <- count_components(fit)
  membership <- apply_point("membership", design, k, fit$mode, threads)$membership
  membership <- matrix(membership, count_units(design))
  martingales <- lapply(views$`TRUE`, class_residuals, design, k, fit, threads)
  courses <- lapply(views$`FALSE`, function(view) {
    class_residuals(view, design, k, fit, threads, course_directions(view))
  })
  pairs <- expand.grid(event = names(martingales), other = names(courses), stringsAsFactors = FALSE)
  p <- nrow(pairs) * unlist(Map(pairs$event, pairs$other, f = function(event, other) {
    scores <- Reduce(`+`, lapply(seq_len(k), function(j) {
      membership[, j] * martingales[[event]][[j]][, 1] * courses[[other]][[j]]
    }))
    scores <- filled(scores, 0)
    if (is_sampled(design)) wald_test(scores, design) else score_test(scores, unit_weights(design))
  }))
  if (min(p) < association_level) {
    pair <- pairs[which.min(p), ]
    paste0(
      if (k > 1) "Within the classes, ", "`", pair$other, "` still predicts `", pair$event,
      "` (score test, p ", if (min(p) < 1e-4) "< 0.0001" else sprintf("= %.2g", min(p)), "), ",
      "which the model assumes that it does not. The classes then tell only part of the risk, and ",
      "prognoses understate how subjects differ. Try a higher `k`. If no k mends it, the risk ",
      "follows each subject's own course, which needs a joint model with shared random effects."
    )
  }
}

# As intercept_directions(), with the first few columns that vary within subjects too.
course_directions <- function(view) {
  levels <- intercept_directions(view)
  x <- view$x[, colnames(levels), drop = FALSE]
  varies <- if (is_repeated(view)) !apply(x, 2, is_by_unit, view)
  slopes <- diag(
    1 / sqrt(colMeans(x^2)), ncol(x)
  )[utils::head(which(as.logical(varies)), 3), , drop = FALSE]
  rbind(levels, slopes)
}

# The p-value that the units' scores, a column each, have a mean of zero.
score_test <- function(scores, copies) {
  decomposition <- qr(sqrt(copies) * scores, tol = 1e-4)
  statistic <- sum(qr.qty(decomposition, sqrt(copies))[seq_len(decomposition$rank)]^2)
  if (decomposition$rank == 0) 1 else stats::pchisq(
    statistic, decomposition$rank, lower.tail = FALSE
  )
}
