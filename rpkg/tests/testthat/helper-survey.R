# The survey package's samples of California's schools, and a design of each kind for them.
school_designs <- function() {
  api <- new.env()
  utils::data("api", package = "survey", envir = api)
  stratified <- survey::svydesign(
    ~1, strata = ~stype, weights = ~pw, fpc = ~fpc, data = api$apistrat
  )
  clustered <- survey::svydesign(~dnum, weights = ~pw, fpc = ~fpc, data = api$apiclus1)
  totals <- data.frame(stype = c("E", "H", "M"), Freq = c(4421, 755, 1018))
  list(
    stratified = stratified, clustered = clustered,
    two_stages = survey::svydesign(~ dnum + snum, fpc = ~ fpc1 + fpc2, data = api$apiclus2),
    domain = clustered[api$apiclus1$stype != "H" & api$apiclus1$dnum != 637, ],
    calibrated = survey::postStratify(clustered, ~stype, totals),
    replicates = survey::as.svrepdesign(stratified)
  )
}

# Two classes that lie far apart, in 30 schools of 20, whose shares and later outcomes vary by
# school. The second class is sampled at three times the rate of the first.
pupils <- withr::with_seed(1, {
  school <- rep(1:30, each = 20)
  class <- 1 + rbinom(600, 1, plogis(rnorm(30))[school])
  x <- rnorm(600)
  z <- rnorm(30)[school] + 0.5 * class
  data.frame(
    school, class, x, z, region = school %% 3, y = 12 * class + x + rnorm(600),
    later = class + rnorm(30)[school] + rnorm(600), passed = rbinom(600, 1, plogis(z - 1)),
    time = rexp(600, class * exp(0.5 * rnorm(30)[school])),
    w = c(3, 1)[class] * runif(600, 0.5, 1.5)
  )
})

pupil_design <- function(data = pupils) {
  survey::svydesign(~school, strata = ~region, weights = ~w, data = data)
}

# A fit's estimates, in a peer's standard errors, and its standard errors, as ratios to those.
expect_like_survey <- function(draws, peer, within, at = seq_len(ncol(draws))) {
  errors <- unname(survey::SE(peer))[at]
  testthat::expect_lt(max(abs(colMeans(draws) - coef(peer)[at]) / errors), 2 * within)
  testthat::expect_lt(max(abs(apply(draws, 2, sd) / errors - 1)), within)
}
