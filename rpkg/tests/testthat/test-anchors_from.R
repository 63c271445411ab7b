rows <- on_lines(80)
line <- quick_fit(y ~ x, rows, k = 1, chains = 2, draws = 300)
log_lik <- unname(log_lik.mixanchor(line))
from_log_lik <- function(x, ...) anchors_from_log_lik(x, 2, seed = 1, ...)

# Each component's anchors are of one true group, and no two components share one.
expect_separates <- function(anchors, truth, m = 3) {
  counts <- table(anchors, truth)
  testthat::expect_equal(sort(counts[counts > 0]), rep(m, nrow(counts)))
  testthat::expect_true(all(colSums(counts > 0) == 1))
}

test_that("a log likelihood gives anchors that separate the lines, and fit as they are", {
  anchors <- from_log_lik(log_lik)
  expect_type(anchors, "integer")
  expect_null(attributes(anchors))
  expect_separates(anchors, rows$line)
  points <- anchor_points(quick_fit(y ~ x, rows, 2, anchors = anchors))
  expect_identical(anchors[points$row], as.integer(points$component))
})

test_that("the anchors are those of k-means on the whole correlation or covariance matrix", {
  for (type in c("cor", "cov")) {
    whole <- match.fun(type)(log_lik)
    clusters <- withr::with_seed(1, kmeans(whole, 2, nstart = 100))
    nearest <- apply(clusters$centers, 1, function(at) which.min(colSums((whole - at)^2)))
    # A cluster of under three borrows units, which k-means alone does not.
    expect_true(all(nearest[clusters$size >= 3] %in% which(from_log_lik(log_lik, 1, type) > 0)))
  }
})

test_that("on our own one-line fit, the choice is anchor_cdw()'s", {
  model <- log(brain_g) ~ log(body_g)
  ours <- anchors_from_log_lik(mixanchor(model, mammals, 1, seed = 1), 3, seed = 1)
  clusters <- case_influence(model, mammals, k = 3, seed = 1)$cases$cluster
  expect_separates(ours, clusters)
})

test_that("every form of the draws gives the same anchors", {
  skip_if_not_installed("posterior")
  skip_if_not_installed("coda")
  expected <- from_log_lik(log_lik)
  # As a sampler may hold them: beside other variables, and in the order of their names.
  named <- cbind(log_lik, 1:600, 0)
  colnames(named) <- c(sprintf("log_lik[%d]", 1:80), "beta[1]", "deviance")
  named <- named[, order(colnames(named))]
  forms <- list(
    array(log_lik, c(300, 2, 80)), named, as.data.frame(named),
    coda::mcmc.list(coda::mcmc(named[1:300, ]), coda::mcmc(named[301:600, ])),
    posterior::as_draws_df(named), posterior::as_draws_rvars(named),
    structure(t(log_lik), dim = c(80, 300, 2), class = "mcarray")
  )
  for (form in forms) {
    expect_identical(from_log_lik(form), expected)
  }
  expect_identical(unname(from_log_lik(line)), expected)
  skip_if_not_installed("rstantools")
  registerS3method("log_lik", "other_fit", function(object) log_lik, asNamespace("rstantools"))
  expect_identical(from_log_lik(structure(list(), class = "other_fit")), expected)
})

test_that("a bad log likelihood is refused, with the reason", {
  expect_refusal(from_log_lik(replace(log_lik, 602, NA)), "NA for unit 2 in draw 2")
  expect_refusal(from_log_lik(replace(log_lik, 3, -Inf)), "-Inf for unit 1 in draw 3")
  expect_refusal(from_log_lik(t(log_lik)), "wrong way round")
  expect_refusal(from_log_lik(t(log_lik[1:40, ])), "wrong way round")
  expect_refusal(from_log_lik(log_lik[rep(1, 20), ]), "same in every draw")
  expect_refusal(from_log_lik(log_lik[1:3, ]), "10 draws or more")
  expect_refusal(from_log_lik(log_lik[, 1:5]), "6 anchors in all")
  expect_refusal(from_log_lik(log_lik[1, ]), "`log_lik` must hold numbers")
  expect_refusal(from_log_lik(model_fit("plain")), "one group")
  expect_refusal(anchors_from_log_lik(log_lik, 1), "`k`")
  gappy <- structure(log_lik, dimnames = list(NULL, sprintf("log_lik[%d]", 2:81)))
  expect_refusal(from_log_lik(gappy), "no log_lik[1]")
})

