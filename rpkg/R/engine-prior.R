# A prior as the engine takes it.

# What each argument of mix_prior() is for that only some models take.
dispersion_priors <- c(
  shape = "a variance", rate = "a variance", df_mean = "degrees of freedom",
  overdispersion = "a negative binomial shape"
)

# The engine's names for those that are not a precision's.
prior_constants <- c(df_mean = "df", overdispersion = "overdispersion")

prior_arguments <- function(design) {
  arguments <- family_of(design)$prior
  names(arguments)[!arguments %in% names(design$fixed)]
}

engine_prior <- function(prior, design) {
  if (!inherits(prior, "mixanchor_prior")) {
    fail("`prior` must come from mix_prior(), but is ", described(prior), ".")
  }
  taken <- prior_arguments(design)
  for (name in setdiff(intersect(names(dispersion_priors), names(prior)), taken)) {
    if (!is.null(prior[[name]])) {
      fail(
        "The prior's `", name, "` is for ", dispersion_priors[[name]], ", and this model, with ",
        deparse1(family_call(design)[[1]][[3]]), "(), has none to estimate."
      )
    }
  }
  constants <- Filter(Negate(is.null), unclass(prior)[intersect(names(prior_constants), taken)])
  if (is.null(design$concomitant) && !is.null(prior$concomitant_variance)) {
    fail("The prior has a `concomitant_variance`, but the model has no `concomitant`.")
  }
  list(
    mean = by_column(prior$mean, "mean", colnames(design$x)),
    variance = by_column(prior$variance, "variance", colnames(design$x)),
    shape = prior$shape, rate = prior$rate, concentration = prior$concentration,
    constants = if (length(constants) > 0) {
      stats::setNames(constants, prior_constants[names(constants)])
    },
    concomitantVariance = by_column(
      prior$concomitant_variance, "concomitant_variance", colnames(design$concomitant)
    )
  )
}

by_column <- function(values, name, columns) {
  if (setequal(names(values), columns) && length(values) == length(columns)) {
    return(unname(values[columns]))
  }
  misnamed <- any(names(values) %in% columns & names(values) != columns[seq_along(values)]) ||
    (length(values) == 1 && length(columns) > 1 && !is.null(names(values)))
  if (!length(values) %in% c(0, 1, length(columns)) || isTRUE(misnamed)) {
    fail(
      "The prior's `", name, "` has ", counted(length(values), "value"),
      if (isTRUE(misnamed)) paste0(", named ", listed(backticked(names(values)))),
      ". It needs one unnamed value, or one for each of the model's ", length(columns),
      " columns: ", listed(backticked(columns), most = 10), "."
    )
  }
  unname(values)
}
