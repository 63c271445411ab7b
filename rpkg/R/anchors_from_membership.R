#' Anchors for any model, from membership probabilities
#'
#' Chooses anchors for a mixture that you fit yourself, in JAGS, Stan or NIMBLE, from each unit's
#' probability of each component. These may come from a maximum likelihood fit, from a rougher model
#' of the same groups, or from one draw of your own sampler. Do not average them over draws whose
#' labels switch.
#'
#' This is the anchor step of [anchor_em()]: it finds exactly the disjoint sets of `m` units whose
#' probabilities have the largest sum. The very surest units are often outliers, so probabilities
#' over 0.9999 count as equal, and of equals it takes the most typical: those nearest in log odds to
#' the component's median member. It warns if an anchor is likelier to be in another component.
#' `vignette("any-sampler")` has an example.
#'
#' @param x A matrix or data frame of probabilities, with a row for each unit and a column for each
#'   component. Or a fit of flexmix, mixtools, mclust, lcmm, poLCA or [mixanchor()]. The units of
#'   lcmm's fits, and of flexmix's with `| id`, are subjects. mclust's noise and a class of
#'   structural zeros get no anchors.
#' @param m The anchors of each component: one count, or one for each.
#' @return An integer for each unit: its component if it is an anchor, and otherwise `NA`. It has
#'   the units' names, if they have any. Pass it as it is to JAGS, as data for the allocations, or
#'   to [mixanchor()] as `anchors`. The components keep their numbers in `x`.
#' @seealso [anchors_from_log_lik()] needs no mixture, and [anchor_strength()] checks the result.
#' @inheritSection anchors_from_log_lik Starting the chains
#' @inherit mixanchor-package references
#' @examples
#' joint <- cbind(0.36 * dnorm(faithful$waiting, 55, 6), 0.64 * dnorm(faithful$waiting, 80, 6))
#' anchors <- anchors_from_membership(joint / rowSums(joint))
#' split(faithful$waiting, anchors)
#' @export
anchors_from_membership <- function(x, m = 3) {
  m <- check_m(m, several = TRUE)
  given <- read_membership(x)
  p <- check_membership(given$p)
  k <- ncol(p) - given$spare
  if (k < 2 || k > 50) {
    fail("`x` has ", counted(k, "component"), ", and anchors are for 2 to 50.")
  }
  if (!length(m) %in% c(1, k)) {
    fail("`m` has ", length(m), " counts. Give one, or one for each of the ", k, " components.")
  }
  m <- rep_len(m, k)
  check_enough_units(sum(m), nrow(p), "x")
  settings <- list(k = ncol(p), m = c(m, rep(0L, given$spare)))
  found <- run_engine("anchorsFromMembership", list(membership = p), settings)
  warn_of_unlikely_anchors(p, found$anchorUnits, found$anchorComponents)
  anchor_vector(found, nrow(p), rownames(p))
}

# The probabilities `p`, and how many of their last columns are `spare`, being no components.
read_membership <- function(x) {
  as_read <- function(p, names = rownames(p), spare = 0) {
    p <- as.matrix(p)
    rownames(p) <- names
    list(p = p, spare = spare)
  }
  if (inherits(x, "mixanchor")) {
    fit <- check_labelled(check_fit(x))
    as_read(unit_membership(fit), spare = length(class_labels(fit)) - count_components(fit))
  } else if (is.matrix(x) || is.data.frame(x)) {
    as_read(as.matrix(x))
  } else if (inherits(x, "flexmix")) {
    # Every row of a group holds the group's probabilities.
    subjects <- if (length(x@group) > 0) levels(droplevels(x@group))
    first <- if (is.null(subjects)) TRUE else match(subjects, x@group)
    as_read(x@posterior$scaled[first, , drop = FALSE], subjects)
  } else if (inherits(x, c("mixEM", "npEM", "spEM", "spEMN01"))) {
    as_read(x[[grep("^posteriors?$", names(x))[1]]], NULL)
  } else if (inherits(x, "Mclust")) {
    as_read(x[["z"]], spare = ncol(x[["z"]]) - x[["G"]])
  } else if (inherits(x, "poLCA")) {
    as_read(x[["posterior"]], rownames(x[["y"]]))
  } else if (is.list(x) && is.data.frame(x[["pprob"]])) {
    # lcmm's many classes of fit all have the subject, its class, and then the probabilities.
    as_read(x[["pprob"]][-(1:2)], as.character(exact_factor(x[["pprob"]][[1]])))
  } else {
    fail(
      "`x` must be a matrix of probabilities, with a row for each unit and a column for each ",
      "component, or one fit of flexmix, mixtools, mclust, lcmm or poLCA; not ", described(x), "."
    )
  }
}

check_membership <- function(p) {
  check_probabilities(p, "x", advice = function() {
    if (sums_to_one(colSums(p), nrow(p))) {
      " Its columns do, so it is the wrong way round: transpose it."
    }
  })
}

# An array whose last dimension is the components. `advice()` may add to the error about sums.
check_probabilities <- function(p, name, advice = function() NULL) {
  p <- check_numbers(p, name)
  if (min(p) < 0 || max(p) > 1 + 1e-9) {
    fail_at(p, name, which(p < 0 | p > 1 + 1e-9)[1], "a probability, from 0 to 1")
  }
  extents <- dim(p)
  k <- extents[length(extents)]
  sums <- .rowSums(p, length(p) / k, k)
  if (!sums_to_one(sums, k)) {
    at <- which.max(abs(sums - 1))
    fail(
      "Each unit's probabilities must sum to 1, but `", name, "[",
      toString(arrayInd(at, utils::head(extents, -1))), ", ]` sums to ", signif(sums[at], 4), ".",
      advice()
    )
  }
  storage.mode(p) <- "double"
  p
}

# Each term may have been rounded to three decimals.
sums_to_one <- function(sums, terms) all(abs(sums - 1) <= 5e-4 * min(terms, 50))

warn_of_unlikely_anchors <- function(p, unit, component) {
  own <- p[cbind(unit, component)]
  unlikely <- own < apply(p[unit, , drop = FALSE], 1, max)
  if (any(unlikely)) {
    caution(
      "Too few units are likeliest to be in ", numbered("component", unique(component[unlikely])),
      ", so an anchor has a probability of only ", signif(min(own[unlikely]), 2),
      " there. Lower `m`, or use fewer components."
    )
  }
}
