# What R needs to know of each family, under the name that stats and the engine give it:
#
#   link           its one link
#   adjective      as in "a mixture of 2 logistic regressions"
#   has_sigma      whether it has an error variance
#   has_trials     whether it counts successes in trials
#   read           see read-response.R
#   log_density    of each row, at the linear predictor `eta`
families <- list(
  gaussian = list(
    link = "identity", adjective = "linear", has_sigma = TRUE, has_trials = FALSE,
    read = function(...) read_measurements(...),
    log_density = function(y, eta, sigma, trials) stats::dnorm(y, eta, sigma, log = TRUE)
  ),
  binomial = list(
    link = "logit", adjective = "logistic", has_sigma = FALSE, has_trials = TRUE,
    read = function(...) read_successes(...),
    log_density = function(y, eta, sigma, trials) {
      lchoose(trials, y) + y * eta + trials * stats::plogis(-eta, log.p = TRUE)
    }
  ),
  poisson = list(
    link = "log", adjective = "Poisson", has_sigma = FALSE, has_trials = FALSE,
    read = function(...) read_counts(...),
    log_density = function(y, eta, sigma, trials) y * eta - exp(eta) - lgamma(y + 1)
  )
)

family_of <- function(design) families[[design$family]]

has_sigma <- function(design) family_of(design)$has_sigma

has_trials <- function(design) family_of(design)$has_trials

# As glm() takes it: a name, a function or a family object. Returns the name.
check_family <- function(family) {
  family <- called_if_bare(family)
  name <- if (inherits(family, "family")) family$family else family
  if (!is.character(name) || length(name) != 1 || !name %in% names(families)) {
    fail(
      "`family` must be ", listed(paste0(names(families), "()"), "or"), ", not ", described(name),
      "."
    )
  }
  link <- families[[name]]$link
  if (inherits(family, "family") && family$link != link) {
    fail("`family` ", name, "() must have the ", link, " link, not ", family$link, ".")
  }
  name
}

check_variance <- function(variance, family) {
  variance <- check_choice(variance, "variance", c("common", "component"))
  if (variance == "component" && !families[[family]]$has_sigma) {
    fail("`variance` can be \"component\" only for gaussian(): ", family, "() has no variance.")
  }
  variance
}
