# The models of helper-models.R in JAGS. An anchor is an observed element of `s`.

# Row i's distribution, about its linear predictor and with its component's dispersion.
jags_distribution <- function(family, eta, own, link = "logit") {
  inverse <- c(logit = "ilogit", probit = "phi", cloglog = "icloglog")[[link]]
  template <- switch(family,
    gaussian = "norm(ETA, tau[OWN])",
    student = "t(ETA, tau[OWN], df)",
    binomial = sprintf("bin(%s(ETA), trials[i])", inverse),
    lognormal = "lnorm(ETA, tau[OWN])",
    poisson = "pois(exp(ETA))",
    negbinomial = "negbin(size[OWN] / (size[OWN] + exp(ETA)), size[OWN])",
    beta = "beta(size[OWN] * ilogit(ETA), size[OWN] * ilogit(-(ETA)))",
    Gamma = "gamma(size[OWN], size[OWN] / exp(ETA))"
  )
  gsub("OWN", own, gsub("ETA", eta, template))
}

# The rows that have a density, those at each limit, and those of units that may be structural
# zeros. All but the first contribute a probability, as that of an observed 1 in `event`.
jags_rows <- function(arrays) {
  zero <- arrays$zero_inflated & all_zero_units(arrays)[arrays$unit]
  kind <- ifelse(zero, 4, match(arrays$y, arrays$limits, nomatch = 0) + 1)
  kind[!is.null(arrays$v) & arrays$y == 0] <- 5
  split(seq_along(kind), factor(kind, 1:5, c("exact", "low", "high", "zero", "nil")))
}

jags_predictor <- function(arrays, component, effects, normal) {
  paste(
    c(
      if (effects == 1) {
        sprintf("height[unit[i]] + beta[%s, 2] * x[i, 2]", component)
      } else if (effects == 2 && !normal) {
        "inprod(line[unit[i], ], x[i, ])"
      } else if (!all(arrays$has)) {
        sprintf("inprod(beta[%1$s, ] * has[%1$s, ], x[i, ])", component)
      } else {
        sprintf("inprod(beta[%s, ], x[i, ])", component)
      },
      if (!is.null(arrays$z)) "inprod(shared, z[i, ])",
      if (any(arrays$offset != 0)) "offset[i]", if (!is.null(arrays$bent)) "bend[i]"
    ),
    collapse = " + "
  )
}

jags_likelihood <- function(model, arrays) {
  class <- if (max(arrays$unit) < length(arrays$unit)) "s[unit[i]]" else "s[i]"
  component <- if (model$zero_inflated) sprintf("min(%s, k)", class) else class
  effects <- sum(ncol(arrays$effects))
  normal <- all(model$family == "gaussian", is.null(model$limits))
  eta <- jags_predictor(arrays, component, effects, normal)
  if (normal && any(effects == 2, !is.null(model$serial))) {
    return(jags_normal_subjects(model, eta))
  }
  own <- if (model$variance == "component") component else "1"
  distribution <- jags_distribution(model$family, eta, own, model$link)
  below <- paste0("p", sub("(", "(y[i], ", distribution, fixed = TRUE))
  at_zero <- if (has_mass_at_zero(model$family, model$limits)) below else 0
  lines <- c(
    exact = paste0("observed[i] ~ d", distribution),
    low = sprintf("event[i] ~ dbern(%s)", below),
    high = sprintf("event[i] ~ dbern(1 - %s)", below),
    zero = sprintf("event[i] ~ dbern(ifelse(%s > k, 1, %s))", class, at_zero)
  )
  used <- lengths(jags_rows(arrays)[names(lines)]) > 0
  c(
    sprintf("for (i in %s) { %s }", names(lines), lines)[used],
    if (effects == 1) jags_intercepts(model), if (effects == 2) jags_lines(model),
    if (!is.null(arrays$v)) jags_excess_zeros(component, at_zero),
    if (model$zero_inflated) "for (u in nonzero) { regression[u] ~ dbern(s[u] <= k) }"
  )
}

