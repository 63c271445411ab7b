# Which of a sampler's variables belong to which component, read from their names.

# The variables' columns, shaped as one draw of each part: `mcmc`, and any `p` and `z`.
component_grids <- function(names, variables, k) {
  parameters <- variables$parameters
  if (!is.character(parameters) || length(parameters) == 0 || anyNA(parameters)) {
    fail(
      "`parameters` must name the variables that belong to the components, as in ",
      "parameters = c(\"mu\", \"weight\"), not ", described(parameters), ". ",
      sub("^They", "The draws", describe_variables(names))
    )
  }
  grids <- list()
  if (!is.null(variables$probabilities)) {
    grids$p <- variable_grid(names, variables$probabilities, "probabilities", "[unit,component]", 2)
  }
  if (!is.null(variables$allocation)) {
    grids$z <- variable_grid(names, variables$allocation, "allocation", "[unit]", 1)
  }
  if (length(grids) == 2 && !identical(rownames(grids$p), rownames(grids$z))) {
    fail("`allocation` and `probabilities` must be of the same units, by their first index.")
  }
  found <- lapply(parameters, find_parameter, names)
  k <- if (!is.null(k)) check_whole(k, "K", most = 50) else ncol(grids[["p"]])
  grids$mcmc <- parameter_grid(found, k)
  twice <- unlist(grids)[anyDuplicated(unlist(grids))]
  if (length(twice) > 0) {
    fail("`", names[twice], "` is named twice, in `parameters`, `allocation` or `probabilities`.")
  }
  grids
}

# brms numbers a component within the name, as in sigma1 and b_mu1_x.
numbered_name <- function(stem) paste0("^((?:[^[]*?_)?", stem, ")([0-9]+)((?:[_[].*)?)$")

# As indexed_variables(), with the `forms`: each variable's name without its component.
parameter_variables <- function(names, stem) {
  found <- indexed_variables(names, stem)
  pattern <- numbered_name(paste0("\\Q", stem, "\\E"))
  columns <- if (is.null(found)) grep(pattern, names, perl = TRUE)
  if (length(columns) > 0) {
    piece <- function(which) sub(pattern, which, names[columns], perl = TRUE)
    found <- list(columns = columns, indices = cbind(piece("\\2")), forms = piece("\\1\\3"))
  }
  found
}

candidate_stems <- function(names) {
  pattern <- numbered_name("[[:alpha:]]+")
  numbered <- grepl(pattern, names, perl = TRUE)
  unique(c(
    sub(".*_", "", sub(pattern, "\\1", names[numbered], perl = TRUE)),
    variable_stems(names[!numbered & endsWith(names, "]")])
  ))
}

# One entry of `parameters`, with the `places` among its indices where the component may be.
find_parameter <- function(parameter, names) {
  stem <- variable_stems(parameter)
  found <- parameter_variables(names, stem)
  if (is.null(found)) {
    fail(
      "`parameters` has ", quoted(stem), ", but the draws have no ", stem, "[1] or ", stem, "1. ",
      if (stem %in% names) "Leave out what the components share." else describe_variables(names)
    )
  }
  places <- seq_len(ncol(found$indices))
  if (stem != parameter) {
    marks <- trimws(strsplit(sub(".*\\[(.*)\\]", "\\1 ", parameter), ",")[[1]])
    if (length(marks) != length(places) || sum(marks == "k") != 1 || !all(marks %in% c("k", ""))) {
      fail(
        "`parameters` has ", quoted(parameter), ". Give a bare name, or mark the component's one ",
        "index with k and leave the others empty, as in \"", stem, "[k",
        strrep(",", length(places) - 1), "]\"."
      )
    }
    places <- which(marks == "k")
  }
  extents <- apply(found$indices, 2, function(index) length(unique(index)))
  c(found, list(stem = stem, places = places, extents = extents[places]))
}

# Components by parameters. `k` is NULL if only the parameters can tell it.
parameter_grid <- function(found, k) {
  if (is.null(k)) {
    # One whose index is not in doubt, if there is any.
    by <- found[[which.min(lengths(lapply(found, `[[`, "places")))]]
    k <- by$extents[1]
    guessed <- length(by$places) > 1
  } else {
    guessed <- FALSE
  }
  grids <- lapply(found, grid_of_parameter, k, guessed)
  labels <- rownames(grids[[1]])
  for (at in seq_along(grids)) {
    if (!setequal(rownames(grids[[at]]), labels)) {
      fail(
        "`", found[[at]]$stem, "` and `", found[[1]]$stem, "` label their components differently."
      )
    }
  }
  do.call(cbind, lapply(grids, function(grid) grid[labels, , drop = FALSE]))
}

grid_of_parameter <- function(found, k, guessed) {
  stem <- found$stem
  places <- found$places[found$extents == k]
  if (length(places) == 0) {
    fail(
      "`parameters` must each have a value for each of the ", k, " components, but `", stem,
      "` has ", paste(found$extents, collapse = " x "), "."
    )
  }
  rivals <- setdiff(if (guessed) found$places else places, places[1])
  if (any(vapply(rivals, function(place) is_numbering(found$indices[, place]), NA))) {
    marks <- replace(character(ncol(found$indices)), places[1], "k")
    message(
      "`", stem, "` is read as ", stem, "[", paste(marks, collapse = ","), "], where k is the ",
      "component. To say so, or to move the k, write it that way in `parameters`."
    )
  }
  component <- found$indices[, places[1]]
  others <- found$indices[, -places[1], drop = FALSE]
  forms <- if (ncol(others) > 0) {
    paste0(stem, "[", apply(others, 1, paste, collapse = ","), "]")
  } else if (is.null(found$forms)) {
    rep(stem, length(component))
  } else {
    found$forms
  }
  levels <- list(index_levels(component), unique(forms))
  grid <- array(NA_integer_, lengths(levels), levels)
  grid[cbind(component, forms)] <- found$columns
  if (anyNA(grid)) {
    lacking <- arrayInd(which(is.na(grid))[1], dim(grid))
    fail(
      "Component ", levels[[1]][lacking[1]], " has no `", levels[[2]][lacking[2]], "`. Only ",
      "components that have the same parameters can be relabelled."
    )
  }
  grid
}
