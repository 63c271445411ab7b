# The complete log likelihood, for label.switching. That calls it k! times with the same components
# in different orders, so the engine's table for them is kept until they change.
complete_likelihood <- function(fit) {
  complete <- function(data, z, parameters) complete_log_likelihood(kept, z, parameters)
  kept <- list2env(list(fit = at_point(fit, fit$mode)), parent = emptyenv())
  environment(complete) <- list2env(list(kept = kept), parent = topenv())
  complete
}

complete_log_likelihood <- function(kept, z, parameters) {
  parameters <- unname(as.matrix(parameters))
  sorted <- do.call(order, asplit(parameters, 2))
  parameters <- parameters[sorted, , drop = FALSE]
  if (!identical(parameters, kept$parameters)) {
    kept$table <- log_terms(kept$fit, parameters)
    kept$parameters <- parameters
  }
  sum(kept$table[cbind(seq_along(z), match(z, sorted))])
}

# Units by components: what each unit, with its copies, adds in each.
log_terms <- function(fit, parameters) {
  names <- list(NULL, NULL, names(array_kinds(fit)))
  point <- at_point(fit, draws_table(array(parameters, c(1, dim(parameters)), names), fit))
  found <- apply_draws("labels", point, fit$design, NULL, list(type = "logTerms"))
  unit_weights(fit$design) * matrix(found$logTerms, ncol = nrow(parameters))
}
