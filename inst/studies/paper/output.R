# Writes the tables and figures.

output_directory <- file.path("build", "paper")
unlink(output_directory, recursive = TRUE)
dir.create(output_directory, recursive = TRUE)

# With a `title`, the table is printed too.
save_table <- function(table, name, title = NULL) {
  table <- as.data.frame(table)
  utils::write.csv(table, file.path(output_directory, paste0(name, ".csv")), row.names = FALSE)
  if (!is.null(title)) {
    cat("\n", title, "\n", sep = "")
    print(table, digits = 3, row.names = FALSE)
  }
}

# Lays ggplots out by row, each in a cell of so many inches. A list's names become their titles.
save_figure <- function(plots, name, columns = length(plots), width = 4.6, height = 3.8) {
  rows <- ceiling(length(plots) / columns)
  grDevices::png(
    file.path(output_directory, paste0(name, ".png")), columns * width, rows * height,
    units = "in", res = 120
  )
  on.exit(grDevices::dev.off())
  grid::pushViewport(grid::viewport(layout = grid::grid.layout(rows, columns)))
  for (at in seq_along(plots)) {
    cell <- grid::viewport(
      layout.pos.row = (at - 1) %/% columns + 1, layout.pos.col = (at - 1) %% columns + 1
    )
    print(plots[[at]] + ggplot2::labs(title = names(plots)[at], caption = NULL), vp = cell)
  }
}

published <- function(name) {
  utils::read.csv(file.path("inst", "studies", "paper", paste0("paper_", name, ".csv")))
}

# Those of the package's plots.
component_colours <- c("#0072B2", "#E69F00", "#009E73")
