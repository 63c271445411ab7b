families$poisson <- new_family(
  quote(poisson()), "log", "Poisson",
  takes_zeros = TRUE,
  read = function(...) read_counts(...), suggest = function(y) if (are_counts(y)) "poisson()",
  discrete = TRUE
)
