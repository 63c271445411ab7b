heading(
  "The mammals", "The paper's prior and anchors, on one thread. Effective draws are the least",
  "bulk or tail ESS among the coefficients, and the time is that of the whole warm call."
)

model <- mammals_model()
draws <- sized(2000, 200)
ours <- measure_mixanchor(model, times = 21, warm = 5)
stan <- peer("mammals-stan", measure_stan(model, 4, draws, "diag_e", times = 3))
jags <- peer("mammals-jags", measure_jags(model, 4, draws, glm = FALSE, times = 3))
glm <- peer("mammals-jags-glm", measure_jags(model, 4, draws, glm = TRUE, times = 3))

print_samplers(list(mixanchor = ours, Stan = stan, JAGS = jags, "JAGS, glm module" = glm))
print_targets(
  at_least("effective draws a second, times Stan's", times_as_fast(ours, stan), 60),
  at_least(
    "a call of as many iterations, times as fast as JAGS",
    min(jags["seconds"], glm["seconds"]) / ours["seconds"], 10
  )
)
