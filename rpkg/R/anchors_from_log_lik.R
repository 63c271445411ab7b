#' Anchors for any model, from a one-group fit
#'
#' Chooses anchors for a mixture that you fit yourself, in JAGS, Stan or NIMBLE, by the
#' case-deletion weights of [anchor_cdw()]. Fit your model with one group, and keep each unit's log
#' likelihood in each draw, as you would for the loo package. Units that pull that fit the same way
#' are clustered, and `m` typical units of each cluster become the anchors of a component.
#'
#' The method fits no mixture, so it can miss a small component, or give one group's units to two
#' components. Look at the anchors among the data, and check them afterwards with
#' [anchor_strength()]. Where you can get membership probabilities, [anchors_from_membership()] is
#' the safer route. `vignette("any-sampler")` shows both.
#'
#' A unit is what belongs to a component. If that is a subject, give one log likelihood for each
#' subject, summed over its rows.
#'
#' No matrix of units by units is formed: the clusters are found in the 24 leading principal
#' components. Beyond 30 million values the draws are thinned evenly to that many, but to no fewer
#' than 300 draws, so 100,000 units need under 1 GB beside a matrix or an array.
#'
#' @param log_lik The pointwise log likelihood, as any of:
#' * a matrix of draws by units, or an array of iterations by chains by units;
#' * coda's or posterior's draws, or rstan's fit. If they hold several variables, `log_lik` is used;
#' * a fit that has a `log_lik()` method, such as one from brms, rstanarm or [mixanchor()].
#' @param k The number of components.
#' @param m The anchors of each component.
#' @inheritParams anchor_methods
#' @inheritParams mixanchor
#' @return An integer for each unit: its component if it is an anchor, and otherwise `NA`. It has
#'   the units' names, if they have any. Pass it as it is to JAGS, as data for the allocations, or
#'   to [mixanchor()] as `anchors`. The largest cluster is component 1.
#' @section Starting the chains:
#' Start your sampler from values that fit the anchors, such as those of a short run on the anchors
#' alone. Few samplers can exchange whole components, so a chain that starts with them the wrong way
#' round may stay so. [anchor_strength()] tells.
#' @inherit mixanchor-package references
#' @examples
#' line <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 1, seed = 1)
#' anchors <- anchors_from_log_lik(line, k = 3, seed = 1)
#' split(mammals$species, anchors)
#' @export
anchors_from_log_lik <- function(log_lik, k, m = 3, type = "cor", seed = NULL) {
  settings <- list(
    k = check_whole(check_k(k), "k", least = 2, most = 50), m = check_m(m),
    type = check_choice(type, "type", c("cor", "cov"))
  )
  draws <- open_draws(pointwise_log_lik(log_lik), "log_lik")
  columns <- log_lik_columns(draws)
  total <- length(draws$chain)
  if (total < 10) {
    fail(
      "`log_lik` has ", counted(total, "row"), ", but needs one for each of 10 draws or more, and ",
      "a column for each unit. If it is the wrong way round, transpose it."
    )
  }
  check_enough_units(settings$k * settings$m, length(columns), "log_lik")
  refuse_unfinite_log_lik(draws, columns)
  table <- read_draws(draws, columns, min(1, max(300, 3e7 / length(columns)) / total))
  settings <- c(settings, ndraws = nrow(table), seed = check_seed(seed))
  found <- run_engine("anchorsFromLogLikelihood", list(logLikelihood = table), settings)
  anchor_vector(found, length(columns), names(columns))
}

pointwise_log_lik <- function(x) {
  if (inherits(x, "mixanchor")) {
    if (count_components(check_fit(x)) > 1) {
      fail("`log_lik` must be a fit of one group, but it has `k` = ", count_components(x), ".")
    }
    return(log_lik.mixanchor(x))
  }
  if (inherits(x, "mcarray") && length(dim(x)) == 3) {
    # jags.samples() puts the iterations and chains last.
    return(aperm(unclass(x), c(2, 3, 1)))
  }
  has_method <- function(class) {
    !is.null(utils::getS3method("log_lik", class, TRUE, asNamespace("rstantools")))
  }
  if (is.object(x) && requireNamespace("rstantools", quietly = TRUE) &&
        any(vapply(class(x), has_method, NA))) {
    return(rstantools::log_lik(x))
  }
  x
}

# The units' columns in order, named if their names are not those of a sampler's variables.
log_lik_columns <- function(draws) {
  variables <- draws$variables
  if (any(startsWith(as.character(rownames(draws$blocks[[1]])), "log_lik["))) {
    fail("`log_lik` is the wrong way round: it needs a column for each unit, so transpose it.")
  }
  indexed <- grepl("^[[:alpha:]][[:alnum:]._]*\\[[0-9, ]+\\]$", variables)
  if (!any(indexed)) {
    return(stats::setNames(seq_along(variables), if (all(nzchar(variables))) variables))
  }
  stems <- unique(variable_stems(variables[indexed]))
  stem <- if (length(stems) == 1) stems else grep("^log[._]?lik$", stems, TRUE, value = TRUE)
  if (length(stem) != 1) {
    fail(
      "The draws in `log_lik` have no variable named `log_lik`. ", describe_variables(variables),
      " Give only the columns of the pointwise log likelihood."
    )
  }
  grid <- variable_grid(variables, stem, "log_lik", "[i], with one index for the unit", 1)
  # The result has no other way to say which unit is which.
  gap <- which(as.numeric(names(grid)) != seq_along(grid))[1]
  if (!is.na(gap)) {
    fail("The draws have no ", stem, "[", gap, "]. Every unit needs its log likelihood.")
  }
  as.vector(grid)
}

refuse_unfinite_log_lik <- function(draws, columns) {
  column <- first_unfinite(draws, columns)
  if (!is.na(column)) {
    values <- read_draws(draws, column)
    draw <- which.max(!is.finite(values))
    fail(
      "`log_lik` is ", values[draw], " for unit ", match(column, columns), " in draw ", draw,
      ", but every value must be finite: neither NA nor infinite."
    )
  }
}

check_enough_units <- function(anchors, units, name) {
  if (anchors > units) {
    fail(
      "`m` asks for ", with_commas(anchors), " anchors in all, but `", name, "` has only ",
      counted(units, "unit"), ". Lower `m`, or transpose `", name, "` if it is the wrong way round."
    )
  }
}

anchor_vector <- function(found, units, names) {
  anchors <- replace(rep(NA_integer_, units), found$anchorUnits, found$anchorComponents)
  stats::setNames(anchors, names)
}
