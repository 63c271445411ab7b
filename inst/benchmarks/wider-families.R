heading(
  "The wider families", "Effective draws a second at 1,000 rows and k = 3, on one thread. JAGS",
  "runs one chain, and a second with its glm module if that offers a sampler. The better counts."
)

compare_families(target = 50, draws = sized(1000, 200), list(
  student = list(options = "student", units = 1000),
  negbinomial = list(options = c("negbinomial", "offset"), units = 1000),
  gamma = list(options = "Gamma", units = 1000),
  zeros = list(options = c("poisson", "offset", "zeros"), units = 1000),
  limits = list(options = "limits", units = 1000)
))
