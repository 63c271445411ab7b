# Errors and warnings, and the phrases that they are made of.

fail <- function(..., class = NULL) {
  stop(errorCondition(paste0(...), class = c(class, "mixanchor_error")))
}

caution <- function(..., class = NULL) {
  warning(warningCondition(paste0(...), class = c(class, "mixanchor_warning")))
}

backticked <- function(names) paste0("`", names, "`")

quoted <- function(values) paste0("\"", values, "\"")

# "a", "a and b", or "a, b, c, d, e and 7 more".
listed <- function(items, last = "and", most = 5) {
  if (length(items) > most + 1) {
    items <- c(items[seq_len(most)], paste(with_commas(length(items) - most), "more"))
  }
  n <- length(items)
  if (n < 2) paste(items) else paste(toString(items[-n]), last, items[n])
}

with_commas <- function(n) formatC(n, format = "f", digits = 0, big.mark = ",", decimal.mark = ".")

# "1 row", or "1,200 rows".
counted <- function(n, noun) paste0(with_commas(n), " ", noun, if (n != 1) "s")

# "row 4", or "rows 4 and 17".
numbered <- function(noun, numbers) {
  paste0(noun, if (length(numbers) > 1) "s", " ", listed(as_typed(numbers)))
}

# Numbers as they are written in code, whatever options(OutDec) says.
as_typed <- function(values) if (is.double(values)) sprintf("%.15g", values) else values

# What a user passed, short enough for a message.
described <- function(value) {
  if (is.null(value)) {
    "NULL"
  } else if (!is.atomic(value) || is.object(value) || is.matrix(value)) {
    kind <- class(value)[1]
    switch(kind,
      data.frame = , tbl_df = , data.table = "a data frame",
      list = , matrix = , factor = , formula = , `function` = paste("a", kind),
      paste("an object of class", kind)
    )
  } else if (length(value) %in% 1:4) {
    shown <- toString(if (is.character(value)) quoted(value) else as_typed(value))
    if (length(value) > 1) paste0("c(", shown, ")") else shown
  } else {
    counted(length(value), if (is.numeric(value)) "value" else paste(typeof(value), "value"))
  }
}

# Prints each text as a paragraph.
say <- function(texts, indent = 0) {
  writeLines(strwrap(texts, width = min(getOption("width"), 100), exdent = indent))
}

# Evaluates `code`, and lets no message or warning through twice.
once_each <- function(code) {
  said <- character()
  unless_said <- function(restart) {
    function(condition) {
      if (conditionMessage(condition) %in% said) invokeRestart(restart)
      said <<- c(said, conditionMessage(condition))
    }
  }
  withCallingHandlers(
    code,
    message = unless_said("muffleMessage"), warning = unless_said("muffleWarning")
  )
}
