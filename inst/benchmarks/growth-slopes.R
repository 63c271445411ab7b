heading(
  "Counts with random slopes against JAGS", "100 subjects of 1 to 6 rows, two classes, and a",
  "random intercept and slope, on one thread. JAGS's effects are centred on their class's line.",
  "Effective draws are the least among all the parameters."
)

set.seed(1)
model <- option_example(c("slope", "poisson"), k = 2, units = sized(100, 20))

ours <- measure_mixanchor(model, times = 3, warm = 2, judged = "")
jags <- function(glm) measure_jags(model, 1, sized(10000, 200), glm, judged = "")
samplers <- list(mixanchor = ours, JAGS = peer("slopes-jags", jags(FALSE)))
if (has_glm_sampler(model)) {
  samplers[["JAGS, glm module"]] <- peer("slopes-jags-glm", jags(TRUE))
}

print_samplers(samplers)
ratio <- do.call(times_as_fast, unname(samplers))
print_targets(at_least("effective draws a second, times JAGS's", ratio, 30))
