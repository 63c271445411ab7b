# A transformed response and zeros by row, in the models of helper-models.R. A model has `knots`, or
# `zeros`, a formula; its parameters then have `spline`, or `zero` (k by its columns).

# The B-splines whose sum is the transformation's slope. Beyond the knots, their means over the last
# interval, by Simpson's rule.
spline_slopes <- function(knots, y) {
  last <- length(knots)
  within <- function(y) splines::splineDesign(knots[c(1, 1, seq_len(last), last, last)], y, ord = 3)
  tail <- function(ends) colSums(c(1, 4, 1) / 6 * within(c(ends[1], mean(ends), ends[2])))
  slopes <- within(pmin(pmax(y, knots[1]), knots[last]))
  slopes[y < knots[1], ] <- rep(tail(knots[1:2]), each = sum(y < knots[1]))
  slopes[y > knots[last], ] <- rep(tail(knots[last - 1:0]), each = sum(y > knots[last]))
  slopes
}

# Their integrals from the second knot, by two-point Gauss rules between all the knots and values.
spline_integrals <- function(knots, y) {
  at <- sort(unique(c(knots, y)))
  width <- diff(at)
  at_node <- function(side) spline_slopes(knots, at[-1] - width * (1 + side / sqrt(3)) / 2)
  totals <- apply(rbind(0, width * (at_node(-1) + at_node(1)) / 2), 2, cumsum)
  sweep(totals[match(y, at), , drop = FALSE], 2, totals[match(knots[2], at), ])
}

# What the likelihood needs of the responses, for five knots.
spline_arrays <- function(knots, y) {
  if (!is.null(knots) && !anyNA(y)) {
    list(
      slopes = spline_slopes(knots, y), integrals = spline_integrals(knots, y), origin = knots[2],
      shares = spline_integrals(knots, knots[4])[1, ] / (knots[4] - knots[2])
    )
  }
}

# The coefficients with these log ratios, scaled so that the fourth knot stays in place too.
spline_from_steps <- function(knots, steps) {
  coefficients <- exp(cumsum(c(0, steps)))
  coefficients / sum(coefficients * spline_arrays(knots, knots)$shares)
}

spline_step_sd <- 1.5

# By bisection, and then straight on beyond the knots.
untransformed <- function(knots, spline, h) {
  forward <- function(y) knots[2] + drop(spline_integrals(knots, y) %*% spline)
  ends <- range(knots)
  y <- rep(mean(ends), length(h))
  for (step in diff(ends) / 2^(2:40)) {
    y <- y + step * sign(h - forward(y))
  }
  beyond <- h < forward(ends[1]) | h > forward(ends[2])
  slope <- drop(spline_slopes(knots, y + sign(y - mean(ends))) %*% spline)
  y + beyond * (h - forward(y)) / slope
}

# Rows by components.
zero_chances <- function(parameters, arrays) stats::plogis(tcrossprod(arrays$v, parameters$zero))

# The log densities `rest` are rows by the components, or by one component's nodes.
with_excess_zeros <- function(rest, parameters, arrays, family) {
  chance <- c(zero_chances(parameters, arrays))
  zero <- rep_len(arrays$y == 0, length(rest))
  at_zero <- if (has_mass_at_zero(family, NULL)) exp(rest) else 0
  ifelse(zero, log(chance + (1 - chance) * at_zero), log1p(-chance) + rest)
}

# The spline's terms join the linear predictor, and an observed Poisson zero carries the Jacobian.
jags_spline <- c(
  sprintf("for (m in 1:5) { jump[m] ~ dnorm(0, 1 / %g^2) }", spline_step_sd),
  "raw[1] <- 1; for (m in 2:6) { raw[m] <- exp(sum(jump[1:(m - 1)])) }",
  "spline <- raw / inprod(raw, shares); bend <- y - origin - integrals %*% spline",
  "for (i in 1:length(y)) { none[i] ~ dpois(30 - log(inprod(slopes[i, ], spline))) }"
)

# `below` is the other family's chance of a zero.
jags_excess_zeros <- function(component, below) {
  c(
    "for (j in 1:k) { for (a in 1:2) {",
    "excess[j, a] ~ dnorm(centre[p + a], 1 / spread[p + a]) } }",
    "for (i in 1:length(y)) {",
    sprintf("logit(chance[i]) <- inprod(excess[%s, ], v[i, ]) }", component),
    "for (i in exact) { event[i] ~ dbern(1 - chance[i]) }",
    sprintf("for (i in nil) { event[i] ~ dbern(chance[i] + (1 - chance[i]) * %s) }", below)
  )
}
