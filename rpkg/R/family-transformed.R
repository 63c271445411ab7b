#' A family for skewed scores, with an estimated transformation
#'
#' The response is normal after a rising transformation `h`, which is the same in every component
#' and is estimated with them. Skew of either sign then goes into `h`, and not into extra
#' components. It takes every kind of random effect that `gaussian()` does, and its likelihood can
#' be compared with that of any other continuous family, as in
#' `compare_k(family = list(gaussian(), mix_transformed()))`.
#'
#' `h` is a sum of cubic I-splines with positive coefficients, as with lcmm's
#' `link = "5-quant-splines"`. Those are the draws `spline[1]`, `spline[2]` and so on. Each is about
#' the slope of `h` in one stretch of the response, and if all are 1 there is no transformation.
#' The log ratio of two neighbours has a normal prior with a standard deviation of 1.5. Beyond the
#' outer knots `h` is straight.
#'
#' `h` leaves two knots where they are: with five, the quartiles. So the coefficients, `sigma` and
#' the random effects are in units like those of the middle half of the response. [predict()],
#' [fitted()], [simulate()] and the plots are on the response's own scale, and
#' `plot(fit, type = "transformation")` draws `h`.
#'
#' A transformation can also close the gap between two groups. If they differ in level alone, and
#' each unit has one row, the data hardly tell the two apart. The formula needs an intercept, and
#' there can be no `offset` or `limits`.
#'
#' @param knots The number of knots, from 2 to 20, which are put at evenly spaced quantiles from the
#'   least response to the greatest. If ties would merge some, they are quantiles of the distinct
#'   values. Or two or more rising values, which gain the least and the greatest response if they
#'   do not reach them.
#' @return A family object, for the `family` argument of [mixanchor()]. That of [family()] on a fit
#'   has the posterior mean of `h` as `linkfun`, and its inverse as `linkinv`.
#' @seealso [mix_families] for heavy tails and overdispersed counts.
#' @examples
#' days <- subset(airquality, !is.na(Ozone))
#' compare_k(Ozone ~ Temp, days, 1:2, family = list(gaussian(), mix_transformed()), seed = 1)
#' \donttest{
#' fit <- mixanchor(Ozone ~ Temp, days, k = 1, family = mix_transformed(), seed = 1)
#' plot(fit, type = "transformation")
#' }
#' @export
mix_transformed <- function(knots = 5) {
  # Until it is estimated, the transformation is none.
  replace(family_object("transformed", "identity", knots = check_knots(knots)), "link", "spline")
}

most_knots <- 20

check_knots <- function(knots) {
  is_count <- is.numeric(knots) && length(knots) == 1 && knots %in% 2:most_knots
  are_places <- is.numeric(knots) && length(knots) %in% 2:(most_knots - 2) &&
    all(is.finite(knots)) && all(diff(knots) > 0)
  if (!is_count && !are_places) {
    fail(
      "`knots` must be a whole number from 2 to ", most_knots, ", or from 2 to ", most_knots - 2,
      " rising values of the response, not ", described(knots), "."
    )
  }
  as.double(knots)
}

families$transformed <- new_family(
  quote(mix_transformed()), "spline", "transformed normal",
  read = function(...) read_measurements(...),
  learn = function(design) with_knots(design),
  options = function(design) list(knots = design$knots),
  link_at = function(design, values) spline_link(design$knots, values("spline")),
  describe = function(design) paste("Knots:", toString(signif(design$knots, 4))),
  dispersion = "sigma", settings = list(knots = 5), prior = c(shape = "sigma", rate = "sigma"),
  exact_effects = TRUE,
  # What AIC3 charges for its five parameters.
  wider = list(cause = "a skewed response", gain = 7.5, suits = function(family, design) {
    family$link == "identity" && is.null(design$offset) && is.null(design$limits) &&
      has_constant(design) && is_one_skewed_hump(design)
  })
)

# The transformation is fixed at two knots, which only an intercept and a free scale make harmless.
with_knots <- function(design) {
  if (!is.null(design$offset)) {
    fail(
      "mix_transformed() takes no `offset`, since the scale that it would be on is estimated. ",
      "Make it a predictor."
    )
  }
  if (!has_constant(design)) {
    fail("mix_transformed() needs an intercept in `formula`, or every level of a factor.")
  }
  design$knots <- place_knots(c(design$settings, families$transformed$settings)$knots, design)
  design
}

has_constant <- function(design) {
  attr(design$terms$mean, "intercept") == 1 ||
    max(abs(stats::.lm.fit(design$x, rep(1, nrow(design$x)))$residuals)) < 1e-8
}
