#' @rdname mix_families
#' @export
mix_student <- function(df = NULL) {
  family_object("student", "identity", df = check_fixed(df, "df", least = 1))
}

families$student <- new_family(
  quote(mix_student()), "identity", "Student t",
  read = function(...) read_measurements(...),
  suggest = function(y) if (min(y) < 0) "mix_student()",
  dispersion = "sigma", fixable = "df", takes_limits = TRUE,
  prior = c(shape = "sigma", rate = "sigma", df_mean = "df"),
  constants = list(df_mean = c(engine = "df", what = "degrees of freedom")),
  wider = list(cause = "heavy tails", suits = function(family, design) family$link == "identity")
)
