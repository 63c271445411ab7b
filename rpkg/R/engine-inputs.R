# A design, an anchoring and a run as the engine takes them. One response makes a flat request.

engine_arrays <- function(design) {
  if (!has_several(design)) {
    view <- response_design(design)
    own <- view[intersect(c(row_matrices, row_vectors, "concomitant"), names(view))]
    return(c(own, engine_copies(view)))
  }
  arrays <- Map(design$responses, seq_along(design$responses), f = function(response, r) {
    own <- response[intersect(c(row_matrices, row_vectors), names(response))]
    if (is_grouped(design) || length(response$units) < count_units(design)) {
      own$group <- response$units[unit_of_row(response)]
    }
    own$weights <- if (is_grouped(design)) own$weights
    stats::setNames(own, paste0(names(own), engine_suffix(r)))
  })
  if (!is_grouped(design) && !is.null(design$weights)) {
    design$copies <- design$weights
  }
  c(do.call(c, unname(arrays)), list(concomitant = design$concomitant), engine_copies(design))
}

engine_copies <- function(design) {
  if (!is.null(design$copies)) {
    stats::setNames(list(design$copies), if (is_sampled(design)) "samplingWeights" else "copies")
  }
}

engine_suffix <- function(r) paste0("[", r - 1, "]")

# The engine's results, with those of response number r under their plain names.
response_results <- function(found, design, r) {
  if (has_several(design)) {
    own <- endsWith(names(found), engine_suffix(r))
    names(found)[own] <- sub("\\[[0-9]+\\]$", "", names(found)[own])
  }
  found
}

# The engine's messages put their own backticks around a name.
bare_names <- function(columns) {
  if (!is.null(columns)) gsub("`", "", colnames(columns), fixed = TRUE)
}

# `nodes` are those of quadrature that a fit was found to need, by response.
engine_settings <- function(design, k, prior, nodes = NULL) {
  views <- response_designs(design)
  each <- lapply(views, function(view) c(engine_response(view, k), nodes = nodes[[view$name]]))
  if (!missing(prior)) {
    check_sparse_design(prior, design)
    priors <- response_priors(prior, design)
    priors <- each_response(views, function(view) engine_prior(priors[[view$name]], view))
    each <- Map(function(own, prior) c(own, list(prior = prior)), each, priors)
  }
  mixture <- list(k = k, concomitants = bare_names(design$concomitant))
  if (!has_several(design)) {
    return(c(mixture, each[[1]]))
  }
  of_weights <- function(prior) grepl("^(concentration|concomitant)", names(prior))
  mixture$prior <- each[[1]]$prior[of_weights(each[[1]]$prior)]
  responses <- Map(each, names(views), f = function(own, name) {
    own$prior <- own$prior[!of_weights(own$prior)]
    c(list(name = name), own)
  })
  c(mixture, list(units = count_units(design), responses = unname(responses)))
}

# One response's settings.
engine_response <- function(design, k) {
  list(
    family = design$family, columns = bare_names(design$x), shared = design$n_shared,
    variance = design$variance, effects = bare_names(design[["effects"]]),
    blocks = design$effect_blocks, covariance = design$covariance, fixed = design$fixed,
    zeroInflated = design$zero_inflated, options = family_of(design)$options(design),
    linearPredictors = if (!is.null(design$later_columns)) linear_predictors(design),
    excessZeros = if (has_row_zeros(design)) TRUE,
    serial = design$serial$kind, timeScale = design$serial$scale,
    componentTerms = engine_terms(design, k),
    lower = if (isTRUE(is.finite(design$limits[1]))) design$limits[1],
    upper = if (isTRUE(is.finite(design$limits[2]))) design$limits[2]
  )
}

engine_anchors <- function(anchoring) {
  list(anchorUnits = anchoring$unit, anchorComponents = anchoring$component)
}

engine_run <- function(run) run[c("chains", "draws", "warmup", if (!isTRUE(run$as_needed)) "thin")]
