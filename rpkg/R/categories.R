# Responses that are one of several levels. Their design has the `levels`, which `y` numbers
# from 0.

has_categories <- function(design) !is.null(family_of(design)$as_levels)

as_levels <- function(column, name) {
  if (NCOL(column) != 1 || is.complex(column) || is.raw(column)) {
    fail(
      "The response `", name, "` must be one column of answers. For several, write cbind(a, b) in ",
      "the formula; for a table of counts, give a row for each answer and its count as `weights`."
    )
  }
  if (!is.null(dim(column))) {
    column <- drop(column)
  }
  column <- if (is.factor(column)) droplevels(column) else factor(column)
  if (nlevels(column) == 1) {
    fail(
      "The response `", name, "` is constant (", levels(column), "), so there is nothing to fit."
    )
  }
  if (nlevels(column) > 50) {
    fail(
      "The response `", name, "` has ", counted(nlevels(column), "value"), ", and this family ",
      "takes at most 50. Merge some, or for a score use family = mix_transformed()."
    )
  }
  column
}

read_levels <- function(response, name, rows) list(y = as.double(response) - 1)

restore_levels <- function(values, design) design$level_values[values + 1]

# Values of `y` as the numbers that a user knows: a level's own, or else its place from 1.
as_known_numbers <- function(values, design) {
  if (has_categories(design)) {
    values[] <- if (is.numeric(design$level_values)) design$level_values[values + 1] else values + 1
  }
  values
}

level_options <- function(design) {
  category <- if (!is.null(design$category)) design$category - 1
  list(levels = length(design$levels), category = category)
}

check_level_options <- function(design) {
  usage <- family_usage(family_of(design))
  if (design$zero_inflated) {
    fail(
      "`zero_inflated` is not for ", usage, ", whose levels have no zero. A component can give ",
      "one level alone, so raise `k` by one."
    )
  }
  lacks_intercept <- attr(design$terms$mean, "intercept") == 0 &&
    max(abs(qr.resid(qr(design$x), rep(1, nrow(design$x))))) > 1e-6
  if (lacks_intercept) {
    fail("With ", usage, " the levels' shares need an intercept. Put it back in `formula`.")
  }
  design
}

# Each response as numbers, for their correlations. Levels that have no order take the scores under
# which the responses agree most, as in multiple correspondence analysis.
as_scores <- function(views, design) {
  values <- lapply(views, function(view) filled(observed_response(view)))
  is_nominal <- function(view) has_categories(view) && !all(first_columns(view))
  nominal <- names(Filter(is_nominal, views))
  if (length(nominal) == 0) {
    return(values)
  }
  by_unit <- do.call(cbind, lapply(views, function(view) {
    y <- values[[view$name]]
    columns <- if (view$name %in% nominal) 1 * outer(y, unique(y), `==`) else cbind(y)
    spread <- if (view$name %in% nominal) sqrt(colMeans(columns)) else max(stats::sd(y), 1e-100)
    table <- matrix(0, count_units(design), ncol(columns))
    table[view$units, ] <- unit_means(scale(columns, scale = spread), view)
    table
  }))
  first <- by_unit %*% eigen(crossprod(by_unit), symmetric = TRUE)$vectors[, 1]
  values[nominal] <- lapply(views[nominal], function(view) {
    stats::ave(first[view$units[unit_of_row(view)]], view$y)
  })
  values
}
