# Results that are data frames keep all that they know in their columns, so any subset of the rows
# still prints and plots. One that has lost a needed column prints as a plain data frame.

result_table <- function(table, class) {
  rownames(table) <- NULL
  class(table) <- c(class, "data.frame")
  table
}

has_columns <- function(table, columns) nrow(table) > 0 && all(columns %in% names(table))

check_plottable <- function(table, columns, maker) {
  lacking <- setdiff(columns, names(table))
  if (!has_columns(table, columns)) {
    fail(
      "This part of the result of ", maker, " cannot be plotted: it has no ",
      if (length(lacking) > 0) paste("column", listed(backticked(lacking), "or")) else "rows", "."
    )
  }
  as.data.frame(table)
}

# Without its class, or any notes that it carries.
plain_table <- function(table) data.frame(as.list(table)[names(table)], check.names = FALSE)
