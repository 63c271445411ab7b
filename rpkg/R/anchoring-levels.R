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

# For the engine: each unit's level of each such factor. A subject that is seen in several levels
# ties them together, so that factor needs no anchors.
unit_levels <- function(design) {
  levels <- lapply(response_designs(design), function(view) {
    first <- first_row_of_unit(view)
    lapply(Filter(function(column) is_by_unit(column, view), own_factors(view)), function(column) {
      # A unit that lacks the response goes with the first level.
      replace(rep(1L, count_units(design)), whole_units(view), match(column[first], column[first]))
    })
  })
  levels <- do.call(c, unname(levels))
  unlist(levels[!duplicated(names(levels))], use.names = FALSE)
}
