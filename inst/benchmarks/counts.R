heading(
  "Counts in a health survey", "AER's NMES1988: 4,406 rows, Poisson, k = 3 and two concomitants,",
  "with every default and check, on one thread. The unit is one start of flexmix."
)

utils::data("NMES1988", package = "AER")
survey <- utils::head(NMES1988, sized(4406, 300))
formula <- visits ~ health + chronic + gender + school + insurance + medicaid

ours <- function(call, k, seed) {
  suppressWarnings(call(
    formula, survey, k,
    family = stats::poisson(), concomitant = ~ age + medicaid, seed = seed, threads = 1
  ))
}

one_start <- function(seed) {
  set.seed(seed)
  flexmix::flexmix(
    formula, survey, 3,
    model = flexmix::FLXMRglm(family = "poisson"),
    concomitant = flexmix::FLXPmultinom(~ age + medicaid)
  )
}

log_likelihood <- function(fit) c(best = as.numeric(stats::logLik(fit)))
fit <- time_warm(function(seed) ours(mixanchor::mixanchor, 3, seed), log_likelihood, 3, 1)
table <- time_warm(
  function(seed) ours(mixanchor::compare_k, 1:5, seed), function(table) c(best = table$logLik[3]),
  times = 3, warm = 0
)
flexmix <- peer("counts-flexmix", time_warm(one_start, function(fit) c(best = fit@logLik), 5, 0))

print_table(data.frame(
  call = c("mixanchor()", "compare_k(k = 1:5)", "one start of flexmix"),
  seconds = c(fit["seconds"], table["seconds"], flexmix["seconds"]),
  "log likelihood at k = 3" = sprintf("%.1f", c(fit["best"], table["best"], flexmix["best"])),
  check.names = FALSE
))
print_targets(
  at_most("a default fit, in flexmix's starts", fit["seconds"] / flexmix["seconds"], 2),
  at_most("compare_k(), in flexmix's starts", table["seconds"] / flexmix["seconds"], 2)
)
