#' Pool fits to multiply imputed data
#'
#' `mice::pool()` combines every parameter of the fits by Rubin's rules, with posterior means and
#' standard deviations as the estimates and their standard errors. That makes sense only if a label
#' means the same component in every imputation.
#'
#' With mice later than 3.15, whose summary has no column `component`, each `term` is the
#' parameter's full name, such as `beta[1,x]`.
#'
#' To hold the labels, select anchors once, from the incomplete data, and give them to every fit.
#' They are then complete rows, which no imputation changes.
#'
#' However the fits were anchored, `pool()` checks them. It places the rows of the first imputation
#' under each fit, and correlates their [membership()] with that under the first fit. It stops if
#' the labels are exchanged, or if a fit has no labels. It warns, with the class
#' `mixanchor_warning_pooling`, if a component's correlation is under 0.7: the imputations have then
#' found different components.
#'
#' An imputation model of one regression knows nothing of the components, and pulls them together.
#' Prefer one that can follow several lines, such as mice's `"cart"` or `"rf"`.
#'
#' @examplesIf requireNamespace("mice", quietly = TRUE)
#' gappy <- data.frame(brain = log(mammals$brain_g), body = log(mammals$body_g))
#' gappy$body[c(10, 30, 50, 70)] <- NA
#' imputed <- mice::mice(gappy, m = 3, printFlag = FALSE, seed = 1)
#'
#' chosen <- select_anchors(brain ~ body, gappy, k = 2, seed = 1)
#' fits <- with(imputed, mixanchor(brain ~ body, k = 2, anchors = chosen, seed = 1))
#' summary(mice::pool(fits))
#' @name mixanchor_mice
NULL

# mice's pool() is no generic, and hands tidy() one fit at a time. The others are in its frame.
fits_being_pooled <- function() {
  frame <- running_frame("mice", c("pool", "pool.syn"))
  if (!is.null(frame)) unclass(mice::getfit(frame$object))
}

# The summary of later versions of mice keeps no other column that tells the rows apart.
with_pooled_terms <- function(table) {
  several <- !is.null(table[["response"]])
  if (!is.null(fits_being_pooled()) && (several || utils::packageVersion("mice") > "3.15.0")) {
    table$term <- table$parameter
  }
  table
}

check_if_pooled <- function(fit) {
  fits <- fits_being_pooled()
  if (length(fits) > 1 && identical(fit, fits[[1]])) {
    check_poolable(lapply(fits, check_fit, "object"))
  }
}

pooling_advice <- "Give every fit one selection of anchors: see ?mixanchor_mice."

check_poolable <- function(fits) {
  for (at in seq_along(fits)) {
    if (labels_switch(fits[[at]])) {
      fail("Fit ", at, " has no anchors, so its labels switch. ", pooling_advice)
    }
    parameters <- lapply(fits[c(1, at)], function(fit) colnames(as.matrix(fit)))
    if (!identical(parameters[[1]], parameters[[2]])) {
      unshared <- setdiff(unlist(parameters), do.call(intersect, unname(parameters)))
      fail(
        "Fits 1 and ", at, " cannot be pooled, because their parameters differ",
        if (length(unshared) > 0) paste(":", listed(unshared)) else " in order", "."
      )
    }
  }
  places <- lapply(fits, function(fit) {
    unit_membership(fit, fits[[1]]$design, min(200, nrow(as.matrix(fit))), anchored = FALSE)
  })
  if (ncol(places[[1]]) > 1) {
    check_correspondence(places)
  }
}

# `places` has the membership of the same units under each fit.
check_correspondence <- function(places) {
  labels <- quoted(colnames(places[[1]]))
  agreement <- vapply(seq_along(places), FUN.VALUE = numeric(length(labels)), function(at) {
    # A component that no unit favours has no correlation with anything.
    alike <- suppressWarnings(stats::cor(places[[1]], places[[at]]))
    alike[is.na(alike)] <- 0
    partner <- as.vector(best_matching(alike))
    moved <- which(partner != seq_along(labels))[1]
    if (!is.na(moved)) {
      fail(
        "The fits cannot be pooled: component ", labels[moved], " of fit 1 is most like ",
        labels[partner[moved]], " of fit ", at, ". ", pooling_advice
      )
    }
    diag(alike)
  })
  if (min(agreement) < 0.7) {
    worst <- arrayInd(which.min(agreement), dim(agreement))
    caution(
      "Component ", labels[worst[1]], " holds other rows in fit ", worst[2], " than in fit 1 ",
      "(its memberships correlate by ", sprintf("%.2f", min(agreement)), "), so its pooled ",
      "estimates mix different things. ", pooling_advice, " If they have one, add anchors or ",
      "lower `k`.",
      class = "mixanchor_warning_pooling"
    )
  }
}
