draws <- sized(7500, 200)

heading(
  "Stephens' relabelling", figure(draws), "draws of the mammals with no anchors, on one thread."
)

options(mixanchor.threads = 1)
fit <- suppressWarnings(fit_model(
  mammals_model(),
  anchors = mixanchor::anchor_none(), chains = 1, draws = draws, seed = 1
))
arrays <- mixanchor::as_label_switching(fit)

measure_label_switching <- function() {
  run <- timed(label.switching::stephens(arrays$p))
  ours <- mixanchor::relabel_draws(arrays, "STEPHENS")$permutations
  c(seconds = run$seconds, same = mean(rowSums(run$value$permutations != ours) == 0))
}

from_arrays <- time_warm(function(seed) mixanchor::relabel_draws(arrays, "STEPHENS"))
from_fit <- time_warm(function(seed) mixanchor::relabel_draws(fit, "STEPHENS"))
theirs <- NA_real_
if (is_installed("label.switching")) {
  theirs <- peer("stephens", measure_label_switching())
}

print_table(data.frame(
  method = c("relabel_draws(), from arrays", "relabel_draws(), from a fit", "label.switching"),
  seconds = unname(c(from_arrays, from_fit, theirs["seconds"]))
))
print_targets(
  at_least("from arrays, times as fast as label.switching", theirs["seconds"] / from_arrays, 100),
  at_least("share of draws with the same permutation", theirs["same"], 1)
)