jags_dispersions <- function(model) {
  prior <- switch(model$family,
    gaussian = ,
    lognormal = ,
    student = "tau[j] ~ dgamma(shape, rate)",
    negbinomial = "root[j] ~ dexp(1 / overdispersion); size[j] <- 1 / root[j]^2",
    beta = ,
    Gamma = "size[j] ~ dgamma(shape, rate)"
  )
  c(
    sprintf("for (j in 1:%d) { %s }", count_dispersions(model), prior),
    if (model$family == "student") "df ~ dgamma(2, 2 / df_mean) T(1, )"
  )
}

jags_half_t <- "dt(0, 1 / sd_scale^2, 3) T(0, )"

# A random intercept is centred on its component's. Centred on zero, it would hardly ever let its
# subject change component.
jags_intercepts <- function(model) {
  common <- model$covariance == "common"
  c(
    sprintf("for (j in 1:%s) { sd[j, 1] ~ %s }", if (common) 1 else "k", jags_half_t),
    "for (u in 1:units) { home[u] <- min(s[u], k)",
    sprintf("height[u] ~ dnorm(beta[home[u], 1], 1 / sd[%s, 1]^2) }", if (common) 1 else "home[u]")
  )
}

# The same with a slope. One at a time they get slice samplers, which mix better than a random walk.
jags_lines <- function(model) {
  own <- if (model$covariance == "common") "1" else "home[u]"
  gsub("OWN", own, c(
    jags_covariances(model), "for (u in 1:units) { home[u] <- min(s[u], k)",
    "line[u, 1] ~ dnorm(beta[home[u], 1], 1 / sd[OWN, 1]^2)",
    "line[u, 2] ~ dnorm(beta[home[u], 2] + (line[u, 1] - beta[home[u], 1]) * pull[OWN],",
    "rest[OWN]) }",
    sprintf("for (j in 1:%s) {", if (own == "1") 1 else "k"),
    "pull[j] <- cor[j] * sd[j, 2] / sd[j, 1]; rest[j] <- 1 / (sd[j, 2]^2 * (1 - cor[j]^2)) }"
  ))
}

# Of an intercept and a slope.
jags_covariances <- function(model) {
  common <- model$covariance == "common"
  c(
    sprintf("for (j in 1:%s) { first[j] ~ %s", if (common) 1 else "k", jags_half_t),
    if (model$covariance == "proportional") {
      "second[j] <- ratio * first[j]; r[j] <- common_r"
    } else {
      paste("r[j] ~ dunif(-1, 1); second[j] ~", jags_half_t)
    },
    "S[1, 1, j] <- first[j]^2; S[2, 2, j] <- second[j]^2",
    "S[1, 2, j] <- r[j] * first[j] * second[j]; S[2, 1, j] <- S[1, 2, j]",
    "D[1:2, 1:2, j] <- basis %*% S[, , j] %*% t(basis)",
    "for (a in 1:2) { sd[j, a] <- sqrt(D[a, a, j]) } cor[j] <- D[1, 2, j] / prod(sd[j, ]) }",
    if (model$covariance == "proportional") "common_r ~ dunif(-1, 1); ratio ~ dt(0, 1, 1) T(0, )"
  )
}

# With a random slope or serial correlation, each subject's rows are multivariate normal.
jags_normal_subjects <- function(model, eta) {
  own <- if (model$variance == "component") "s[u]" else "1"
  serial <- jags_serial(model, own)
  terms <- c(
    if (!is.null(model$effects)) {
      sprintf(
        "x[from[u]:to[u], ] %%*%% D[, , %s] %%*%% transposed[, from[u]:to[u]]",
        if (model$covariance == "common") 1 else "s[u]"
      )
    },
    serial$term, sprintf("identity[from[u]:to[u], from[u]:to[u]] / tau[%s]", own)
  )
  c(
    if (!is.null(model$effects)) jags_covariances(model), serial$prior,
    sprintf("for (i in 1:length(y)) { eta[i] <- %s }", eta), "for (u in 1:units) {",
    "observed[from[u]:to[u]] ~ dmnorm.vcov(eta[from[u]:to[u]],",
    paste(terms, collapse = " + "), ") }"
  )
}

