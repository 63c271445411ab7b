#' Positive responses whose logs are normal
#'
#' The log of the response follows the normal model, with all its random effects. The draws are
#' those of `log(y) ~ ...`, but predictions are of the response itself, with the mean
#' `exp(eta + sigma^2 / 2)`. So is the likelihood, which [compare_k()] and [loo()][loo.mixanchor]
#' can therefore set beside that of `gaussian()` or `Gamma(link = "log")`.
#'
#' The link is that of the median, `exp(eta)`, which is what emmeans and `posterior_linpred()` give
#' on the response's scale.
#'
#' @return A family object, for the `family` argument of [mixanchor()].
#' @examples
#' fit <- mixanchor(brain_g ~ log(body_g), mammals, k = 3, family = mix_lognormal(), seed = 1)
#' predict(fit, data.frame(body_g = 1000))
#' @export
mix_lognormal <- function() family_object("lognormal", "log")

families$lognormal <- new_family(
  quote(mix_lognormal()), "log", "lognormal",
  read = function(...) read_measurements(...),
  dispersion = "sigma", prior = c(shape = "sigma", rate = "sigma"), positive = TRUE,
  exact_effects = TRUE
)
