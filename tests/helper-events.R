# A joint model of two classes, written out by hand: a normal `marker` with a random intercept,
# whose visits end at a `death` that may be censored. The options are "piecewise" in place of a
# Weibull hazard, "entry" for late entry, and "own" for a baseline in each class.

event_prior <- list(
  marker = list(mean = c(0, 0), variance = c(1.5, 0.25), shape = 4, rate = 2, sd_scale = 0.5),
  death = list(mean = c(-0.5, 0), variance = c(0.6, 0.25)), concentration = 3
)
event_cuts <- c(1, 2)
event_reference <- 1.5

# The names of the draws.
event_labels <- function(options) {
  class <- if ("own" %in% options) 1:2
  baseline <- if ("piecewise" %in% options) {
    paste0(
      "baseline_death[", rep(class, each = 2), if (!is.null(class)) ",", "after ", event_cuts, "]"
    )
  } else {
    paste0("shape_death", if (!is.null(class)) paste0("[", class, "]"))
  }
  c(
    paste0("beta_marker[", gl(2, 2), c(",(Intercept)]", ",t]")),
    "beta_death[1,(Intercept)]", "beta_death[2,(Intercept)]", "beta_death[z]",
    "weight[1]", "weight[2]", "sigma_marker", "sd_marker[(Intercept)]", baseline
  )
}

# A row of draws, from the prior.
draw_event_prior <- function(options) {
  marker <- event_prior$marker
  death <- event_prior$death
  steps <- replicate(1 + "own" %in% options, {
    exp(cumsum(stats::rnorm(1 + "piecewise" %in% options, 0, 1.5)))
  })
  stats::setNames(nm = event_labels(options), c(
    stats::rnorm(4, marker$mean, sqrt(marker$variance)),
    stats::rnorm(3, death$mean[c(1, 1, 2)], sqrt(death$variance[c(1, 1, 2)])),
    proportions(stats::rgamma(2, event_prior$concentration)),
    1 / sqrt(stats::rgamma(1, marker$shape, marker$rate)),
    marker$sd_scale * abs(stats::rt(1, 3)), steps
  ))
}

# Class j's `hazard` and its integral, as functions of a time and a covariate.
event_hazard <- function(values, options, j) {
  own <- matrix(values[-(1:11)], 1 + "piecewise" %in% options, 2)[, j]
  risk <- function(z) exp(values[[4 + j]] + values[[7]] * z)
  if ("piecewise" %in% options) {
    list(
      hazard = function(t, z) risk(z) * c(1, own)[1 + (t > 1) + (t > 2)],
      cumulative = function(t, z) {
        risk(z) * (pmin(t, 1) + own[1] * pmin(pmax(t - 1, 0), 1) + own[2] * pmax(t - 2, 0))
      }
    )
  } else {
    list(
      hazard = function(t, z) risk(z) * own / t * (t / event_reference)^own,
      cumulative = function(t, z) risk(z) * (t / event_reference)^own
    )
  }
}

# Long data. A subject's class is drawn among those who live to enter, and its death by bisection.
simulate_events <- function(values, options, units) {
  z <- rep_len(c(-1, 0, 1), units)
  entry <- if ("entry" %in% options) seq(0.05, 1.4, length.out = units) else numeric(units)
  hazards <- lapply(1:2, event_hazard, values = values, options = options)
  log_alive <- sapply(1:2, function(j) log(values[[7 + j]]) - hazards[[j]]$cumulative(entry, z))
  class <- 1 + (stats::runif(units) < stats::plogis(log_alive[, 2] - log_alive[, 1]))
  cumulative <- function(t) {
    ifelse(class == 1, hazards[[1]]$cumulative(t, z), hazards[[2]]$cumulative(t, z))
  }
  target <- cumulative(entry) + stats::rexp(units)
  time <- entry + stats::runif(units, 1, 3)
  dead <- cumulative(time) > target
  low <- entry
  for (step in 1:50) {
    middle <- (low + time) / 2
    beyond <- cumulative(middle) > target
    time[beyond] <- middle[beyond]
    low[!beyond] <- middle[!beyond]
  }
  data <- data.frame(id = seq_len(units), class, z, entry, time, dead)
  data <- data[rep(data$id, each = 3), ]
  data$t <- data$entry + c(0, 0.6, 1.2)
  data$marker <- values[2 * data$class - 1] + values[2 * data$class] * data$t +
    stats::rnorm(units, 0, values[[11]])[data$id] + stats::rnorm(nrow(data), 0, values[[10]])
  data[data$t < data$time | data$t == data$entry, ]
}

# `label` is each subject's anchored component, or NA.
fit_events <- function(data, options, label, ...) {
  family <- if ("piecewise" %in% options) {
    mixanchor::mix_piecewise(event_cuts)
  } else {
    mixanchor::mix_weibull(reference = event_reference)
  }
  responses <- list(
    marker = mixanchor::mix_response(
      marker ~ t + (1 | id), prior = do.call(mixanchor::mix_prior, event_prior$marker)
    ),
    death = mixanchor::mix_response(
      Surv(entry, time, dead) ~ 1, family,
      shared = ~z, variance = if ("own" %in% options) "component" else "common",
      prior = do.call(mixanchor::mix_prior, event_prior$death)
    )
  )
  suppressMessages(suppressWarnings(classes = "mixanchor_warning", mixanchor::mixanchor(
    responses, data, 2,
    anchors = label[data$id], progress = FALSE,
    prior = mixanchor::mix_prior(concentration = event_prior$concentration), ...
  )))
}

