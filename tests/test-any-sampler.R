# Anchors from other packages' fits, and for a model that JAGS fits.

flowers <- iris[1:4]

# Each component's anchors are its own members in the peer's fit, and surely so.
expect_members <- function(fit, p) {
  anchors <- mixanchor::anchors_from_membership(fit)
  testthat::expect_length(anchors, nrow(p))
  testthat::expect_equal(tabulate(anchors), rep(3, ncol(p)))
  testthat::expect_gt(min(p[cbind(seq_along(anchors), anchors)], na.rm = TRUE), 0.95)
  anchors
}

test_that("flexmix's fits give anchors, by row or by subject", {
  withr::local_seed(1)
  fit <- flexmix::flexmix(Sepal.Length ~ Petal.Length, iris, cluster = rep(1:2, c(50, 100)))
  expect_members(fit, fit@posterior$scaled)

  chicks <- as.data.frame(ChickWeight)
  fit <- flexmix::flexmix(weight ~ Time | Chick, chicks, k = 2)
  anchors <- expect_members(fit, fit@posterior$scaled[match(levels(chicks$Chick), chicks$Chick), ])
  ours <- suppressWarnings(mixanchor(weight ~ Time | Chick, chicks, 2, anchors = anchors, seed = 1))
  points <- anchor_points(ours)
  expect_equal(as.integer(points$component), fit@cluster[points$row])
})

test_that("mixtools's fits give anchors", {
  capture.output(fit <- mixtools::normalmixEM(faithful$waiting, mu = c(55, 80), sigma = 5))
  expect_members(fit, fit$posterior)
  capture.output(fit <- mixtools::npEM(faithful, rbind(c(2, 55), c(4, 80)), samebw = FALSE))
  expect_members(fit, fit$posteriors)
})

test_that("mclust's fits give anchors, and none for the noise", {
  skip_if_not_installed("mclust")
  withr::local_package("mclust")
  fit <- Mclust(flowers, 3, "VVV", verbose = FALSE)
  expect_members(fit, fit$z)
  noise <- list(noise = 1:150 %% 15 == 0)
  fit <- Mclust(flowers, 2, "VVV", initialization = noise, verbose = FALSE)
  expect_members(fit, fit$z[, 1:2])
})

test_that("poLCA's fits give anchors", {
  skip_if_not_installed("poLCA")
  withr::local_seed(1)
  items <- as.data.frame(lapply(flowers, function(x) 1 + (x > median(x))))
  model <- cbind(Sepal.Length, Sepal.Width, Petal.Length, Petal.Width) ~ 1
  fit <- poLCA::poLCA(model, items, 2, verbose = FALSE)
  expect_members(fit, fit$posterior)
})

test_that("lcmm's fits give anchors by subject", {
  skip_if_not_installed("lcmm")
  chicks <- transform(as.data.frame(ChickWeight), id = 1e5 * as.integer(as.character(Chick)))
  one <- lcmm::hlme(weight ~ Time, subject = "id", data = chicks)
  fit <- lcmm::hlme(weight ~ Time, mixture = ~Time, subject = "id", ng = 2, data = chicks, B = one)
  anchors <- expect_members(fit, as.matrix(fit$pprob[3:4]))
  ours <- suppressWarnings(mixanchor(weight ~ Time | id, chicks, 2, anchors = anchors, seed = 1))
  points <- anchor_points(ours)
  expect_equal(
    as.integer(points$component), fit$pprob$class[match(chicks$id[points$row], fit$pprob$id)]
  )
})

test_that("the vignette's chains are labelled by both routes, and by relabelling", {
  skip_if_not_installed("rjags")
  script <- withr::local_tempfile(fileext = ".R")
  text <- readLines("../rpkg/vignettes/any-sampler.Rmd")
  knitr::purl(text = text, output = script, quiet = TRUE)
  page <- new.env()
  withr::with_preserve_seed(suppressMessages(sys.source(script, page)))
  upper <- function(draws) unname(apply(page$by_chain(draws)[1:2, ], 2, which.max))
  expect_setequal(upper(page$free), 1:2)
  expect_equal(upper(page$anchored), rep(which.max(tapply(page$y, page$anchors, mean))[[1]], 4))
  expect_equal(upper(page$by_members), rep(which.max(tapply(page$y, page$members, mean))[[1]], 4))
  expect_length(unique(upper(page$relabelled)), 1)
  expect_gt(min(anchor_strength(page$anchored, page$anchors)$held), 0.99)
  # The unanchored chains that number the curves the other way are what a stuck chain looks like.
  expect_warning(anchor_strength(page$free, page$anchors), "stuck")
})
