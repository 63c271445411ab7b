# The models that are calibrated. Small data leave the prior a large say, and the anchors weak.

calibration_case <- function(options = character(), k = 2, units = 20, warmup = 200, thin = 10) {
  list(options = options, k = k, units = units, warmup = warmup, thin = thin)
}

calibration_cases <- list(
  plain = calibration_case(k = 3),
  variances = calibration_case("variances"),
  binomial = calibration_case("binomial"),
  poisson = calibration_case(c("poisson", "offset")),
  grouped = calibration_case("grouped", units = 12),
  shared = calibration_case("shared"),
  concomitant = calibration_case("concomitant", k = 3),
  weights = calibration_case(c("binomial", "weights"), units = 60),
  combined = calibration_case(c("variances", "grouped", "shared", "concomitant"), units = 12),
  # The posterior is nearly normal, so the Crank-Nicolson move carries most of these chains.
  large = calibration_case(units = 1000, warmup = 300),
  student = calibration_case(c("student", "variances")),
  negbinomial = calibration_case(c("negbinomial", "variances", "offset")),
  beta = calibration_case(c("beta", "variances", "shared")),
  gamma = calibration_case(c("Gamma", "shared")),
  lognormal = calibration_case(c("lognormal", "variances", "offset")),
  probit = calibration_case(c("binomial", "probit")),
  cloglog = calibration_case(c("binomial", "cloglog", "shared")),
  terms = calibration_case(c("flat", "shared"), k = 3),
  limits = calibration_case(c("limits", "grouped"), units = 12),
  student_limits = calibration_case(c("student", "limits")),
  poisson_zeros = calibration_case(c("poisson", "zeros", "concomitant")),
  negbinomial_zeros = calibration_case(c("negbinomial", "zeros", "grouped"), units = 12),
  gamma_zeros = calibration_case(c("Gamma", "zeros", "variances")),
  limits_zeros = calibration_case(c("limits", "zeros")),
  slope = calibration_case(c("slope", "shared"), units = 12, thin = 5),
  proportional = calibration_case(c("slope", "proportional", "concomitant"), units = 12, thin = 5),
  free = calibration_case(c("slope", "free", "variances"), units = 12, thin = 5),
  binomial_intercept = calibration_case(c("intercept", "binomial", "free"), units = 10, thin = 4),
  limits_intercept = calibration_case(c("intercept", "limits"), units = 10, thin = 4),
  transformed = calibration_case(c("transformed", "variances"), thin = 5),
  transformed_slope = calibration_case(c("transformed", "slope", "shared"), units = 12, thin = 5),
  row_zeros = calibration_case(c("negbinomial", "row_zeros", "grouped"), units = 12, thin = 5),
  responses = calibration_case("responses", units = 10, thin = 4),
  ar1 = calibration_case(c("ar1", "intercept", "variances"), units = 12, thin = 5),
  brownian = calibration_case(c("brownian", "slope"), units = 12, thin = 5),
  poisson_slope = calibration_case(c("slope", "poisson"), units = 10, thin = 4),
  limits_slope = calibration_case(c("slope", "limits"), units = 10, thin = 4),
  ordinal = answers_case("ordinal", c("slope", "own"), visits = 3, levels = 4, units = 12),
  ordinal_items = answers_case("ordinal", c("probit", "concomitant"), items = 2, missing = 0.2),
  categorical = answers_case("categorical", "slope", visits = 3, units = 12),
  latent_classes = answers_case("categorical", items = 3, missing = 0.2, k = 3),
  weibull = events_case("own"),
  weibull_entry = events_case("entry"),
  piecewise_entry = events_case("piecewise", "entry")
)
