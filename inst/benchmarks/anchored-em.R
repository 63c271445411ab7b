heading(
  "Anchored EM", "Fifty starts at k = 3, on one thread. flexmix runs as it does by default, with a",
  "variance for each component, and with our common variance; the faster run counts. Anchors and a",
  "prior hold anchored EM short of the maximum of the likelihood, so the optimum to set beside",
  "flexmix's is that of the same search without them, by compare_k()."
)

starts <- sized(50, 2)

measure_flexmix <- function(model, driver) {
  force(driver)
  set.seed(1)
  run <- timed(flexmix::stepFlexmix(
    model_formula(model),
    data = model$data, k = model$k, model = driver, nrep = starts, verbose = FALSE
  ))
  c(seconds = run$seconds, log_lik = run$value@logLik)
}

compare_searches <- function(name, model, times) {
  formula <- model_formula(model)
  method <- mixanchor::anchor_em(starts = starts)
  anchored <- time_warm(
    function(seed) {
      mixanchor::select_anchors(formula, model$data, model$k, method, seed = seed, threads = 1)
    },
    function(selection) {
      fit <- suppressWarnings(
        mixanchor::mixanchor(formula, model$data, model$k, anchors = selection, seed = 1)
      )
      c(log_lik = as.double(stats::logLik(fit)))
    },
    times = times
  )
  plain <- time_warm(
    function(seed) {
      mixanchor::compare_k(formula, model$data, model$k, starts = starts, seed = seed, threads = 1)
    },
    function(compared) c(log_lik = compared$logLik),
    times = times, warm = 1
  )
  default <- peer(paste0(name, "-flexmix"), measure_flexmix(model, flexmix::FLXMRglm()))
  common <- peer(
    paste0(name, "-flexmix-common"), measure_flexmix(model, flexmix::FLXMRglmfix(varFix = TRUE))
  )
  log_lik <- c(anchored["log_lik"], plain["log_lik"], common["log_lik"])
  shown <- ifelse(is.na(log_lik), "not run", sprintf("%.3f", log_lik))
  print_table(data.frame(
    search = paste0(name, ": ", c("anchored EM", "compare_k()", "flexmix, common", "flexmix")),
    seconds = c(anchored["seconds"], plain["seconds"], common["seconds"], default["seconds"]),
    "log likelihood" = c(shown, ""), check.names = FALSE
  ))
  rbind(
    at_least(
      paste0(name, ", times as fast as flexmix"),
      min(default["seconds"], common["seconds"]) / anchored["seconds"], 100
    ),
    at_least(paste0(name, ", log likelihood above flexmix's"), round(-diff(log_lik)[2], 3), 0)
  )
}

print_targets(
  compare_searches("mammals", mammals_model(), times = 21),
  compare_searches("ten-thousand", setting_d(sized(10000, 500)), times = 5)
)
