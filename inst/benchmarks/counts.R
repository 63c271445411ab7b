heading(
  "Counts in a health survey", "AER's NMES1988: 4,406 rows, Poisson, k = 3 and two concomitants,",
  "with every default and check. The default is two threads. The unit is one start of flexmix,",
  "which uses one."
)

utils::data("NMES1988", package = "AER")
survey <- utils::head(NMES1988, sized(4406, 300))
formula <- visits ~ health + chronic + gender + school + insurance + medicaid

ours <- function(call, k, seed, threads) {
  suppressWarnings(call(
    formula, survey, k,
    family = stats::poisson(), concomitant = ~ age + medicaid, seed = seed, threads = threads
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
both_calls <- function(threads, warm) {
  rbind(
    time_warm(function(seed) ours(mixanchor::mixanchor, 3, seed, threads), log_likelihood, 3, warm),
    time_warm(
      function(seed) ours(mixanchor::compare_k, 1:5, seed, threads),
      function(table) c(best = table$logLik[3]), 3, 0
    )
  )
}
found <- rbind(both_calls(2, warm = 1), both_calls(1, warm = 0))
flexmix <- peer("counts-flexmix", time_warm(one_start, function(fit) c(best = fit@logLik), 5, 0))

calls <- c(outer(c("mixanchor()", "compare_k(k = 1:5)"), c("", " on one thread"), paste0))
print_table(data.frame(
  call = c(calls, "one start of flexmix"), seconds = c(found[, "seconds"], flexmix["seconds"]),
  "log likelihood at k = 3" = sprintf("%.1f", c(found[, "best"], flexmix["best"])),
  check.names = FALSE
))
print_targets(
  at_most(paste0(calls, ", in flexmix's starts"), found[, "seconds"] / flexmix[["seconds"]], 2)
)
