# When each component has its own effect of a factor, nothing ties the upper line in one level to
# the upper line in another, and the lines can trade places within a level that has no anchor.

# The frame's discrete variables that some term of the components' own uses.
own_factors <- function(design) {
  terms <- design$terms$mean
  own <- setdiff(seq_along(attr(terms, "term.labels")), design$shared_terms)
  if (length(own) == 0) {
    return(list())
  }
  used <- rowSums(attr(terms, "factors")[, own, drop = FALSE]) > 0
  Filter(has_levels, design$frame[frame_names(terms)[used]])
}

# A number with two values is a dummy. The first rows settle it for most numbers.
has_levels <- function(column) {
  has_two <- function(values) length(unique(values)) <= 2
  is.factor(column) || (NCOL(column) == 1 && has_two(utils::head(column, 100)) && has_two(column))
}

# Each level also gets the unit that is surest of each component at the mode, if it has a sure one.
anchor_each_level <- function(anchoring, design) {
  # A subject that is seen in several levels ties them together.
  factors <- Filter(function(column) is_by_unit(column, design), own_factors(design))
  if (length(factors) == 0) {
    return(anchoring)
  }
  at_mode <- at_point(list(design = design, anchoring = anchoring), anchoring$mode)
  probabilities <- unit_membership(at_mode)
  # Probabilities round to one, but the rivals' still differ.
  doubt <- function(j) rowSums(probabilities[, -j, drop = FALSE])
  for (j in seq_along(anchoring$labels)) {
    sure <- setdiff(which(probabilities[, j] > 0.95), anchoring$unit)
    sure <- sure[order(doubt(j)[sure], unit_responses(design)[sure])]
    for (column in factors) {
      level <- column[first_row_of_unit(design)]
      open <- sure[!level[sure] %in% level[anchoring$unit[anchoring$component == j]]]
      added <- open[!duplicated(level[open])]
      anchoring$unit <- c(anchoring$unit, added)
      anchoring$component <- c(anchoring$component, rep(j, length(added)))
    }
  }
  do.call(new_anchoring, anchoring)
}