test_that("units that are all alike are not taken for draws", {
  chance <- qbeta(ppoints(400), 50, 50)
  tosses <- outer(chance, rep(0:1, 50), function(p, y) dbinom(y, 1, p, log = TRUE))
  expect_separates(from_log_lik(tosses), rep(0:1, 50))
})

test_that("the membership anchors have the largest sum that disjoint sets can", {
  every <- as.matrix(expand.grid(rep(list(1:6), 4)))
  every <- every[apply(every, 1, anyDuplicated) == 0, ]
  withr::local_seed(1)
  for (trial in 1:25) {
    p <- prop.table(matrix(rexp(18), 6), 1)
    anchors <- suppressWarnings(anchors_from_membership(p, c(2, 1, 1)))
    expect_equal(tabulate(anchors), c(2, 1, 1))
    best <- max(p[every[, 1], 1] + p[every[, 2], 1] + p[every[, 3], 2] + p[every[, 4], 3])
    expect_equal(sum(p[cbind(1:6, anchors)], na.rm = TRUE), best)
  }
})

test_that("of members that are all sure, the typical are taken and not the outliers", {
  y <- c(-10, 10)[rep(1:2, each = 51)] + qnorm(ppoints(51))
  for (p in list(plogis(cbind(-20 * y, 20 * y)), cbind(y < 0, y > 0) + 0)) {
    expect_equal(which(anchors_from_membership(p) > 0), c(25:27, 76:78))
  }
  shuffled <- withr::with_seed(1, sample(y))
  anchors <- anchors_from_membership(plogis(cbind(-20 * shuffled, 20 * shuffled)), m = 1)
  expect_equal(c(tapply(shuffled, anchors, c)), c("1" = -10, "2" = 10))
})

test_that("bad probabilities are refused, and a component with no members is warned of", {
  p <- cbind(1:9, 9:1) / 10
  expect_refusal(anchors_from_membership(replace(p, 2, 0.3)), "sum to 1", "`x[2, ]` sums to 1.1")
  expect_refusal(anchors_from_membership(t(p), 1), "wrong way round")
  expect_refusal(anchors_from_membership(replace(p, 2, NA)), "`x[2, 1]` is NA")
  expect_refusal(anchors_from_membership(log(p)), "must be a probability")
  expect_refusal(anchors_from_membership(p, 1:3), "`m` has 3 counts")
  expect_refusal(anchors_from_membership(p, 5), "10 anchors in all")
  expect_refusal(anchors_from_membership(matrix(1, 9)), "1 component")
  expect_refusal(anchors_from_membership(lm(y ~ x, rows)), "class lm")
  expect_refusal(anchors_from_membership(model_fit("none")), "labels switch")
  expect_warning(anchors_from_membership(p[1:4, ], 1), "component 1")
})

test_that("anchors by subject, or without the dropped rows, find their units", {
  backward <- model_data[120:1, ]
  anchors <- anchors_from_membership(quick_fit(y ~ x | id, backward, 2))
  points <- anchor_points(quick_fit(y ~ x | id, backward, 2, anchors = rev(anchors)))
  expect_equal(unname(anchors[points$subject]), as.integer(points$component))
  expect_refusal(mixanchor(y ~ x | id, backward, 2, anchors = unname(anchors)), "Name the values")

  gappy <- transform(rows, x = replace(x, 1:2, NA), times = 1:2)
  single <- suppressMessages(quick_fit(y ~ x, gappy, 1, weights = times))
  anchors <- from_log_lik(single, m = 1)
  fit <- suppressMessages(quick_fit(y ~ x, gappy, 2, weights = times, anchors = anchors))
  expect_setequal(anchor_points(fit)$row, as.integer(names(which(anchors > 0))))

  expect_equal(tabulate(anchors_from_membership(model_fit("zero_poisson"))), c(3, 3))
})

