heading(
  "Families and grouped rows", "Effective draws a second at about 1,000 rows and k = 3, on one",
  "thread. JAGS runs one chain, with and without its glm module, and the better run counts."
)

cases <- list(
  gaussian = list(options = character(), units = 1000),
  binomial = list(options = "binomial", units = 1000),
  poisson = list(options = c("poisson", "offset"), units = 1000),
  grouped = list(options = "grouped", units = 333)
)

targets <- lapply(names(cases), function(name) {
  set.seed(1)
  model <- option_example(cases[[name]]$options, k = 3, cases[[name]]$units %/% sized(1, 10))
  draws <- sized(1200, 200)
  ours <- measure_mixanchor(model, times = 3, warm = 2)
  jags <- peer(paste0(name, "-jags"), measure_jags(model, 1, draws, glm = FALSE))
  glm <- peer(paste0(name, "-jags-glm"), measure_jags(model, 1, draws, glm = TRUE))
  samplers <- list(ours, jags, glm)
  names(samplers) <- paste0(name, ": ", c("mixanchor", "JAGS", "JAGS, glm module"))
  print_samplers(samplers)
  at_least(paste0(name, ", times JAGS's"), times_as_fast(ours, jags, glm), 20)
})
do.call(print_targets, targets)
