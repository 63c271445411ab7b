# The sampler's choice of how long to run.

boston <- function(..., draws = 500) {
  suppressWarnings(mixanchor(
    log(medv) ~ ., MASS::Boston, 3, variance = "component", draws = draws, ..., seed = 1
  ))
}

test_that("an easy posterior is not thinned, and the fit reports its moves", {
  fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, 3, seed = 1)
  expect_identical(fit$run$thin, 1L)
  expect_match(describe_moves(fit), "Moves in an iteration: .*Gibbs sweep")
})

test_that("a hard posterior takes longer by itself, and keeps its number of draws", {
  skip_on_cran()
  skip_if_not_installed("MASS")
  fit <- boston(draws = 2000)
  expect_equal(nrow(as.matrix(fit)), 8000)
  expect_gt(fit$sampler$passes, boston(draws = 2000, thin = 1)$sampler$passes)
  expect_identical(fit$sampler$capped, max(shortfalls(fit$convergence)) > 1)
  # It has so many modes that some seeds reach the cap, but it must name them.
  expect_match(fit_problems(fit)[["modes"]], "separate modes")
  expect_lt(fit$sampler$passes, 1.1 * 150 * 8000)
})

test_that("a class that is nearly empty does not keep a default fit from converging", {
  skip_if_not_installed("MASS")
  for (seed in 1:3) {
    fit <- suppressWarnings(
      mixanchor(Days ~ Eth + Sex + Age + Lrn, MASS::quine, 2, mix_negbinomial(), seed = seed)
    )
    expect_lte(max(shortfalls(fit$convergence)), 1)
  }
})

test_that("a thinning that is given is obeyed, and a refit chooses its own again", {
  skip_if_not_installed("MASS")
  expect_identical(boston(thin = 1)$run$thin, 1L)
  fit <- boston(thin = 3, draws = 50)
  expect_identical(fit$run$thin, 3L)
  expect_identical(engine_run(fit$run)$thin, 3L)
  expect_null(engine_run(boston(draws = 50)$run)$thin)
})

test_that("at the cap, the warning names the slow parameter and a longer run", {
  skip_if_not_installed("MASS")
  # With no warm-up the chains never learn to cross between the modes.
  fit <- boston(warmup = 0)
  expect_lt(fit$sampler$passes, 1.1 * 150 * 2000)
  expect_true(fit$sampler$capped)
  expect_match(fit_problems(fit)[["rhat"]], "For a run \\d+ times as long, give `thin = \\d+`")
  fit$convergence[] <- rep(c(1.002, 900, 900), each = ncol(fit$draws))
  fit$convergence[2, ] <- c(1.02, 150, 300)
  expect_match(
    fit_problems(fit)[["rhat"]], "beta[1,crim] has an R-hat of 1.020 and 150 effective draws",
    fixed = TRUE
  )
})
