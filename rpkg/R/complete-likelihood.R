# The complete log likelihood in R: label.switching calls it k! times a draw, too often to go to
# the engine each time.
complete_likelihood <- function(design) {
  complete <- function(data, z, parameters) complete_log_likelihood(model, z, parameters)
  model <- list(
    family = design$family, kinds = array_kinds(design), x = design$x, y = design$y,
    trials = row_trials(design), offset = if (is.null(design$offset)) 0 else design$offset,
    concomitant = design$concomitant, unit = unit_of_row(design),
    row_weights = row_weights(design), unit_weights = unit_weights(design)
  )
  environment(complete) <- list2env(list(model = model), parent = topenv())
  complete
}

complete_log_likelihood <- function(model, z, parameters) {
  part <- function(kind) parameters[, model$kinds == kind, drop = FALSE]
  by_row <- z[model$unit]
  eta <- rowSums(model$x * part("beta")[by_row, , drop = FALSE]) + model$offset
  densities <- family_of(model)$log_density(model$y, eta, part("sigma")[by_row], model$trials)
  if (is.null(model$concomitant)) {
    log_weights <- log(part("weight"))[z]
  } else {
    scores <- tcrossprod(model$concomitant, part("gamma"))
    scores <- scores - scores[cbind(seq_along(z), max.col(scores, "first"))]
    log_weights <- scores[cbind(seq_along(z), z)] - log(rowSums(exp(scores)))
  }
  sum(model$row_weights * densities) + sum(model$unit_weights * log_weights)
}