jags_code <- function(model, arrays) {
  c(
    "model {",
    jags_likelihood(model, arrays),
    "for (j in 1:k) { for (a in 1:p) { beta[j, a] ~ dnorm(centre[a], 1 / spread[a]) } }",
    if (!is.null(arrays$z)) {
      "for (a in 1:length(z[1, ])) { shared[a] ~ dnorm(centre[p + a], 1 / spread[p + a]) }"
    },
    jags_dispersions(model), if (!is.null(arrays$bent)) jags_spline,
    if (is.null(arrays$w)) {
      "weight ~ ddirch(rep(concentration, classes)); for (u in 1:units) { s[u] ~ dcat(weight) }"
    } else {
      # Every component's logit has half the variance of a difference between two.
      c(
        "for (j in 1:classes) {",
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
  columns <- sum(ncol(arrays$x), ncol(arrays$z), ncol(arrays$v))
  data <- c(
    arrays, prior[setdiff(names(prior), "concomitant_variance")], jags_rows(arrays), arrays$bent,
    list(
      none = rep(0, length(arrays$y)),
      observed = arrays$y, event = rep(1, length(arrays$y)), classes = count_classes(model),
      nonzero = which(!all_zero_units(arrays)), regression = rep(1, length(arrays$label)),
      s = arrays$label, units = length(arrays$label), k = model$k,
      p = ncol(arrays$x), centre = rep_len(prior$mean, columns),
      spread = rep_len(prior$variance, columns),
      concomitant_variance = prior$concomitant_variance * rep(1, NCOL(arrays$w))
    ),
    arrays$serial, if (!is.null(arrays$effects)) list(basis = effect_basis(arrays)),
    if (!is.null(c(model$effects, model$serial))) {
      list(
        transposed = t(arrays$x), identity = diag(length(arrays$y)),
        from = which(!duplicated(arrays$unit)), to = cumsum(tabulate(arrays$unit))
      )
    }
  )
  data[names(data) %in% unlist(strsplit(code, "\\W+"))]
}

jags_inits <- function(model, arrays, start) {
  likeliest <- max.col(joint_densities(start, arrays, model$family), "first")
  c(
    list(beta = start$beta, s = ifelse(is.na(arrays$label), likeliest, NA)),
    if (!is.null(arrays$z)) list(shared = start$shared),
    if (!is.null(start$sigma)) list(tau = 1 / start$sigma^2),
    if (!is.null(start$df)) list(df = start$df),
    switch(model$family,
      negbinomial = list(root = 1 / sqrt(start$shape)),
      beta = ,
      Gamma = list(size = start$shape)
    ),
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
  nodes <- c("beta", "shared", "tau", "size", "df", "sd", "cor", "weight", "logits")
  nodes <- c(nodes, "spline", "excess", "serial_sd", "serial_rate")
  nodes <- intersect(c(nodes, if (allocations) "s"), stats::variable.names(sampler))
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
      logits[-1, , , , drop = FALSE] - logits[rep(1, nrow(logits) - 1), , , , drop = FALSE]
    )
  }
  correlations <- if (!is.null(nodes$cor)) {
    node_draws(nodes$cor)[, if (model$covariance == "component") TRUE else 1]
  }
  parts <- nodes[intersect(c("beta", "excess"), names(nodes))]
  own <- do.call(cbind, lapply(parts, by_component))
  component <- unlist(lapply(parts, function(node) rep(seq_len(model$k), each = ncol(node))))
  draws <- cbind(
    own[, order(component)][, own_columns(arrays)],
    if (!is.null(nodes$shared)) node_draws(nodes$shared), weight,
    if (!is.null(nodes$tau)) 1 / sqrt(node_draws(nodes$tau)),
    if (!is.null(nodes$size)) node_draws(nodes$size), if (!is.null(nodes$df)) node_draws(nodes$df),
    if (!is.null(nodes$sd)) by_component(nodes$sd), correlations,
    if (!is.null(nodes$serial_sd)) node_draws(nodes$serial_sd),
    if (!is.null(nodes$serial_rate)) node_draws(nodes$serial_rate),
    if (!is.null(nodes$spline)) node_draws(nodes$spline), gamma
  )
  colnames(draws) <- parameter_labels(model, arrays)
  draws
}
