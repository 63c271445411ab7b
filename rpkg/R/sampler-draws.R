# Other samplers' draws: coda's, posterior's, and plain matrices and arrays of iterations by chains
# by variables. Nothing here copies a matrix or an array that it is not asked for.

is_sampler_draws <- function(x) {
  inherits(x, c("mcmc", "mcmc.list", "draws", "stanfit", "brmsfit", "CmdStanFit"))
}

# A list of `blocks`, the arrays that hold the draws, with the variables last; the `variables`'
# names; each draw's `chain`; and the `object` that write_draws() fills.
open_draws <- function(x, name) {
  if (inherits(x, c("draws_list", "draws_rvars", "stanfit", "brmsfit", "CmdStanFit"))) {
    if (!requireNamespace("posterior", quietly = TRUE)) {
      fail("Reading `", name, "` needs the posterior package. Install it.")
    }
    x <- posterior::as_draws_array(if (inherits(x, "stanfit")) as.array(x) else x)
  }
  blocks <- if (inherits(x, "mcmc.list")) unclass(x) else list(x)
  if (is.data.frame(x)) {
    blocks <- list(as.matrix(plain_table(x)[setdiff(names(x), c(".chain", ".iteration", ".draw"))]))
  }
  sound <- function(block) is.numeric(block) && length(dim(block)) %in% 2:3 && length(block) > 0
  if (length(blocks) == 0 || !all(vapply(blocks, sound, NA))) {
    fail(
      "`", name, "` must hold numbers, with a row for each draw and a column for each variable, ",
      "not ", described(x), "."
    )
  }
  rank <- length(dim(blocks[[1]]))
  variables <- dimnames(blocks[[1]])[[rank]]
  list(
    blocks = blocks, chain = chain_of_draws(x, blocks), object = x,
    variables = if (is.null(variables)) character(dim(blocks[[1]])[rank]) else variables
  )
}

chain_of_draws <- function(x, blocks) {
  if (is.data.frame(x) && !is.null(x[[".chain"]])) {
    return(x[[".chain"]])
  }
  if (length(blocks) > 1) {
    return(rep(seq_along(blocks), vapply(blocks, nrow, 0L)))
  }
  extents <- dim(blocks[[1]])
  draws <- prod(utils::head(extents, -1))
  chains <- if (length(extents) == 3) extents[2] else max(1, attr(x, "nchains"))
  rep(seq_len(chains), each = draws / chains, length.out = draws)
}

# A matrix of some variables, by number, with the chains end to end. `share` thins each evenly.
read_draws <- function(draws, columns, share = 1) {
  pieces <- lapply(draws$blocks, function(block) {
    rows <- unique(round(seq(1, nrow(block), length.out = ceiling(share * nrow(block)))))
    piece <- if (length(dim(block)) == 3) {
      .subset(block, rows, TRUE, columns, drop = FALSE)
    } else {
      .subset(block, rows, columns, drop = FALSE)
    }
    attributes(piece) <- list(dim = c(length(piece) / length(columns), length(columns)))
    piece
  })
  if (length(pieces) == 1) pieces[[1]] else do.call(rbind, pieces)
}

# The first of these columns to hold a value that is not finite, or NA.
first_unfinite <- function(draws, columns) {
  width <- length(draws$variables)
  sums <- lapply(draws$blocks, function(block) .colSums(block, length(block) / width, width))
  columns[!is.finite(Reduce(`+`, sums)[columns])][1]
}

# The object, with these columns replaced by a matrix such as read_draws() gives.
write_draws <- function(draws, columns, values) {
  x <- draws$object
  fill <- function(block, values) {
    kept <- attributes(block)
    block <- unclass(block)
    if (is.list(block)) {
      block[draws$variables[columns]] <- split(values, col(values))
    } else if (length(dim(block)) == 3) {
      block[, , columns] <- values
    } else {
      block[, columns] <- values
    }
    attributes(block) <- kept
    block
  }
  if (!inherits(x, "mcmc.list")) {
    return(fill(x, values))
  }
  for (chain in seq_along(x)) {
    x[[chain]] <- fill(x[[chain]], values[draws$chain == chain, , drop = FALSE])
  }
  x
}

# "beta" of "beta[2,1]".
variable_stems <- function(variables) sub("\\[.*", "", variables)

# The variables of one stem: their `columns`, and their `indices` as a matrix of text. NULL if none.
indexed_variables <- function(variables, stem) {
  columns <- which(startsWith(variables, paste0(stem, "[")) & endsWith(variables, "]"))
  if (length(columns) == 0) {
    return(NULL)
  }
  inside <- substr(variables[columns], nchar(stem) + 2, nchar(variables[columns]) - 1)
  # A comma within brackets is a term's own, as in poly(x, 2).
  indices <- strsplit(inside, ",(?![^(]*\\))", perl = TRUE)
  width <- max(lengths(indices))
  indices <- vapply(indices, `[`, character(width), seq_len(width))
  list(columns = columns, indices = matrix(trimws(indices), ncol = width, byrow = TRUE))
}

is_numbering <- function(index) all(grepl("^[0-9]+$", index))

# The values of an index: numbers in rising order, and names as they come.
index_levels <- function(index) {
  levels <- unique(index)
  if (is_numbering(levels)) levels[order(as.numeric(levels))] else levels
}

# The columns of the variable that `argument` names, as an array over its indices, with their values
# as dimnames. `form` shows what is wanted, and `rank` is how many indices that has.
variable_grid <- function(variables, stem, argument, form, rank) {
  if (!is.character(stem) || length(stem) != 1 || is.na(stem)) {
    fail("`", argument, "` must be the name of one variable, not ", described(stem), ".")
  }
  found <- indexed_variables(variables, stem)
  if (is.null(found) || ncol(found$indices) != rank) {
    fail(
      "`", argument, "` is ", quoted(stem), ", but the draws have no variables ", stem, form, ". ",
      describe_variables(variables)
    )
  }
  levels <- lapply(seq_len(rank), function(d) index_levels(found$indices[, d]))
  grid <- array(NA_integer_, lengths(levels), levels)
  grid[found$indices] <- found$columns
  if (anyNA(grid)) {
    lacking <- mapply(`[`, levels, arrayInd(which(is.na(grid))[1], dim(grid)))
    fail("The draws have no ", stem, "[", paste(lacking, collapse = ","), "].")
  }
  grid
}

describe_variables <- function(variables) {
  stems <- setdiff(variable_stems(variables), "")
  if (length(stems) == 0) {
    return("Their variables have no names.")
  }
  paste0("They have ", listed(backticked(stems), most = 10), ".")
}
