# Format 2 had one response, whose fields stood beside those of the units, and one link a family.

from_format_2 <- function(object) {
  design <- object$design
  design$name <- name_of_response(design$formula[[2]])
  design$link <- family_of(design)$link
  object$design <- as_whole_design(design)
  if (!is.null(object$layout)) {
    object$layout[c("response", "position")] <- list(NA_character_, NA_integer_)
  }
  object$format_version <- 3L
  object
}
