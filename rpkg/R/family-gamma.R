families$Gamma <- new_family( # nolint: object_name_linter.
  quote(Gamma(link = "log")), "log", "gamma",
  takes_zeros = TRUE,
  read = function(...) read_measurements(...),
  suggest = function(y) {
    if (min(y) >= 0 && !are_counts(y)) {
      paste0("Gamma(link = \"log\")", if (min(y) == 0) " with zero_inflated = TRUE")
    }
  },
  dispersion = "shape", prior = c(shape = "shape", rate = "shape"), positive = TRUE,
  wider = list(cause = "a skewed response", suits = function(family, design) {
    # Under a log link an offset would mean something else.
    family$link == "identity" && is.null(design$offset) && is.null(design$limits) &&
      all(design$y[regression_rows(design)] > 0)
  })
)
