# The models of helper-models.R in JAGS. An anchor is an observed element of `s`.

jags_code <- function(model, arrays) {
  own_variances <- model$variance == "component"
  component <- if (max(arrays$unit) < length(arrays$unit)) "s[unit[i]]" else "s[i]"
  eta <- paste(
    c(
      sprintf("inprod(beta[%s, ], x[i, ])", component),
      if (!is.null(arrays$z)) "inprod(shared, z[i, ])",
      if (any(arrays$offset != 0)) "offset[i]"
    ),
    collapse = " + "
  )
  c(
    "model {",
    "for (i in 1:n) {",
    switch(model$family,
      gaussian = sprintf("y[i] ~ dnorm(%s, tau[%s])", eta, if (own_variances) component else 1),
      binomial = c(paste("logit(chance[i]) <-", eta), "y[i] ~ dbin(chance[i], trials[i])"),
      poisson = c(paste("log(expected[i]) <-", eta), "y[i] ~ dpois(expected[i])")
    ),
    "}",
    "for (j in 1:k) { for (a in 1:p) { beta[j, a] ~ dnorm(centre[a], 1 / spread[a]) } }",
    if (!is.null(arrays$z)) {
      "for (a in 1:length(z[1, ])) { shared[a] ~ dnorm(centre[p + a], 1 / spread[p + a]) }"
    },
    if (model$family == "gaussian") {
      sprintf("for (j in 1:%s) { tau[j] ~ dgamma(shape, rate) }", if (own_variances) "k" else 1)
    },
    if (is.null(arrays$w)) {
      c("weight ~ ddirch(rep(concentration, k))", "for (u in 1:units) { s[u] ~ dcat(weight) }")
    } else {
      # Every component's logit has half the variance of a difference between two.
      c(
        "for (j in 1:k) {",
        "for (a in 1:length(w[1, ])) { logits[j, a] ~ dnorm(0, 2 / concomitant_variance[a]) }",
        "for (u in 1:units) { odds[u, j] <- exp(inprod(logits[j, ], w[u, ])) }",
        "}",
        "for (u in 1:units) { s[u] ~ dcat(odds[u, ]) }"
      )
    },
    "}"
  )
}

jags_data <- function(model, arrays, code) {
  prior <- model$prior
  columns <- sum(ncol(arrays$x), ncol(arrays$z))
  data <- c(
    arrays, prior[intersect(names(prior), c("shape", "rate", "concentration"))],
    list(
      s = arrays$label, n = length(arrays$y), units = length(arrays$label), k = model$k,
      p = ncol(arrays$x), centre = rep_len(prior$mean, columns),
      spread = rep_len(prior$variance, columns),
      concomitant_variance = prior$concomitant_variance * rep(1, NCOL(arrays$w))
    )
  )
  data[names(data) %in% unlist(strsplit(code, "\\W+"))]
}

jags_inits <- function(model, arrays, start) {
  likeliest <- max.col(joint_densities(start, arrays, model$family), "first")
  c(
    list(beta = start$beta, s = ifelse(is.na(arrays$label), likeliest, NA)),
    if (!is.null(arrays$z)) list(shared = start$shared),
    if (model$family == "gaussian") list(tau = 1 / start$sigma^2),
    if (is.null(arrays$w)) list(weight = start$weight) else list(logits = start$gamma)
  )
}

# JAGS chooses its samplers here, from the modules that are loaded.
compile_jags <- function(model, start, chains, seed, glm = FALSE) {
  if (glm) {
    rjags::load.module("glm", quiet = TRUE)
    on.exit(rjags::unload.module("glm", quiet = TRUE))
  }
  arrays <- model_arrays(model)
  code <- jags_code(model, arrays)
  inits <- jags_inits(model, arrays, start)
  streams <- lapply(seed * chains + seq_len(chains), function(stream) {
    c(inits, .RNG.name = "base::Mersenne-Twister", .RNG.seed = stream)
  })
  text <- textConnection(code)
  on.exit(close(text), add = TRUE)
  data <- jags_data(model, arrays, code)
  rjags::jags.model(text, data, streams, chains, n.adapt = 0, quiet = TRUE)
}

# Returns each monitored node as an array whose last dimensions are the draw and the chain.
sample_jags <- function(sampler, draws, warmup, allocations = FALSE) {
  stats::update(sampler, warmup, progress.bar = "none")
  rjags::adapt(sampler, 0, end.adaptation = TRUE)
  nodes <- c("beta", "shared", "tau", "weight", "logits", if (allocations) "s")
  nodes <- intersect(nodes, stats::variable.names(sampler))
  lapply(rjags::jags.samples(sampler, nodes, draws, progress.bar = "none"), unclass)
}

# A node's draws as a matrix, a row a draw, with the chains one after another.
node_draws <- function(node) t(matrix(node, ncol = prod(utils::tail(dim(node), 2))))

# The parameters' draws, laid out as as.matrix() lays out a fit's.
jags_draws <- function(nodes, model) {
  arrays <- model_arrays(model)
  by_component <- function(node) node_draws(aperm(node, c(2, 1, 3, 4)))
  if (is.null(arrays$w)) {
    weight <- node_draws(nodes$weight)
    gamma <- NULL
  } else {
    logits <- nodes$logits
    mean_weights <- function(gamma) colMeans(unit_weights(list(gamma = gamma), arrays))
    weight <- node_draws(apply(logits, 3:4, mean_weights))
    gamma <- by_component(
      logits[-1, , , , drop = FALSE] - logits[rep(1, model$k - 1), , , , drop = FALSE]
    )
  }
  draws <- cbind(
    by_component(nodes$beta), if (!is.null(nodes$shared)) node_draws(nodes$shared), weight,
    if (!is.null(nodes$tau)) 1 / sqrt(node_draws(nodes$tau)), gamma
  )
  colnames(draws) <- parameter_labels(model, arrays)
  draws
}
