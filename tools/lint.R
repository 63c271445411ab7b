# Lints all the R code in the checkout, and fails on any finding.

options(lintr.linter_file = normalizePath(".lintr"))

files <- list.files(
  c("rpkg", "inst", "tests", "tools", "java/src"),
  pattern = "\\.(R|Rmd)$", recursive = TRUE, full.names = TRUE
)
files <- files[!startsWith(files, "rpkg/java/")]

findings <- do.call(rbind, lapply(files, function(file) {
  lints <- as.data.frame(lintr::lint(file))
  writeLines(sprintf("%s:%d: [%s] %s", file, lints$line_number, lints$linter, lints$message))
  lints
}))

cat(sprintf("lintr: %d files, %d findings\n", length(files), nrow(findings)))
quit(status = as.integer(nrow(findings) > 0))
