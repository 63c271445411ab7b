# A replicate of the calibration for the two responses of helper-responses.R. See simulate.R.

draw_joint <- function(units) {
  joint <- joint_design(units)
  repeat {
    truth <- lapply(joint$models, draw_from_prior)
    truth$weight <- truth$marker$weight
    joint <- simulate_joint(joint, truth)
    counts <- joint$models$count$data$y
    if (length(unique(counts)) > 2 && isTRUE(max(counts) < 1e9)) {
      return(c(joint, list(truth = truth)))
    }
  }
}

joint_log_densities <- function(parameters, joint, arrays, label) {
  each <- response_densities(parameters, joint, arrays)
  likelihood <- function(densities) {
    terms <- t(t(densities) + log(parameters$weight))
    top <- pmax(terms[, 1], terms[, 2])
    known <- terms[cbind(seq_along(label), label)]
    sum(ifelse(is.na(label), top + log(rowSums(exp(terms - top))), known))
  }
  c(vapply(each, likelihood, 0), both = likelihood(each$marker + each$count))
}

calibrate_joint_once <- function(case, seed) {
  set.seed(seed)
  joint <- draw_joint(case$units)
  label <- replace(joint$class, -seq_len(anchored_units), NA)
  chain <- as.matrix(fit_joint(
    joint, label,
    chains = 1, draws = kept_draws * case$thin, warmup = case$warmup, seed = seed, threads = 1
  ))
  arrays <- lapply(joint$models, model_arrays)
  quantities <- function(values) {
    c(values, joint_log_densities(unflatten_joint(values), joint, arrays, label))
  }
  drawn <- apply(chain[seq_len(kept_draws) * case$thin, joint_labels], 1, quantities)
  spread_ranks(drawn, quantities(flatten_joint(joint$truth)), chain)
}
