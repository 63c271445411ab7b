#' The anchored rows
#'
#' @param x A fit from [mixanchor()], or a selection from [select_anchors()].
#' @return A data frame with `row`, a position in the data as you passed it, and `component`, a
#'   factor. With grouped rows it lists every row of each anchored subject, and has `subject` too.
#'   A subject that is only in the `data` of a [mix_response()] has a row number after the last.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' points <- anchor_points(fit)
#' cbind(points, species = mammals$species[points$row])
#' @export
anchor_points <- function(x) {
  x <- if (inherits(x, "mixanchor_selection")) check_selection(x) else check_fit(x)
  anchor_table(x$anchoring, x$design)
}

anchor_table <- function(anchoring, design) {
  anchor <- match(unit_of_row(design), anchoring$unit)
  at <- order(anchor, na.last = NA)
  table <- data.frame(
    row = design$rows[at],
    component = factor(anchoring$labels[anchoring$component[anchor[at]]], anchoring$labels)
  )
  if (is_grouped(design)) {
    table$subject <- design$subjects[design$group[at]]
  }
  table
}
