# Whether one transformed group is a fair rival. See wider-models.R.

# A spline can also close the gap between true groups, or chase a heap of tied values. So it is
# tried only where least squares leaves one hump, with a skewness of two standard errors.
is_one_skewed_hump <- function(design) {
  rows <- regression_rows(design)
  rows <- rows[scattered(length(rows), max(5000, 2 * ncol(design$x)))]
  weights <- row_weights(design)[rows]
  root <- sqrt(weights)
  left <- stats::.lm.fit(root * design$x[rows, , drop = FALSE], root * design$y[rows])$residuals
  left <- left / root / max(abs(left))
  moment <- function(power) stats::weighted.mean(left^power, weights)
  isTRUE(abs(moment(3)) > 2 * sqrt(6 / sum(weights)) * moment(2)^1.5) &&
    length(unique(design$y[rows])) >= 20 && !has_gap(left, weights) &&
    NROW(find_heaps(design)) == 0
}

# Whether, between the outer tenths, a kernel density falls to half its height on both sides.
has_gap <- function(values, weights) {
  ends <- repeated_quantiles(values, weights, 11)[c(2, 10)]
  heights <- stats::density(
    values, stats::bw.nrd0(values), weights = weights / sum(weights), from = ends[1], to = ends[2]
  )$y
  any(heights < pmin(cummax(heights), rev(cummax(rev(heights)))) / 2)
}
