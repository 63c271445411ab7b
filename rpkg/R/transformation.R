# The transformation of mix_transformed(): where its knots are, and its values and their inverse.

# The knots' places, from what the family was given and the rows that the regressions have.
place_knots <- function(given, design) {
  rows <- regression_rows(design)
  y <- design$y[rows]
  distinct <- sort(unique(y))
  knots <- if (length(given) > 1) {
    unique(c(min(given, y), given, max(given, y)))
  } else {
    repeated_quantiles(y, row_counts(design)[rows], given)
  }
  if (length(distinct) <= length(knots)) {
    fail(
      "The response `", response_name(design), "` has ", counted(length(distinct), "value"),
      ", too few for mix_transformed() with ", length(knots), " knots. Use mix_ordinal()",
      if (length(distinct) > 3) paste(", or `knots` up to", length(distinct) - 1), "."
    )
  }
  if (any(diff(knots) <= 0)) repeated_quantiles(distinct, 1, given) else knots
}

# So many evenly spaced quantiles, as quantile() would give if each value were repeated.
repeated_quantiles <- function(y, times, count) {
  ends <- cumsum(rep_len(times, length(y))[order(y)])
  y <- sort(y)
  place <- 1 + (ends[length(ends)] - 1) * (seq_len(count) - 1) / (count - 1)
  value <- function(place) y[pmin(length(y), findInterval(place, ends, left.open = TRUE) + 1)]
  below <- value(floor(place))
  below + place %% 1 * (value(ceiling(place)) - below)
}

# The two knots that it leaves where they are.
fixed_knots <- function(knots) knots[c(1, length(knots)) + c(1, -1) * (length(knots) %/% 4)]

# The knots, and so many equal steps from each to the next.
between_knots <- function(knots, steps) {
  inner <- outer((seq_len(steps) - 1) / steps, diff(knots))
  c(inner + rep(utils::head(knots, -1), each = steps), knots[length(knots)])
}

# Each I-spline's rise from the lower fixed knot to each of y, which lie within the knots.
spline_terms <- function(knots, y) {
  padded <- c(rep(knots[1], 3), knots, rep(knots[length(knots)], 3))
  terms <- seq_len(length(knots) + 1)
  cubic <- splines::splineDesign(padded, c(fixed_knots(knots)[1], y))
  later <- outer(c(0, terms), terms, `>=`)
  values <- sweep(cubic %*% later, 2, (padded[terms + 4] - padded[terms + 1]) / 3, `*`)
  sweep(values[-1, , drop = FALSE], 2, values[1, ])
}

# The transformation with these coefficients, as the functions of a link. Within the knots it is
# interpolated finely, so that one table gives its inverse too.
spline_link <- function(knots, coefficients) {
  steps <- 500
  y <- between_knots(knots, steps)
  h <- fixed_knots(knots)[1] + drop(spline_terms(knots, y) %*% coefficients)
  # Straight on from the outer knots, at the mean slope from the ones before.
  extended <- function(values) {
    n <- length(values)
    c(2 * values[1] - values[1 + steps], values, 2 * values[n] - values[n - steps])
  }
  y <- extended(y)
  h <- cummax(extended(h))
  slope <- function(from, to, at) (diff(to) / diff(from))[findInterval(at, from, all.inside = TRUE)]
  through <- function(from, to) {
    function(at) {
      cell <- findInterval(at, from, all.inside = TRUE)
      to[cell] + (at - from[cell]) * slope(from, to, at)
    }
  }
  list(
    linkfun = through(y, h), linkinv = through(h, y), mu.eta = function(eta) slope(h, y, eta),
    valideta = function(eta) TRUE, name = "spline"
  )
}
