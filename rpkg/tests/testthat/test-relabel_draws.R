methods <- c(
  "STEPHENS", "ECR", "ECR-ITERATIVE-1", "ECR-ITERATIVE-2", "PRA", "AIC", "DATA-BASED", "SJW"
)

# Three components of different heights, whose weights depend on w.
three <- withr::with_seed(1, {
  w <- rnorm(90)
  truth <- max.col(cbind(0, w, -w) - log(rexp(270)))
  data.frame(w, x = runif(90), y = c(-4, 0, 4)[truth] + rnorm(90, sd = 0.4), truth)
})
fit_three <- function(anchors) {
  mixanchor(y ~ x, three, 3, concomitant = ~w, anchors = anchors, draws = 200, seed = 1)
}
switching <- fit_three(anchor_none())
anchored <- fit_three(lapply(1:3, function(j) which(three$truth == j)[1]))
relabelled <- lapply(stats::setNames(nm = methods), relabel_draws, x = switching)

test_that("every method finds what anchors find, numbered by height", {
  # Monte Carlo errors, from the effective sample sizes.
  errors <- function(fit) with(summary(fit)$parameters, sd / sqrt(ess_bulk))
  for (method in methods) {
    fit <- relabelled[[method]]
    gap <- colMeans(as.matrix(fit)) - colMeans(as.matrix(anchored))
    expect_lt(max(abs(gap) / sqrt(errors(fit)^2 + errors(anchored)^2)), 4.5)
    expect_identical(as.integer(allocation(fit)), three$truth)
    expect_equal(fit$mode, anchored$mode, tolerance = 1e-3)
    expect_equal(fit$free_units, tabulate(three$truth), tolerance = 1e-3)
    expect_output(print(fit), paste0("relabelled\\s+by\\s+", method))
  }
})

test_that("convergence is judged on the relabelled draws", {
  skip_if_not_installed("posterior")
  fit <- relabel_draws(switching)
  expect_values(summary(fit)$parameters$ess_bulk, apply(as.array(fit), 3, posterior::ess_bulk))
})

test_that("the mode and the closest pair follow the draws' numbering", {
  turned <- switching
  turn <- function(draws) {
    draws_table(component_array(draws, turned)[, c(2, 3, 1), , drop = FALSE], turned)
  }
  turned$mode <- turn(t(switching$mode))[1, ]
  turned$closest$pair <- match(switching$closest$pair, c(2, 3, 1))
  fields <- c("mode", "closest")
  expect_equal(relabel_draws(turned)[fields], relabel_draws(switching)[fields])
})

test_that("anchors keep their labels, whatever order the method ends in", {
  fit <- model_fit("given")
  expect_equal(as.matrix(relabel_draws(fit, "AIC")), as.matrix(fit))
})

test_that("a fit and its arrays are relabelled alike", {
  arrays <- as_label_switching(switching)
  for (method in methods) {
    found <- relabel_draws(arrays, method)
    expect_equal(found$mcmc[7, , ], arrays$mcmc[7, found$permutations[7, ], ])
    by_height <- order(colMeans(found$mcmc)[, 1])
    expect_equal(found$mcmc[, by_height, ], component_array(relabelled[[method]]$draws, switching))
  }
  expect_output(print(found), "800 draws of 3 components, relabelled by SJW")
})

test_that("allocations are drawn from the probabilities, and the pivot is the mode's", {
  fit <- model_fit("binary")
  arrays <- as_label_switching(fit)
  p <- arrays$p[, , 1]
  expect_lt(abs(sum((arrays$z == 1) - p)) / sqrt(sum(p * (1 - p))), 4)
  expect_false(identical(as_label_switching(fit, seed = 2)$z, arrays$z))
  expect_identical(dim(as_label_switching(fit, ndraws = 1)$p), c(1L, 40L, 2L))
  expect_identical(as_label_switching(anchored, 2)$zpivot, three$truth)
  expect_values(arrays$data, tapply(model_data$hit, model_data$id, mean))
})

test_that("`complete` carries no draws", {
  size <- function(ndraws) length(serialize(as_label_switching(switching, ndraws)$complete, NULL))
  expect_lt(size(NULL), length(serialize(as.matrix(switching), NULL)) / 4)
})

test_that("parts can be given beside a fit or a list", {
  arrays <- as_label_switching(switching, 20)
  by_slope <- relabel_draws(arrays["mcmc"], "aic", constraint = "beta[x]")
  expect_identical(by_slope$permutations, t(apply(arrays$mcmc[, , 2], 1, order)))
  weights <- as.matrix(relabel_draws(switching, "AIC", constraint = "weight"))[, 7:9]
  expect_equal(nrow(unique(t(apply(weights, 1, order)))), 1)
  expect_identical(
    relabel_draws(list(z = arrays$z + 0), "ECR", zpivot = t(arrays$zpivot))$permutations,
    relabel_draws(arrays, "ECR")$permutations
  )
  expect_warning(relabel_draws(arrays, "SJW", sjwinit = 0, max_iterations = 1), "not converged")
})

test_that("missing and misshapen parts are named", {
  arrays <- as_label_switching(switching, 20)
  refused <- function(text, ...) expect_refusal(relabel_draws(arrays, ...), text)
  expect_refusal(relabel_draws(arrays["prapivot"]), "STEPHENS needs `p`, but `x` has no `p`")
  expect_refusal(relabel_draws(arrays$mcmc), "`x` must be a fit")
  expect_refusal(relabel_draws(switching, "ECR", zpivot = 1:3), "`zpivot` must be a vector")
  expect_refusal(relabel_draws(switching, p = arrays$p), "no argument `p`")
  refused("`method` must be", "KL")
  refused("needs a name", "AIC", 2)
  refused("`threshold`", threshold = -1)
  refused("`p` must be an array of draws x rows x components, but it is 20", p = arrays$p[, , 1])
  refused("(20 x 90 x 3), but it is 19 x 90 x 3", p = arrays$p[-1, , ])
  refused("`p[2, 1, 1]` is NA", p = replace(arrays$p, 2, NA))
  refused("must be a probability", p = replace(arrays$p, 2, 2))
  refused("`z[1, 1]` is 0", "ECR", z = replace(arrays$z, 1, 0))
  refused("`prapivot` must be a matrix", "PRA", prapivot = t(arrays$prapivot))
  refused("`data` must hold numbers", "DATA-BASED", data = rep("a", 90))
  refused("`constraint`", "AIC", constraint = 9)
  refused("`complete` must be a function", "SJW", complete = 1)
  refused("one finite log likelihood", "SJW", complete = function(...) -Inf)
  refused("failed: unused argument", "SJW", complete = function(data) 1)
  refused("a sum over the rows", "SJW", complete = function(data, z, parameters) sum(z)^2)
})
