#' @importFrom nlme VarCorr
#' @export
nlme::VarCorr

#' @rdname ranef.mixanchor
#' @export
VarCorr.mixanchor <- function(x, sigma = 1, ..., response = NULL) { # nolint: object_name_linter.
  fit <- check_fit(x)
  check_no_dots(...)
  by_mixed_response(fit, response, function(view) {
    tell_of_medians(median_parameters(view, which(fit_layout(view)$kind %in% c("sd", "sigma"))))
    effect_covariances(view)
  })
}

effect_covariances <- function(fit) {
  design <- fit$design
  subject <- frame_names(design$terms$group)
  labels <- if (design$covariance != "common") component_labels(fit)
  structure(
    lapply(seq_len(max(1, length(labels))), effect_covariance, fit = fit),
    names = if (is.null(labels)) subject else labels, subject = subject, components = labels,
    blocks = design$effect_blocks, useSc = has_sigma(design),
    sc = if (has_sigma(design)) posterior_means(fit, "sigma") else 1, class = "mixanchor_varcorr"
  )
}

effect_covariance <- function(fit, j) {
  means <- function(kind) parameter_centres(fit, component_columns(fit_layout(fit), kind, j))$centre
  names <- colnames(fit$design$effects)
  deviations <- stats::setNames(means("sd"), names)
  correlation <- structure(diag(length(names)), dimnames = list(names, names))
  pairs <- correlated_pairs(fit$design$effect_blocks)
  correlation[rbind(pairs, pairs[, 2:1])] <- means("cor")
  structure(correlation * tcrossprod(deviations), stddev = deviations, correlation = correlation)
}

# The two effects of each correlation, in the order of the draws.
correlated_pairs <- function(blocks) {
  block <- rep(seq_along(blocks), blocks)
  same <- outer(block, block, `==`)
  which(same & upper.tri(same), arr.ind = TRUE)
}

#' @export
as.data.frame.mixanchor_varcorr <- function(x, ...) {
  check_idle_dots(...)
  pairs <- correlated_pairs(attr(x, "blocks"))
  labels <- attr(x, "components")
  rows <- lapply(seq_along(x), function(j) {
    names <- rownames(x[[j]])
    data.frame(
      grp = attr(x, "subject"), var1 = c(names, names[pairs[, 1]]),
      var2 = c(rep(NA, length(names)), names[pairs[, 2]]), vcov = c(diag(x[[j]]), x[[j]][pairs]),
      sdcor = c(attr(x[[j]], "stddev"), attr(x[[j]], "correlation")[pairs]),
      component = c(labels, NA_character_)[j]
    )
  })
  sigma <- attr(x, "sc")
  errors <- if (attr(x, "useSc")) {
    data.frame(
      grp = "Residual", var1 = NA, var2 = NA, vcov = sigma^2, sdcor = sigma,
      component = if (is.null(names(sigma))) NA else names(sigma)
    )
  }
  data.frame(do.call(rbind, c(rows, list(errors))), row.names = NULL)
}

#' @export
tidy.mixanchor_varcorr <- function(x, ...) as.data.frame(x, ...)

#' @export
print.mixanchor_varcorr <- function(x, digits = 3, ...) {
  print_covariances(x, digits)
  if (attr(x, "useSc")) {
    say(paste("Residual standard deviation:", toString(signif(attr(x, "sc"), digits))))
  }
  invisible(x)
}

print_covariances <- function(covariances, digits) {
  pairs <- correlated_pairs(attr(covariances, "blocks"))
  labels <- attr(covariances, "components")
  for (j in seq_along(covariances)) {
    correlation <- attr(covariances[[j]], "correlation")
    terms <- rownames(correlation)
    shown <- array("", dim(correlation), list(terms, paste("cor", terms)))
    shown[pairs[, 2:1, drop = FALSE]] <- sprintf("%.2f", correlation[pairs])
    deviations <- format(attr(covariances[[j]], "stddev"), digits = digits)
    say(paste0(
      "Random effects of ", attr(covariances, "subject"),
      if (!is.null(labels)) paste(" in component", labels[j]), ":"
    ))
    shown <- cbind(sd = deviations, shown[, unique(pairs[, 1]), drop = FALSE])
    print(shown, quote = FALSE, right = TRUE)
  }
}

print_effects <- function(fit, digits) {
  if (has_effects(fit$design)) {
    cat("\n")
    print_covariances(effect_covariances(fit), digits)
  }
}
