# An anchoring says which units are anchored to which components:
#
#   method            how they were chosen
#   labels            the components' names
#   unit, component   a pair of numbers for each anchor
#   all_copies        whether an anchor with a frequency weight is anchored that many times, or once
#   mode              the posterior mode that the choice found, as a row of draws, if it found one
#   elusive           whether hardly any start of that search reached the best mode
#   alpha, layout     until a fit or selection takes them: the strength at that mode, and its layout

new_anchoring <- function(method, labels, unit, component, all_copies = TRUE, mode = NULL) {
  sorted <- order(component, unit)
  list(
    method = method, labels = as.character(labels), unit = as.integer(unit[sorted]),
    component = as.integer(component[sorted]), all_copies = all_copies, mode = mode
  )
}

# From any form of the `anchors` argument. A `run` that is to follow, if it is too large for memory,
# is refused before any search.
find_anchoring <- function(anchors, design, k, prior, seed, threads, progress, run = NULL) {
  anchors <- called_if_bare(anchors)
  units <- count_units(design)
  if (units < k) {
    fail("`k` is ", k, ", but the data have only ", counted(units, unit_noun(design)), ".")
  }
  labels <- term_labels(design, k)
  if (inherits(anchors, "mixanchor_selection")) {
    selected <- selected_anchoring(check_selection(anchors), design, k)
    refuse_zero_anchors(on_named_components(selected, design), design)
  } else if (!inherits(anchors, "mixanchor_method")) {
    refuse_zero_anchors(given_anchoring(anchors, design, k), design)
  } else if (anchors$method == "none" || k == 1) {
    new_anchoring(anchor_none(), labels, integer(), integer())
  } else {
    choose_anchoring(anchors, design, k, prior, seed, threads, progress, run)
  }
}

choose_anchoring <- function(method, design, k, prior, seed, threads, progress, run) {
  counts <- length(method[["m"]])
  if (!counts %in% c(0, 1, k)) {
    fail("`m` has ", counts, " counts. Give one, or one for each of the ", k, " components.")
  }
  settings <- c(engine_settings(design, k, prior), unclass(method), run, list(seed = seed))
  # Under a sparse prior most factors have no effect, and so no lines to trade places.
  by_level <- counts == 0 && !has_sparse_prior(prior, design)
  arrays <- c(engine_arrays(design), list(levels = if (by_level) unit_levels(design)))
  found <- run_engine("selectAnchors", arrays, settings, threads, progress)
  layout <- read_layout(found, design)
  labels <- term_labels(design, k)
  names(found$mode) <- parameter_names(layout, with_zero_class(labels, design))
  anchoring <- new_anchoring(
    method, labels, found$anchorUnits, found$anchorComponents,
    all_copies = FALSE, mode = found$mode
  )
  anchoring$elusive <- found$elusive
  # A fit that is to follow gives the warning itself.
  if (is.null(run) && found$elusive) {
    caution(seldom_found_mode(anchoring), class = "mixanchor_warning_modes")
  }
  c(anchoring, list(alpha = found$alpha, layout = layout))
}

# A selection holds rows of the data as passed, so it serves any model of the same data.
selected_anchoring <- function(selection, design, k) {
  anchoring <- selection$anchoring
  selected <- length(anchoring$labels)
  if (selected != k) {
    fail("`anchors` was selected for ", selected, " components, but `k` is ", k, ".")
  }
  if (selection$design$n_data != design$n_data) {
    fail(
      "`anchors` was selected from data with ", counted(selection$design$n_data, "row"),
      ", but `data` has ", with_commas(design$n_data), ". Select them again."
    )
  }
  points <- anchor_table(anchoring, selection$design)
  pairs <- anchored_units(points$row, as.integer(points$component), anchoring$labels, design)
  warn_if_changed(points$row, selection$design, design)
  same_model <- identical(engine_settings(selection$design, k), engine_settings(design, k))
  kept <- new_anchoring(
    anchoring$method, anchoring$labels, pairs$unit, pairs$component, anchoring$all_copies,
    mode = if (same_model) anchoring$mode
  )
  kept$elusive <- if (same_model) anchoring$elusive
  kept
}

warn_if_changed <- function(rows, then, now) {
  at <- match(then$rows, replace(now$rows, !now$rows %in% rows, NA))
  if (!is.null(changed_value(at, then, now$variables))) {
    caution(
      "The anchors' rows hold other values in `data` than when `anchors` was selected. If the ",
      "rows were reordered, select the anchors again."
    )
  }
}

has_anchors <- function(fit) length(whole_fit(fit)$anchoring$unit) > 0

count_anchors <- function(fit) tabulate(fit$anchoring$component, count_components(fit))

# Each unit's anchored component by number, or NA.
anchor_of_unit <- function(anchoring, design) {
  anchoring$component[match(seq_len(count_units(design)), anchoring$unit)]
}

labels_switch <- function(fit) {
  !has_anchors(fit) && is.null(fit$relabelled) && anyDuplicated(exchangeable_groups(fit)) > 0
}

exchangeable_groups <- function(fit) {
  like_components(whole_fit(fit)$design, count_components(whole_fit(fit)))
}

check_labelled <- function(fit) {
  if (labels_switch(fit)) {
    fail("`fit` has no anchors, so its labels switch. Use relabel_draws() on it first.")
  }
  fit
}
