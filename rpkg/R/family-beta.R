#' Proportions that are not counts
#'
#' Beta regression, for a response strictly between 0 and 1, such as a share of income or of time.
#' The mean `mu` has a logit link, and the variance is `mu * (1 - mu) / (1 + precision)`. With
#' `variance = "component"` each component has its own `precision`, whose prior is set by the
#' `shape` and `rate` of [mix_prior()]. For successes in trials, use `binomial()`.
#'
#' The beta gives no response of exactly 0 or 1. Zeros can be modelled by `zero_inflated = ~ 1`, and
#' ones as the zeros of `1 - y`. If they come only from rounding, move them in by half of its step.
#'
#' @return A family object, for the `family` argument of [mixanchor()].
#' @examples
#' mixanchor(Agriculture / 100 ~ Education, swiss, k = 1, family = mix_beta(), seed = 1)
#' @export
mix_beta <- function() family_object("beta", "logit")

families$beta <- new_family(
  quote(mix_beta()), "logit", "beta",
  read = function(...) read_proportions(...),
  suggest = function(y) {
    if (min(y) >= 0 && max(y) > 0 && max(y) < 1) {
      paste0("mix_beta()", if (min(y) == 0) " with zero_inflated = ~ 1")
    }
  },
  dispersion = "precision", prior = c(shape = "precision", rate = "precision"), positive = TRUE,
  takes_zeros = TRUE
)

read_proportions <- function(response, name, rows) {
  y <- read_measurements(response, name, rows)$y
  if (any(y > 1)) {
    fail(
      "The response `", name, "` is over 1 in ", numbered("row", rows[y > 1]), ", but mix_beta() ",
      "takes proportions. Divide it by its greatest possible value, as by 100 for percentages."
    )
  }
  if (any(y == 1)) {
    fail(
      "The response `", name, "` is exactly 1 in ", numbered("row", rows[y == 1]), ", which ",
      "mix_beta() cannot give. If that is rounding, move such values in by half of its step. ",
      if (any(y == 0)) {
        "Otherwise use family = gaussian() with limits = c(0, 1), since there are zeros too."
      } else {
        paste0("Otherwise model 1 - ", name, " with zero_inflated = ~ 1.")
      }
    )
  }
  list(y = y)
}
