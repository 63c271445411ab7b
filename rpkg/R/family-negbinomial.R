#' @rdname mix_families
#' @export
mix_negbinomial <- function(shape = NULL) {
  family_object("negbinomial", "log", shape = check_fixed(shape, "shape", least = 1e-8))
}

families$negbinomial <- new_family(
  quote(mix_negbinomial()), "log", "negative binomial",
  takes_zeros = TRUE,
  read = function(...) read_counts(...),
  suggest = function(y) if (are_counts(y)) "mix_negbinomial()",
  dispersion = "shape", fixable = "shape", discrete = TRUE, prior = c(overdispersion = "shape"),
  constants = list(
    overdispersion = c(engine = "overdispersion", what = "a negative binomial shape")
  ),
  wider = list(cause = "overdispersion", suits = function(family, design) {
    family$discrete && !family$has_trials && !has_categories(design)
  })
)
