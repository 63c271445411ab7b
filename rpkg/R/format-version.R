# The layout of a saved fit or selection. A change to it takes the next number, and a step in
# up_to_date() from the one before.
format_version <- 3L

up_to_date <- function(object, what) {
  version <- if (is.list(object)) object$format_version
  if (!is_whole(version) || length(version) != 1 || version < 1) {
    fail("This ", what, " is damaged: it has no format version. Make it again.")
  }
  if (version > format_version) {
    fail(
      "This ", what, " was saved by a newer mixanchor, in format ", version, "; the installed one ",
      "reads formats up to ", format_version, ". Update mixanchor to use it."
    )
  }
  if (version == 1) {
    object <- from_format_1(object)
  }
  if (version <= 2) from_format_2(object) else object
}

# Every function that takes a fit starts with this.
check_fit <- function(fit, name = deparse1(substitute(fit))) {
  if (!inherits(fit, "mixanchor")) {
    fail("`", name, "` must be a fit from mixanchor(), not ", described(fit), ".")
  }
  up_to_date(fit, "fit")
}

check_selection <- function(selection) up_to_date(selection, "selection")

check_influence <- function(influence) up_to_date(influence, "case influence")
