# relabel_draws() for another sampler's draws, which go back into the object that they came in.

best_method <- function(variables, given) {
  has <- function(variable, part) !is.null(variables[[variable]]) || !is.null(given[[part]])
  if (has("probabilities", "p")) "STEPHENS" else if (has("allocation", "z")) "ECR" else "PRA"
}

sampler_source <- function(x, given, methods, variables) {
  draws <- open_draws(x, "x")
  grids <- component_grids(draws$variables, variables, given[["K"]])
  columns <- unlist(grids, use.names = FALSE)
  bad <- first_unfinite(draws, columns)
  if (!is.na(bad)) {
    fail("`", draws$variables[bad], "` is NA or infinite in some draws, and must be finite.")
  }
  parts <- lapply(grids, function(grid) {
    array(read_draws(draws, c(grid)), c(length(draws$chain), dim(grid)))
  })
  dimnames(parts$mcmc) <- list(NULL, NULL, colnames(grids$mcmc))
  k <- nrow(grids$mcmc)
  if (!is.null(parts[["z"]])) {
    parts$z <- check_allocations(parts$z, variables$allocation, k)
  }
  source <- array_source(
    parts, given, methods, c("zpivot", "prapivot"),
    "Name the draws' `z` in `allocation` and their `p` in `probabilities`, and give the rest."
  )
  if (identical(methods, "PRA") && is.null(source$parts[["prapivot"]])) {
    source$parts$mcmc <- on_one_scale(parts$mcmc)
  }
  for (method in intersect(methods, c("ECR", "PRA"))) {
    pivot <- relabelling_parts[[method]][2]
    if (is.null(source$parts[[pivot]])) {
      source$parts[[pivot]] <- settled_pivot(source, method)
    }
  }
  source$finish <- function(found) {
    tell_of_unmoved(draws, columns, k)
    values <- lapply(names(parts), function(part) {
      permute_part[[part]](parts[[part]], found$permutations)
    })
    relabelled <- write_draws(draws, columns, matrix(unlist(values), ncol = length(columns)))
    if (inherits(x, "draws_list")) {
      posterior::as_draws_list(relabelled)
    } else if (inherits(x, "draws_rvars")) {
      posterior::as_draws_rvars(relabelled)
    } else {
      relabelled
    }
  }
  source
}

# PRA adds up products of the parameters, so one in large units, such as a precision, would decide.
on_one_scale <- function(mcmc) {
  scaled <- scale(matrix(mcmc, ncol = dim(mcmc)[3]))
  array(replace(scaled, is.nan(scaled), 0), dim(mcmc), dimnames(mcmc))
}

permute_part <- list(
  mcmc = function(mcmc, permutations) permute_components(mcmc, permutations),
  p = function(p, permutations) {
    aperm(permute_components(aperm(p, c(1, 3, 2)), permutations), c(1, 3, 2))
  },
  z = function(z, permutations) {
    new_label <- permutations
    new_label[cbind(c(row(permutations)), c(permutations))] <- col(permutations)
    new_label[seq_len(nrow(z)) + nrow(z) * (c(z) - 1)]
  }
)

# Any one draw may have an empty or a stray component, and would then make a poor pivot.
settled_pivot <- function(source, method) {
  name <- relabelling_parts[[method]][1]
  values <- check_parts(source$parts, source$sizes, name)[[name]]
  last <- nrow(values)
  pivot <- if (method == "ECR") values[last, ] else matrix(values[last, , ], ncol(values))
  run <- list(settings = list(method = method), parts = list())
  for (round in 1:20) {
    run$parts[[relabelling_parts[[method]][2]]] <- pivot
    permutations <- find_permutations(source, run)$permutations
    renewed <- if (method == "ECR") {
      best_clusters(source, list(z = values), list(permutations))[1, ]
    } else {
      colMeans(permute_components(values, permutations))
    }
    if (all(renewed == pivot)) break
    pivot <- renewed
  }
  pivot
}

# A forgotten parameter would go on switching beside the others.
tell_of_unmoved <- function(draws, moved, k) {
  left <- seq_along(draws$variables)[-moved]
  stems <- Filter(x = candidate_stems(draws$variables[left]), function(stem) {
    found <- parameter_variables(draws$variables[left], stem)
    if (k %in% apply(found$indices, 2, function(index) length(unique(index)))) {
      return(TRUE)
    }
    length(found$columns) > k && setequal(read_draws(draws, left[found$columns], 0.01), seq_len(k))
  })
  if (length(stems) > 0) {
    message(
      "Left as they were, though they have an index or values that run to ", k, ": ",
      listed(backticked(stems)), ". Name any that belong to the components in `parameters`, ",
      "`allocation` or `probabilities`."
    )
  }
}
