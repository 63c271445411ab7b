# What R needs to know of each family, under the name that the engine gives it:
#
#   usage          how a user asks for it
#   link           its one link
#   adjective      as in "a mixture of 2 logistic regressions"
#   read           see response-readers.R
#   dispersion     the name of the parameter that `variance = "component"` lets differ
#   fixable        the parameters that its family object may fix
#   prior          the arguments of mix_prior() that it takes, and the parameter that each is for
#   discrete       whether its responses are whole numbers
#   has_trials     whether it counts successes in trials
#   takes_limits   whether it can be censored
#   positive       whether it cannot give a zero
#   exact_effects  whether its random effects are summed out exactly, and so may have slopes
new_family <- function(usage, link, adjective, read, dispersion = NULL, fixable = NULL,
                       prior = NULL, discrete = FALSE, has_trials = FALSE, takes_limits = FALSE,
                       positive = FALSE, exact_effects = FALSE) {
  as.list(environment())
}

families <- list(
  gaussian = new_family(
    quote(gaussian()), "identity", "linear", function(...) read_measurements(...),
    dispersion = "sigma", prior = c(shape = "sigma", rate = "sigma"), takes_limits = TRUE,
    exact_effects = TRUE
  ),
  binomial = new_family(
    quote(binomial()), "logit", "logistic", function(...) read_successes(...),
    discrete = TRUE, has_trials = TRUE
  ),
  poisson = new_family(
    quote(poisson()), "log", "Poisson", function(...) read_counts(...),
    discrete = TRUE
  ),
  student = new_family(
    quote(mix_student()), "identity", "Student t", function(...) read_measurements(...),
    dispersion = "sigma", fixable = "df", takes_limits = TRUE,
    prior = c(shape = "sigma", rate = "sigma", df_mean = "df")
  ),
  Gamma = new_family(
    quote(Gamma(link = "log")), "log", "gamma", function(...) read_measurements(...),
    dispersion = "shape", prior = c(shape = "shape", rate = "shape"), positive = TRUE
  ),
  negbinomial = new_family(
    quote(mix_negbinomial()), "log", "negative binomial", function(...) read_counts(...),
    dispersion = "shape", fixable = "shape", prior = c(overdispersion = "shape"), discrete = TRUE
  )
)

family_of <- function(design) families[[design$family]]

family_usage <- function(family) deparse1(family$usage)

# "a() or b()", of the families that pass a test.
families_that <- function(test) {
  listed(vapply(Filter(test, families), family_usage, ""), "or", most = 10)
}

has_sigma <- function(design) identical(family_of(design)$dispersion, "sigma")

has_trials <- function(design) family_of(design)$has_trials

# As glm() takes it: a name, a function or a family object. Returns a design's `family`, a name,
# and `fixed`, a list of the parameters that are not to be estimated.
check_family <- function(family) {
  family <- from_mass(called_if_bare(family))
  is_object <- inherits(family, "family")
  name <- if (is_object) family$family else family
  at <- if (is.character(name) && length(name) == 1) match(name, names(families)) else NA
  if (is.na(at) && is_object) {
    at <- match(tolower(name), tolower(names(families)))
  }
  if (is.na(at)) {
    fail("`family` must be ", families_that(is.list), ", not ", described(name), ".")
  }
  entry <- families[[at]]
  if (is_object && family$link != entry$link) {
    fail(
      "`family` ", name, "() must have the ", entry$link, " link, not ", family$link, ". Write ",
      family_usage(entry), "."
    )
  }
  fixed <- if (is_object) Filter(Negate(is.null), unclass(family)[entry$fixable])
  list(family = names(families)[at], fixed = if (length(fixed) > 0) fixed)
}

# MASS::negative.binomial(theta) rounds theta in its name, and keeps it whole beside its functions.
from_mass <- function(family) {
  if (!inherits(family, "family") || !startsWith(family$family, "Negative Binomial(")) {
    return(family)
  }
  ours <- mix_negbinomial(get0(".Theta", environment(family$variance), ifnotfound = NA))
  replace(ours, "link", family$link)
}

# A design's family as a user writes it, as in mix_student(df = 4).
usage_with_fixed <- function(design) as.call(c(as.list(family_of(design)$usage), design$fixed))

# The call that makes a design's family object.
family_call <- function(design) {
  call <- usage_with_fixed(design)
  in_stats <- exists(deparse1(call[[1]]), asNamespace("stats"), inherits = FALSE)
  home <- if (in_stats) "stats" else "mixanchor"
  call[[1]] <- call("::", as.name(home), call[[1]])
  call
}

check_variance <- function(variance, design) {
  variance <- check_choice(variance, "variance", c("common", "component"))
  dispersion <- family_of(design)$dispersion
  if (variance == "component" && is.null(dispersion)) {
    fail(
      "`variance` can be \"component\" only for ",
      families_that(function(family) !is.null(family$dispersion)), ": ",
      family_usage(family_of(design)), " has no variance of its own."
    )
  }
  if (variance == "component" && dispersion %in% names(design$fixed)) {
    fail("`variance` cannot be \"component\" when `family` fixes the ", dispersion, ".")
  }
  variance
}