# Subjects by classes: the log of the weight times the density, over the chance of entering.
event_log_terms <- function(values, options, data) {
  one <- data[!duplicated(data$id), ]
  visits <- tabulate(data$id)
  noise <- values[[10]]^2
  level <- noise + visits * values[[11]]^2
  alive <- terms <- matrix(0, nrow(one), 2)
  for (j in 1:2) {
    errors <- data$marker - values[[2 * j - 1]] - values[[2 * j]] * data$t
    between <- rowsum(errors, data$id)^2 / visits
    marker <- -(visits * log(2 * pi) + (visits - 1) * log(noise) + log(level) +
                  (rowsum(errors^2, data$id) - between) / noise + between / level) / 2
    own <- event_hazard(values, options, j)
    terms[, j] <- log(values[[7 + j]]) + marker - own$cumulative(one$time, one$z) +
      ifelse(one$dead, log(own$hazard(one$time, one$z)), 0)
    alive[, j] <- log(values[[7 + j]]) - own$cumulative(one$entry, one$z)
  }
  terms - log_sum_rows(alive)
}

log_sum_rows <- function(terms) {
  top <- pmax(terms[, 1], terms[, 2])
  top + log(rowSums(exp(terms - top)))
}

# Under a Weibull hazard. Each visit is drawn given the `earlier` ones and their totals, which sums
# out the random intercept. The zeros carry the likelihood of the deaths, and the chance of
# entering.
event_jags_code <- "model {
  for (i in 1:length(marker)) {
    doubt[i] <- 1 / (1 / sd^2 + earlier[i] * tau)
    level_of[i] <- doubt[i] * tau *
      (marker_total[i] - earlier[i] * beta[1, s[id[i]]] - t_total[i] * beta[2, s[id[i]]])
    marker[i] ~ dnorm(beta[1, s[id[i]]] + beta[2, s[id[i]]] * t[i] + level_of[i],
                      1 / (1 / tau + doubt[i]))
  }
  for (u in 1:length(s)) {
    s[u] ~ dcat(weight)
    for (j in 1:2) {
      risk[u, j] <- exp(level[j] + slope * z[u])
      alive[u, j] <- weight[j] * exp(-risk[u, j] * (entry[u] / reference)^shape)
    }
    cumulative[u] <- risk[u, s[u]] * (time[u] / reference)^shape
    zero[u] ~ dpois(100 + cumulative[u] - dead[u] * log(cumulative[u] * shape / time[u]) +
                    log(sum(alive[u, ])))
  }
  for (j in 1:2) {
    for (a in 1:2) { beta[a, j] ~ dnorm(0, 1 / marker_variance[a]) }
    level[j] ~ dnorm(death_mean[1], 1 / death_variance[1])
  }
  slope ~ dnorm(death_mean[2], 1 / death_variance[2])
  shape ~ dlnorm(0, 1 / 1.5^2)
  share ~ dbeta(concentration, concentration)
  weight <- c(share, 1 - share)
  sd ~ dt(0, 1 / sd_scale^2, 3) T(0, )
  tau ~ dgamma(precision_shape, rate)
}"

# The `draws`, laid out as a fit's, and the `allocations`.
sample_event_jags <- function(data, label, draws) {
  one <- data[!duplicated(data$id), ]
  total_before <- function(values) stats::ave(values, data$id, FUN = cumsum) - values
  given <- c(data[c("marker", "id", "t")], one[c("z", "entry", "time")], list(
    earlier = total_before(1 + 0 * data$t), marker_total = total_before(data$marker),
    t_total = total_before(data$t),
    dead = as.integer(one$dead), zero = 0 * one$id, s = label, reference = event_reference,
    marker_variance = event_prior$marker$variance, death_mean = event_prior$death$mean,
    death_variance = event_prior$death$variance, precision_shape = event_prior$marker$shape
  ), event_prior$marker[c("rate", "sd_scale")], event_prior["concentration"])
  inits <- lapply(seq_len(jags_chains), function(chain) {
    list(
      s = ifelse(is.na(label), one$class, NA), .RNG.name = "base::Mersenne-Twister",
      .RNG.seed = chain
    )
  })
  text <- withr::local_connection(textConnection(event_jags_code))
  sampler <- rjags::jags.model(text, given, inits, jags_chains, n.adapt = 300, quiet = TRUE)
  names <- c("beta", "level", "slope", "weight", "tau", "sd", "shape", "s")
  nodes <- lapply(rjags::jags.samples(sampler, names, draws, progress.bar = "none"), node_draws)
  nodes$tau <- 1 / sqrt(nodes$tau)
  draws <- do.call(cbind, nodes[setdiff(names, "s")])
  list(draws = `colnames<-`(draws, event_labels(NULL)), allocations = nodes$s)
}
