# Effective draws a second from mixanchor, Stan and JAGS, on one thread and for one anchored model.
# The peers start at the posterior mean, free of charge, and like mixanchor spend a fifth of their
# iterations on warm-up.

# `draws` has a column a parameter, and its chains one after another. Those count whose names start
# with `judged`.
mixing_figures <- function(draws, chains, judged = "beta") {
  columns <- draws[, startsWith(colnames(draws), judged), drop = FALSE]
  over_parameters <- function(statistic) {
    apply(columns, 2, function(column) suppressWarnings(statistic(matrix(column, ncol = chains))))
  }
  c(
    draws = nrow(draws),
    # A coefficient that is nearly always zero has no tails.
    ess = min(
      over_parameters(posterior::ess_bulk), over_parameters(posterior::ess_tail), na.rm = TRUE
    ),
    rhat = max(over_parameters(posterior::rhat), na.rm = TRUE)
  )
}

posterior_mean <- function(model) {
  unflatten_parameters(colMeans(as.matrix(fit_model(model, seed = 1))), model$k)
}

# With the default chains, draws and warm-up.
measure_mixanchor <- function(model, ..., judged = "beta") {
  time_warm(
    function(seed) fit_model(model, seed = seed, threads = 1),
    function(fit) mixing_figures(as.matrix(fit), formals(mixanchor::mixanchor)$chains, judged),
    ...
  )
}

# Building the graph is not timed: it would weigh too much in a run shorter than a user's.
measure_jags <- function(model, chains, draws, glm, times = 1, judged = "beta") {
  start <- posterior_mean(model)
  samplers <- lapply(seq_len(times), function(seed) compile_jags(model, start, chains, seed, glm))
  time_warm(
    function(seed) sample_jags(samplers[[seed]], draws, draws / 4),
    function(nodes) mixing_figures(jags_draws(nodes, model), chains, judged),
    times = times, warm = 0
  )
}

# Compiling is not timed, and is done once for each version of the program and of rstan.
compiled_stan <- function(file) {
  program <- file.path("inst/benchmarks/harness", file)
  path <- build_path(paste0(tools::md5sum(program), "-", utils::packageVersion("rstan"), ".rds"))
  loadNamespace("rstan")
  if (!file.exists(path)) {
    # Debian's BH package is empty, and leaves the headers to the system.
    boost <- if (!nzchar(system.file("include", "boost", package = "BH"))) "/usr/include"
    saveRDS(rstan::stan_model(program, boost_lib = boost), path)
  }
  readRDS(path)
}

stan_data <- function(model) {
  arrays <- model_arrays(model)
  free <- is.na(arrays$label)
  c(
    model$prior[c("shape", "rate", "concentration")],
    list(
      n = sum(free), m = sum(!free), k = model$k, p = ncol(arrays$x),
      free = cbind(arrays$x, arrays$y)[free, ], anchor_x = arrays$x[!free, ],
      anchor_y = arrays$y[!free], label = arrays$label[!free],
      centre = model$prior$mean, spread = model$prior$variance
    )
  )
}

# A Stan program with its data, any more initial values, the parameters that are judged, and our
# posterior means of those.
mixture_program <- function(model, start) {
  list(file = "mixture.stan", data = stan_data(model), parameters = "beta", means = t(start$beta))
}

measure_stan <- function(model, chains, draws, metric, times = 1, program = mixture_program) {
  start <- posterior_mean(model)
  program <- program(model, start)
  compiled <- compiled_stan(program$file)
  init <- function() {
    c(list(beta = t(start$beta), tau = 1 / start$sigma^2, weight = start$weight), program$init)
  }
  run <- function(seed, iterations = 1.25 * draws) {
    rstan::sampling(
      compiled, program$data,
      chains = chains, iter = iterations, warmup = iterations / 5, init = init, seed = seed,
      control = list(metric = metric), cores = 1, refresh = 0
    )
  }
  summarise <- function(fit) {
    sampled <- as.matrix(fit, pars = program$parameters)
    if (any(abs(colMeans(sampled) - program$means) > apply(sampled, 2, stats::sd) / 2)) {
      warning("Stan's posterior means differ from mixanchor's.", immediate. = TRUE)
    }
    mixing_figures(sampled, chains, judged = "")
  }
  # The first call loads the compiled program.
  suppressWarnings(run(0, iterations = 5))
  time_warm(run, summarise, times = times, warm = 0)
}

draws_a_second <- function(figures) unname(figures["ess"] / figures["seconds"])

# Against the best of a peer's ways to run.
times_as_fast <- function(ours, ...) draws_a_second(ours) / max(sapply(list(...), draws_a_second))

# `samplers` is a named list of figures, with mixanchor's first.
print_samplers <- function(samplers) {
  rate <- vapply(samplers, draws_a_second, 0)
  column <- function(name) vapply(samplers, function(figures) unname(figures[name]), 0)
  print_table(data.frame(
    sampler = names(samplers), draws = column("draws"), seconds = column("seconds"),
    "least ESS" = column("ess"), "R-hat" = column("rhat"),
    "effective draws a second" = rate, "ours over it" = rate[1] / rate, check.names = FALSE
  ))
}

has_glm_sampler <- function(model) {
  sampler <- compile_jags(model, model$truth, 1, seed = 1, glm = TRUE)
  any(startsWith(names(rjags::list.samplers(sampler)), "glm::"))
}

# Against JAGS, on the example of three components that each case's `options` and `units` give.
compare_families <- function(cases, target, draws) {
  targets <- lapply(names(cases), function(name) {
    set.seed(1)
    model <- option_example(cases[[name]]$options, k = 3, cases[[name]]$units %/% sized(1, 10))
    samplers <- list(
      mixanchor = measure_mixanchor(model, times = 3, warm = 2),
      JAGS = peer(paste0(name, "-jags"), measure_jags(model, 1, draws, glm = FALSE))
    )
    if (has_glm_sampler(model)) {
      samplers[["JAGS, glm module"]] <- peer(
        paste0(name, "-jags-glm"), measure_jags(model, 1, draws, glm = TRUE)
      )
    }
    print_samplers(stats::setNames(samplers, paste0(name, ": ", names(samplers))))
    at_least(paste0(name, ", times JAGS's"), do.call(times_as_fast, unname(samplers)), target)
  })
  do.call(print_targets, targets)
}
