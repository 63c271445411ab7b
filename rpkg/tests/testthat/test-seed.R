test_that("a seed gives identical draws on one thread or two", {
  data <- transform(on_lines(6000), count = round(exp(y / 2)), id = rep(1:2000, 3))
  models <- list(
    list(y ~ x), list(y ~ x, chains = 1), list(y ~ x | id, anchors = anchor_cdw()),
    list(count ~ x, family = poisson, concomitant = ~z, anchors = anchor_random(), chains = 1)
  )
  for (model in models) {
    model <- c(model, list(data = data, k = 2, draws = 20, warmup = 20))
    expect_identical(
      as.matrix(do.call(quick_fit, c(model, threads = 1))),
      as.matrix(do.call(quick_fit, c(model, threads = 2)))
    )
  }
})

test_that("a seed leaves R's random stream alone, and does not create one", {
  data <- on_lines()
  use <- function() {
    fit <- quick_fit(y ~ x, data, 2, progress = TRUE)
    capture.output(summary(fit), allocation(fit), select_anchors(y ~ x, data, 2, seed = 1))
  }
  withr::local_seed(1)
  before <- .Random.seed
  use()
  expect_identical(.Random.seed, before)
  rm(".Random.seed", envir = globalenv())
  use()
  expect_false(exists(".Random.seed", globalenv()))
})

test_that("without a seed, set.seed() decides the draws", {
  data <- on_lines()
  draws <- function(seed) withr::with_seed(seed, as.matrix(mixanchor(y ~ x, data, 1, draws = 500)))
  expect_identical(draws(1), draws(1))
  expect_false(any(draws(1)[, "sigma"] == draws(2)[, "sigma"]))
})
