# Runs an engine task that applies a fit's draws to rows: the fit's own, or a new_design()'s. With
# `anchored`, which is for the fit's own units only, the anchors keep their components, and a
# view of one response is given what the others tell of each unit: in the fit's design, or in
# the one that the view says it is `among`. Rows that are `marginal` have their means averaged over
# the random effects.
apply_draws <- function(task, fit, design, ndraws, settings = list(), anchored = FALSE,
                        arrays = list()) {
  if (anchored && is_one_of_several(fit)) {
    settings$response <- check_response(design$name, fit$whole$design) - 1
    fit <- fit$whole
    design <- if (is.null(design$among)) fit$design else design$among
  }
  run_engine(
    task,
    c(
      engine_arrays(design), if (anchored) engine_anchors(fit$anchoring),
      list(draws = fit$draws[spaced_draws(fit, ndraws), , drop = FALSE]), arrays
    ),
    c(
      engine_settings(design, count_components(fit), nodes = fit$quadrature$nodes), settings,
      list(allCopies = fit$anchoring$all_copies, marginal = design[["marginal"]])
    )
  )
}

# The numbers of so many evenly spaced draws; all of them for NULL.
spaced_draws <- function(fit, ndraws) {
  total <- nrow(fit$draws)
  if (is.null(ndraws)) {
    return(seq_len(total))
  }
  ndraws <- check_whole(ndraws, "ndraws", most = total)
  1 + floor((seq_len(ndraws) - 1) * total / ndraws)
}

# The draws that an average over the posterior uses unless told. A fit to many rows has a narrow
# posterior, so few draws give the same answer. It depends on the fit alone, so that a new row gets
# the same answer among any others.
enough_draws <- function(fit, ndraws = NULL) {
  views <- response_designs(whole_fit(fit)$design)
  nodes <- fit$quadrature$nodes
  cost <- sum(vapply(views, function(view) nrow(view$x) * row_cost(view, nodes[[view$name]]), 0))
  if (is.null(ndraws)) min(nrow(fit$draws), max(200, 1e8 %/% cost)) else ndraws
}

# A tail takes more draws than a mean does.
enough_for_tails <- function(fit, ndraws, least) {
  if (is.null(ndraws)) min(nrow(fit$draws), max(least, enough_draws(fit))) else ndraws
}
