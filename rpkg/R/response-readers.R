# The readers of a response that several families share.

read_measurements <- function(response, name, rows) {
  if (is.character(response) || is.factor(response)) {
    text <- as.character(response)
    at <- c(which(is.na(suppressWarnings(as.numeric(text)))), 1)[1]
    fail(
      "The response `", name, "` must be numeric, but it is ",
      if (is.factor(response)) "a factor" else "text", ", such as ", quoted(text[at]), " in row ",
      rows[at], ". ", advice_on_text(response)
    )
  }
  if (NCOL(response) != 1 || is.complex(response)) {
    fail(
      "The response `", name, "` must be one column of real numbers. For cbind(successes, ",
      "failures), use family = binomial(). ", several_responses_advice
    )
  }
  list(y = as.double(unclass(response)))
}

advice_on_text <- function(response) {
  values <- unique(as.character(response))
  numbers <- mean(!is.na(suppressWarnings(as.numeric(values)))) > 0.5
  if (length(values) == 2) {
    "For two classes use family = binomial()."
  } else if (is.ordered(response) && length(values) <= 50) {
    "For its ordered levels use family = mix_ordinal()."
  } else if (length(values) > (if (numbers) 11 else 50)) {
    "Convert numbers that were read as text."
  } else {
    paste0(
      "Use family = mix_categorical(), or if its levels have an order mix_ordinal().",
      if (numbers) " Convert numbers that were read as text."
    )
  }
}

read_counts <- function(response, name, rows) {
  y <- read_measurements(response, name, rows)$y
  list(y = check_counts(y, paste0("The response `", name, "`"), rows))
}

# Counts that were computed may be off by rounding.
check_counts <- function(counts, what, rows) {
  bad <- which(counts < 0 | abs(counts - round(counts)) > 1e-7 | counts > 1e15)
  if (length(bad) > 0) {
    value <- counts[bad[1]]
    fail(
      what, " must be counts, but row ", rows[bad[1]], " has ", as_typed(value), ", which is ",
      if (value < 0) "negative" else if (value > 1e15) "too large" else "not a whole number", ". ",
      if (length(bad) > 1) paste0("In all, ", numbered("row", rows[bad]), " cannot be counts. "),
      if (value <= 1e15) suggest_family(counts)
    )
  }
  as.double(round(counts))
}
