# A normal `marker` and a Poisson `count` on the same subjects, each with a random intercept and
# missing rows. Each response is a model of helper-models.R, and has parameters as they have.

joint_families <- c(marker = "gaussian", count = "poisson")

# Each response misses a fifth of the visits, and the whole of one subject.
joint_design <- function(units) {
  models <- lapply(joint_families, function(family) option_design(c(family, "intercept"), 2, units))
  visits <- models$marker$data[c("id", "x")]
  first <- !duplicated(visits$id)
  lost <- lapply(c(marker = units, count = units - 1), function(subject) {
    visits$id == subject | (stats::runif(nrow(visits)) < 0.25 & !first)
  })
  for (name in names(models)) {
    models[[name]]$data <- visits[!lost[[name]], ]
  }
  list(visits = visits, lost = lost, models = models)
}

# `truth` has each response's parameters, and the `weight`s.
simulate_joint <- function(joint, truth) {
  joint$class <- sample.int(2, max(joint$visits$id), TRUE, truth$weight)
  for (name in names(joint$models)) {
    data <- joint$models[[name]]$data
    own <- truth[[name]]
    eta <- rowSums(cbind(1, data$x) * own$beta[joint$class[data$id], ]) +
      stats::rnorm(length(joint$class), 0, own$sd)[data$id]
    y <- switch(name,
      marker = stats::rnorm(length(eta), eta, own$sigma),
      count = stats::rpois(length(eta), exp(eta))
    )
    joint$models[[name]]$data$y <- y
    joint$visits[[name]] <- replace(rep(NA, nrow(joint$visits)), !joint$lost[[name]], y)
  }
  joint
}

# `label` is each subject's anchored component, or NA.
fit_joint <- function(joint, label, ...) {
  responses <- lapply(stats::setNames(nm = names(joint$models)), function(name) {
    prior <- joint$models[[name]]$prior
    mixanchor::mix_response(
      stats::reformulate(c("x", "(1 | id)"), name), joint_families[[name]],
      prior = do.call(mixanchor::mix_prior, prior[names(prior) != "concentration"])
    )
  })
  suppressMessages(suppressWarnings(classes = "mixanchor_warning", mixanchor::mixanchor(
    responses, joint$visits, 2,
    anchors = label[joint$visits$id], progress = FALSE,
    prior = mixanchor::mix_prior(concentration = joint$models$marker$prior$concentration), ...
  )))
}

joint_labels <- c(
  paste0("beta_", rep(names(joint_families), each = 4), "[", gl(2, 2), c(",(Intercept)]", ",x]")),
  "weight[1]", "weight[2]", "sigma_marker", "sd_marker[(Intercept)]", "sd_count[(Intercept)]"
)

# From parameters to a row of draws, and back.
flatten_joint <- function(parameters) {
  marker <- parameters$marker
  count <- parameters$count
  c(t(marker$beta), t(count$beta), parameters$weight, marker$sigma, marker$sd, count$sd)
}

unflatten_joint <- function(values) {
  list(
    marker = list(beta = matrix(values[1:4], 2, byrow = TRUE), sigma = values[11], sd = values[12]),
    count = list(beta = matrix(values[5:8], 2, byrow = TRUE), sd = values[13]),
    weight = values[9:10]
  )
}

# For each response, its log density by subject and component: zero where a subject has no rows.
response_densities <- function(parameters, joint, arrays = lapply(joint$models, model_arrays)) {
  lapply(stats::setNames(nm = names(joint$models)), function(name) {
    own <- parameters[[name]]
    densities <- matrix(0, max(joint$visits$id), 2)
    densities[unique(joint$models[[name]]$data$id), ] <- subject_densities(
      linear_predictors(own, arrays[[name]]), own, arrays[[name]], joint_families[[name]]
    )
    densities
  })
}

# As in jags_intercepts(), each random intercept is centred on its component's.
joint_jags_code <- "model {
  for (i in 1:length(marker)) {
    marker[i] ~ dnorm(height[id1[i], 1] + beta[s[id1[i]], 2, 1] * x1[i], tau)
  }
  for (i in 1:length(count)) {
    count[i] ~ dpois(exp(height[id2[i], 2] + beta[s[id2[i]], 2, 2] * x2[i]))
  }
  for (r in 1:2) {
    for (u in 1:length(s)) { height[u, r] ~ dnorm(beta[s[u], 1, r], 1 / sd[r]^2) }
    for (j in 1:2) { for (a in 1:2) { beta[j, a, r] ~ dnorm(centre[a, r], 1 / spread[a, r]) } }
    sd[r] ~ dt(0, 1 / sd_scale^2, 3) T(0, )
  }
  for (u in 1:length(s)) { s[u] ~ dcat(weight) }
  weight ~ ddirch(rep(concentration, 2))
  tau ~ dgamma(shape, rate)
}"

# The `draws`, laid out as a fit's, and the `allocations`.
sample_joint_jags <- function(joint, label, truth, draws) {
  marker <- joint$models$marker
  count <- joint$models$count
  data <- c(marker$prior[c("shape", "rate", "sd_scale", "concentration")], list(
    marker = marker$data$y, x1 = marker$data$x, id1 = marker$data$id,
    count = count$data$y, x2 = count$data$x, id2 = count$data$id, s = label,
    centre = cbind(marker$prior$mean, count$prior$mean),
    spread = cbind(marker$prior$variance, count$prior$variance)
  ))
  inits <- lapply(seq_len(jags_chains), function(chain) {
    list(
      beta = array(c(truth$marker$beta, truth$count$beta), c(2, 2, 2)),
      s = ifelse(is.na(label), joint$class, NA), sd = c(truth$marker$sd, truth$count$sd),
      .RNG.name = "base::Mersenne-Twister", .RNG.seed = chain
    )
  })
  text <- withr::local_connection(textConnection(joint_jags_code))
  sampler <- rjags::jags.model(text, data, inits, jags_chains, n.adapt = 0, quiet = TRUE)
  nodes <- sample_jags(sampler, draws, warmup = 200, allocations = TRUE)
  draws <- cbind(
    node_draws(aperm(nodes$beta, c(2, 1, 3, 4, 5))), node_draws(nodes$weight),
    1 / sqrt(node_draws(nodes$tau)), node_draws(nodes$sd)
  )
  list(draws = `colnames<-`(draws, joint_labels), allocations = node_draws(nodes$s))
}
