# Checks of the arrays that relabel_draws() reads. Their names begin alike (`p` and `prapivot`), so
# they are taken with [[.

part_shapes <- list(
  mcmc = c("draws", "k", "parameters"), p = c("draws", "rows", "k"), z = c("draws", "rows"),
  zpivot = "rows", prapivot = c("k", "parameters"), data = "rows", userPerm = c("draws", "k")
)

check_part_names <- function(given, known) {
  if (sum(nzchar(names(given))) < length(given)) {
    fail("Every argument after `method` needs a name, as in constraint = 2.")
  }
  unknown <- setdiff(names(given), known)
  if (length(unknown) > 0) {
    fail(
      "There is no argument ", listed(backticked(unknown), "or"), ". The parts that can be given ",
      "are ", listed(backticked(unique(known)), most = 10), "."
    )
  }
}

check_needed_parts <- function(present, methods, advice) {
  for (method in methods) {
    needed <- relabelling_parts[[method]]
    if (!all(needed %in% present)) {
      fail(
        method, " needs ", listed(backticked(needed)), ", but `x` has no ",
        listed(backticked(setdiff(needed, present)), "or"), ". ", advice
      )
    }
  }
}

# The numbers of draws, components, parameters and rows, each from the first array that has it.
part_sizes <- function(parts, needed) {
  sizes <- if (!is.null(parts[["K"]])) c(k = check_whole(parts[["K"]], "K", most = 50))
  for (name in c("mcmc", "p", "z")) {
    extents <- dim(parts[[name]])
    if (length(extents) == length(part_shapes[[name]])) {
      sizes <- c(sizes, stats::setNames(extents, part_shapes[[name]]))
    } else if (name %in% c(needed, "mcmc") && !is.null(parts[[name]])) {
      fail_in_shape(parts[[name]], name)
    }
  }
  if (!"draws" %in% names(sizes)) {
    fail("`x` has none of `mcmc`, `z` and `p`, so there are no draws to relabel.")
  }
  if (!"k" %in% names(sizes)) {
    sizes[["k"]] <- max(check_allocations(check_numbers(parts[["z"]], "z"), "z", 50))
  }
  sizes[!duplicated(names(sizes))]
}

fail_in_shape <- function(values, name, sizes = NULL) {
  shape <- part_shapes[[name]]
  by <- function(extents) paste(extents, collapse = " x ")
  fail(
    "`", name, "` must be ", c("a vector over the ", "a matrix of ", "an array of ")[length(shape)],
    by(sub("^k$", "components", shape)), if (!is.null(sizes)) paste0(" (", by(sizes[shape]), ")"),
    ", but it is ",
    if (is.null(dim(values))) paste("of length", length(values)) else by(dim(values)), "."
  )
}

# Labels become integers and all else doubles, which is how the engine tells them apart.
check_parts <- function(parts, sizes, read) {
  for (name in intersect(read, names(Filter(Negate(is.null), parts)))) {
    values <- check_numbers(parts[[name]], name)
    extents <- switch(name,
      data = NROW(values),
      zpivot = length(values),
      dim(values)
    )
    if (!identical(as.numeric(extents), as.numeric(sizes[part_shapes[[name]]]))) {
      fail_in_shape(values, name, sizes)
    }
    if (name %in% c("z", "zpivot", "userPerm")) {
      values <- check_allocations(values, name, sizes[["k"]])
    } else if (!is.double(values)) {
      storage.mode(values) <- "double"
    }
    parts[[name]] <- values
  }
  parts
}

check_numbers <- function(values, name) {
  if (is.data.frame(values)) {
    values <- as.matrix(values)
  }
  if (!is.numeric(values) || length(values) == 0) {
    fail("`", name, "` must hold numbers, not ", described(utils::head(c(values), 1)), ".")
  }
  # One pass, with no copy. A sum of integers could overflow.
  if (if (is.integer(values)) anyNA(values) else !is.finite(sum(values))) {
    fail_at(values, name, which(!is.finite(values))[1], "a finite number")
  }
  values
}

check_allocations <- function(values, name, k) {
  labels <- values
  if (min(values) >= 1 && max(values) <= k) {
    if (is.integer(values)) {
      return(values)
    }
    storage.mode(labels) <- "integer"
    if (all(labels == values)) {
      return(labels)
    }
  }
  bad <- which(values < 1 | values > k | values != round(values))
  fail_at(values, name, bad[1], paste("a component's number, from 1 to", k))
}

fail_at <- function(values, name, at, rule) {
  cell <- if (is.null(dim(values))) at else arrayInd(at, dim(values))
  fail("`", name, "[", toString(cell), "]` is ", values[at], ", but must be ", rule, ".")
}

check_constraint <- function(parts) {
  constraint <- if (is.null(parts[["constraint"]])) 1 else parts[["constraint"]]
  names <- dimnames(parts[["mcmc"]])[[3]]
  if (is.character(constraint) && !is.null(names)) {
    return(match(check_choice(constraint, "constraint", names), names))
  }
  check_whole(constraint, "constraint", most = dim(parts[["mcmc"]])[3])
}

check_permutations <- function(permutations) {
  k <- ncol(permutations)
  places <- seq_len(nrow(permutations)) + nrow(permutations) * (permutations - 1L)
  bad <- which(rowSums(matrix(tabulate(places, length(places)), ncol = k) != 1) > 0)
  if (length(bad) > 0) {
    fail("`userPerm[", bad[1], ", ]` is not a permutation of 1 to ", k, ".")
  }
  permutations
}
