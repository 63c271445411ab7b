# The reasons not to trust a fit, each with what to try. The names end the warnings' classes.
fit_problems <- function(fit) {
  unidentified <- unidentified_mixture(fit)
  # A component of a unit or two rests on them as a matter of course.
  sparse <- sparse_components(fit)
  c(
    unidentified = unidentified,
    family = if (count_components(fit) > 1) rating_as_measurement(fit$design),
    # What cannot be identified shows every other symptom too.
    if (is.null(unidentified)) {
      c(
        coincide = coinciding_components(fit), weak = weak_anchors(fit),
        sparse = sparse, rows = if (is.null(sparse)) too_few_rows(fit),
        influential = if (is.null(sparse)) deciding_unit(fit),
        modes = c(separate_modes(fit), seldom_found_mode(fit$anchoring))[1],
        groups = fit$one_group, separation = separating_concomitant(fit),
        tied = unname(unlist(lapply(response_fits(fit), tied_values)))[1],
        unseen = unseen_values(fit), fit$event_doubts
      )
    },
    quadrature = inexact_quadrature(fit), rhat = unconverged_chains(fit)
  )
}

warn_of_problems <- function(fit) {
  problems <- fit_problems(fit)
  for (name in names(problems)) {
    caution(problems[[name]], class = paste0("mixanchor_warning_", name))
  }
}

# So many known labels describe a component by themselves.
is_well_labelled <- function(fit) fit$anchoring$method$method == "given" & count_anchors(fit) >= 10

weak_anchors <- function(fit) {
  if (has_anchors(fit) && is.null(fit$relabelled) && fit$strength$share < 0.9) {
    mixing <- fit$strength$mixing
    diag(mixing) <- 0
    pair <- sort(which(mixing == max(mixing), arr.ind = TRUE)[1, ])
    paste0(
      "The anchors are too weak to hold the labels: components ",
      listed(component_labels(fit)[pair]), " mix in ", round(100 * max(mixing)), "% of draws, so ",
      "their estimates are blurred together. Anchor rows where the lines lie far apart, or more ",
      "rows, as anchor_em(m = 3) does. See anchor_strength()."
    )
  }
}

sparse_components <- function(fit) {
  design <- fit$design
  sparse <- fit$free_units < 2 & !is_well_labelled(fit)
  if (is_grouped(design)) {
    # Two subjects can have rows enough to describe a component.
    subjects <- fit$free_units + count_anchors(fit)
    rows <- subjects * count_values(design) / count_units(design)
    own <- vapply(response_designs(design), function(view) ncol(view$x) - view$n_shared + 1, 0)
    sparse <- sparse & (subjects < 1.5 | rows < 3 * sum(own))
  }
  if (any(sparse) && has_anchors(fit) && sum(fit$free_units) > 2 * length(sparse)) {
    j <- which(sparse)[which.min(fit$free_units[sparse])]
    anchors <- unit_ids(design)[fit$anchoring$unit[fit$anchoring$component == j]]
    paste0(
      "Component ", component_labels(fit)[j], " holds little but its anchors: about ",
      sprintf("%.1f", fit$free_units[j]), " other ", unit_noun(design), "s. ",
      if (length(anchors) == 0) {
        "Try a lower `k`."
      } else {
        paste0(
          "Check whether ", unit_noun(design), if (length(anchors) > 1) "s", " ", listed(anchors),
          if (length(anchors) > 1) " are outliers" else " is an outlier", ", or try a lower `k`."
        )
      }
    )
  }
}

coinciding_components <- function(fit) {
  closest <- fit$closest
  if (isTRUE(closest$gain < closest$needed) && !all(is_well_labelled(fit)[closest$pair])) {
    paste0(
      "Components ", listed(component_labels(fit)[closest$pair]), " coincide, or nearly: one line ",
      "in place of the two fits about as well (the log likelihood falls by ",
      sprintf("%.1f", max(0, closest$gain)), "). Try a lower `k`; see compare_k()."
    )
  }
}

# A posterior sd of 3 in the log odds leaves an odds ratio in doubt by a factor of 100,000.
separating_concomitant <- function(fit) {
  layout <- fit_layout(fit)
  doubt <- vapply(which(layout$kind == "gamma"), function(column) {
    values <- unique(fit$design$concomitant[, layout$term[column]])
    if (length(values) == 2) abs(diff(values)) * stats::sd(fit$draws[, column]) else 0
  }, 0)
  if (isTRUE(any(doubt > 3)) && !labels_switch(fit)) {
    paste0(
      "The concomitant `", layout$term[layout$kind == "gamma"][which.max(doubt)], "` all but ",
      "separates the classes: one of its levels has next to no ", unit_noun(fit$design), "s of ",
      "some class, so the size of its odds ratio rests on the prior. Merge rare levels, or leave ",
      "it out."
    )
  }
}

# What a reader must know before using the estimates.
fit_notes <- function(fit) {
  unname(c(
    if (labels_switch(fit)) {
      paste(
        "With no anchors the labels switch, so each component's estimates are a blur of all.",
        "Use relabel_draws() first."
      )
    },
    sampling_problems(fit$design), fit_problems(fit),
    median_note(median_parameters(fit), spread = TRUE)
  ))
}

summary_notes <- function(fit) {
  c(
    fit_notes(fit), informative_prior(fit), singular_design(fit),
    if (is.null(unconverged_chains(fit))) short_run(fit$convergence)
  )
}
