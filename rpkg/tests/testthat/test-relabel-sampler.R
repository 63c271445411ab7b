# Labelled draws of three components and twelve units, and the same with every draw's labels mixed.
made <- withr::with_seed(1, {
  truth <- rep(1:3, c(3, 4, 5))
  noise <- function(means) rnorm(length(means), means, 0.05)
  name <- function(stem, ...) paste0(stem, "[", do.call(paste, c(expand.grid(...), sep = ",")), "]")
  labelled <- switched <- NULL
  for (draw in 1:60) {
    mu <- noise(c(-3, 0, 3))
    beta <- matrix(noise(1:6), 2)
    p <- prop.table(diag(3)[truth, ] + runif(36, 0, 0.1), 1)
    to <- sample(3)
    labelled <- rbind(labelled, c(mu, beta, draw, truth, p))
    switched <- rbind(switched, c(mu[to], beta[, to], draw, match(truth, to), p[, to]))
  }
  colnames(labelled) <- colnames(switched) <- c(
    name("mu", 1:3), name("beta", 1:2, 1:3), "sigma", name("z", 1:12), name("p", 1:12, 1:3)
  )
  list(labelled = labelled, switched = switched, truth = truth)
})
relabel <- function(x, method = "AIC", parameters = c("mu", "beta"), ...) {
  relabel_draws(x, method, parameters = parameters, allocation = "z", probabilities = "p", ...)
}

test_that("each kind of draws comes back as it was before its labels were mixed", {
  skip_if_not_installed("posterior")
  skip_if_not_installed("coda")
  by_chain <- function(x) array(x, c(30, 2, ncol(x)), list(NULL, NULL, colnames(x)))
  from_array <- function(convert) function(x) convert(posterior::as_draws_array(by_chain(x)))
  kinds <- c(
    identity, by_chain, as.data.frame, coda::mcmc,
    function(x) x[, order(colnames(x))],
    function(x) coda::mcmc.list(lapply(list(x[1:30, ], x[31:60, ]), coda::mcmc, 101, thin = 2)),
    lapply(FUN = from_array, c(
      posterior::as_draws_array, posterior::as_draws_df, posterior::as_draws_matrix,
      posterior::as_draws_list
    ))
  )
  for (kind in kinds) {
    expect_identical(expect_silent(relabel(kind(made$switched))), kind(made$labelled))
  }
  rvars <- relabel(from_array(posterior::as_draws_rvars)(made$switched))
  expect_s3_class(rvars, "draws_rvars")
  expect_equal(posterior::as_draws_array(rvars), from_array(identity)(made$labelled))
})

test_that("every method undoes the mixing, and needs no pivot", {
  complete <- function(y, z, at) sum(dnorm(y, at[z, 1], log = TRUE))
  for (method in setdiff(names(relabelling_parts), "USER-PERM")) {
    found <- relabel(made$switched, method, data = 3 * made$truth - 6, complete = complete)
    expect_identical(relabel(found), made$labelled)
    expect_equal(nrow(unique(found[, 11:22])), 1, label = method)
  }
  by_default <- suppressMessages(relabel_draws(made$switched, parameters = "mu"))
  expect_lt(max(apply(by_default[, 1:3], 2, sd)), 0.1)
})

test_that("brms's names and our own are read", {
  brms <- made$switched[, c(1:4, 6, 8, 10)]
  names <- c(sprintf("b_mu%d_Intercept", 1:3), paste0("sigma", 1:3), "lp__")
  colnames(brms) <- names
  found <- relabel_draws(brms, "AIC", parameters = c("mu", "sigma"), constraint = "sigma")
  expect_equal(found, made$labelled[, c(1:4, 6, 8, 10)], ignore_attr = TRUE)
  expect_message(relabel_draws(brms, "AIC", parameters = "mu"), "`sigma`")

  fit <- model_fit("none")
  found <- relabel_draws(as.array(fit), "AIC", parameters = c("beta", "weight"))
  expect_values(found, as.array(relabel_draws(fit, "AIC")))
})

