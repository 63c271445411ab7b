heading(
  "Weights", "Default fits of three components on one thread, in processor seconds: the median of",
  "five seeds, taken in turns."
)

options(mixanchor.threads = 1)

# Each of `fits` takes a seed. The first round lets Java compile.
processor_seconds <- function(fits) {
  seconds <- vapply(0:sized(5, 1), FUN.VALUE = numeric(length(fits)), function(seed) {
    vapply(fits, function(fit) sum(system.time(suppressWarnings(fit(seed)))[1:2]), 0)
  })
  apply(seconds[, -1, drop = FALSE], 1, stats::median)
}

n <- sized(10000, 600)
rows <- setting_d(n)$data
rows$w <- exp(stats::rnorm(n, sd = 0.7))
rows$cluster <- rep_len(1:200, n)
design <- survey::svydesign(~cluster, strata = ~ I(cluster %% 20), weights = ~w, data = rows)
model <- y ~ x1 + x2 + x3
seconds <- processor_seconds(list(
  unweighted = function(seed) mixanchor::mixanchor(model, rows, 3, seed = seed),
  sampling_weights = function(seed) {
    mixanchor::mixanchor(model, rows, 3, sampling_weights = w, seed = seed)
  },
  "strata and clusters" = function(seed) mixanchor::mixanchor(model, design, 3, seed = seed)
))
print_table(data.frame("setting D, 10,000 rows" = names(seconds), seconds, check.names = FALSE))

# The same answers as a row for each person, and as a table of frequencies.
answers <- data.frame(simulate_profiles(sized(50000, 600), 8, spread = 1) > 0)
items <- stats::reformulate("1", str2lang(paste0("cbind(", toString(names(answers)), ")")))
table <- stats::aggregate(list(n = rep(1, nrow(answers))), answers, sum)
family <- mixanchor::mix_categorical()
collapsed <- processor_seconds(list(
  "a row a person" = function(seed) mixanchor::mixanchor(items, answers, 3, family, seed = seed),
  frequencies = function(seed) {
    mixanchor::mixanchor(items, table, 3, family, weights = n, seed = seed)
  }
))
print_table(data.frame(
  "8 answers of 50,000 people" = names(collapsed), seconds = collapsed, check.names = FALSE
))
print_targets(at_most(
  paste(names(seconds)[-1], "over unweighted", sep = ", "), seconds[-1] / seconds[1], 3
))
