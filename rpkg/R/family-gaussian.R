families$gaussian <- new_family(
  quote(gaussian()), "identity", "linear",
  read = function(...) read_measurements(...),
  suggest = function(y) {
    if (!are_counts(y)) paste0("gaussian()", if (min(y) == 0) " with limits = c(0, Inf)")
  },
  dispersion = "sigma", prior = c(shape = "sigma", rate = "sigma"), takes_limits = TRUE,
  exact_effects = TRUE
)
