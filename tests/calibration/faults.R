# Deliberate faults, to show that the calibration would catch one. Each changes a copy of one of
# the engine's sources, which a fresh R process finds ahead of the jar.

calibration_faults <- list(
  "precision's rate halved" = list(
    file = "conditional/GammaConditional.java", case = "plain",
    right = "Math.log(rate(statistics, prior, own))",
    wrong = "Math.log(rate(statistics, prior, own) / 2)"
  ),
  "weights without their prior" = list(
    file = "model/DirichletConditional.java", case = "plain",
    right = "prior.weightExponent()", wrong = "1"
  ),
  "labels drawn without regard to the anchors" = list(
    file = "sampling/Labellings.java", case = "plain",
    right = "densities.anchorTerms(blocks, at, terms);", wrong = ""
  ),
  # A fault that made it reject more would only have warm-up turn to the other moves.
  "Crank-Nicolson move's variance halved" = list(
    file = "sampling/CrankNicolsonMove.java", case = "large",
    right = "(1 - correlation * correlation)", wrong = "((1 - correlation * correlation) / 2)"
  ),
  "degrees of freedom without their Jacobian" = list(
    file = "family/StudentFamily.java", case = "student", right = "/ mean + u", wrong = "/ mean"
  ),
  "overdispersion's prior mean doubled" = list(
    file = "family/NegbinomialFamily.java", case = "negbinomial",
    right = "/ mean - u / 2", wrong = "/ (2 * mean) - u / 2"
  ),
  "rows at the upper limit taken as exact" = list(
    file = "family/Censored.java", case = "limits", right = "value == upper ? 1 : 0", wrong = "0"
  )
)

compile_fault <- function(fault, checkout, directory) {
  code <- readLines(file.path(checkout, "java/src/main/java/org/mixanchor", fault$file))
  if (!any(grepl(fault$right, code, fixed = TRUE))) {
    stop(fault$file, " no longer has `", fault$right, "`. Update faults.R.", call. = FALSE)
  }
  code <- gsub(fault$right, fault$wrong, code, fixed = TRUE)
  # The jar leaves out the annotations that only the linter reads.
  code <- gsub("import org\\.jspecify.*|@Nullable", "", code)
  copy <- file.path(directory, basename(fault$file))
  writeLines(code, copy)
  jar <- system.file("java", "mixanchor.jar", package = "mixanchor")
  processx::run("javac", c("-encoding", "UTF-8", "-cp", jar, "-d", directory, copy))
}

calibrate_with_fault <- function(name, replicates, checkout) {
  fault <- calibration_faults[[name]]
  classes <- withr::local_tempdir()
  compile_fault(fault, checkout, classes)
  callr::r(
    function(classes, case, replicates) {
      rJava::.jinit()
      rJava::.jaddClassPath(classes)
      source("tests/calibration/load.R")
      calibrate(case, replicates)
    },
    list(classes, fault$case, replicates),
    wd = checkout
  )
}