test_that("the strength of another sampler's draws is the sum over all labellings", {
  p <- withr::with_seed(1, prop.table(array(rexp(40 * 5 * 3), c(40, 5, 3)), 1:2))
  anchors <- c(2, NA, 1, 3, 1)
  labellings <- as.matrix(subset(expand.grid(a = 1:3, b = 1:3, c = 1:3), a * b * c == 6))
  weights <- prop.table(margin = 1, apply(labellings, 1, function(to) {
    p[, 1, to[2]] * p[, 3, to[1]] * p[, 4, to[3]] * p[, 5, to[1]]
  }))
  strength <- suppressWarnings(anchor_strength(p, anchors))
  expect_equal(strength$share, mean(apply(weights, 1, max)))
  own <- which(labellings[, 1] == 1 & labellings[, 2] == 2)
  expect_equal(unname(strength$held), mean(max.col(weights, "first") == own))
  expect_identical(suppressWarnings(anchor_strength(p[, -2, ], anchors)), strength)
  expect_output(print(strength), "anchors are weak")
  expect_equal(sum(tidy(strength)$share), 3)
  expect_draws(plot(strength))
})

test_that("a chain that is stuck in a wrong labelling is named", {
  chains <- array(0, c(20, 2, 4), list(NULL, NULL, c("p[1,1]", "p[3,1]", "p[1,2]", "p[3,2]")))
  chains[] <- rep(c(0.99, 0.01, 0.01, 0.99), each = 40)
  anchors <- c(1L, NA, 2L)
  expect_equal(expect_silent(anchor_strength(chains, anchors))$share, 0.99^2 / (0.99^2 + 0.01^2))
  expect_warning(anchor_strength(round(chains), anchors), "exactly 0 or 1")
  chains[, 2, ] <- 1 - chains[, 2, ]
  expect_warning(anchor_strength(chains, anchors), "chain 2.*stuck")
  expect_refusal(anchor_strength(chains, 1:2), "no p[2,1]")
  expect_refusal(anchor_strength(chains, c(1, NA, 3)), "`anchors[3]` is 3")
  expect_refusal(anchor_strength(chains, anchors, "q"), "no variables q[unit,component]")
  expect_refusal(anchor_strength(chains / 2, anchors), "sum to 1")
  expect_refusal(anchor_strength(line, anchors), "has its own")
})

test_that("anchors that are named by row follow their rows into sorted data", {
  model <- log(brain_g) ~ log(body_g)
  anchors <- stats::setNames(replace(rep(NA, 100), c(2, 27), 1:2), rownames(mammals))
  sorted <- mammals[order(mammals$body_g), ]
  fit <- quick_fit(model, sorted, 2, anchors = anchors)
  expect_identical(rownames(sorted)[anchor_points(fit)$row], rownames(mammals)[c(2, 27)])
  design <- read_design(model, `rownames<-`(mammals, NULL), caller = environment())
  expect_warning(
    spread_over_rows(stats::setNames(anchors, 100:1), design, "anchors"), "taken by position"
  )
})

test_that("anchors for other units than the draws' are refused", {
  names <- sprintf("p[%d,%d]", 1:5, rep(1:2, each = 5))
  p <- matrix(rep(c(0.9, 0.1, 0.5, 0.5, 0.5, 0.1, 0.9, 0.5, 0.5, 0.5), each = 8), 8)
  colnames(p) <- names
  expect_error(anchor_strength(p, c(1, 2, NA, NA)), "has 4 values, but the draws have p for 5")
})
