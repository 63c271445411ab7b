# The draws of one component's regression, for other packages to work on.

# A column for each column of the model matrix.
coefficient_draws <- function(fit, j) {
  own_coefficients(as.matrix(fit), fit_layout(fit), fit$design, j)
}

# The number of a component that has a regression, from its name or number.
check_component <- function(component, fit) {
  labels <- rownames(coef(fit))
  at <- match(component, if (is.numeric(component)) seq_along(labels) else labels)
  if (length(at) != 1 || is.na(at)) {
    fail(
      "`component` must be ", listed(quoted(labels), "or"), ", or its number, not ",
      described(component), "."
    )
  }
  at
}

# What other packages call the component, as if it were one more column of the data.
component_variable <- function(fit) {
  if ("component" %in% fit$design$needs) ".component" else "component"
}

# The fitted rows' variables before any transformation, but with text and labelled codes as factors.
fitted_variables <- function(fit) {
  variables <- fit$design$variables
  frame <- fit$design$frame
  for (name in intersect(names(variables), names(Filter(is.factor, frame)))) {
    variables[[name]] <- frame[[name]]
  }
  structure(variables, row.names = attr(frame, "row.names"))
}
