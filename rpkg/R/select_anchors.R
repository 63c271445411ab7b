#' Choose anchors without sampling
#'
#' Makes the choice that [mixanchor()] would make with the same seed, so that you can look at it
#' first. Pass the result as `anchors`.
#'
#' @inheritParams mixanchor
#' @param method How to choose: see [anchor_methods].
#' @param ... More of the model, as in [mixanchor()]: `family`, `variance`, `shared`, `concomitant`,
#'   `weights`, `offset`, `subset`, `na.action`, `zero_inflated`, `limits`, `subject_weights` and
#'   `sampling_weights`.
#' @return An object of class `mixanchor_selection`, which can be printed, plotted and saved.
#'   [anchor_points()] lists its rows.
#' @examples
#' chosen <- select_anchors(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' chosen
#' mammals[anchor_points(chosen)$row, ]
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, anchors = chosen, seed = 1)
#' @export
select_anchors <- function(formula, data, k, method = anchor_em(), ..., prior = mix_prior(),
                           seed = NULL, threads = getOption("mixanchor.threads", 2),
                           progress = interactive()) {
  method <- check_method(method, "method")
  design <- read_design(formula, data, ..., caller = parent.frame())
  k <- check_k(k)
  seed <- check_seed(seed)
  anchoring <- find_anchoring(method, design, k, prior, seed, threads, progress)
  selection <- list(
    format_version = format_version, design = design, prior = prior, seed = seed,
    anchoring = anchoring[names(anchoring) != "layout"], layout = anchoring$layout
  )
  structure(selection, class = "mixanchor_selection")
}

#' @export
print.mixanchor_selection <- function(x, digits = 3, ...) {
  selection <- check_selection(x)
  anchoring <- selection$anchoring
  model <- describe_model(selection$design, count_components(selection))
  say(paste("Anchors for", model[1]))
  say(model[-1], indent = 2)
  print_anchors(anchoring, selection$design)
  if (!is.null(anchoring$mode)) {
    say(describe_alpha(anchoring$alpha))
    cat("\nCoefficients at the posterior mode:\n")
    if (has_several(selection$design)) {
      betas <- selection$layout$kind == "beta"
      table <- by_class(anchoring$mode[betas], selection$layout[betas, ], class_labels(selection))
      print(table, digits = digits, na.print = "")
    } else {
      print(coefficient_matrix(anchoring$mode, response_fit(selection)), digits = digits)
    }
  }
  invisible(x)
}
