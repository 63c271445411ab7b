heading(
  "Ten thousand rows", "The paper's setting D (k = 3, p = 4) and its prior, with three anchors",
  "given for each component, on one thread."
)

model <- setting_d(sized(10000, 200))
ours <- measure_mixanchor(model)
stan <- peer("ten-thousand-stan", measure_stan(model, 1, 1000, "diag_e"))
dense <- peer("ten-thousand-stan-dense", measure_stan(model, 1, 1000, "dense_e"))

print_samplers(list(mixanchor = ours, Stan = stan, "Stan, dense metric" = dense))
print_targets(
  at_least("effective draws a second, times Stan's", times_as_fast(ours, stan), 150),
  at_least("the same, with Stan's dense metric", times_as_fast(ours, dense), 150)
)
