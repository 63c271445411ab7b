# One replicate of calibration for ordinal and categorical responses: see helper-answers.R.

answers_case <- function(..., thin = 5) {
  list(arguments = list(...), thin = thin, once = function(...) calibrate_answers_once(...))
}

# A level that nobody gives would be left out of the model. Such data are drawn again, as are those
# whose anchors cover too few classes.
calibrate_answers_once <- function(case, seed) {
  set.seed(seed)
  model <- do.call(answers_model, case$arguments)
  anchors <- seq_len(anchored_units)
  repeat {
    theta <- draw_answer_prior(model)
    model <- simulate_answers(model, theta)
    covered <- length(unique(model$class[anchors])) >= model$k - 1
    if (covered && all(apply(answer_matrix(model), 2, tabulate, model$levels) > 0)) {
      break
    }
  }
  chain <- as.matrix(fit_answers(
    model, replace(model$class, -anchors, NA),
    chains = 1, draws = kept_draws * case$thin, warmup = 200, seed = seed, threads = 1
  ))
  quantities <- function(theta) {
    joint <- answer_joint(model, theta)
    c(
      theta, "free units' likelihood" = sum(log(rowSums(exp(joint[-anchors, ])))),
      "anchors' likelihood" = sum(joint[cbind(anchors, model$class[anchors])]),
      "coefficients' prior" = -sum((theta[startsWith(names(theta), "beta")] - answer_prior$mean)^2)
    )
  }
  drawn <- apply(chain[seq_len(kept_draws) * case$thin, names(theta)], 1, quantities)
  true <- quantities(theta)
  c(
    (rowSums(drawn < true) + stats::runif(length(true))) / (kept_draws + 1),
    repeats = any(rowSums(diff(chain) != 0) == 0)
  )
}
