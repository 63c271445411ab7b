# The maximum of the likelihood against flexmix's, on real data.

real_data <- function(name, package) {
  holder <- new.env()
  utils::data(list = name, package = package, envir = holder)
  holder[[name]]
}

# flexmix divides a residual sum of squares by n - p, so its normal fits stop short of the maximum.
# This driver divides by n. A common variance is taken over all k stacked copies of the rows.
with_ml_sigma <- function(driver) {
  corrected <- driver@fit
  uncorrect <- function(component, rows) {
    parameters <- component@parameters
    parameters$sigma <- parameters$sigma * sqrt(1 - length(parameters$coef) / rows)
    driver@defineComponent(c(parameters, df = unname(component@df)))
  }
  driver@fit <- function(x, y, w, ...) {
    found <- corrected(x, y, w, ...)
    if (is.list(found)) lapply(found, uncorrect, nrow(x)) else uncorrect(found, nrow(x))
  }
  driver
}

flexmix_maximum <- function(formula, data, k, model, ...) {
  control <- list(tolerance = 1e-11, iter.max = 2000, minprior = 0)
  withr::with_seed(1, flexmix::stepFlexmix(
    formula,
    data = data, k = k, model = model, ..., nrep = 3, control = control, verbose = FALSE
  ))
}

# Both stop within far less of the maximum than this, and other optima lie far further away.
expect_same_maximum <- function(ours, theirs) {
  testthat::expect_equal(ours$status, "ok")
  testthat::expect_lt(abs(ours$logLik - theirs@logLik), 1e-3)
  testthat::expect_equal(ours$df, theirs@df)
}

ethanol <- real_data("NOdata", "mixtools")
betablocker <- real_data("betablocker", "flexmix")

test_that("a common variance matches flexmix", {
  driver <- with_ml_sigma(flexmix::FLXMRglmfix(varFix = TRUE))
  expect_same_maximum(
    compare_k(Equivalence ~ NO, ethanol, k = 2, seed = 1),
    flexmix_maximum(Equivalence ~ NO, ethanol, 2, driver)
  )
})

test_that("component variances match flexmix, and beat its corrected sigma", {
  ours <- compare_k(Equivalence ~ NO, ethanol, k = 2, variance = "component", seed = 1)
  driver <- flexmix::FLXMRglm()
  expect_same_maximum(ours, flexmix_maximum(Equivalence ~ NO, ethanol, 2, with_ml_sigma(driver)))
  expect_gt(ours$logLik, flexmix_maximum(Equivalence ~ NO, ethanol, 2, driver)@logLik + 1e-3)
})

test_that("binomial counts match flexmix", {
  formula <- cbind(Deaths, Total - Deaths) ~ Treatment
  expect_same_maximum(
    compare_k(formula, betablocker, k = 2, family = binomial(), seed = 1),
    flexmix_maximum(formula, betablocker, 2, flexmix::FLXMRglm(family = "binomial"))
  )
})

test_that("Poisson counts with an offset match flexmix", {
  seizure <- real_data("seizure", "flexmix")
  formula <- Seizures ~ Treatment * log(Day)
  driver <- flexmix::FLXMRglm(family = "poisson", offset = log(seizure$Hours))
  expect_same_maximum(
    compare_k(formula, seizure, k = 2, family = poisson(), offset = log(Hours), seed = 1),
    flexmix_maximum(formula, seizure, 2, driver)
  )
})

test_that("grouped rows match flexmix", {
  times <- as.matrix(real_data("RTdata", "mixtools"))
  reactions <- data.frame(time = log(c(times)), child = c(row(times)), trial = c(col(times)))
  expect_same_maximum(
    compare_k(time ~ trial | child, reactions, k = 2, variance = "component", seed = 1),
    flexmix_maximum(time ~ trial | child, reactions, 2, with_ml_sigma(flexmix::FLXMRglm()))
  )
})

test_that("a shared coefficient matches flexmix", {
  fabric <- real_data("fabricfault", "flexmix")
  driver <- flexmix::FLXMRglmfix(family = "poisson", fixed = ~ log(Length))
  expect_same_maximum(
    compare_k(Faults ~ 1, fabric, k = 2, family = poisson(), shared = ~ log(Length), seed = 1),
    flexmix_maximum(Faults ~ 1, fabric, 2, driver)
  )
})

test_that("a concomitant matches flexmix", {
  patent <- real_data("patent", "flexmix")
  expect_same_maximum(
    compare_k(Patents ~ lgRD, patent, k = 2, family = poisson(), concomitant = ~RDS, seed = 1),
    flexmix_maximum(
      Patents ~ lgRD, patent, 2, flexmix::FLXMRglm(family = "poisson"),
      concomitant = flexmix::FLXPmultinom(~RDS)
    )
  )
})

test_that("frequency weights match flexmix", {
  candy <- real_data("candy", "flexmix")
  driver <- flexmix::FLXMRglm(family = "poisson")
  expect_same_maximum(
    compare_k(Packages ~ 1, candy, k = 3, family = poisson(), weights = Freq, seed = 1),
    flexmix_maximum(Packages ~ 1, candy, 3, driver, weights = ~ as.integer(Freq))
  )
})

test_that("the whiskey data reach flexmix's maximum from their frequencies", {
  whiskey <- real_data("whiskey", "flexmix")
  brands <- data.frame(whiskey$Incidence)
  formulas <- lapply(names(brands), function(name) stats::reformulate("1", name))
  found <- compare_k(
    formulas, brands, k = 3, family = mix_categorical(), subject_weights = whiskey$Freq,
    starts = 10, seed = 1
  )
  expect_lt(abs(found$logLik + 13170.71), 0.005)
})

test_that("grouped binomial counts with a shared coefficient match flexmix", {
  formula <- cbind(Deaths, Total - Deaths) ~ 1 | Center
  driver <- flexmix::FLXMRglmfix(family = "binomial", fixed = ~Treatment)
  expect_same_maximum(
    compare_k(formula, betablocker, k = 3, family = binomial(), shared = ~Treatment, seed = 1),
    flexmix_maximum(formula, betablocker, 3, driver)
  )
})
