# The text of a fit's warning of one kind, if it has one.
problem_of <- function(fit, kind) {
  problems <- fit_problems(fit)
  unname(problems[names(problems) == kind])
}
