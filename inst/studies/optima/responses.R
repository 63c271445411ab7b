# Rscript inst/studies/optima/responses.R
# The maxima of models with several responses, by the default search from ten seeds.

source("tests/helper-maxima.R")

table <- t(vapply(known_maxima, FUN.VALUE = numeric(3), function(known) {
  found <- vapply(1:10, function(seed) find_maximum(known, seed, threads = 1)$logLik, 0)
  c("the peer's" = known$logLik, lowest = min(found), highest = max(found))
}))
writeLines(knitr::kable(table, format = "pipe", digits = 3))
