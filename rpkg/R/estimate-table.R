# Draws as a table of estimates.

# tidy()'s columns for the draws of these parameters.
estimate_table <- function(parameters, draws, level) {
  centres <- posterior_centres(draws, parameters[["kind"]] %in% unbounded_kinds)
  tell_of_medians(colnames(draws)[centres$is_median], spread = TRUE)
  table <- data.frame(
    parameter = colnames(draws), parameters,
    estimate = centres$centre, std.error = centres$spread, row.names = NULL
  )
  if (!is.null(level)) {
    table[c("conf.low", "conf.high")] <- as.data.frame(unname(credible_limits(draws, level)))
  }
  table
}

asked_level <- function(conf_int, conf_level) {
  if (check_flag(conf_int, "conf.int")) check_level(conf_level, "conf.level")
}

# As in broom, `std.error` stays on the log scale.
exponentiated <- function(table, rows) {
  columns <- intersect(c("estimate", "conf.low", "conf.high"), names(table))
  table[rows, columns] <- exp(table[rows, columns])
  table
}

print_estimates <- function(heading, table, names, level, digits) {
  if (nrow(table) > 0) {
    values <- table[c("estimate", "std.error", "conf.low", "conf.high")]
    shown <- t(apply(values, 1, format_estimates, digits))
    dimnames(shown) <- list(names, c("mean", "sd", tail_names(level)))
    cat("\n", heading, ":\n", sep = "")
    print(shown, quote = FALSE, right = TRUE)
  }
}

tail_names <- function(level) paste0(signif(50 * (1 + c(-1, 1) * level), 4), "%")
