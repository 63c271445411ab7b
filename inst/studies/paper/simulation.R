# The simulation study: four methods on each data set of the seven settings.

simulation_methods <- c(anchorings, list(relabel = anchor_none()))

# A method's posterior means, a row a component, and its Rand index.
fit_simulated <- function(data, anchors, seed) {
  predictors <- grep("^x", names(data), value = TRUE)
  slopes <- rep(1, length(predictors))
  prior <- mixanchor::mix_prior(
    mean = c(mean(data$y), 0 * slopes), variance = c(1, 3 * slopes), shape = 5, rate = 1,
    concentration = 1.5
  )
  # Under this prior many fits have components that nearly coincide. They all count.
  fit <- suppressWarnings(
    mixanchor::mixanchor(
      reformulate(predictors, "y"), data, 3,
      anchors = anchors, prior = prior, chains = 2, draws = 2000, seed = seed, progress = FALSE
    ),
    classes = "mixanchor_warning"
  )
  if (nrow(mixanchor::anchor_points(fit)) == 0) {
    fit <- mixanchor::relabel_draws(fit, "STEPHENS")
  }
  list(
    beta = coef(fit), weights = mixanchor::mixing_weights(fit),
    sigma2 = mean(as.matrix(fit)[, "sigma"]^2), allocation = mixanchor::allocation(fit)
  )
}

# Each row's most probable component at the true parameters.
oracle_allocation <- function(data, setting) {
  means <- cbind(1, as.matrix(data[grep("^x", names(data))])) %*% t(setting$beta)
  max.col(sweep(dnorm(data$y - means, sd = setting$sigma), 2, setting$weights, "*"), "first")
}

# For each data set, every method's estimates, or the error that stopped it.
fit_data_sets <- function(sets, seeds, methods, threads) {
  old <- options(mixanchor.threads = threads)
  on.exit(options(old))
  Map(function(data, seed) {
    lapply(methods, function(anchors) {
      tryCatch(fit_simulated(data, anchors, seed), error = identity)
    })
  }, sets, seeds)
}

study <- expand.grid(
  data_set = seq_len(data_sets), setting = names(paper_settings), stringsAsFactors = FALSE
)
study$seed <- 10000 * match(study$setting, names(paper_settings)) + study$data_set
simulated <- Map(simulate_setting, paper_settings[study$setting], study$seed)

cat("\nFitting", length(simulation_methods) * nrow(study), "models to simulated data\n")
threads <- if (future::nbrOfWorkers() > 1) 1 else getOption("mixanchor.threads", 2)
chunk_of <- ceiling(seq_len(nrow(study)) / 25)
futures <- lapply(split(seq_len(nrow(study)), chunk_of), function(chunk) {
  sets <- simulated[chunk]
  seeds <- study$seed[chunk]
  cat(".")
  future::future(fit_data_sets(sets, seeds, simulation_methods, threads))
})
estimates <- do.call(c, unname(future::value(futures)))
cat("\n")

# A row for each data set, method, component and parameter, with the components matched to the true
# ones as in the paper, by relative error. A true coefficient of zero has none, and is left out.
scored <- lapply(seq_len(nrow(study)), function(at) {
  setting <- paper_settings[[study$setting[at]]]
  data <- simulated[[at]]
  failed <- vapply(estimates[[at]], inherits, logical(1), "error")
  for (method in names(which(failed))) {
    message(
      method, " failed on data set ", study$data_set[at], " of ", study$setting[at], ": ",
      conditionMessage(estimates[[at]][[method]])
    )
  }
  found <- estimates[[at]][!failed]
  scale <- ifelse(setting$beta == 0, Inf, setting$beta)
  means <- lapply(found, function(fit) {
    order <- match_components(fit$beta, setting$beta, scale)
    c(fit$beta[order, ], fit$weights[order], fit$sigma2)
  })
  kinds <- c(paste0("beta", seq_len(ncol(setting$beta)) - 1), "weight")
  allocations <- lapply(found, `[[`, "allocation")
  allocations$oracle <- oracle_allocation(data, setting)
  case <- list(setting = study$setting[at], data_set = study$data_set[at])
  list(
    means = if (length(found) > 0) {
      data.frame(
        case, method = rep(names(means), lengths(means)),
        component = c(rep(1:3, length(kinds)), NA), parameter = c(rep(kinds, each = 3), "sigma2"),
        estimate = unlist(means, use.names = FALSE),
        truth = c(setting$beta, setting$weights, setting$sigma^2)
      )
    },
    rand = data.frame(
      case, method = names(allocations),
      rand = vapply(allocations, rand_index, numeric(1), data$component)
    )
  )
})
posterior_means <- do.call(rbind, lapply(scored, `[[`, "means"))
rand_indices <- do.call(rbind, lapply(scored, `[[`, "rand"))
save_table(posterior_means, "simulation-each-estimate")
save_table(rand_indices, "simulation-each-rand-index")
