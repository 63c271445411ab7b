# The hand-off to the real label.switching, and relabel_draws() against what it once returned.

methods <- c(
  "STEPHENS", "ECR", "ECR-ITERATIVE-1", "ECR-ITERATIVE-2", "PRA", "AIC", "DATA-BASED", "SJW"
)

test_that("every method of label.switching takes the hand-off as it is", {
  skip_if_not_installed("label.switching")
  rows <- withr::with_seed(1, {
    id <- rep(1:30, each = 2)
    x <- runif(60)
    eta <- ifelse(id <= 12, -1.5, 1.5) + x
    data.frame(
      id, x, w = rnorm(30)[id], z = rnorm(60), times = rep(1:3, 20), y = rnorm(60, eta, 0.4),
      hits = rbinom(60, 20, plogis(eta)), count = rpois(60, 10 * exp(eta)), exposure = 10
    )
  })
  unanchored <- function(...) mixanchor(..., k = 2, anchors = anchor_none(), draws = 500, seed = 1)
  fits <- list(
    unanchored(y ~ x, rows),
    unanchored(y ~ x | id, rows, variance = "component", shared = ~z, concomitant = ~w),
    unanchored(cbind(hits, 20 - hits) ~ x, rows, family = binomial()),
    unanchored(count ~ x + offset(log(exposure)), rows, family = poisson()),
    mixanchor(y ~ x, rows, k = 2, weights = times, anchors = anchor_none(), draws = 500, seed = 1)
  )
  for (fit in fits) {
    arrays <- as_label_switching(fit, ndraws = 30)
    capture.output(
      theirs <- do.call(label.switching::label.switching, c(list(method = methods), arrays))
    )
    for (method in methods) {
      same <- theirs$permutations[[method]] == relabel_draws(arrays, method)$permutations
      # With two components, permutations agree up to one renumbering if all or none are the same.
      expect_true(all(same) || !any(same), label = method)
    }
  }
})

read_reference <- function(file, ...) {
  utils::read.csv(file.path("../java/src/test/resources/relabelling", file), ...)
}

digits <- function(texts) do.call(rbind, lapply(strsplit(texts, ""), as.integer))

reference_arrays <- function() {
  masses <- read_reference("masses.csv")
  x <- log(masses$body_g) - mean(log(masses$body_g))
  draws <- read_reference("draws.csv")
  mcmc <- array(as.matrix(draws[order(draws$component, draws$draw), -(1:2)]), c(200, 3, 4))
  z <- digits(read_reference("allocations.txt", header = FALSE, colClasses = "character")[[1]])
  terms <- function(y, z, at) {
    log(at[z, 4]) + dnorm(y, at[z, 1] + at[z, 2] * x, sqrt(at[z, 3]), log = TRUE)
  }
  y <- log(masses$brain_g)
  p <- array(0, c(200, 100, 3))
  for (t in 1:200) {
    joint <- exp(vapply(1:3, function(j) terms(y, j, mcmc[t, , ]), y))
    p[t, , ] <- joint / rowSums(joint)
  }
  list(
    mcmc = mcmc, z = z, p = p, zpivot = z[10, ], prapivot = mcmc[10, , ], sjwinit = 10, data = y,
    complete = function(y, z, at) sum(terms(y, z, at))
  )
}

test_that("relabel_draws() agrees with label.switching's stored permutations", {
  arrays <- reference_arrays()
  theirs <- lapply(read_reference("permutations.csv", colClasses = "character")[-1], digits)
  ours <- lapply(stats::setNames(nm = methods), function(method) {
    relabel_draws(arrays, method)$permutations
  })
  expect_identical(ours$STEPHENS, theirs$stephens)
  expect_identical(ours$PRA, theirs$pra)
  expect_identical(ours$AIC, theirs$aic)
  expect_identical(ours$`DATA-BASED`[, 3:1], theirs$data_based)

  agreement <- function(permutations, pivot) {
    vapply(1:200, function(t) sum(permutations[t, pivot] == arrays$z[t, ]), numeric(1))
  }
  expect_equal(agreement(ours$ECR, arrays$zpivot), agreement(theirs$ecr, arrays$zpivot))
  second <- ours$`ECR-ITERATIVE-2`
  pivot <- max.col(Reduce(`+`, lapply(1:200, function(t) arrays$p[t, , second[t, ]])), "first")
  expect_equal(agreement(second, pivot), agreement(theirs$ecr_iterative_2, pivot))

  # The engine's LabelSwitchingTest accounts for each of these differences.
  differing <- function(a, b) sum(rowSums(a != b) > 0)
  expect_equal(differing(ours$`ECR-ITERATIVE-1`, theirs$ecr_iterative_1), 11)
  expect_equal(differing(ours$SJW, theirs$sjw), 6)
})

quietly <- function(code) {
  capture.output(value <- code)
  value
}

test_that("a call of label.switching() needs only its name changed", {
  skip_if_not_installed("label.switching")
  arrays <- c(reference_arrays(), K = 3)
  # The methods that break no ties, and so must agree in every draw.
  exact <- list(
    method = c("STEPHENS", "PRA", "AIC", "DATA-BASED", "USER-PERM"), constraint = "ALL",
    userPerm = lapply(1:2, function(j) t(apply(-arrays$mcmc[, , j], 1, order))), maxSTE = 50
  )
  for (truth in list(NULL, list(groundTruth = c(2, 3, 1)[arrays$z[50, ]]))) {
    theirs <- quietly(do.call(label.switching::label.switching, c(exact, arrays, truth)))
    ours <- do.call(relabel_draws, c(exact, arrays, truth))
    expect_named(ours, names(theirs))
    expect_named(ours$timings, names(theirs$timings))
    for (part in c("permutations", "clusters", "similarity")) {
      expect_equal(ours[[part]], theirs[[part]], label = part)
    }
  }
})

test_that("all eight agree with label.switching on its own example, with two pivots", {
  skip_if_not_installed("label.switching")
  utils::data("mcmc_output", package = "label.switching", envir = environment())
  call <- with(data_list, list(
    methods, zpivot = z[c(mapindex, mapindex.non), ], z = z, K = K, data = x, p = p,
    prapivot = mcmc.pars[mapindex, , ], mcmc = mcmc.pars, sjwinit = mapindex,
    complete = function(x, z, at) sum(log(at[z, 3]) + dnorm(x, at[z, 1], sqrt(at[z, 2]), TRUE))
  ))
  theirs <- quietly(withr::with_seed(1, do.call(label.switching::label.switching, call)))
  ours <- do.call(relabel_draws, call)
  expect_equal(ours$clusters, theirs$clusters)
  expect_equal(ours$similarity, theirs$similarity)
  # Its SJW draws each permutation at random.
  certain <- setdiff(names(theirs$permutations), "SJW")
  expect_equal(ours$permutations[certain], theirs$permutations[certain])
})
