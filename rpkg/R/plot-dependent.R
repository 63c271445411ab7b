# Columns that the data make functions of the axis, though the formula does not say so: its square,
# a piece of a broken line, a step, its product with another column. Held at one value they would
# give a curve on which no row lies, so they move with the axis.

# For each of the `others` that does, a function from a list of the inputs' values to its own. It
# needs only the axis, the other inputs, and those before it in the result.
dependent_inputs <- function(axis, along, others, design) {
  if (length(axis) == 0 || is_discrete(along)) {
    return(list())
  }
  # A subject's rows repeat its own values, which is no sign that one determines another.
  rows <- if (is_by_unit(along, design)) first_row_of_unit(design) else seq_along(along)
  found <- Filter(Negate(is.null), lapply(others, function(values) {
    curve <- if (is_by_unit(values, design) || length(rows) == length(along)) {
      curve_through(along[rows], values[rows])
    }
    if (!is.null(curve)) function(inputs) curve(inputs[[axis]])
  }))
  curves <- c(stats::setNames(list(along), axis), others[names(found)])
  c(found, product_inputs(curves, others[setdiff(names(others), names(found))]))
}

# Those `others` that are one of the `curves` times another of them, as t_treated is.
product_inputs <- function(curves, others) {
  others <- Filter(is.numeric, others)
  probes <- lapply(others, function(values) values[scattered(length(values), 50)])
  found <- list()
  for (curve in names(Filter(is.numeric, curves))) {
    few <- as.double(curves[[curve]][scattered(length(curves[[curve]]), 50)])
    for (factor in names(others)) {
      is_product <- function(name) {
        is_close(probes[[name]], few * probes[[factor]]) &&
          is_close(others[[name]], as.double(curves[[curve]]) * others[[factor]])
      }
      name <- if (!factor %in% names(found)) Find(is_product, setdiff(names(others), factor))
      found[name] <- list(product_of(curve, factor))
    }
  }
  found
}

product_of <- function(first, second) {
  names <- c(first, second)
  function(inputs) as.double(inputs[[names[1]]]) * inputs[[names[2]]]
}

# Up to the rounding of a column that was kept to a few decimals.
is_close <- function(values, expected) {
  isTRUE(max(abs(values - expected)) <= 0.002 * (max(values) - min(values)))
}

# The function that gives y from x, or NULL if the rows show none.
curve_through <- function(x, y) {
  x <- as.double(x)
  rows <- scattered(length(x), 2000)
  if (length(rows) < length(x) && length(unique(y[rows])) > 1 &&
        is.null(curve_through(x[rows], y[rows]))) {
    return(NULL)
  }
  if (all(y == y[1])) {
    return(NULL)
  }
  curve <- if (is.numeric(y)) simple_curve(x, y)
  if (is.null(curve)) {
    curve <- interpolated_curve(x, y)
  }
  if (!is.null(curve)) function(at) curve(as.double(at))
}

# A polynomial, a logarithm and the like, or a straight piece with flat ends. It fills the gaps
# between a few waves as the column's author would.
simple_curve <- function(x, y) {
  centre <- mean(range(x))
  powers <- function(degree) function(at) outer((at - centre) / diff(range(x)), 0:degree, `^`)
  single <- function(transform) function(at) cbind(1, transform(at))
  ends <- range(y)
  is_flat <- vapply(ends, function(end) diff(range(x[y == end])) > 0, NA)
  sloping <- !y %in% ends[is_flat]
  forms <- c(
    single(function(at) at^2), if (min(x) > 0) c(single(log), single(function(at) 1 / at)),
    if (min(x) >= 0) c(single(sqrt), single(log1p)), powers(2), powers(3), powers(4)
  )
  # Through a few waves, a polynomial of high degree fits anything.
  Find(Negate(is.null), c(
    if (any(is_flat)) fit_form(powers(1), x, y, sloping, 0, ends),
    lapply(forms, fit_form, x, y, TRUE, 1, c(-Inf, Inf))
  ))
}

# Least squares on these rows, kept within `ends`, if that gives every y with `spare` values of x
# more than it needs.
fit_form <- function(form, x, y, rows, spare, ends) {
  if (length(unique(x[rows])) < ncol(form(x[1])) + spare) {
    return(NULL)
  }
  coefficients <- qr.coef(qr(form(x[rows])), y[rows])
  curve <- function(at) pmin(ends[2], pmax(ends[1], drop(form(at) %*% coefficients)))
  if (is_close(y, curve(x))) curve
}

# Straight lines between the values seen, or steps for categories and indicators.
interpolated_curve <- function(x, y) {
  first <- match(x, x)
  seen <- which(first == seq_along(x))
  seen <- seen[order(x[seen])]
  steps <- !is.numeric(y) || all(y %in% range(y))
  heights <- if (is.numeric(y)) y else match(y, unique(y[seen]))
  if (!is_close(heights, heights[first]) || !is_regular(x[seen], heights[seen], length(x), steps)) {
    return(NULL)
  }
  if (steps) {
    function(at) y[seen[pmax(1, findInterval(at, x[seen]))]]
  } else {
    stats::approxfun(x[seen], y[seen], rule = 2)
  }
}

# Any column is a function of one that has no ties, and one measure of a town is a function of
# another. So it must turn seldom, and unless its values are repeated, lie close to its neighbours'.
is_regular <- function(x, y, rows, steps) {
  n <- length(x)
  slopes <- sign(diff(y))
  turns <- sum(diff(slopes[slopes != 0]) != 0)
  if (n < 3 || turns > max(2, n / 3)) {
    return(FALSE)
  }
  if (rows >= 3 * n && n <= 30) {
    return(TRUE)
  }
  if (steps) {
    return(n >= 20 && min(rle(y)$lengths) >= 5)
  }
  inner <- 2:(n - 1)
  share <- (x[inner] - x[inner - 1]) / (x[inner + 1] - x[inner - 1])
  misses <- y[inner] - (1 - share) * y[inner - 1] - share * y[inner + 1]
  n >= 20 && mean(abs(misses)) < 0.03 * mean(abs(y - stats::median(y)))
}

# `values` with those of the inputs that move with the axis.
with_dependents <- function(values, view) {
  for (name in names(view$dependent)) {
    values[[name]] <- view$dependent[[name]](values)
  }
  values
}

# Of t and its square, t is the axis, whichever the formula has first. Returns an input's name.
underlying_input <- function(name, inputs) {
  values <- inputs[[name]]
  rows <- scattered(length(values), 500)
  underlies <- function(other) {
    x <- inputs[[other]][rows]
    y <- values[rows]
    is_power <- function(degree) is_close(y, as.double(x)^degree)
    is.numeric(x) && length(unique(x)) > 2 && !is_power(1) &&
      (is_power(2) || is_power(3) ||
         (length(unique(y)) < length(unique(x)) && !is.null(simple_curve(as.double(x), y))))
  }
  c(if (is.numeric(values)) Find(underlies, setdiff(names(inputs), name)), name)[1]
}

describe_dependents <- function(view) {
  names <- sub("^\\(offset\\)$", "the offset", names(view$dependent))
  if (length(names) > 0) {
    paste0(
      "As in the data, ", listed(names), if (length(names) > 1) " change" else " changes", " with ",
      view$axis, "."
    )
  }
}
