#' Undo label switching
#'
#' Renumbers the components within each draw, so that a label means the same throughout. It takes a
#' fit, usually one made with `anchors = anchor_none()`, or the draws of any other sampler. The
#' methods are those of the label.switching package, and read the same parts:
#'
#' | `method` | chooses each draw's permutation to | reads |
#' |---|---|---|
#' | `"STEPHENS"` | bring its probabilities nearest their mean | `p` |
#' | `"ECR"` | agree most with one allocation | `z`, `zpivot` |
#' | `"ECR-ITERATIVE-1"` | agree most with each row's commonest label | `z` |
#' | `"ECR-ITERATIVE-2"` | agree most with each row's most probable label | `z`, `p` |
#' | `"PRA"` | bring its parameters nearest a pivot's | `mcmc`, `prapivot` |
#' | `"AIC"` | sort one parameter | `mcmc`, `constraint` |
#' | `"DATA-BASED"` | bring its clusters' data nearest their centres | `z`, `data` |
#' | `"SJW"` | maximise the complete likelihood, by EM | `mcmc`, `z`, `data`, `complete` |
#'
#' For a fit the parts are those of [as_label_switching()], but `p` and `z` are computed a draw at a
#' time, as needed. DATA-BASED tells components apart by the mean and spread of `data` alone, so
#' where the predictors explain most of the response, give it `data = residuals(fit)`.
#'
#' The results can differ from label.switching's in a few draws. In ECR and both its iterative
#' forms, ECR-ITERATIVE-2 included, several permutations may agree with the pivot on equally many
#' rows, and the two packages break such ties differently. For ECR-ITERATIVE-1 and SJW,
#' label.switching also renews its pivot or estimate under the inverse of each permutation.
#' DATA-BASED may number the components in another order. In both packages the iterative forms of
#' ECR start from the draws as they are, and can settle on a poor pivot where the labels switch
#' freely and the components overlap: compare them with another method.
#'
#' `constraint` is the number or name of a parameter in `mcmc`, and is 1 unless given. SJW starts
#' from the draw numbered `sjwinit`, or else from `prapivot`, or else from the mean of the draws.
#' Its `complete(data, z, parameters)` must be a sum over the rows, as a mixture's is. It sums over
#' all permutations, and so takes at most 16 components.
#'
#' @section Draws from JAGS, Stan, NIMBLE or brms:
#' Name every variable that belongs to a component in `parameters`; the rest are left as they are.
#'
#' | in `parameters` | takes |
#' |---|---|
#' | `"mu"` | `mu[1]`, `mu[2]`, ...; or brms's `b_mu1_x`, `b_mu2_x`, ... |
#' | `"beta"` | `beta[1,1]`, ...; the component is the index that runs to k, or the first such |
#' | `"beta[,k]"` | the same, with `k` marking the component's index |
#'
#' These make up `mcmc`, in the order given. `allocation` and `probabilities` name `z` and `p`,
#' which are relabelled too. Unless you give a pivot, ECR and PRA start from the last draw and renew
#' the pivot from the relabelled draws until it settles. With no `method`, it is STEPHENS if there
#' are probabilities, or else ECR if there are allocations, or else PRA. Alone and with no
#' pivot, PRA first standardises each parameter, so that its units do not matter.
#'
#' Parameters that are contrasts with a reference component, or that have two indices of components,
#' cannot be relabelled in this way.
#'
#' @section In place of label.switching():
#' Change the function's name and keep its arguments: `relabel_draws(method = c("ECR", "PRA"), z =
#' z, ...)`. That includes a matrix of pivots in `zpivot`, several `constraint`s or `"ALL"`,
#' `"USER-PERM"` with `userPerm`, and `thrECR`, `maxSTE` and their like. Every method's labels are
#' aligned with the first's, or with `groundTruth`, a component's number for each row.
#'
#' @param x A fit from [mixanchor()]; draws of coda or posterior, or a fit of rstan or brms; or a
#'   list with the parts that the method reads, shaped as [as_label_switching()] shapes them.
#' @param method One or more of the eight above.
#' @param ... Parts by name, in place of those of `x`, and `groundTruth`. A fit takes `zpivot`,
#'   `prapivot`, `data`, `constraint` and `sjwinit`.
#' @param threshold,max_iterations An iterative method stops when its objective, or for SJW every
#'   estimate, changes by no more than `threshold`, or with a warning after `max_iterations`.
#' @param seed For a fit's allocations, which are drawn again from its parameters.
#' @param parameters,allocation,probabilities For another sampler's draws, the names of the
#'   components' parameters, of the allocations `z[i]`, and of the probabilities `p[i,j]`.
#' @return For a fit, the fit with its draws relabelled and their convergence judged anew. With no
#'   anchors, the components are numbered from the lowest line to the highest at the mean of the
#'   predictors. With anchors, they keep the labels that most draws had.
#'
#'   For coda's or posterior's draws, the same object relabelled, with its chains as they were. A
#'   fit of rstan or brms gives a `draws_array`.
#'
#'   For a list, a list of class `mixanchor_relabelling`:
#'   * `permutations`: draws by components. Draw `t` becomes `mcmc[t, permutations[t, ], ]`.
#'   * `mcmc`: the relabelled array, if `x` has one.
#'   * `method`, `iterations` and `converged`.
#'
#'   For several methods, or with `groundTruth`, or with no `x`: a list of class
#'   `mixanchor_relabellings`, shaped as label.switching's. `tidy()` gives a row for each method.
#'   * `permutations`: a matrix for each method. To apply one, give it as `userPerm` to the method
#'     `"USER-PERM"`.
#'   * `clusters`: methods by rows, each row's most frequent label. It needs `z` or `p`.
#'   * `timings`: each method's seconds.
#'   * `similarity`: the share of rows on which two methods' clusters, or the truth, agree.
#' @seealso [compare_labelling()] sets the methods beside an anchored fit.
#' @references Papastamoulis, P. (2016). label.switching: An R package for dealing with the label
#'   switching problem in MCMC outputs. Journal of Statistical Software, Code Snippets, 69(1).
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, anchors = anchor_none(), seed = 1)
#' coef(fit)
#' coef(relabel_draws(fit))
#'
#' relabel_draws(fit, c("STEPHENS", "ECR", "AIC"))
#'
#' # Any sampler's draws: two means, exchanged in every other draw.
#' draws <- cbind("mu[1]" = rnorm(100, c(0, 5)), "mu[2]" = rnorm(100, c(5, 0)))
#' colMeans(relabel_draws(draws, "AIC", parameters = "mu"))
#' @export
relabel_draws <- function(x, method = "STEPHENS", ..., threshold = 1e-6, max_iterations = 100,
                          seed = 1, parameters = NULL, allocation = NULL, probabilities = NULL) {
  given <- Filter(Negate(is.null), list(...))
  variables <- list(parameters = parameters, allocation = allocation, probabilities = probabilities)
  # label.switching() has no `x`, and takes the methods first.
  as_peer <- missing(x) || (is.character(x) && missing(method))
  if (as_peer) {
    method <- if (missing(x)) method else x
    x <- list()
  } else if (missing(method) && is_sampler_source(x, variables)) {
    method <- best_method(variables, given)
  }
  methods <- check_relabelling_methods(method)
  source <- relabelling_source(x, given, methods, variables, seed)
  runs <- relabelling_runs(source$parts, methods, threshold, max_iterations)
  if (as_peer || length(runs) > 1 || !is.null(source$parts[["groundTruth"]])) {
    return(relabel_several(source, runs))
  }
  source$finish(find_permutations(source, runs[[1]]))
}

