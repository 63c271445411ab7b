# Fitting a model's data again, under other anchors or another prior.

# `model` has a `design` and a `run`. `anchors` is a method, or an anchoring to keep as it is.
refit <- function(model, k, anchors, prior, seed, threads) {
  if (inherits(anchors, "mixanchor_method")) {
    run <- engine_run(model$run)
    anchors <- find_anchoring(anchors, model$design, k, prior, seed, threads, FALSE, run)
  }
  sample_fit(model$design, anchors, prior, model$run, seed, threads, progress = FALSE)
}

refit_seed <- function(seed, fit) if (is.null(seed)) fit$seed else check_seed(seed)

# Seeds for repeats of one fit. The multiplier keeps nearby seeds from sharing any of them.
derived_seeds <- function(seed, count) {
  as.integer((48271 * seed + seq_len(count)) %% .Machine$integer.max)
}
