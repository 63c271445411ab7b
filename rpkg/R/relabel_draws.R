#' Undo label switching
#'
#' Renumbers the components within each draw, so that a label means the same throughout. It takes a
#' fit, usually one made with `anchors = anchor_none()`, or any sampler's arrays. The methods are
#' those of the label.switching package, and read the same parts:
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
#' time and never held. DATA-BASED tells components apart by the mean and spread of `data` alone, so
#' where the predictors explain most of the response, give it `data = residuals(fit)`.
#'
#' The results can differ from label.switching's in a few draws. In ECR and both its iterative
#' forms, ECR-ITERATIVE-2 included, several permutations may agree with the pivot on equally many
#' rows, and the two packages break such ties differently. For ECR-ITERATIVE-1 and SJW,
#' label.switching also renews its pivot or estimate under the inverse of each permutation.
#' DATA-BASED may number the components in another order.
#'
#' `constraint` is the number or name of a parameter in `mcmc`, and is 1 unless given. SJW starts
#' from the draw numbered `sjwinit`, or else from `prapivot`, or else from the mean of the draws.
#' Its `complete(data, z, parameters)` must be a sum over the rows, as a mixture's is. It sums over
#' all permutations, and so takes at most 16 components.
#'
#' @param x A fit from [mixanchor()], or a list with the parts that the method reads, shaped as
#'   [as_label_switching()] shapes them.
#' @param method One of the eight above.
#' @param ... Parts by name, in place of those of `x`. A fit takes `zpivot`, `prapivot`, `data`,
#'   `constraint` and `sjwinit`.
#' @param threshold,max_iterations An iterative method stops when its objective, or for SJW every
#'   estimate, changes by no more than `threshold`, or with a warning after `max_iterations`.
#' @param seed For a fit's allocations, which are drawn again from its parameters.
#' @return For a fit, the fit with its draws relabelled and their convergence judged anew. With no
#'   anchors, the components are numbered from the lowest line to the highest at the mean of the
#'   predictors. With anchors, they keep the labels that most draws had.
#'
#'   For a list, a list of class `mixanchor_relabelling`:
#'   * `permutations`: draws by components. Draw `t` becomes `mcmc[t, permutations[t, ], ]`.
#'   * `mcmc`: the relabelled array, if `x` has one.
#'   * `method`, `iterations` and `converged`.
#' @references Papastamoulis, P. (2016). label.switching: An R package for dealing with the label
#'   switching problem in MCMC outputs. Journal of Statistical Software, Code Snippets, 69(1).
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, anchors = anchor_none(), seed = 1)
#' coef(fit)
#' coef(relabel_draws(fit))
#'
#' # Any sampler's draws: two means, exchanged in every other draw.
#' mcmc <- array(rnorm(200, mean = c(rep(c(0, 5), 50), rep(c(5, 0), 50))), c(100, 2, 1))
#' relabel_draws(list(mcmc = mcmc), "AIC")
#' @export
relabel_draws <- function(x, method = "STEPHENS", ..., threshold = 1e-6, max_iterations = 100,
                          seed = 1) {
  if (is.character(method)) {
    # In a Turkish locale, toupper() would put a dot on the I.
    method <- chartr(paste(letters, collapse = ""), paste(LETTERS, collapse = ""), method)
  }
  method <- check_choice(method, "method", names(relabelling_parts))
  if (!are_numbers(threshold) || threshold <= 0) {
    fail("`threshold` must be a positive number, not ", described(threshold), ".")
  }
  settings <- list(
    method = method, threshold = threshold,
    maxIterations = check_whole(max_iterations, "max_iterations")
  )
  if (inherits(x, "mixanchor")) {
    return(relabel_fit(check_fit(x), list(...), c(settings, seed = check_seed(seed))))
  }
  if (!is.list(x) || is.data.frame(x)) {
    fail(
      "`x` must be a fit from mixanchor(), or a list of arrays such as as_label_switching() ",
      "gives, not ", described(x), "."
    )
  }
  relabel_arrays(x, list(...), settings)
}

relabelling_parts <- list(
  STEPHENS = "p", ECR = c("z", "zpivot"), "ECR-ITERATIVE-1" = "z", "ECR-ITERATIVE-2" = c("z", "p"),
  PRA = c("mcmc", "prapivot"), AIC = "mcmc", "DATA-BASED" = c("z", "data"),
  SJW = c("mcmc", "z", "data", "complete")
)

relabel_arrays <- function(parts, given, settings) {
  check_part_names(given, c(unlist(relabelling_parts), "K", "constraint", "sjwinit"))
  parts[names(given)] <- given
  sizes <- part_sizes(parts, settings$method)
  parts <- check_parts(parts, sizes, settings$method)
  ask <- function(arrays, settings) {
    run_engine("relabel", arrays, c(settings, k = sizes[["k"]], ndraws = sizes[["draws"]]))
  }
  probe <- function(estimate) {
    probe_log_terms(parts[["complete"]], parts[["data"]], parts[["z"]][1, ], estimate)
  }
  found <- find_permutations(ask, parts, settings, probe)
  permutations <- matrix(found$permutations, nrow = sizes[["draws"]])
  structure(
    list(
      permutations = permutations,
      mcmc = if (!is.null(parts[["mcmc"]])) permute_components(parts[["mcmc"]], permutations),
      method = settings$method, iterations = found$iterations, converged = found$converged
    ),
    class = "mixanchor_relabelling"
  )
}

# `ask(arrays, settings)` runs the engine's task, and `sjw` tells SJW the complete likelihood: as a
# function of the estimate that gives its table, or as the arrays by which the engine finds it.
find_permutations <- function(ask, parts, settings, sjw) {
  method <- settings$method
  arrays <- parts[intersect(relabelling_parts[[method]], names(parts))]
  if (method == "SJW") {
    arrays[c("data", "complete")] <- NULL
    step <- function(table) ask(c(arrays, list(logTerms = table)), settings)
    found <- if (is.function(sjw)) {
      iterate_sjw(step, sjw, sjw_start(parts), settings)
    } else {
      ask(c(arrays, sjw, list(prapivot = sjw_start(parts))), settings)
    }
  } else {
    settings$constraint <- if (method == "AIC") check_constraint(parts) - 1
    found <- ask(arrays, settings)
  }
  if (!found$converged) {
    caution(
      method, " had not converged after ", counted(found$iterations, "iteration"), ". Raise ",
      "`max_iterations`, or try another `method`."
    )
  }
  found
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
