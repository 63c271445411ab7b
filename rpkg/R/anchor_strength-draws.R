# anchor_strength() for another sampler's draws.

strength_of_draws <- function(x, anchors, probabilities) {
  if (!is.numeric(anchors) || all(is.na(anchors))) {
    fail(
      "`anchors` must have a component's number or NA for each unit, as it went to the sampler, ",
      "not ", described(anchors), "."
    )
  }
  units <- which(!is.na(anchors))
  named <- is_sampler_draws(x) || length(dim(x)) != 3 ||
    any(grepl("[", dimnames(x)[[3]], fixed = TRUE))
  given <- if (named) {
    anchors_in_draws(open_draws(x, "fit"), probabilities, length(anchors), units)
  } else {
    anchors_in_array(x, length(anchors), units)
  }
  p <- check_probabilities(given$p, if (named) probabilities else "fit")
  k <- check_whole(dim(p)[3], "k", least = 2, most = 50)
  sets <- check_allocations(replace(anchors, -units, 1), "anchors", k)[units]
  if (all(p == 0 | p == 1)) {
    caution(
      "The anchors' probabilities are all exactly 0 or 1. They must be computed as for any other ",
      "unit: if they were fixed at the anchors' components, this check says nothing."
    )
  }
  found <- run_engine(
    "anchorStrength", list(p = p, anchorComponents = sets), list(k = k, ndraws = nrow(p))
  )
  strength <- list(
    alpha = stats::median(found$shares), share = mean(found$shares),
    mixing = matrix(found$mixing, k, dimnames = list(seq_len(k), seq_len(k))),
    held = c(tapply(found$held, given$chain, mean))
  )
  for (problem in strength_problems(strength)) {
    caution(problem)
  }
  strength
}

anchors_in_draws <- function(draws, probabilities, total, units) {
  grid <- variable_grid(draws$variables, probabilities, "probabilities", "[unit,component]", 2)
  rows <- match(units, rownames(grid))
  if (anyNA(rows)) {
    fail(
      "`anchors` has ", numbered("unit", units[is.na(rows)]), ", but the draws have no ",
      probabilities, "[", units[is.na(rows)][1], ",1]. The unit must be its first index."
    )
  }
  # Draws of only some units can be in order; draws of all must be of as many as `anchors` has.
  whole <- nrow(grid) > length(units) && setequal(rownames(grid), seq_len(nrow(grid)))
  if (whole && nrow(grid) != total) {
    fail(
      "`anchors` has ", counted(total, "value"), ", but the draws have ", probabilities, " for ",
      counted(nrow(grid), "unit"), ". Give the anchors as they went to the sampler."
    )
  }
  p <- read_draws(draws, c(grid[rows, ]))
  dim(p) <- c(nrow(p), length(units), ncol(grid))
  list(p = p, chain = draws$chain)
}

anchors_in_array <- function(p, total, units) {
  if (!ncol(p) %in% c(total, length(units))) {
    fail(
      "`fit` must be an array of draws x units x components, for all ", counted(total, "unit"),
      " or the ", counted(length(units), "anchor"), ", but it is ", paste(dim(p), collapse = " x "),
      "."
    )
  }
  list(p = if (ncol(p) == total) p[, units, , drop = FALSE] else p, chain = rep(1L, nrow(p)))
}

# A chain that mixes spends the leading labelling's share of its time there. Most samplers cannot
# exchange whole components, so one can stay in a labelling that the anchors all but rule out.
strength_problems <- function(strength) {
  stuck <- which(strength$held < strength$share / 2)
  c(
    if (length(stuck) > 0) {
      paste0(
        "In most draws of ", numbered("chain", stuck), ", the anchors fit better under other ",
        "labels than their own: the sampler is stuck in a wrong labelling. Start every chain ",
        "from values that fit the anchors, and run again."
      )
    },
    if (strength$share < 0.9) {
      paste0(
        "The anchors are weak: the leading labelling has only ", round(100 * strength$share),
        "% of the posterior, whatever the traces show. Use more anchors, or fewer components."
      )
    }
  )
}
