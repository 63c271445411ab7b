# All that R knows of a family is its entry in `families`, under the name that the engine gives it.
# Each file family-*.R adds one.
#
#   usage          how a user asks for it
#   links          those that it takes, the usual one first
#   adjective      as in "a mixture of 2 logistic regressions"; one, or one for each link
#   read           function(response, name, rows): the design's `y`, and whatever else it learns of
#                  the response, such as `trials`. It refuses what the family cannot give.
#   as_levels      for a response that is one of several levels, function(column, name): its factor
#   probabilities  and function(beta, thresholds, design): theirs, from draws of intercepts alone
#   columns        function(design): the design with the columns of any later linear predictors
#   positions      function(design): the names of its vector of parameters, if not their numbers
#   restore        function(values, design): simulated values of `y` in the response's own form
#   suggest        function(y): how to ask for it, if these values suit it
#   options        function(design): what else the engine needs to know of it, as a named list
#   learn          function(design): the design with what the family takes from the fitted rows
#   link_at        for a link that is estimated, function(design, values): its functions, where
#                  `values(kind)` gives the parameters
#   cumulative     for a time to an event, function(design, values, times): its baseline's
#                  cumulative hazard, draws by times, where `values(kind)` gives a component's draws
#   describe       function(design): a line to print
#   settings       the defaults of its family object's other arguments
#   dispersion     the name of the parameter that `variance = "component"` lets differ
#   fixable        the parameters that its family object may fix
#   prior          the arguments of mix_prior() that it takes, and the parameter that each is for
#   constants      for those that are not a precision's: the `engine`'s name, and `what` it is for
#   wider          if one group of it can look like several of another family: the `cause`, and
#                  whether it `suits(family, design)` a design with that other entry. If it has
#                  several more parameters, the `gain` that it needs: see wider-models.R
#   discrete       whether its responses are whole numbers
#   has_trials     whether it counts successes in trials
#   takes_limits   whether it can be censored
#   takes_effects  whether it can have random effects
#   takes_zeros    whether it can have excess zeros by row
#   positive       whether it cannot give a zero
#   exact_effects  whether its random effects are summed out exactly; it then takes `serial` too
new_family <- function(usage, links, adjective, read, restore = function(values, design) values,
                       suggest = function(y) NULL, options = function(design) NULL,
                       dispersion = NULL, fixable = NULL, prior = NULL, constants = NULL,
                       wider = NULL, discrete = FALSE, has_trials = FALSE, takes_limits = FALSE,
                       positive = FALSE, exact_effects = FALSE, learn = identity, link_at = NULL,
                       describe = function(design) NULL, settings = NULL, takes_zeros = FALSE,
                       as_levels = NULL, probabilities = NULL, columns = identity,
                       positions = function(design) NULL, takes_effects = TRUE,
                       cumulative = NULL) {
  as.list(environment())
}

# Messages list these first, and any others after them.
families <- list(gaussian = NULL, binomial = NULL, poisson = NULL, student = NULL, Gamma = NULL)

# The entry of one response's family, with the `link` that the response has.
family_of <- function(design) {
  entry <- families[[design$family]]
  entry$link <- c(intersect(design$link, entry$links), entry$links)[1]
  entry$adjective <- rep_len(entry$adjective, length(entry$links))[entry$links == entry$link]
  entry
}

# The functions of one response's link. One that is estimated is at the parameters `point`, or with
# none is the identity.
link_functions <- function(design, layout = NULL, point = NULL) {
  family <- family_of(design)
  if (is.null(family$link_at)) {
    return(stats::make.link(family$link))
  }
  if (is.null(point)) {
    return(stats::make.link("identity"))
  }
  family$link_at(design, function(kind) unname(point[layout$kind == kind]))
}

family_usage <- function(family) deparse1(family$usage)

# "a() or b()", of the families that pass a test.
families_that <- function(test) {
  listed(vapply(Filter(test, families), family_usage, ""), "or", most = 10)
}

has_sigma <- function(design) identical(family_of(design)$dispersion, "sigma")

has_trials <- function(design) family_of(design)$has_trials

# Whether ties in the response are a sign of a fault, as they are not in counts or censored times.
is_measurement <- function(design) !family_of(design)$discrete && !has_events(design)

# As glm() takes it: a name, a function or a family object. Returns the names of the `family` and
# its `link`; `fixed`, a list of the parameters that are not to be estimated; and any `settings`
# that are not the defaults.
check_family <- function(family) {
  family <- from_mass(called_if_bare(family))
  is_object <- inherits(family, "family")
  name <- if (is_object) family$family else family
  at <- if (is.character(name) && length(name) == 1) match(name, names(families)) else NA
  if (is.na(at) && is_object) {
    at <- match(tolower(name), tolower(names(families)))
  }
  if (is.na(at)) {
    fail(
      "`family` must be ", families_that(is.list), ", not ", described(name), ".",
      if (is.list(name)) " To give each response its own, use mix_response()."
    )
  }
  entry <- families[[at]]
  link <- if (is_object) family$link else entry$links[1]
  if (!link %in% entry$links) {
    fail(
      "`family` ", name, "() must have the ", listed(entry$links, "or"), " link, not ", link,
      ". Write ", family_usage(entry), "."
    )
  }
  fixed <- if (is_object) Filter(Negate(is.null), unclass(family)[entry$fixable])
  list(
    family = names(families)[at], link = link, fixed = if (length(fixed) > 0) fixed,
    settings = if (is_object) changed_settings(family, entry)
  )
}

changed_settings <- function(family, entry) {
  is_changed <- function(name) !identical(family[[name]], entry$settings[[name]])
  changed <- Filter(is_changed, names(entry$settings))
  if (length(changed) > 0) unclass(family)[changed]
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
usage_with_fixed <- function(design) {
  family <- family_of(design)
  call <- as.call(c(as.list(family$usage), design$fixed, design$settings))
  if (family$link != family$links[1]) {
    call$link <- family$link
  }
  call
}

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

# Ends an error about a response. The families of positive values are the closer fit.
suggest_family <- function(y) {
  sorted <- families[order(!vapply(families, `[[`, NA, "positive"))]
  suited <- unlist(lapply(sorted, function(family) family$suggest(y)))
  separator <- if (any(grepl(" with ", suited, fixed = TRUE))) ", or " else " or "
  paste0("These values suit family = ", paste(suited, collapse = separator), ".")
}

are_counts <- function(y) all(y >= 0 & y == round(y))
