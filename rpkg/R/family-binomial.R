families$binomial <- new_family(
  quote(binomial()), c("logit", "probit", "cloglog"),
  c("logistic", "probit", "complementary log-log"),
  read = function(...) read_successes(...), restore = function(...) restore_successes(...),
  options = function(design) list(link = family_of(design)$link),
  discrete = TRUE, has_trials = TRUE, takes_zeros = TRUE
)

read_successes <- function(response, name, rows) {
  if (is.numeric(response) && NCOL(response) == 2) {
    successes <- check_counts(response[, 1], paste0("The successes in `", name, "`"), rows)
    over <- which(response[, 2] < 0)
    if (length(over) > 0) {
      fail(
        "`", name, "` has more successes than trials (negative failures) in ",
        numbered("row", rows[over]), "."
      )
    }
    failures <- check_counts(response[, 2], paste0("The failures in `", name, "`"), rows)
    return(list(y = successes, trials = successes + failures))
  }
  if (is.factor(response)) {
    if (nlevels(response) > 2) {
      fail(
        "The response `", name, "` has ", nlevels(response), " levels; binomial() takes two. ",
        advice_on_text(response)
      )
    }
    response <- as.integer(response) - 1
  }
  y <- read_measurements(response, name, rows)$y
  bad <- which(y != 0 & y != 1)
  if (length(bad) > 0) {
    fail(
      "The response `", name, "` must be 0 or 1, but row ", rows[bad[1]], " has ", y[bad[1]],
      if (length(bad) > 1) paste0(" (in all, ", numbered("row", rows[bad]), " are neither)"),
      ". Give successes in trials as cbind(successes, failures). ", suggest_family(y)
    )
  }
  list(y = y)
}

restore_successes <- function(values, design) {
  response <- design$frame[[1]]
  if (!is.null(design$trials)) {
    matrix(c(values, design$trials - values), ncol = 2, dimnames = list(NULL, colnames(response)))
  } else if (is.factor(response)) {
    factor(levels(response)[values + 1], levels(response), ordered = is.ordered(response))
  } else if (is.logical(response)) {
    values == 1
  } else {
    values
  }
}
