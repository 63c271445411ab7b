# Mixtures of ordinal and categorical responses in plain R and in JAGS. Parameters are a vector,
# named as the columns of as.matrix() are.

answer_prior <- list(mean = 0.3, variance = 2, concentration = 2, gap_scale = 1)

# Each of the `units` answers each of the `items` at so many `visits`, and leaves a share `missing`.
# The `options` are any of: probit, slope, own (thresholds), intercept (random) and concomitant.
answers_model <- function(family, options = character(), items = 1, visits = 1, levels = 3,
                          units = 30, missing = 0, k = 2) {
  model <- as.list(environment())
  model$has <- function(option) option %in% options
  id <- rep(seq_len(units), each = visits)
  model$data <- data.frame(id, x = stats::rnorm(length(id)), w = stats::rnorm(units)[id])
  model$x <- cbind("(Intercept)" = 1, x = model$data$x)[, c(TRUE, model$has("slope")), drop = FALSE]
  model$w <- cbind("(Intercept)" = 1, w = model$data$w[!duplicated(id)])
  model
}

item_stem <- function(model, kind, r) if (model$items == 1) kind else paste0(kind, "_y", r)

# Terms by linear predictors.
coefficient_names <- function(model, r, j) {
  levels <- if (model$family == "ordinal") "" else paste0(2:model$levels, ":")
  outer(colnames(model$x), levels, function(term, level) {
    sprintf("%s[%d,%s%s]", item_stem(model, "beta", r), j, level, term)
  })
}

threshold_names <- function(model, r, j) {
  later <- if (model$family == "ordinal") 2:(model$levels - 1)
  own <- if (model$has("own")) paste0(j, ",") else ""
  sprintf("%s[%s%d|%d]", item_stem(model, "threshold", r), own, later, later + 1)
}

gamma_names <- function(model, j) sprintf("gamma[%d,%s]", j, colnames(model$w))

draw_answer_prior <- function(model) {
  theta <- numeric()
  for (r in seq_len(model$items)) {
    for (j in seq_len(model$k)) {
      names <- c(coefficient_names(model, r, j))
      theta[names] <- stats::rnorm(length(names), answer_prior$mean, sqrt(answer_prior$variance))
      names <- threshold_names(model, r, j)
      theta[names] <- cumsum(answer_prior$gap_scale * abs(stats::rt(length(names), 3)))
    }
  }
  if (model$has("concomitant")) {
    logits <- matrix(stats::rnorm(2 * model$k, 0, sqrt(1 / 2)), 2)
    theta[sapply(2:model$k, gamma_names, model = model)] <- logits[, -1] - logits[, 1]
  } else {
    weights <- proportions(stats::rgamma(model$k, answer_prior$concentration))
    theta[sprintf("weight[%d]", seq_len(model$k))] <- weights
  }
  theta
}

# Units by classes.
answer_weights <- function(model, theta) {
  if (!model$has("concomitant")) {
    return(matrix(theta[sprintf("weight[%d]", seq_len(model$k))], model$units, model$k, TRUE))
  }
  gamma <- matrix(theta[sapply(2:model$k, gamma_names, model = model)], 2)
  proportions(exp(cbind(0, model$w %*% gamma)), 1)
}

# Rows by levels, for item r in class j.
answer_probabilities <- function(model, theta, r, j, effects = 0) {
  eta <- model$x %*% matrix(theta[c(coefficient_names(model, r, j))], ncol(model$x)) + effects
  if (model$family == "categorical") {
    return(proportions(exp(cbind(0, eta)), 1))
  }
  gaps <- outer(-drop(eta), c(0, theta[threshold_names(model, r, j)]), `+`)
  below <- if (model$has("probit")) stats::pnorm(gaps) else stats::plogis(gaps)
  cbind(below, 1) - cbind(0, below)
}

# The log of each class's weight times the chance of a unit's answers, with no random effects.
answer_joint <- function(model, theta) {
  log(answer_weights(model, theta)) + sapply(seq_len(model$k), function(j) {
    rows <- sapply(seq_len(model$items), function(r) {
      y <- model$data[[paste0("y", r)]]
      log(answer_probabilities(model, theta, r, j)[cbind(seq_along(y), y)])
    })
    rowsum(rowSums(rows, na.rm = TRUE), model$data$id)
  })
}

