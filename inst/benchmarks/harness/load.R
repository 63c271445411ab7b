# Defines what every benchmark uses.
for (file in c(
  sprintf("tests/helper-%s.R", c("models", "effects", "options", "transformed", "jags")),
  file.path("inst/benchmarks/harness", c("measure.R", "report.R", "data.R", "samplers.R", "jmh.R"))
)) {
  source(file)
}