test_that("an index that is in doubt is told of, and can be marked", {
  square <- cbind("b[1,1]" = 2:1, "b[2,1]" = 4:3, "b[1,2]" = 1:2, "b[2,2]" = 3:4) + 0
  expect_message(relabel_draws(square, "AIC", parameters = "b"), "b[k,]", fixed = TRUE)
  found <- expect_silent(relabel_draws(square, "AIC", parameters = "b[, k]"))
  expect_equal(found, square[c(2, 2), ])
})

test_that("variables that do not fit are refused, with the reason", {
  x <- made$switched
  expect_refusal(relabel(x[, -3]), "each of the 3 components", "`mu` has 2")
  expect_refusal(relabel(x, parameters = "beta[k,]"), "`beta` has 2")
  expect_refusal(relabel(x, parameters = "beta[k,k]"), "mark the component's one index")
  expect_refusal(relabel(x[, -4]), "Component 1 has no `beta[1]`")
  expect_refusal(relabel(x, parameters = "sigma"), "what the components share")
  expect_refusal(relabel(x, parameters = "tau"), "They have `mu`, `beta`")
  expect_refusal(relabel(x, parameters = NULL), "`parameters` must name")
  expect_refusal(relabel(x, parameters = c("mu", "mu")), "`mu[1]` is named twice")
  expect_refusal(relabel(replace(x, 61, NA)), "`mu[2]` is NA")
  expect_refusal(relabel(replace(x, 601, 4)), "`z[1, 1]` is 4")
  expect_refusal(relabel(x[, -11]), "the same units")
  expect_refusal(relabel_draws(x, "STEPHENS", parameters = "mu"), "`probabilities`")
  expect_refusal(relabel_draws(model_fit("none"), parameters = "beta"), "is for draws")
})

test_that("several methods are aligned with the first, or with the truth", {
  truth <- c(3, 1, 2)[made$truth]
  methods <- c("STEPHENS", "ECR", "AIC")
  found <- relabel(made$switched, methods, constraint = 1:2, groundTruth = truth)
  expect_named(found, c("permutations", "clusters", "timings", "similarity"))
  expect_named(found$permutations, c("STEPHENS", "ECR", "AIC-1", "AIC-2"))
  expect_equal(found$clusters, rbind(truth, truth, truth, truth), ignore_attr = TRUE)
  expect_equal(tidy(found)$agreement, rep(1, 4))
  expect_output(print(found), "aligned with the truth")
  applied <- relabel(made$switched, "USER-PERM", userPerm = found$permutations$ECR)
  expect_equal(applied[, 1:3], made$labelled[, c(2, 3, 1)], ignore_attr = TRUE)

  bare <- suppressMessages(relabel_draws(made$switched, c("PRA", "AIC"), parameters = "mu"))
  expect_identical(bare$permutations$AIC, bare$permutations$PRA)
  expect_null(bare$clusters)

  fit <- model_fit("none")
  methods <- c("ECR", "PRA")
  parts <- c("permutations", "clusters", "similarity")
  expect_identical(
    relabel_draws(fit, methods)[parts], relabel_draws(as_label_switching(fit), methods)[parts]
  )
  expect_refusal(relabel_draws(fit, methods, groundTruth = 1:3), "each of the 120 rows")
  expect_refusal(relabel_draws(fit, c("ECR", "ecr")), "twice")
  expect_refusal(relabel_draws(fit, "USER-PERM", userPerm = matrix(1, 400, 2)), "not a permutation")
  expect_warning(relabel_draws(fit, c("STEPHENS", "PRA"), maxSTE = 1), "STEPHENS had not")
})

test_that("a parameter in large units does not decide the labels", {
  x <- withr::with_seed(1, cbind(
    "mu[1]" = rnorm(1000, 0, 0.02), "mu[2]" = rnorm(1000, 1, 0.02),
    "tau[1]" = rgamma(1000, 20, 0.04), "tau[2]" = rgamma(1000, 20, 0.04)
  ))
  switched <- x
  switched[1:400, ] <- x[1:400, c(2, 1, 4, 3)]
  expect_equal(relabel_draws(switched, parameters = c("mu", "tau")), x)
  z <- matrix(rep(1:2, 1500), 1000, 3, byrow = TRUE, dimnames = list(NULL, sprintf("z[%d]", 1:3)))
  expect_message(relabel_draws(cbind(x, z), parameters = c("mu", "tau")), "run to 2: `z`")
})
