# The membership of new rows, some or all of which may have no response.

new_membership <- function(fit, newdata, ndraws) {
  needs <- unique(unlist(lapply(response_designs(fit$design), `[[`, "needs")))
  if (length(needs) > 1 && !any(needs %in% names(newdata))) {
    fail("`newdata` has none of the model's columns: ", listed(backticked(needs)), ".")
  }
  place <- function(design, model = fit) {
    pad_units(design, unit_membership(model, design, ndraws, anchored = FALSE))
  }
  if (has_several(fit$design)) {
    return(tryCatch(
      place(observed_design(fit, newdata)),
      mixanchor_error_incomplete = function(error) {
        place(new_units(fit$design, newdata), response_fit(fit, 1))
      }
    ))
  }
  warn_of_misspelt_response(response_design(fit$design), names(newdata))
  unknown <- lacks_response(response_design(fit$design), newdata)
  if (!any(unknown)) {
    return(place(observed_design(fit, newdata)))
  }
  probabilities <- place(new_units(fit$design, newdata))
  if (!all(unknown)) {
    informed <- tryCatch(
      place(observed_design(fit, newdata)),
      # No row with a response has all its predictors.
      mixanchor_error_incomplete = function(error) {
        if (is_grouped(fit$design)) probabilities else NA * probabilities
      }
    )
    if (is_grouped(fit$design)) {
      probabilities[rownames(informed), ] <- informed
    } else {
      probabilities[!unknown, ] <- informed[!unknown, ]
    }
  }
  probabilities
}

beside_newdata <- function(design, values, newdata) {
  design <- if (is_grouped(design)) new_units(design, newdata)
  if (is_grouped(design)) {
    subjects <- pad_rows(design, design$subjects[design$group])
    values <- values[match(subjects, rownames(values)), , drop = FALSE]
    rownames(values) <- rownames(newdata)
  }
  values
}

warn_of_misspelt_response <- function(design, columns, several = FALSE) {
  lacking <- lacked(design, list(design$terms$mean[[2]]), columns)
  others <- setdiff(columns, design$needs)
  alike <- others[tolower(others) %in% tolower(lacking)]
  if (length(alike) > 0) {
    caution(
      "`newdata` has `", alike[1], "` but no ", listed(backticked(lacking), "or"), ". ",
      if (several) "That response is taken to be missing.",
      if (!several) "With no response, these probabilities are only the mixing weights."
    )
  }
}

lacks_response <- function(design, newdata) {
  response <- design$terms$mean[[2]]
  if (!can_evaluate(design, response, names(newdata))) {
    return(TRUE)
  }
  !stats::complete.cases(newdata[intersect(all.vars(response), names(newdata))])
}
