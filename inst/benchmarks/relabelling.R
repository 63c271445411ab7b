draws <- sized(7500, 200)

heading(
  "Relabelling", figure(draws), "draws of the mammals with no anchors, from arrays, on one thread,",
  "in seconds of processor time. `same` is the share of draws with label.switching's permutation."
)

options(mixanchor.threads = 1)
fit <- suppressWarnings(fit_model(
  mammals_model(),
  anchors = mixanchor::anchor_none(), chains = 1, draws = draws, seed = 1
))
arrays <- mixanchor::as_label_switching(fit)
x <- stats::model.matrix(fit)[, 2]
# As a user would write it, so that neither side calls the engine for the likelihood.
arrays$complete <- function(y, z, at) {
  sum(log(at[z, 3]) + stats::dnorm(y, at[z, 1] + at[z, 2] * x, at[z, 4], log = TRUE))
}
arrays$sjwinit <- 10

# Each method's parts, and label.switching's function of them.
# nolint start: object_name_linter.
methods <- list(
  STEPHENS = function(p) label.switching::stephens(p),
  ECR = function(zpivot, z, K) label.switching::ecr(zpivot, z, K),
  "ECR-ITERATIVE-1" = function(z, K) label.switching::ecr.iterative.1(z, K),
  "ECR-ITERATIVE-2" = function(z, K, p) label.switching::ecr.iterative.2(z, K, p),
  PRA = function(mcmc, prapivot) label.switching::pra(mcmc, prapivot),
  AIC = function(mcmc) label.switching::aic(mcmc, 1),
  "DATA-BASED" = function(data, K, z) label.switching::dataBased(data, K, z),
  SJW = function(mcmc, z, complete, data, sjwinit) {
    label.switching::sjw(mcmc, z, complete, data, sjwinit)
  }
)
# nolint end

# The whole process's, so Java's threads count too.
processor_seconds <- function(expression) sum(system.time(expression, gcFirst = FALSE)[1:2])

# The median over five batches of calls, after as many to warm up. A batch fills the clock's ticks.
seconds_a_call <- function(call) {
  batch <- function() {
    spent <- calls <- 0
    while (spent < sized(0.3, 0.01)) {
      spent <- spent + processor_seconds(for (i in 1:3) call())
      calls <- calls + 3
    }
    spent / calls
  }
  stats::median(replicate(10, batch())[6:10])
}

# Up to one renumbering of the components.
share_the_same <- function(ours, theirs) {
  renumberings <- vapply(seq_len(draws), function(t) toString(match(theirs[t, ], ours[t, ])), "")
  max(table(renumberings)) / draws
}

measure <- function(method) {
  parts <- arrays[names(formals(methods[[method]]))]
  call <- function() mixanchor::relabel_draws(parts, method)
  measure_peer <- function() {
    seconds <- processor_seconds(theirs <- do.call(methods[[method]], parts)$permutations)
    # Its SJW returns the inverses.
    theirs <- if (method == "SJW") t(apply(theirs, 1, order)) else theirs
    c(seconds = seconds, same = share_the_same(call()$permutations, theirs))
  }
  ours <- seconds_a_call(call)
  theirs <- if (is_installed("label.switching")) peer(method, measure_peer()) else NA_real_
  data.frame(
    method, iterations = call()$iterations, mixanchor = ours,
    label.switching = unname(theirs["seconds"]), ratio = unname(theirs["seconds"]) / ours,
    same = unname(theirs["same"])
  )
}

results <- do.call(rbind, lapply(names(methods), measure))
print_table(results)
print_targets(
  at_least("STEPHENS, times as fast as label.switching", results$ratio[1], 200),
  at_least(paste0(results$method[-1], ", times as fast"), results$ratio[-1], 100),
  at_least("STEPHENS, share of draws with the same permutation", results$same[1], 1)
)

few <- list(mcmc = arrays$mcmc[1:2, , ])
writeLines(strwrap(width = 100, paste(
  "PRA and AIC read no rows, and take label.switching a fraction of a second. A call of the engine",
  "costs", figure(seconds_a_call(function() mixanchor::relabel_draws(few, "AIC"))), "seconds",
  "however few the draws, and our times include permuting the parameters, which theirs do not.",
  "Each step of SJW calls the user's R function twice for each row, and is a call of the engine.",
  "From a fit, with no arrays, STEPHENS takes",
  figure(seconds_a_call(function() mixanchor::relabel_draws(fit))), "seconds."
)))
cat("\n")
