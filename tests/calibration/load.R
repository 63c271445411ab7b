# Defines the calibration. Source it from the root of the checkout.
for (file in c(
  "helper-models.R", "helper-effects.R", "helper-options.R", "helper-responses.R",
  "helper-transformed.R", "helper-answers.R", "calibration/answers.R",
  "helper-events.R", "calibration/events.R", "calibration/sparse.R",
  file.path("calibration", c("cases.R", "simulate.R", "responses.R", "calibrate.R", "faults.R"))
)) {
  source(file.path("tests", file), local = TRUE)
}
