# relabel_draws() for several methods at once, with label.switching's arguments and result.

# A run for each method, and for each of its pivots, constraints or given permutations. A run has
# the engine's `settings`, and the `parts` that are its own.
relabelling_runs <- function(parts, methods, threshold, max_iterations) {
  check_threshold(threshold, "threshold")
  check_whole(max_iterations, "max_iterations")
  runs <- lapply(methods, function(method) {
    own <- function(prefix, otherwise, check) {
      name <- paste0(prefix, substr(method, 1, 3))
      check(if (is.null(parts[[name]])) otherwise else parts[[name]], name)
    }
    settings <- list(
      method = method, threshold = own("thr", threshold, check_threshold),
      maxIterations = own("max", max_iterations, check_whole)
    )
    variants <- method_variants(method, parts)
    stem <- sub("-PERM", "", method)
    names(variants) <- if (length(variants) == 1) stem else paste0(stem, "-", seq_along(variants))
    lapply(variants, function(variant) list(settings = settings, parts = variant))
  })
  do.call(c, runs)
}

check_threshold <- function(threshold, name) {
  if (!are_numbers(threshold) || threshold <= 0) {
    fail("`", name, "` must be a positive number, not ", described(threshold), ".")
  }
  threshold
}

method_variants <- function(method, parts) {
  part <- c(ECR = "zpivot", AIC = "constraint", "USER-PERM" = "userPerm")[method]
  value <- if (!is.na(part)) parts[[part]]
  values <- switch(method,
    ECR = if (is.matrix(value) && ncol(value) > 1) split(value, row(value)),
    AIC = if (identical(value, "ALL")) seq_len(dim(parts[["mcmc"]])[3]) else value,
    "USER-PERM" = if (is.list(value) && !is.data.frame(value)) value
  )
  if (length(values) == 0) {
    return(list(list()))
  }
  lapply(values, function(value) stats::setNames(list(value), part))
}

relabel_several <- function(source, runs) {
  k <- source$sizes[["k"]]
  labels <- allocation_arrays(source)
  truth <- check_ground_truth(source$parts[["groundTruth"]], source$sizes, labels)
  found <- lapply(runs, function(run) timed(find_permutations(source, run)$permutations))
  permutations <- lapply(found, `[[`, "value")
  clusters <- if (!is.null(labels)) best_clusters(source, labels, permutations)
  # With no clusters to go by, the methods' permutations are made to agree.
  compared <- if (is.null(clusters)) permutations else split(clusters, row(clusters))
  target <- if (is.null(truth)) compared[[1]] else truth
  for (r in seq_along(runs)) {
    counts <- if (is.null(clusters)) {
      Reduce(`+`, lapply(seq_len(k), function(l) crossprod(target == l, compared[[r]] == l)))
    } else {
      table(factor(target, seq_len(k)), factor(compared[[r]], seq_len(k)))
    }
    # Of equally good numberings, the method's own is kept.
    numbering <- best_matching(counts + diag(k) / (k + 1), source$groups)
    permutations[[r]] <- permutations[[r]][, numbering, drop = FALSE]
    if (!is.null(clusters)) {
      clusters[r, ] <- match(clusters[r, ], numbering)
    }
  }
  structure(
    list(
      permutations = permutations, clusters = clusters,
      timings = vapply(found, `[[`, 0, "seconds"),
      similarity = if (!is.null(clusters)) shares_alike(rbind(clusters, groundTruth = truth))
    ),
    class = "mixanchor_relabellings"
  )
}

timed <- function(expression) {
  started <- Sys.time()
  list(value = expression, seconds = as.double(Sys.time() - started, units = "secs"))
}

# The arrays from which the engine has the allocations, or NULL if there are none. Without `z`, each
# draw's most probable components stand in.
allocation_arrays <- function(source) {
  part <- function(name) check_parts(source$parts, source$sizes, name)[[name]]
  if (source$has_labels) {
    list()
  } else if (!is.null(source$parts[["z"]])) {
    list(z = part("z"))
  } else if (!is.null(source$parts[["p"]])) {
    list(z = max.col(matrix(part("p"), ncol = source$sizes[["k"]]), "first"))
  }
}

# Relabellings by rows.
best_clusters <- function(source, labels, permutations) {
  arrays <- c(labels, list(permutations = unlist(permutations, use.names = FALSE)))
  clusters <- source$ask("bestClusters", arrays, list())$clusters
  matrix(clusters, length(permutations), byrow = TRUE, dimnames = list(names(permutations), NULL))
}

check_ground_truth <- function(truth, sizes, labels) {
  if (is.null(truth)) {
    return(NULL)
  }
  if (is.null(labels)) {
    fail("`groundTruth` is compared with the allocations, but `x` has neither `z` nor `p`.")
  }
  truth <- check_numbers(if (is.factor(truth)) as.integer(truth) else truth, "groundTruth")
  if (length(truth) != sizes[["rows"]]) {
    fail(
      "`groundTruth` has ", counted(length(truth), "value"), ", but needs one for each of the ",
      with_commas(sizes[["rows"]]), " rows or subjects."
    )
  }
  # The truth may have more groups than the model.
  as.vector(check_allocations(truth, "groundTruth", max(sizes[["k"]], floor(truth))))
}

shares_alike <- function(clusters) {
  alike <- lapply(unique(c(clusters)), function(label) tcrossprod(clusters == label))
  Reduce(`+`, alike) / ncol(clusters)
}

#' @export
print.mixanchor_relabellings <- function(x, digits = 3, ...) {
  first <- x$permutations[[1]]
  say(paste0(
    counted(nrow(first), "draw"), " of ", counted(ncol(first), "component"), ", relabelled and ",
    "aligned with ", if (has_ground_truth(x)) "the truth" else names(x$permutations)[1], "."
  ))
  cat("\nSeconds:\n")
  print(round(x$timings, digits))
  if (!is.null(x$similarity)) {
    cat("\nShare of rows in the same cluster:\n")
    print(round(x$similarity, digits))
  }
  invisible(x)
}

has_ground_truth <- function(x) "groundTruth" %in% rownames(x$similarity)

#' @export
tidy.mixanchor_relabellings <- function(x, ...) {
  check_no_dots(...)
  table <- data.frame(method = names(x$timings), seconds = unname(x$timings))
  if (!is.null(x$similarity)) {
    reference <- if (has_ground_truth(x)) "groundTruth" else 1
    table$agreement <- unname(x$similarity[table$method, reference])
  }
  table
}
