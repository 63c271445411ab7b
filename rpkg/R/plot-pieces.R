# A broken line is often coded as columns such as pmin(t, 3) and pmax(t - 3, 0), with no `t` in the
# model. No piece can then be the axis, but their sum can. See plot-inputs.R for `inputs`.

# The inputs, with the sum of any such pieces in their place.
join_pieces <- function(inputs, design) {
  pieces <- find_pieces(inputs$values, design)
  if (length(pieces) < 2) {
    return(inputs)
  }
  name <- paste(names(pieces), collapse = " + ")
  whole <- Reduce(`+`, pieces)
  least <- vapply(pieces, min, 0)
  most <- vapply(pieces, max, 0)
  # The later a piece, the more rows are at its least and the fewer at its greatest.
  starts <- vapply(pieces, function(values) sum(values == min(values), -(values == max(values))), 0)
  for (piece in names(pieces)) {
    # While one piece rises, the earlier ones are at their greatest and the later at their least.
    others <- sum(most[starts < starts[piece]], least[starts > starts[piece]])
    call <- bquote(pmin(pmax(.(as.name(name)) - .(others), .(least[[piece]])), .(most[[piece]])))
    inputs$calls <- lapply(inputs$calls, replace_call, as.name(piece), call)
  }
  at <- match(names(pieces), names(inputs$values))
  inputs$variables[[name]] <- unique(c(names(pieces), unlist(inputs$variables[names(pieces)])))
  inputs$variables[names(pieces)] <- NULL
  inputs$values <- append(inputs$values[-at], stats::setNames(list(whole), name), min(at) - 1)
  inputs
}

# Columns of which, in each pair, one stays at its least until the other has reached its greatest.
find_pieces <- function(inputs, design) {
  is_flat_somewhere <- function(values) {
    is.numeric(values) && max(values) > min(values) &&
      max(sum(values == min(values)), sum(values == max(values))) >= 5
  }
  inputs <- utils::head(Filter(is_flat_somewhere, inputs), 30)
  is_step <- vapply(inputs, function(values) all(values %in% range(values)), NA)
  for (first in names(inputs)[!is_step]) {
    pieces <- inputs[first]
    for (name in setdiff(names(inputs)[order(is_step)], first)) {
      if (is_next_piece(inputs[[name]], pieces, is_step[name], design)) {
        pieces[[name]] <- inputs[[name]]
      }
    }
    if (length(pieces) > 1) {
      return(pieces[intersect(names(inputs), names(pieces))])
    }
  }
}

is_next_piece <- function(values, pieces, is_step, design) {
  rows <- scattered(length(values), 2000)
  joins <- function(piece) are_pieces(piece[rows], values[rows]) && are_pieces(piece, values)
  all(vapply(pieces, joins, NA)) && (!is_step || is_short_piece(values, pieces, design))
}

are_pieces <- function(one, other) {
  follows <- function(late, early) {
    all(late[early < max(early)] == min(late)) && sum(late > min(late)) >= 5
  }
  follows(one, other) || follows(other, one)
}

# A column of two values is a piece between two waves, unless the other pieces determine it: it is
# then a jump.
is_short_piece <- function(values, pieces, design) {
  whole <- Reduce(`+`, pieces)
  is_grouped(design) && !is_by_unit(values, design) && any(values != values[match(whole, whole)])
}
