families$poisson <- new_family(
  quote(poisson()), "log", "Poisson",
  read = function(...) read_counts(...), suggest = function(y) if (are_counts(y)) "poisson()",
  discrete = TRUE
)
