# The lines with which fits and selections are printed.

describe_model <- function(design, k) {
  views <- response_designs(design)
  mixture <- if (has_several(design)) {
    paste(counted(k, "component"), "with", length(views), "responses")
  } else {
    counted(k, paste(family_of(views[[1]])$adjective, "regression"))
  }
  c(
    paste0("a mixture of ", mixture, if (design$zero_inflated) " and a class of zeros"),
    if (has_several(design)) {
      describe_responses(views, design)
    } else {
      c(paste("Formula:", deparse1(views[[1]]$formula)), describe_response(views[[1]]))
    },
    if (!is.null(design$concomitant)) {
      paste("Concomitant:", deparse1(design$terms$concomitant[[2]]))
    },
    paste0(
      "Data: ", counted(count_rows(design), "row"),
      if (!is.null(design$weights)) paste0(" standing for ", with_commas(sum(design$weights))),
      if (is_grouped(design)) paste(" of", counted(count_units(design), "subject")),
      if (is_grouped(design) && any(unit_counts(design) != 1)) {
        paste(", who stand for", with_commas(sum(unit_counts(design))))
      },
      if (length(design$dropped) > 0) {
        paste0("; ", with_commas(length(design$dropped)), " more dropped for missing values")
      }
    ),
    describe_sampling(design)
  )
}

# A line for each response, or for many that differ only in their name and their number of rows.
describe_responses <- function(views, design) {
  models <- vapply(views, function(view) {
    left <- view$formula[[2]]
    left <- if (identical(left, as.name(view$name))) "" else deparse1(left)
    paste(c(
      paste(left, "~", deparse1(view$formula[[3]])), deparse1(usage_with_fixed(view)),
      if (view$zero_inflated) "zero in the class of zeros",
      setdiff(describe_response(view), describe_fixed_parameters(view))
    ), collapse = "; ")
  }, "")
  rows <- vapply(views, count_rows, 0)
  vapply(unique(models), USE.NAMES = FALSE, FUN.VALUE = "", function(model) {
    own <- models == model
    paste0(
      toString(names(views)[own]), if (!startsWith(model, " ")) ": ", model,
      if (any(rows[own] != count_rows(design))) {
        paste0("; ", paste(with_commas(unique(range(rows[own]))), collapse = " to "), " rows")
      }
    )
  })
}

describe_fixed_parameters <- function(design) {
  if (length(design$fixed) > 0) {
    paste("Fixed:", toString(paste(names(design$fixed), "=", unlist(design$fixed))))
  }
}

describe_response <- function(design) {
  limits <- design$limits[is.finite(design$limits)]
  at_limit <- vapply(limits, function(limit) counted(sum(design$y == limit), "row"), "")
  shared <- utils::tail(colnames(design$x), design$n_shared)
  c(
    describe_fixed_parameters(design), family_of(design)$describe(design),
    if (has_row_zeros(design)) paste("Excess zeros by row: ~", deparse1(design$terms$zeros[[2]])),
    if (length(limits) > 0) paste("Censored:", listed(paste(at_limit, "at", as_typed(limits)))),
    if (length(shared) > 0) paste("Shared:", toString(shared)),
    if (has_serial(design)) paste("Serial:", serial_usage(design$serial$kind, time_name(design))),
    describe_absent(design),
    if (isTRUE(design$covariance != "common")) {
      own <- c(proportional = "proportional among the components", component = "by component")
      paste("Covariance of the random effects:", own[[design$covariance]])
    }
  )
}

describe_run <- function(fit) {
  run <- fit$run
  paste0(
    "Draws: ", counted(run$chains, "chain"), " of ", with_commas(run$draws),
    if (run$thin > 1) paste(", thinned by", run$thin), ", after ", with_commas(run$warmup),
    " of warm-up; seed ", fit$seed,
    sprintf("; rescaled to the design, whose mean design effect is %.2f", fit$design_effect),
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
