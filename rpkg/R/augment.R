#' @rdname tidy.mixanchor
#' @export
augment.mixanchor <- function(x, data = NULL, newdata = NULL, ..., response = NULL) {
  fit <- check_fit(x)
  check_no_dots(...)
  if (wants_each(fit, response)) {
    return(augment_responses(fit, data, newdata))
  }
  fit <- response_fit(fit, response)
  design <- fit$design
  if (!is.null(newdata)) {
    return(with_columns(newdata, new_columns(fit, newdata)))
  }
  means <- fitted_means(fit)
  probabilities <- unit_membership(fit)[unit_of_row(design), , drop = FALSE]
  columns <- row_columns(means$.fitted, means$.resid, probabilities)
  if (is.null(data)) {
    at <- pad_rows(design, stats::setNames(seq_along(design$rows), rownames(design$frame)))
    data <- structure(design$frame[at, , drop = FALSE], row.names = names(at), terms = NULL)
  } else {
    at <- rows_to_augment(design, as.data.frame(check_data(data, "data"), optional = TRUE))
  }
  with_columns(data, lapply(columns, `[`, at))
}

fitted_means <- function(fit) {
  means <- by_category(fit, function(fit) fitted_values(fit, "response"))
  if (has_categories(fit$design)) {
    return(list(.fitted = likeliest_level(means, fit$design)))
  }
  list(.fitted = unname(means), .resid = unname(fitted_residuals(fit, "response", means)))
}

# Columns such as .fitted_bili, for each response whose rows these are.
augment_responses <- function(fit, data, newdata) {
  design <- fit$design
  suffixed <- function(means) {
    names <- rep(names(means), lengths(means))
    columns <- do.call(c, unname(means))
    Filter(length, stats::setNames(columns, paste0(names(columns), "_", names)))
  }
  if (!is.null(newdata)) {
    columns <- names(check_newdata(newdata))
    has_predictors <- function(view) length(lacked(view, predictor_calls(view), columns)) == 0
    names <- names(Filter(has_predictors, response_designs(design)))
    means <- by_response(fit, NULL, function(view) new_means(view, newdata), names)
    classes <- row_columns(NULL, NULL, membership(fit, newdata, by = "row"))
    return(with_columns(newdata, c(suffixed(means), classes)))
  }
  names <- names(Filter(function(response) !isTRUE(response$apart), design$responses))
  means <- by_response(fit, NULL, names = names, function(view) {
    lapply(fitted_means(view), `[`, match(design$rows, view$design$rows))
  })
  classes <- row_columns(NULL, NULL, unit_membership(fit)[unit_of_row(design), , drop = FALSE])
  if (is.null(data)) {
    at <- pad_rows(design, stats::setNames(seq_along(design$rows), rownames(design$frame)))
    data <- structure(design$variables[at, , drop = FALSE], row.names = names(at))
  } else {
    at <- rows_to_augment(design, as.data.frame(check_data(data, "data"), optional = TRUE))
  }
  with_columns(data, lapply(c(suffixed(means), classes), `[`, at))
}

# The fitted row that each row of `data` is, or NA for one that the fit did not use.
rows_to_augment <- function(design, data) {
  advice <- " For other rows, use `newdata`."
  if (nrow(data) != design$n_data) {
    fail(
      "`data` has ", counted(nrow(data), "row"), ", but the fit was given ",
      with_commas(design$n_data), ".", advice
    )
  }
  at <- match_rows(design, data, advice)
  lacking <- which(!design$rows %in% design$rows[at] & design$rows <= design$n_data)
  if (length(lacking) > 0) {
    fail("`data` lacks the fitted row ", quoted(rownames(design$frame)[lacking[1]]), ".", advice)
  }
  at
}

new_columns <- function(fit, newdata) {
  means <- new_means(fit, newdata)
  row_columns(means$.fitted, means$.resid, membership(fit$whole, newdata, by = "row"))
}

new_means <- function(fit, newdata) {
  fitted <- unname(predict(fit, newdata))
  newdata <- check_newdata(newdata)
  residuals <- NULL
  if (has_categories(fit$design)) {
    fitted <- likeliest_level(fitted, fit$design)
  } else if (!has_events(fit$design) && !all(lacks_response(fit$design, newdata) | is.na(fitted))) {
    design <- new_design(fit$design, newdata, "needed")
    residuals <- unname(pad_rows(design, residuals_from(fitted[design$rows], design)))
  }
  list(.fitted = fitted, .resid = residuals)
}

row_columns <- function(fitted, residuals, probabilities) {
  rownames(probabilities) <- NULL
  each <- lapply(seq_len(ncol(probabilities)), function(j) unname(probabilities[, j]))
  c(
    Filter(length, list(.fitted = fitted, .resid = residuals)),
    list(.component = most_probable(probabilities)),
    stats::setNames(each, paste0(".prob_", colnames(probabilities)))
  )
}

with_columns <- function(data, columns) {
  if (!is.data.frame(data)) {
    data <- as.data.frame(data, optional = TRUE)
  }
  for (name in names(columns)) {
    data[[name]] <- columns[[name]]
  }
  data
}