# Adds each unit's `class`, and its answers. The first item is never missing.
simulate_answers <- function(model, theta) {
  pick <- function(chances) 1 + rowSums(stats::runif(nrow(chances)) > t(apply(chances, 1, cumsum)))
  model$class <- pick(answer_weights(model, theta))
  class <- model$class[model$data$id]
  effects <- if (model$has("intercept")) stats::rnorm(model$units)[model$data$id] else 0
  for (r in seq_len(model$items)) {
    each <- sapply(seq_len(model$k), function(j) {
      pick(answer_probabilities(model, theta, r, j, effects))
    })
    lost <- r > 1 & stats::runif(length(class)) < model$missing
    model$data[[paste0("y", r)]] <- replace(each[cbind(seq_along(class), class)], lost, NA)
  }
  model
}

answer_matrix <- function(model) as.matrix(model$data[paste0("y", seq_len(model$items))])

# `label` has each unit's anchored class, or NA.
fit_answers <- function(model, label, ...) {
  items <- toString(colnames(answer_matrix(model)))
  formula <- paste(
    if (model$items == 1) items else sprintf("cbind(%s)", items),
    if (model$has("slope")) "~ x" else "~ 1",
    if (model$has("intercept")) "+ (1 | id)" else if (model$visits > 1) "| id"
  )
  prior <- c(
    answer_prior[names(answer_prior) != "gap_scale" | model$family == "ordinal"],
    if (model$has("concomitant")) list(concomitant_variance = 1),
    if (model$has("intercept")) list(sd_scale = 1)
  )
  ordinal <- mixanchor::mix_ordinal(if (model$has("probit")) "probit" else "logit")
  first_rows <- which(!duplicated(model$data$id))
  suppressMessages(suppressWarnings(classes = "mixanchor_warning", mixanchor::mixanchor(
    stats::as.formula(formula), model$data, model$k,
    family = if (model$family == "ordinal") ordinal else mixanchor::mix_categorical(),
    anchors = unname(split(first_rows, factor(label, seq_len(model$k)))),
    variance = if (model$has("own")) "component" else "common",
    concomitant = if (model$has("concomitant")) ~w,
    prior = do.call(mixanchor::mix_prior, prior), progress = FALSE, ...
  )))
}

# A random intercept is centred on its class's, or its subject would hardly ever change class.
answers_jags_code <- function(model) {
  own <- if (model$has("own")) "s[id[i]]" else "1"
  eta <- if (model$has("intercept")) {
    "height[id[i]] + beta[2, 1, s[id[i]], r] * x[i, 2]"
  } else {
    "inprod(beta[, l, s[id[i]], r], x[i, ])"
  }
  c(
    "model { for (r in 1:items) { for (i in 1:length(id)) { y[i, r] ~ dcat(chance[i, r, ])",
    sprintf("for (l in 1:predictors) { eta[i, r, l] <- %s }", eta),
    if (model$family == "categorical") {
      "chance[i, r, 1] <- 1; for (c in 2:levels) { chance[i, r, c] <- exp(eta[i, r, c - 1]) } }"
    } else {
      c(
        "below[i, r, 1] <- 0; below[i, r, levels + 1] <- 1; for (c in 2:levels) {",
        sprintf(
          "below[i, r, c] <- %s(threshold[c - 1, %s, r] - eta[i, r, 1]) }",
          if (model$has("probit")) "phi" else "ilogit", own
        ),
        "for (c in 1:levels) { chance[i, r, c] <- below[i, r, c + 1] - below[i, r, c] } }",
        sprintf("for (j in 1:%d) { threshold[1, j, r] <- 0", if (model$has("own")) model$k else 1),
        "for (c in 2:(levels - 1)) { gap[c, j, r] ~ dt(0, 1 / gap_scale^2, 3) T(0, )",
        "threshold[c, j, r] <- threshold[c - 1, j, r] + gap[c, j, r] } }"
      )
    },
    "for (j in 1:k) { for (l in 1:predictors) { for (a in 1:length(x[1, ])) {",
    "beta[a, l, j, r] ~ dnorm(centre, 1 / variance) } } } }",
    if (model$has("intercept")) {
      c(
        "sd ~ dt(0, 1, 3) T(0, )",
        "for (u in 1:units) { height[u] ~ dnorm(beta[1, 1, s[u], 1], 1 / sd^2) }"
      )
    },
    if (model$has("concomitant")) {
      c(
        "for (j in 1:k) { for (a in 1:2) { logits[a, j] ~ dnorm(0, 2) }",
        "for (u in 1:units) { odds[u, j] <- exp(inprod(logits[, j], w[u, ])) } }",
        "for (u in 1:units) { s[u] ~ dcat(odds[u, ]) } }"
      )
    } else {
      "weight ~ ddirch(rep(concentration, k)); for (u in 1:units) { s[u] ~ dcat(weight) } }"
    }
  )
}

