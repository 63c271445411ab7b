# Lints all the R code in the checkout, and fails on any finding.

options(lintr.linter_file = normalizePath(".lintr"))

files <- list.files(
  c("rpkg", "inst", "tests", "tools", "java/src"),
  pattern = "\\.(R|Rmd)$", recursive = TRUE, full.names = TRUE
)
files <- files[!startsWith(files, "rpkg/java/")]

# Scripts and test helpers call functions that their neighbours define, and lintr reads one file at
# a time. R CMD check makes sure that the package itself leans on none of these names.
scripts <- attach(NULL, name = "scripts")
for (file in grep("^(inst|tests|rpkg/tests)/.*\\.R$", files, value = TRUE)) {
  for (line in Filter(is.call, as.list(parse(file, encoding = "UTF-8")))) {
    if (identical(line[[1]], quote(`<-`)) && is.name(line[[2]])) {
      scripts[[as.character(line[[2]])]] <- function(...) NULL
    }
  }
}

invisible(loadNamespace("lintr"))
cores <- if (.Platform$OS.type == "unix") 2 else 1
findings <- unlist(parallel::mclapply(files, mc.cores = cores, function(file) {
  lints <- as.data.frame(lintr::lint(file))
  sprintf("%s:%d: [%s] %s", file, lints$line_number, lints$linter, lints$message)
}))

# R lets a later file's function replace an earlier one's without a word.
defined <- unlist(lapply(list.files("rpkg/R", full.names = TRUE), function(file) {
  lines <- Filter(is.call, as.list(parse(file, encoding = "UTF-8")))
  vapply(Filter(function(line) identical(line[[1]], quote(`<-`)), lines), function(line) {
    deparse1(line[[2]])
  }, "")
}))
findings <- c(findings, sprintf("rpkg/R defines %s twice", unique(defined[duplicated(defined)])))

writeLines(findings)
cat(sprintf("lintr: %d files, %d findings\n", length(files), length(findings)))
quit(status = as.integer(length(findings) > 0))
