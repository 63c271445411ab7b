#' @rdname posterior_predict.mixanchor
#' @exportS3Method bayesplot::pp_check
pp_check.mixanchor <- function(object, type = "dens_overlay", # nolint: object_name_linter.
                               ndraws = NULL, seed = NULL, ..., prior = FALSE, response = NULL) {
  fit <- check_fit(object)
  refuse_predictive_check(fit$design, "pp_check()")
  fit$design <- with_copied_subjects(fit$design)
  response <- check_response(response, fit$design)
  view <- response_design(fit$design, response)
  refuse_events(view, "pp_check()", "Use plot(fit, type = \"survival\").")
  type <- if (missing(type) && has_categories(view)) "bars" else type
  type <- check_choice(type, "type", ppc_types())
  if (is.null(ndraws)) {
    ndraws <- min(nrow(fit$draws), ppc_ndraws(type))
  }
  if (check_flag(prior, "prior")) {
    ndraws <- check_whole(ndraws, "ndraws")
    fit <- prior_model(fit$design, component_labels(fit), fit$prior, ndraws, seed)
  }
  rows <- repeated(row_weights(view))
  table <- response_replicates(fit, response, ndraws, seed)
  arguments <- list(...)
  for (name in intersect(names(arguments), c("group", "x"))) {
    arguments[[name]] <- values_by_row(arguments[[name]], name, view)[rows]
  }
  check <- getExportedValue("bayesplot", paste0("ppc_", type))
  draw <- function(...) {
    check(as_known_numbers(view$y[rows], view), as_known_numbers(table, view), ...)
  }
  do.call(draw, arguments)
}

# The leave-one-out checks need importance weights, and the `_data` functions draw nothing.
ppc_types <- function() {
  types <- sub("^ppc_", "", grep("^ppc_", getNamespaceExports("bayesplot"), value = TRUE))
  sort(grep("^loo_|data$", types, value = TRUE, invert = TRUE))
}

ppc_ndraws <- function(type) {
  panels <- "^(error_)?(hist|dens|freqpoly|boxplot|scatter|binned|dots)(_grouped)?$"
  if (grepl("overlay", type)) 50 else if (grepl(panels, type)) 8 else 500
}

# For the fitted rows: from a variable's name, or from a value for each row passed or fitted.
values_by_row <- function(values, name, design) {
  known <- c(design$variables, design$frame)
  if (is.character(values) && length(values) == 1 && values %in% names(known)) {
    known[[values]]
  } else if (length(values) == design$n_data) {
    values[design$rows]
  } else if (length(values) == length(design$rows)) {
    values
  } else {
    fail(
      "`", name, "` must be the name of a variable in the model, or have a value for each of the ",
      counted(design$n_data, "row"), ", not ", described(values), "."
    )
  }
}
