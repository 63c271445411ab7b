# The estimates of several responses, a row for each quantity and a column for each class.

# What a row is called, such as "bili: years" or "bili: sigma".
quantity_names <- function(layout) {
  bare <- replace(layout, c("component", "response"), list(NA_integer_, NA_character_))
  plain <- parameter_names(bare, "")
  names <- ifelse(layout$kind == "beta", layout$term, plain)
  names[layout$kind == "weight"] <- "mixing weight"
  ifelse(is.na(layout$response), names, paste0(layout$response, ": ", names))
}

# The weights come first, and then each response in turn. What the classes share is in every column.
by_class <- function(values, layout, labels) {
  names <- quantity_names(layout)
  rows <- unique(names[order(match(layout$response, unique(layout$response)))])
  rows <- union(names[is.na(layout$response)], rows)
  table <- matrix(values[NA_integer_], length(rows), length(labels), dimnames = list(rows, labels))
  for (j in seq_along(labels)) {
    own <- layout$component %in% c(j, NA)
    table[names[own], j] <- values[own]
  }
  table
}

# With many responses a print has the coefficients alone, and summary() the rest.
print_by_class <- function(fit, digits, columns = seq_len(ncol(fit$draws))) {
  layout <- fit_layout(fit)
  brief <- length(unique(quantity_names(layout[columns, ]))) > 30
  kind <- layout$kind[columns]
  columns <- columns[kind != "gamma" & (!brief | kind %in% c("beta", "weight"))]
  table <- by_class(parameter_centres(fit, columns)$centre, layout[columns, ], class_labels(fit))
  # Each row has its own scale, so each is formatted alone.
  shown <- table
  for (row in seq_len(nrow(table))) {
    shown[row, ] <- replace(format(table[row, ], digits = digits), is.na(table[row, ]), "")
  }
  print(shown, quote = FALSE, right = TRUE)
  if (brief) say("For the other parameters, see summary().")
}

# Up to so many parameters, a summary has a line for each.
most_summary_lines <- 60

print_summary_by_response <- function(x, fit, digits) {
  layout <- fit_layout(fit)
  if (nrow(layout) > most_summary_lines) {
    return(print_summary_by_class(x$parameters, fit, digits))
  }
  # The heading has the response's name, so the rows can be short.
  names <- parameter_names(replace(layout, "response", NA_character_), class_labels(fit))
  for (name in c(response_names(fit$design), NA)) {
    cat("\n", if (is.na(name)) "Mixing weights" else paste("Response", name), ":\n", sep = "")
    own <- layout$response %in% name
    print_parameters(`rownames<-`(x$parameters[own, ], names[own]), x$level, digits)
  }
}

print_summary_by_class <- function(table, fit, digits) {
  layout <- fit_layout(fit)
  cells <- apply(table[c("mean", "sd", "lower", "upper")], 1, function(values) {
    shown <- format_estimates(values, digits - 1)
    paste0(shown[1], " (", shown[2], ")")
  })
  shown <- by_class(cells, layout, class_labels(fit))
  names <- factor(quantity_names(layout), rownames(shown))
  shown <- cbind(
    shown,
    rhat = sprintf("%.3f", tapply(table$rhat, names, max)),
    ess = round(tapply(pmin(table$ess_bulk, table$ess_tail), names, min))
  )
  cat("\nPosterior means (sd) by class, with each row's worst R-hat and effective sample size:\n")
  print(shown, quote = FALSE, right = TRUE, na.print = "")
  say("For each parameter's interval, see summary(fit)$parameters, or tidy(fit, conf.int = TRUE).")
}
