# Which prior each response has. That of a fit to several, with its defaults written out, has the
# weights' fields and `responses`, a prior for each.

check_prior <- function(prior) {
  if (!inherits(prior, "mixanchor_prior")) {
    fail("`prior` must come from mix_prior(), but is ", described(prior), ".")
  }
  prior
}

weight_fields <- c("concentration", "concomitant_variance")

# For each response, a whole prior as if it stood alone: its own, or else its part of the call's.
response_priors <- function(prior, design) {
  views <- response_designs(design)
  written <- check_prior(prior)[["responses"]]
  if (!is.null(written) && !any(names(views) %in% names(written))) {
    fail(
      "`prior` is for the responses ", listed(backticked(names(written))), ", but the model has ",
      listed(backticked(names(views))), "."
    )
  }
  own <- lapply(views, `[[`, "prior")
  own[intersect(names(views), names(written))] <- written[intersect(names(views), names(written))]
  common <- lengths(own) == 0
  prior$responses <- NULL
  own[!common] <- lapply(own[!common], with_weights_prior, prior)
  own[common] <- lapply(views[common], part_of_prior, prior, views[common])
  own
}

with_weights_prior <- function(own, prior) {
  own[weight_fields] <- NULL
  given <- intersect(weight_fields, names(prior))
  own[given] <- unclass(prior)[given]
  attr(own, "form")$concomitant_factor <- attr(prior, "form")$concomitant_factor
  own
}

# Without what is meant for the others among `views`. What none of them takes stays, to be refused.
part_of_prior <- function(view, prior, views) {
  prior[setdiff(unlist(lapply(views, prior_arguments)), prior_arguments(view))] <- NULL
  columns <- unlist(lapply(views, function(other) colnames(other$x)))
  for (name in c("mean", "variance")) {
    foreign <- names(prior[[name]]) %in% setdiff(columns, colnames(view$x))
    if (any(foreign)) {
      prior[name] <- list(if (!all(foreign)) prior[[name]][!foreign])
    }
  }
  if (!is.null(prior[["nonzero"]]) && length(views) > 1) {
    prior <- with_nonzero_within(prior, view, views)
  }
  prior
}

# A response with fewer slopes than `nonzero` may have them all, so long as another has more.
with_nonzero_within <- function(prior, view, views) {
  count <- function(one) count_candidates(sparse_terms(prior, one), one)
  own <- count(view)
  has_enough <- function(other) count(other) >= prior$nonzero
  if (own < prior$nonzero && !is.null(Find(has_enough, views))) {
    prior$nonzero <- if (own > 0) own
    prior$slab_scale <- if (own > 0) prior[["slab_scale"]]
  }
  prior
}

prior_in_use <- function(found, prior, design) {
  views <- response_designs(design)
  given <- response_priors(prior, design)
  each <- Map(views, seq_along(views), f = function(view, r) {
    response_prior_in_use(response_results(found, design, r), given[[view$name]], view)
  })
  if (!has_several(design)) {
    return(each[[1]])
  }
  responses <- lapply(each, function(own) {
    own[weight_fields] <- NULL
    attr(own, "form")$concomitant_factor <- NULL
    own
  })
  structure(
    c(each[[1]][intersect(weight_fields, names(each[[1]]))], list(responses = responses)),
    form = list(concomitant_factor = attr(each[[1]], "form")$concomitant_factor),
    class = "mixanchor_prior"
  )
}

# A prior in use, with `change(prior)` made to that of each response.
change_each_prior <- function(in_use, change) {
  if (is.null(in_use[["responses"]])) {
    return(change(in_use))
  }
  in_use$responses <- lapply(in_use$responses, change)
  in_use
}
