# Many maximum likelihood fits in one call of the engine. On small data a call outweighs a fit.

# The `designs` have the same units, and differ in their model: its family, its zero class, or its
# columns. `k` and `starts` have a value for each, or one for all. `samples` replaces the response
# by a matrix with a column for each data set to fit, or several responses by a list of those. A
# design with no `starts` is not maximised, but taken at the parameters `given`. Returns the
# matrices `logLik` and `df`, a row a design and a column a data set, with NA where there is no
# sound fit. `accuracy` is the error that quadrature may leave, if not 0.01.
maximise_each <- function(designs, k, starts, seed, threads, samples = NULL, given = NULL,
                          accuracy = NULL) {
  designs <- lapply(designs, change_responses, with_unique_columns)
  whole <- change_responses(designs[[1]], function(view) {
    view <- with_all_columns(lapply(designs, response_design, view$name))
    if (!is.null(samples)) {
      view$y <- as.double(if (is.list(samples)) samples[[view$name]] else samples)
    }
    view
  })
  common <- engine_settings(whole, k[1])
  variants <- Map(function(design, k, starts) {
    own <- engine_settings(design, k)
    c(own[!mapply(identical, own, common[names(own)])], list(starts = starts))
  }, unname(designs), k, starts)
  settings <- c(common, list(variants = variants, seed = seed, accuracy = accuracy))
  arrays <- c(engine_arrays(whole), list(draws = given))
  found <- run_engine("maximiseEach", arrays, settings, threads, progress = FALSE)
  as_table <- function(values) matrix(replace(values, is.nan(values), NA), length(designs))
  list(logLik = as_table(found$logLikelihood), df = as_table(found$df))
}

# The first of these views of one response, with what any of them needs.
with_all_columns <- function(views) {
  whole <- views[[1]]
  for (name in row_matrices) {
    whole[[name]] <- all_columns(lapply(views, `[[`, name))
  }
  # A random effect for each row makes every row a subject, which changes no other model.
  for (name in row_vectors) {
    whole[[name]] <- Find(Negate(is.null), lapply(views, `[[`, name))
  }
  whole
}

# A factor `a` with a level "1" and a variable `a1` give two columns one name.
with_unique_columns <- function(design) {
  if (anyDuplicated(colnames(design$x))) {
    colnames(design$x) <- make.unique(colnames(design$x))
  }
  design
}

# The first matrix, and any columns of other names that the rest have.
all_columns <- function(matrices) {
  Reduce(function(all, one) {
    new <- setdiff(colnames(one), colnames(all))
    if (length(new) > 0) cbind(all, one[, new, drop = FALSE]) else all
  }, matrices)
}
