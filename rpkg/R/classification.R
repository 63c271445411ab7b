#' How well the classes are told apart
#'
#' The figures by which a latent class analysis reports its classification, from the probabilities
#' of [membership()]. They count subjects if rows are grouped, and otherwise rows with their
#' frequency weights. The class of `zero_inflated` counts as one more class.
#'
#' With \eqn{p_{ij}} the probability that unit \eqn{i} of \eqn{n} is in class \eqn{j} of \eqn{k}:
#'
#' * The relative entropy is \eqn{1 + \sum p_{ij} \log p_{ij} / (n \log k)}. It is 1 if every unit's
#'   class is certain, and 0 if every class is as likely as any other.
#' * The average posterior probability of assignment, APPA, is the mean of \eqn{p_{ij}} over the
#'   units whose most probable class is \eqn{j}.
#' * The odds of correct classification, OCC, are the odds of APPA over the odds of the class's
#'   mixing weight. They are 1 if the response tells nothing of the class.
#'
#' None of these says how many classes there are: see [compare_k()]. The probabilities here are
#' averaged over the posterior, so the entropy is usually a little lower than at the maximum of the
#' likelihood, where [compare_k()] takes it.
#'
#' @inheritParams membership
#' @param x The result of `classification()`.
#' @param ... Not used.
#' @return A list of class `mixanchor_classification`:
#' * `entropy`: `NA` if there is only one class.
#' * `table`: a matrix of mean probabilities, with a row for the units of each most probable class.
#'   Its diagonal is APPA.
#' * `components`: a data frame with a row for each `component`: the number `n` and the `share` of
#'   units for which it is the most probable, its mixing `weight`, `appa` and `occ`. The last two
#'   are `NA` if `n` is 0. `tidy()` returns this.
#' @references van de Schoot, R., Sijbrandij, M., Winter, S. D., Depaoli, S. and Vermunt, J. K.
#'   (2017). The GRoLTS-checklist: guidelines for reporting on latent trajectory studies.
#'   *Structural Equation Modeling* 24, 451-467.
#' @seealso [distal_outcome()] and [class_predictors()], which allow for misclassification.
#' @examples
#' fit <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 3, seed = 1)
#' classification(fit)
#' @export
classification <- function(fit, ndraws = NULL) {
  fit <- check_labelled(check_fit(fit))
  probabilities <- unit_membership(fit, ndraws = ndraws)
  labels <- class_labels(fit)
  copies <- unit_weights(fit$design)
  assigned <- copies * outer(as.integer(most_probable(probabilities)), seq_along(labels), `==`)
  n <- colSums(assigned)
  table <- crossprod(assigned, probabilities) / replace(n, n == 0, NA)
  dimnames(table) <- list(assigned = labels, probability = labels)
  odds <- function(p) p / pmax(0, 1 - p)
  weight <- unname(mixing_weights(fit))
  appa <- unname(diag(table))
  components <- data.frame(
    component = factor(labels, labels), n = n, share = n / sum(n), weight = weight, appa = appa,
    occ = if (length(labels) > 1) odds(appa) / odds(weight) else NA_real_, row.names = labels
  )
  structure(
    list(entropy = relative_entropy(probabilities, copies), table = table, components = components),
    class = "mixanchor_classification",
    noun = paste0(if (is_sampled(fit$design)) "weighted ", unit_noun(fit$design))
  )
}

# Where the labels switch, the mean probabilities are all alike and say nothing of the classes.
# A saved fit must still give its summary where Java cannot run.
fit_entropy <- function(fit) {
  if (labels_switch(fit) || length(class_labels(fit)) == 1 || !can_start_java()) {
    return(NA_real_)
  }
  relative_entropy(unit_membership(fit), unit_weights(fit$design))
}

#' @export
print.mixanchor_classification <- function(x, digits = 3, ...) {
  classes <- x$components
  say(paste0(
    "Classification of ", counted(sum(classes$n), attr(x, "noun")),
    if (!is.na(x$entropy)) paste0("; entropy ", formatC(x$entropy, digits, format = "f"))
  ))
  fixed <- function(values) formatC(values, digits, format = "f")
  shown <- cbind(
    n = with_commas(classes$n), share = fixed(classes$share), weight = fixed(classes$weight),
    APPA = fixed(classes$appa),
    OCC = ifelse(classes$occ > 1e4, "> 10,000", formatC(classes$occ, 1, format = "f"))
  )
  rownames(shown) <- rownames(classes)
  cat("\n")
  print(shown, quote = FALSE, right = TRUE, na.print = "NA")
  say("APPA: average posterior probability of assignment. OCC: odds of correct classification.")
  cat("\nMean probability of each class, by most probable class:\n")
  print(fixed(x$table), quote = FALSE, right = TRUE)
  invisible(x)
}

#' @rdname classification
#' @export
tidy.mixanchor_classification <- function(x, ...) {
  check_idle_dots(...)
  data.frame(x$components, row.names = NULL)
}
