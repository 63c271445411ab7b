# Rscript tools/packages.R run|vignettes|test|bench|current all|list|install
# Lists the R packages that a purpose needs beyond R, or those it lacks, or installs those from CRAN
# in the first library.

arguments <- commandArgs(trailingOnly = TRUE)

declared <- function(field) {
  entries <- read.dcf("rpkg/DESCRIPTION", fields = field)
  trimws(sub("\\(.*", "", unlist(strsplit(entries[!is.na(entries)], ","))))
}

for_tests <- c(
  "testthat", "lintr", "roxygen2", "codetools", "knitr", "rmarkdown", "remotes", "pkgbuild",
  "withr", "callr", "future", "posterior", "coda", "loo", "rstantools", "bayesplot", "broom",
  "flexmix", "mixtools", "mclust", "tibble", "data.table", "haven",
  "MASS", "survival", "pscl", "AER", "lme4", "glmmTMB", "nnet", "ordinal", "geepack",
  declared("Suggests")
)
needed <- unique(c(
  declared("Imports"),
  switch(arguments[1],
    run = NULL, vignettes = c("knitr", "rmarkdown", "flexmix"), test = for_tests,
    bench = c(for_tests, "rstan", "BH", "glmnet", "modeldata"),
    # Only a vignette uses rjags, which conda-forge does not build for its newest R.
    # marginaleffects summarises draws with collapse.
    current = c(setdiff(declared("Suggests"), "rjags"), declared("Enhances"), "collapse")
  )
))

lacking <- function() {
  needed[!vapply(needed, function(name) nzchar(system.file(package = name)), logical(1))]
}

if (arguments[2] == "all") {
  writeLines(setdiff(needed, rownames(utils::installed.packages(priority = "base"))))
} else if (arguments[2] == "list") {
  writeLines(lacking())
} else if (length(lacking()) > 0) {
  if (identical(unname(getOption("repos")["CRAN"]), "@CRAN@")) {
    utils::chooseCRANmirror(ind = 1, local.only = TRUE)
  }
  utils::install.packages(lacking(), lib = .libPaths()[1])
  if (length(lacking()) > 0) {
    stop(
      "These R packages are missing and could not be installed: ", toString(lacking()), ".\n",
      "Install them and run make again. If rJava is among them, run `R CMD javareconf` first.",
      call. = FALSE
    )
  }
}
