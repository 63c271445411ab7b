# Defines what every benchmark uses.
for (file in c(
  file.path("tests", c("helper-models.R", "helper-effects.R", "helper-options.R", "helper-jags.R")),
  file.path("inst/benchmarks/harness", c("measure.R", "report.R", "data.R", "samplers.R", "jmh.R"))
)) {
  source(file)
}
