# The lines with which fits and selections are printed.

describe_model <- function(design, k) {
  columns <- colnames(design$x)
  regressions <- counted(k, paste(family_of(design)$adjective, "regression"))
  c(
    paste0("a mixture of ", regressions, if (design$zero_inflated) " and a class of zeros"),
    paste("Formula:", deparse1(design$formula)),
    describe_response(design),
    if (design$n_shared > 0) paste("Shared:", toString(utils::tail(columns, design$n_shared))),
    if (isTRUE(design$covariance != "common")) {
      own <- c(proportional = "proportional among the components", component = "by component")
      paste("Covariance of the random effects:", own[[design$covariance]])
    },
    if (!is.null(design$concomitant)) {
      paste("Concomitant:", deparse1(design$terms$concomitant[[2]]))
    },
    paste0(
      "Data: ", counted(nrow(design$x), "row"),
      if (!is.null(design$weights)) paste0(" standing for ", with_commas(sum(design$weights))),
      if (is_grouped(design)) paste(" of", counted(count_units(design), "subject")),
      if (length(design$dropped) > 0) {
        paste0("; ", with_commas(length(design$dropped)), " more dropped for missing values")
      }
    )
  )
}

describe_response <- function(design) {
  limits <- design$limits[is.finite(design$limits)]
  at_limit <- vapply(limits, function(limit) counted(sum(design$y == limit), "row"), "")
  c(
    if (length(design$fixed) > 0) {
      paste("Fixed:", toString(paste(names(design$fixed), "=", unlist(design$fixed))))
    },
    if (length(limits) > 0) paste("Censored:", listed(paste(at_limit, "at", as_typed(limits))))
  )
}

describe_run <- function(fit) {
  run <- fit$run
  paste0(
    "Draws: ", counted(run$chains, "chain"), " of ", with_commas(run$draws),
    if (run$thin > 1) paste(", thinned by", run$thin), ", after ", with_commas(run$warmup),
    " of warm-up; seed ", fit$seed,
    if (!is.null(fit$relabelled)) paste("; relabelled by", fit$relabelled)
  )
}

describe_moves <- function(fit) {
  moves <- sort(fit$sampler$moves, decreasing = TRUE)
  if (length(moves) > 0) {
    rates <- formatC(moves, digits = 2, format = "fg")
    paste0("Moves in an iteration: ", toString(paste(names(moves), trimws(rates))))
  }
}

print_anchors <- function(anchoring, design) {
  if (length(anchoring$unit) == 0) {
    return(say("Anchors: none"))
  }
  given <- anchoring$method$method == "given"
  say(paste("Anchors:", if (given) "as given" else paste("by", format(anchoring$method))))
  units <- unit_ids(design)[anchoring$unit]
  sets <- split(units, factor(anchoring$component, seq_along(anchoring$labels)))
  shown <- vapply(sets, numbered, character(1), noun = unit_noun(design))
  shown[lengths(sets) == 0] <- "none"
  writeLines(paste0("  ", format(paste0(anchoring$labels, ":")), " ", shown))
}

describe_alpha <- function(alpha, share = NULL) {
  paste0(
    "Anchor strength: alpha = ", sprintf("%.3f", alpha),
    if (!is.null(share)) sprintf("; the labels hold in %.1f%% of draws", 100 * share)
  )
}

print_notes <- function(notes) {
  if (length(notes) > 0) {
    cat("\n")
    say(paste("!", notes), indent = 2)
  }
}
