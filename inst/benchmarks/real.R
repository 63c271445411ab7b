release <- "e3a4503"
seeds <- seq_len(as.integer(Sys.getenv("SEEDS", sized(2, 1))))

heading(
  "Real posteriors", "Default fits of real data, beside release", paste0(release, "."), "The two",
  "run at the same time, each in its own process and on one thread. Effective draws are the least",
  "bulk or tail ESS among all parameters, and the time is that of the whole call, after a short",
  "one that lets Java compile. A model's figures are geometric means over", length(seeds), "seeds."
)

measure_models <- function(library, seeds, settings) {
  options(settings)
  loadNamespace("mixanchor", c(library, .libPaths()))
  source("inst/benchmarks/harness/load.R")
  source("inst/benchmarks/harness/real-models.R")
  measure <- function(name, seed) {
    call <- timed(fit_real(name, seed = seed, draws = sized(2000, 20)))
    fit <- call$value
    notes <- summary(fit)$notes
    data.frame(
      name, seed, tuned = name %in% names(tuned_on), parameters = fit$df, seconds = call$seconds,
      t(mixing_figures(as.matrix(fit), 4, judged = "")), thin = fit$run$thin,
      modes = any(grepl("separate modes", notes)), share = fit$modes$shares[1]
    )
  }
  do.call(rbind, lapply(names(real_models), function(name) {
    # The release lacks the later models.
    short <- try(fit_real(name, seed = 0, draws = sized(100, 5), thin = 1), silent = TRUE)
    if (is.null(library) || !inherits(short, "try-error")) {
      do.call(rbind, lapply(seeds, measure, name = name))
    }
  }))
}

start <- function(library) {
  callr::r_bg(
    measure_models, list(library, seeds, options()["bench.smoke"]), stdout = NULL, stderr = NULL,
    env = c(callr::rcmd_safe_env(), OPENBLAS_NUM_THREADS = "1", OMP_NUM_THREADS = "1")
  )
}
finish <- function(process) process$wait()$get_result()

released <- if (getOption("bench.peers")) start(install_release(release))
now <- finish(start(NULL))
then <- peer("real-release", finish(released))
utils::write.csv(now, build_path("real.csv"))
if (!is.data.frame(then)) {
  then <- replace(now, c("seconds", "ess", "rhat"), NA_real_)
}
then <- then[match(paste(now$name, now$seed), paste(then$name, then$seed)), ]

geometric_mean <- function(x) exp(mean(log(x)))
converged <- function(fits) fits$rhat <= 1.01 & fits$ess >= 400
by_model <- function(values, summary = geometric_mean) {
  c(tapply(values, factor(now$name, unique(now$name)), summary))
}
gain <- by_model(now$ess / now$seconds / (then$ess / then$seconds))
tuned <- by_model(now$tuned, all)

print_table(data.frame(
  model = names(gain), "tuned on" = ifelse(tuned, "yes", "no"),
  parameters = by_model(now$parameters, max), seconds = by_model(now$seconds),
  "least ESS" = by_model(now$ess), "R-hat" = sprintf("%.3f", by_model(now$rhat, max)),
  "the release's seconds" = by_model(then$seconds), "its ESS" = by_model(then$ess),
  "its R-hat" = sprintf("%.3f", by_model(then$rhat, max)), "ESS a second, over its" = gain,
  "main mode's share" = by_model(sprintf("%.2f", now$share), toString), check.names = FALSE
))

# The slowest quarter is of the release's effective draws a second.
summarise <- function(chosen) {
  fits <- now$name %in% names(gain)[chosen]
  chosen <- chosen & !is.na(gain)
  rate <- by_model(then$ess / then$seconds)[chosen]
  slowest <- order(rate)[seq_len(ceiling(sum(chosen) / 4))]
  c(
    converged = mean(converged(now)[fits]),
    "the release's" = mean(converged(then)[fits], na.rm = TRUE),
    gain = geometric_mean(gain[chosen]),
    "in the slowest quarter" = geometric_mean(gain[chosen][slowest])
  )
}
halves <- rbind(summarise(tuned), summarise(!tuned), summarise(tuned | !tuned))
print_table(data.frame(models = c("tuned on", "not tuned on", "all"), halves, check.names = FALSE))

modes_matter <- by_model(now$modes, any)
print_targets(
  at_least("share of fits with R-hat at most 1.01 and ESS 400", halves[3, 1], 0.92),
  at_most("fits over 1.05 that name no separate modes", sum(now$rhat > 1.05 & !now$modes), 0),
  at_least("effective draws a second, over the release's", halves[3, 3], 2),
  at_least("the same in its slowest quarter", halves[3, 4], 5),
  at_most(
    "the widest range over seeds of a main mode's share",
    max(0, by_model(now$share, function(share) diff(range(share)))[modes_matter]), 0.1
  )
)
