# The checks of one response, made of each of several. See wider-models.R.

first_heap <- function(design) {
  for (view in response_designs(design)) {
    heap <- heap_caution(view)
    if (!is.null(heap)) {
      own <- if (has_several(design)) " A response takes settings of its own in mix_response()."
      return(paste0(heap, own))
    }
  }
}

# One change of the whole design, which gives each response the change that it most needs; or none.
# One group has independent responses, so each is judged alone.
shape_changes <- function(design, seed, threads) {
  best <- Filter(Negate(is.null), lapply(response_designs(design), best_change, seed, threads))
  if (length(best) == 0) {
    return(list())
  }
  # As in "heavy tails in `a` and `b`".
  phrases <- function(field, joint, quote = backticked, most = 5) {
    texts <- vapply(best, `[[`, "", field)
    names <- split(quote(names(best)), factor(texts, unique(texts)))
    paste(names(names), joint, vapply(names, listed, "", most = most))
  }
  labels <- phrases("label", "for", identity, 1)
  causes <- phrases("cause", "in")
  list(new_change(
    if (length(labels) == 1) labels else "wider responses",
    if (length(causes) == 1) causes else paste("wider models of", listed(backticked(names(best)))),
    paste(phrases("remedy", "for"), collapse = "; "), "shapes",
    function(design) {
      change_responses(design, function(view) best[[view$name]]$apply(view), names(best))
    }
  ))
}

best_change <- function(view, seed, threads) {
  # A class of zeros is a second group to the other responses, and subjects are common to all.
  keeps_classes <- function(change) {
    changed <- change$apply(view)
    identical(changed$zero_inflated, view$zero_inflated) && is_grouped(changed) == is_grouped(view)
  }
  singles <- single_components(
    view, seed, threads,
    changes = Filter(keeps_classes, wider_changes(view))
  )
  if (any(singles$needed)) {
    singles <- with_combination(singles, view, seed, threads)
    singles$changes[[best_single(singles, Inf)]]
  }
}