relabelling_parts <- list(
  STEPHENS = "p", ECR = c("z", "zpivot"), "ECR-ITERATIVE-1" = "z", "ECR-ITERATIVE-2" = c("z", "p"),
  PRA = c("mcmc", "prapivot"), AIC = "mcmc", "DATA-BASED" = c("z", "data"),
  SJW = c("mcmc", "z", "data", "complete"), "USER-PERM" = "userPerm"
)

# What may be given beside the parts, under label.switching's names.
relabelling_options <- c(
  "constraint", "sjwinit", "groundTruth", "userPerm", "thrECR", "thrSTE", "thrSJW", "maxECR",
  "maxSTE", "maxSJW"
)

check_relabelling_methods <- function(method, name = "method", known = names(relabelling_parts)) {
  if (!is.character(method) || length(method) == 0) {
    check_choice(method, name, known)
  }
  # In a Turkish locale, toupper() would put a dot on the I.
  method <- chartr(paste(letters, collapse = ""), paste(LETTERS, collapse = ""), method)
  methods <- vapply(method, check_choice, "", name, known, USE.NAMES = FALSE)
  if (anyDuplicated(methods)) {
    fail("`", name, "` has ", quoted(methods[anyDuplicated(methods)]), " twice.")
  }
  methods
}

is_sampler_source <- function(x, variables) {
  is_sampler_draws(x) || ((is.array(x) || is.data.frame(x)) && any(lengths(variables) > 0))
}

