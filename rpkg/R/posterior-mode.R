# What a fit says at its posterior mode.

# The fit with one set of parameters as its only draw.
at_point <- function(fit, parameters) {
  fit$draws <- matrix(parameters, nrow = 1)
  fit$whole <- NULL
  fit
}

mode_membership <- function(fit) component_membership(at_point(fit, fit$mode))

mode_allocation <- function(fit) as.integer(most_probable(mode_membership(fit)))

mode_matrix <- function(fit) {
  values <- component_array(matrix(fit$mode, nrow = 1), fit)
  matrix(values, ncol(values), dimnames = dimnames(values)[-1])
}
