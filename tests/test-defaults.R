# The defaults on real data, and on data that have no components to find.

public_data <- function(name, package) {
  get(data(list = name, package = package, envir = environment()))
}

picked_k <- function(...) {
  table <- suppressWarnings(mixanchor::compare_k(..., seed = 1))
  table$k[which.min(replace(table$BIC, table$status == "degenerate", NA))]
}

test_that("a few rows that line up by chance are no component", {
  withr::local_seed(7)
  x <- rnorm(100)
  expect_equal(picked_k(y ~ x, data.frame(x, y = x + rnorm(100)), 1:3, variance = "component"), 1)
  for (variance in c("common", "component")) {
    noise <- data.frame(y = rnorm(15), matrix(rnorm(90), 15))
    expect_equal(picked_k(y ~ ., noise, 1:2, variance = variance), 1)
  }
  two <- public_data("NPreg", "flexmix")
  expect_equal(picked_k(yn ~ x + I(x^2), two, 1:3, variance = "component"), 2)
})

test_that("a precise class is kept if it is large, or small and far from the rest", {
  tone <- public_data("tonedata", "mixtools")
  found <- compare_k(tuned ~ stretchratio, tone, 2, variance = "component", seed = 1)
  expect_equal(found$status, "ok")
  expect_gt(found$logLik, 145.41)

  withr::local_seed(1)
  x <- rnorm(100)
  far <- data.frame(x, y = ifelse(1:100 <= 8, 10 + rnorm(100, 0, 0.05), x + rnorm(100)))
  apart <- vapply(split(far, 1:100 <= 8), function(part) {
    logLik(lm(y ~ x, part)) + nrow(part) * log(nrow(part) / 100)
  }, numeric(1))
  found <- compare_k(y ~ x, far, 2, variance = "component", seed = 1)
  expect_equal(found$logLik, sum(apart), tolerance = 1e-5)
})

test_that("the one patient in 4,406 who decides a rate ratio is named, and is no anchor", {
  fit <- suppressWarnings(mixanchor(
    visits ~ health + chronic + gender + school + insurance + medicaid,
    public_data("NMES1988", "AER"), 3, poisson(),
    concomitant = ~ age + medicaid, chains = 2, draws = 100, warmup = 100, seed = 1
  ))
  expect_match(toString(summary(fit)$notes), "without row 1522, a coefficient of `healthexcellent`")
  expect_false(1522 %in% anchor_points(fit)$row)
})

test_that("a fit saved in format 1 is refitted under the prior that it had", {
  for (name in c("plain", "everything", "poisson")) {
    saved <- readRDS(file.path("saved", "format-1", paste0(name, ".rds")))
    fit <- mixanchor:::check_fit(saved)
    again <- mixanchor:::refit(fit, nrow(coef(fit)), fit$anchoring, fit$prior, 1, 1)
    expect_equal(again$mode, saved$mode, tolerance = 1e-4)
  }
})
