# One response's prior, with that of the weights, as the engine takes it and reports it.

constant_field <- function(field) {
  constants <- do.call(c, unname(lapply(families, `[[`, "constants")))
  vapply(constants[!duplicated(names(constants))], `[[`, "", field)
}

# What each argument of mix_prior() is for that only some families take.
dispersion_priors <- function() c(shape = "a variance", rate = "a variance", constant_field("what"))

# The engine's names for the arguments that are not a precision's.
prior_constants <- function() c(constant_field("engine"), sd_scale = "sd", serial_range = "range")

prior_arguments <- function(design) {
  arguments <- family_of(design)$prior
  lacked <- c(names(design$fixed), if (length(design$levels) == 2) "threshold")
  c(
    names(arguments)[!arguments %in% lacked], if (has_own_course(design)) "sd_scale",
    if (identical(design$serial$kind, "ar1")) "serial_range"
  )
}

refuse_idle_prior <- function(prior, design) {
  taken <- prior_arguments(design)
  if (!is.null(prior$sd_scale) && !"sd_scale" %in% taken) {
    fail("The prior's `sd_scale` is for random effects, and `formula` has none.")
  }
  if (!is.null(prior$serial_range) && !"serial_range" %in% taken) {
    fail("The prior's `serial_range` is for serial = ~ ar1(t), which this model has not.")
  }
  for (name in setdiff(intersect(names(dispersion_priors()), names(prior)), taken)) {
    if (!is.null(prior[[name]])) {
      fail(
        "The prior's `", name, "` is for ", dispersion_priors()[[name]], ", and this model, with ",
        deparse1(family_call(design)[[1]][[3]]), "(), has none to estimate."
      )
    }
  }
}

engine_prior <- function(prior, design) {
  refuse_idle_prior(prior, design)
  engine_names <- prior_constants()
  taken <- intersect(names(engine_names), prior_arguments(design))
  constants <- Filter(Negate(is.null), unclass(prior)[taken])
  if (is.null(design$concomitant) && !is.null(prior$concomitant_variance)) {
    fail("The prior has a `concomitant_variance`, but the model has no `concomitant`.")
  }
  parts <- sparse_terms(prior, design)
  check_spared(design, parts$spared)
  columns <- colnames(design$x)[parts$spared]
  terms <- colnames(design$concomitant)
  form <- attr(prior, "form")
  factor <- correlation_factor(form$factor, prior$variance, columns)
  c(
    by_column(prior$mean, "mean", columns),
    by_column(prior$variance, "variance", columns),
    by_column(prior$concomitant_variance, "concomitant_variance", terms, "concomitantVariance"),
    engine_sparse(prior, design, parts),
    list(
      factor = factor, degrees = if (!is.null(factor)) unname(form$degrees[columns]),
      shape = prior[["shape"]], rate = prior[["rate"]], rateShape = form$rate_shape,
      concentration = prior$concentration,
      constants = if (length(constants) > 0) {
        stats::setNames(constants, engine_names[names(constants)])
      },
      concomitantFactor = correlation_factor(
        form$concomitant_factor, prior$concomitant_variance, terms
      )
    )
  )
}

# The engine's `setting`, with the columns that it is for if some are left to the default.
by_column <- function(values, name, columns, setting = name) {
  places <- match(names(values), columns)
  if (length(places) > 0 && !anyNA(places) && !anyDuplicated(places)) {
    return(stats::setNames(list(unname(values), places - 1L), paste0(setting, c("", "Columns"))))
  }
  misnamed <- any(names(values) %in% columns & names(values) != columns[seq_along(values)]) ||
    (length(values) < length(columns) && !is.null(names(values)))
  if (!length(values) %in% c(0, 1, length(columns)) || isTRUE(misnamed)) {
    fail(
      "The prior's `", name, "` has ", counted(length(values), "value"),
      if (isTRUE(misnamed)) paste0(", named ", listed(backticked(names(values)))),
      ". It needs one unnamed value, or one for each of the model's ", length(columns),
      " columns, or values named after some of them: ", listed(backticked(columns), most = 10), "."
    )
  }
  stats::setNames(list(unname(values)), setting)
}

# The upper triangular F of a prior from prior_summary(), whose correlations are FF', row after row.
# It holds for as long as the variances are those of its own columns.
correlation_factor <- function(factor, variance, columns) {
  if (is.null(factor) || !setequal(rownames(factor), columns) ||
    !identical(names(variance), rownames(factor))) {
    return(NULL)
  }
  if (!identical(rownames(factor), columns)) {
    last_first <- rev(seq_along(columns))
    upper <- qr.R(qr(t(factor[rev(columns), ]), tol = 0))
    factor <- t(sign(diag(upper)) * upper)[last_first, last_first]
  }
  c(t(factor))
}

# The prior that the engine reports, with its defaults written out. Its "form" is what mix_prior()
# has no argument for: correlations, the t's degrees of freedom, and the shape of the rate's prior.
response_prior_in_use <- function(found, prior, design) {
  columns <- colnames(design$x)[sparse_terms(prior, design)$spared]
  terms <- colnames(design$concomitant)
  square <- function(values, names) {
    matrix(values, length(names), byrow = TRUE, dimnames = list(names, NULL))
  }
  in_use <- list(
    mean = stats::setNames(found$priorMean, columns),
    variance = stats::setNames(found[["priorVariance"]], columns)
  )
  reported <- c(
    list(shape = found$priorShape, rate = found[["priorRate"]]),
    lapply(prior_constants(), function(name) found$priorConstants[[name]])
  )
  in_use <- c(in_use, lapply(reported[prior_arguments(design)], as.double))
  in_use$nonzero <- prior[["nonzero"]]
  in_use$slab_scale <- if (!is.null(prior[["nonzero"]])) as.double(found$priorSlabScale)
  form <- list(
    factor = square(found$priorFactor, columns),
    degrees = stats::setNames(found$priorDegrees, columns)
  )
  form$rate_shape <- if (!is.null(in_use[["rate"]])) found$priorRateShape
  if (is.null(terms)) {
    in_use$concentration <- c(prior$concentration, mix_prior()$concentration)[1]
  } else {
    in_use$concomitant_variance <- stats::setNames(found$priorConcomitantVariance, terms)
    form$concomitant_factor <- square(found$priorConcomitantFactor, terms)
  }
  structure(in_use, form = form, class = "mixanchor_prior")
}
