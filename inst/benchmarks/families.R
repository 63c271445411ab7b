heading(
  "Families and grouped rows", "Effective draws a second at about 1,000 rows and k = 3, on one",
  "thread. JAGS runs one chain, and a second with its glm module if that offers a sampler. The",
  "better counts."
)

compare_families(target = 20, draws = sized(1200, 200), list(
  gaussian = list(options = character(), units = 1000),
  binomial = list(options = "binomial", units = 1000),
  poisson = list(options = c("poisson", "offset"), units = 1000),
  grouped = list(options = "grouped", units = 333)
))
