#' How each row influences one regression
#'
#' Shows what [anchor_cdw()] chooses its anchors by. One regression is fitted to all the rows.
#' Deleting a row would reweight each posterior draw by one over that row's likelihood, its
#' case-deletion weight. A row whose log weight varies much over the draws is influential, and rows
#' whose log weights move together pull the fit the same way, as those of one component do.
#'
#' Residuals and Cook's distances come from the maximum likelihood fit, and are those of [lm()] and
#' [glm()], with Pearson residuals for `binomial()` and `poisson()`. With grouped rows everything is
#' by subject, and a `gaussian()` residual is the subject's mean. With frequency weights, one copy
#' of a row is deleted. A row that alone determines a coefficient has a Cook's distance of 0.
#'
#' The principal components are exact for `gaussian()` with up to 8 coefficients. Otherwise they,
#' and the variances, come from the 24 directions in which a sample of the log weights vary most.
#'
#' @inheritParams select_anchors
#' @inheritParams anchor_methods
#' @param k The number of clusters, or `NULL` for no clusters and no anchors.
#' @param m The anchors of each cluster. They are those of [select_anchors()] with [anchor_cdw()]
#'   and the same seed.
#' @return A list of class `mixanchor_influence`, which can be printed and
#'   [plotted][plot.mixanchor_influence]:
#' * `cases`: a data frame with `row`, a position in the data as you passed it, or with grouped rows
#'   `subject`; `variance`, of the log weight; `residual`; and `cook`. Given `k`, it has the factors
#'   `cluster` and `anchor`, which is the component that the case anchors, or `NA`. The two differ
#'   only where a small cluster has borrowed an anchor.
#'   With several responses each has a residual, such as `residual_bili`.
#' * `scores`: a matrix of up to six principal components, with a row for each case. Each is an
#'   eigenvector of the log weights' correlation or covariance matrix, times the square root of its
#'   eigenvalue.
#' * `eigenvalues`: of that matrix, from the largest down.
#' * `anchors`: the anchored rows, as [anchor_points()] gives them.
#' @inherit mixanchor-package references
#' @examples
#' influence <- case_influence(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' influence
#' mammals[influence$anchors$row, ]
#' plot(influence)
#' @export
case_influence <- function(formula, data, type = c("cor", "cov"), k = NULL, m = 3, ...,
                           prior = mix_prior(), seed = NULL,
                           threads = getOption("mixanchor.threads", 2), progress = interactive()) {
  if (is.null(k) && !missing(m)) {
    fail("`m` is the number of anchors of each cluster, so it needs `k`, the number of clusters.")
  }
  method <- anchor_cdw(m, type)
  k <- if (is.null(k)) 1L else check_k(k)
  design <- read_design(formula, data, ..., caller = parent.frame())
  refuse_sparse(
    prior, design, "case_influence()",
    "its residuals and Cook's distances are of maximum likelihood. anchor_cdw() takes that prior."
  )
  labels <- if (k == 1) 1L else term_labels(design, k)
  settings <- c(engine_settings(design, k, prior), unclass(method), list(seed = check_seed(seed)))
  # One component needs no anchors, but the engine chooses some: ask for as few as it allows.
  settings$m <- if (k == 1) 1L else method$m
  found <- run_engine("influence", engine_arrays(design), settings, threads, progress)
  residuals <- matrix(replace(found$residual, is.nan(found$residual), NA), count_units(design))
  colnames(residuals) <- response_names(design)
  for (view in response_designs(design)) {
    warn_if_separated(residuals[whole_units(view), view$name], view)
  }
  found$residual <- residuals
  chosen <- rep(k > 1, length(found$anchorUnits))
  anchoring <- new_anchoring(
    method, labels, found$anchorUnits[chosen], found$anchorComponents[chosen], FALSE
  )
  scores <- matrix(found$scores, nrow = count_units(design))
  colnames(scores) <- paste0("PC", seq_len(ncol(scores)))
  influence <- list(
    cases = case_table(found, anchoring, design), scores = scores, eigenvalues = found$eigenvalues,
    anchors = anchor_table(anchoring, design),
    format_version = format_version, design = design, anchoring = anchoring, seed = settings$seed
  )
  structure(influence, class = "mixanchor_influence")
}

# A probability reaches 0 or 1 only as a coefficient runs to infinity.
warn_if_separated <- function(residual, design) {
  at_end <- has_trials(design) & observed_response(design) %in% 0:1
  unit <- unit_of_row(design)
  exact <- setdiff(unit[at_end & abs(residual[unit]) < 1e-6], unit[!at_end])
  if (length(exact) > 0) {
    cases <- unit_ids(design)[exact]
    caution(
      "One regression fits ", numbered(unit_noun(design), cases), " exactly, so its ",
      "coefficients may be infinite (separation). Trust the log weights, which the prior keeps ",
      "finite, rather than the residuals and Cook's distances."
    )
  }
}

case_table <- function(found, anchoring, design) {
  case <- stats::setNames(list(unit_ids(design)), unit_noun(design))
  residuals <- found$residual
  suffixes <- if (has_several(design)) paste0("_", colnames(residuals))
  colnames(residuals) <- paste0("residual", suffixes)
  cases <- data.frame(case, found["variance"], residuals, found["cook"], check.names = FALSE)
  labels <- anchoring$labels
  if (length(labels) > 1) {
    cases$cluster <- factor(labels[found$cluster], labels)
    cases$anchor <- factor(labels[anchor_of_unit(anchoring, design)], labels)
  }
  cases
}

matrix_name <- function(influence) {
  c(cor = "correlation", cov = "covariance")[[influence$anchoring$method$type]]
}

# Each principal component's share of the whole.
explained <- function(influence) {
  sprintf("%.1f%%", 100 * influence$eigenvalues / sum(influence$eigenvalues))
}

#' @export
print.mixanchor_influence <- function(x, digits = 3, ...) {
  influence <- check_influence(x)
  cases <- influence$cases
  model <- describe_model(influence$design, 1)
  say(sub("^a mixture of 1", "Case influence on one", model[1]))
  say(model[-1], indent = 2)
  leading <- utils::head(explained(influence), 3)
  say(paste0(
    "Leading principal components of the log weights' ", matrix_name(influence), ": ",
    toString(leading)
  ), indent = 2)
  nouns <- paste0(unit_noun(influence$design), "s")
  cat("\nThe most influential ", nouns, ", by the variance of the log weight:\n", sep = "")
  top <- utils::head(order(-cases$variance), 5)
  print(cases[top, names(cases) != "anchor"], digits = digits, row.names = FALSE)
  if (!is.null(cases$cluster)) {
    cat("\n")
    sizes <- listed(with_commas(table(cases$cluster)), most = 50)
    say(paste0("The clusters have ", sizes, " ", nouns, ". Their anchors:"))
    anchors <- cases[influence$anchoring$unit, names(cases) != "cluster"]
    print(anchors, digits = digits, row.names = FALSE)
  }
  invisible(x)
}