# JAGS's draws, from the true values, with the chains one after another.
answers_jags_draws <- function(model, theta, label, draws) {
  code <- answers_jags_code(model)
  cells <- expand.grid(j = seq_len(model$k), r = seq_len(model$items))
  names <- mapply(coefficient_names, list(model), cells$r, cells$j)
  predictors <- ncol(coefficient_names(model, 1, 1))
  data <- c(
    model[c("items", "levels", "units", "k", "x", "w")], answer_prior,
    list(
      id = model$data$id, y = answer_matrix(model), s = label, predictors = predictors,
      centre = answer_prior$mean
    )
  )
  inits <- lapply(seq_len(jags_chains), function(chain) {
    list(
      beta = array(theta[c(names)], c(ncol(model$x), predictors, model$k, model$items)),
      s = ifelse(is.na(label), model$class, NA), .RNG.name = "base::Mersenne-Twister",
      .RNG.seed = chain
    )
  })
  text <- textConnection(code)
  on.exit(close(text))
  data <- data[names(data) %in% unlist(strsplit(code, "\\W+"))]
  sampler <- rjags::jags.model(text, data, inits, jags_chains, n.adapt = 200, quiet = TRUE)
  nodes <- c("beta", "threshold", "sd", "weight", "logits")
  nodes <- intersect(nodes, stats::variable.names(sampler))
  nodes <- lapply(rjags::jags.samples(sampler, nodes, draws, progress.bar = "none"), node_draws)
  named <- function(draws, names) if (!is.null(draws)) `colnames<-`(draws, names)
  later <- mapply(threshold_names, list(model), cells$r, cells$j)
  cbind(
    named(nodes$beta, c(names)), named(nodes$sd, "sd[(Intercept)]"),
    named(nodes$threshold[, c(FALSE, rep(TRUE, model$levels - 2)), drop = FALSE], unique(c(later))),
    named(nodes$weight, sprintf("weight[%d]", seq_len(model$k))),
    if (model$has("concomitant")) {
      gamma <- nodes$logits[, -(1:2)] - nodes$logits[, rep(1:2, model$k - 1)]
      named(gamma, c(sapply(2:model$k, gamma_names, model = model)))
    }
  )
}

answer_cases <- list(
  ordinal = list("ordinal", c("slope", "own"), visits = 4, levels = 4, units = 16),
  latent_classes = list("categorical", items = 4, missing = 0.15, units = 24),
  concomitant = list("categorical", "concomitant", items = 4, missing = 0.15, units = 24),
  categorical = list("categorical", "slope", visits = 4, units = 16),
  intercept = list("ordinal", c("probit", "slope", "intercept"), visits = 5, units = 14)
)

# The `errors` of each mean and sd, as in moment_errors(), and the least effective sample size.
compare_answers_with_jags <- function(case, draws, jags_draws = draws) {
  model <- do.call(answers_model, case)
  theta <- draw_answer_prior(model)
  # JAGS has no label move, so the classes lie far apart and half the units are anchors.
  intercepts <- grep("^beta.*Intercept", names(theta), value = TRUE)
  is_first <- grepl("[1,", intercepts, fixed = TRUE)
  theta[intercepts] <- theta[intercepts] / 3 + ifelse(is_first, -1, 2)
  model <- simulate_answers(model, theta)
  label <- replace(model$class, c(TRUE, FALSE), NA)
  theirs <- answers_jags_draws(model, theta, label, jags_draws)
  fit <- fit_answers(model, label, chains = jags_chains, draws = draws, thin = 1, seed = 1)
  ours <- as.matrix(fit)[, colnames(theirs)]
  ess <- min(by_chain(ours, posterior::ess_mean), by_chain(theirs, posterior::ess_mean))
  list(errors = moment_errors(ours, theirs), ess = ess)
}