# A source is what the methods need of `x`, whatever its kind:
#
#   parts, sizes   the arrays and options, and the numbers of draws, components, parameters and rows
#   has_labels     whether the engine computes the allocations itself
#   ask            a function of a task, arrays and settings that runs the engine
#   sjw            the arrays by which the engine finds the complete likelihood, if it can
#   finish         a function from one method's permutations to the result
relabelling_source <- function(x, given, methods, variables, seed) {
  if (is_sampler_source(x, variables)) {
    return(sampler_source(x, given, methods, variables))
  }
  if (length(dim(x)) == 3 && length(given) > 0) {
    x <- list(mcmc = x)
  }
  if (!is.list(x) || is.data.frame(x)) {
    fail(
      "`x` must be a fit from mixanchor(), another sampler's draws with their `parameters` named, ",
      "or a list of arrays such as as_label_switching() gives, not ", described(x), "."
    )
  }
  if (any(lengths(variables) > 0)) {
    fail(
      "`", names(variables)[lengths(variables) > 0][1], "` is for draws of coda or posterior, but ",
      "`x` is ", described(x), "."
    )
  }
  if (inherits(x, "mixanchor")) {
    return(fit_source(check_fit(x), given, methods, check_seed(seed)))
  }
  array_source(x, given, methods)
}

# `found_later` are the parts that the caller will add.
array_source <- function(parts, given, methods, found_later = NULL,
                         advice = "See ?as_label_switching for their shapes.") {
  check_part_names(given, c(unlist(relabelling_parts), "K", relabelling_options))
  parts[names(given)] <- given
  parts <- Filter(Negate(is.null), parts)
  check_needed_parts(c(names(parts), found_later), methods, advice)
  sizes <- part_sizes(parts, unlist(relabelling_parts[methods]))
  list(
    parts = parts, sizes = sizes, has_labels = FALSE,
    ask = function(task, arrays, settings) {
      run_engine(task, arrays, c(settings, k = sizes[["k"]], ndraws = sizes[["draws"]]))
    },
    finish = function(found) {
      mcmc <- check_parts(parts, sizes, "mcmc")[["mcmc"]]
      structure(
        c(
          found["permutations"],
          list(mcmc = if (!is.null(mcmc)) permute_components(mcmc, found$permutations)),
          found[c("method", "iterations", "converged")]
        ),
        class = "mixanchor_relabelling"
      )
    }
  )
}

# One run's `permutations`, `method`, `iterations` and whether it `converged`.
find_permutations <- function(source, run) {
  settings <- run$settings
  method <- settings$method
  # SJW's data go only to `complete`, so they can be anything.
  read <- setdiff(relabelling_parts[[method]], if (method == "SJW") c("data", "complete"))
  parts <- replace(source$parts, names(run$parts), run$parts)
  parts <- check_parts(parts, source$sizes, c(read, if (method == "SJW") "prapivot"))
  arrays <- parts[intersect(read, names(parts))]
  settings$constraint <- if (method == "AIC") check_constraint(parts) - 1
  found <- switch(method,
    "USER-PERM" = list(
      permutations = check_permutations(parts[["userPerm"]]), iterations = 1L, converged = TRUE
    ),
    SJW = run_sjw(source, parts, arrays, settings),
    source$ask("relabel", arrays, settings)
  )
  if (!found$converged) {
    caution(
      method, " had not converged after ", counted(found$iterations, "iteration"), ". Raise ",
      "`max_iterations`, or try another `method`."
    )
  }
  list(
    permutations = matrix(found$permutations, nrow = source$sizes[["draws"]]), method = method,
    iterations = found$iterations, converged = found$converged
  )
}

#' @export
print.mixanchor_relabelling <- function(x, digits = 3, ...) {
  permutations <- x$permutations
  moved <- sum(rowSums(permutations != col(permutations)) > 0)
  say(paste0(
    counted(nrow(permutations), "draw"), " of ", counted(ncol(permutations), "component"),
    ", relabelled by ", x$method,
    if (x$iterations > 1) paste(" in", x$iterations, "iterations"),
    if (!x$converged) " without converging", "; ", with_commas(moved), " changed."
  ))
  if (!is.null(x$mcmc)) {
    cat("\nPosterior means, a row a component:\n")
    means <- colMeans(x$mcmc)
    rownames(means) <- seq_len(nrow(means))
    print(means, digits = digits)
  }
  invisible(x)
}
