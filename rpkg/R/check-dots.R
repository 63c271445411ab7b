# What a method does with the `...` that its generic makes it take.

# Arguments that R's own functions and other packages pass to a method of any model, and that could
# not change what a fit's method returns.
idle_arguments <- c(
  "verbose", "digits", "complete", "use.fallback", "rownames.force", "optional", "stringsAsFactors",
  "check.names", "fix.empty.names", "gof_map"
)

# As check_no_dots(), for a method that other code calls on a user's behalf. `.idle` names more
# arguments that mean nothing to it.
check_idle_dots <- function(..., .idle = NULL) {
  names <- c(...names(), character(...length()))[seq_len(...length())]
  others <- names[!names %in% c(idle_arguments, .idle)]
  do.call(check_no_dots, stats::setNames(as.list(others), replace(others, is.na(others), "")))
}

# For the methods that easystats calls with every argument that its own caller was given. Of those,
# these would change the answer.
refuse_easystats_dots <- function(...) {
  given <- Filter(function(value) !is.null(value) && !isFALSE(value), list(...))
  changing <- intersect(names(given), c("standardize", "vcov", "bootstrap", "newdata"))
  if (length(changing) > 0) {
    fail(
      "There is no argument ", listed(backticked(changing), "or"), " for a fit, which is ",
      "summarised by its own draws."
    )
  }
}
