# Two classes whose slopes of `x1` are opposite, so that one regression shows nothing of it.
many_predictors <- function(rows, columns) {
  withr::local_seed(1)
  data <- data.frame(x = matrix(stats::rnorm(rows * columns), rows))
  names(data) <- paste0("x", seq_len(columns))
  data$class <- rep_len(1:2, rows)
  data$y <- c(-2, 2)[data$class] * data$x1 + data[[columns]] + stats::rnorm(rows, sd = 0.4)
  data
}

sparse <- mix_prior(nonzero = 2)
small <- transform(
  many_predictors(90, 3), f = gl(3, 6, 90, letters[1:3]), id = rep(1:30, each = 6, length.out = 90)
)
small$id <- small$id + 15 * (small$class - 1)
few_starts <- anchor_em(starts = 4)

# With the classes and sigma known, each choice of terms is a normal model, given the slab.
exact_posterior <- function(data, terms, nonzero, columns, slab_scale) {
  standard <- lapply(terms, function(term) {
    x <- scale(stats::model.matrix(stats::reformulate(term$name), data)[, -1], scale = FALSE)
    (data$class %in% term$class) * qr.Q(qr(x)) * sqrt(nrow(x) / ncol(x))
  })
  base <- diag(nrow(data)) + 4 * outer(data$class, data$class, `==`)
  whiten <- function(x) backsolve(chol(base), x, transpose = TRUE)
  standard <- lapply(standard, whiten)
  y <- whiten(data$y)
  variance <- 2 * slab_scale^2 / stats::qchisq(stats::ppoints(400), 2)
  share <- stats::qbeta(stats::ppoints(400), 1, columns / nonzero - 1)
  choices <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), length(terms))))
  names <- vapply(terms, `[[`, "", "name")
  mass <- apply(choices, 1, function(is_in) {
    parts <- svd(do.call(cbind, c(list(0 * y), standard[is_in])))
    spread <- 1 + outer(parts$d^2, variance)
    gain <- colSums(drop(crossprod(parts$u, y))^2 * (1 - 1 / spread) - log(spread)) / 2
    prior <- Reduce(`*`, lapply(split(is_in, names), function(own) {
      beta(2 * share + sum(own), 2 * (1 - share) + sum(!own)) / beta(2 * share, 2 * (1 - share))
    }))
    mean(exp(gain)) * mean(prior)
  })
  colSums(mass * choices) / sum(mass)
}

test_that("the probabilities of the terms are those of an exact enumeration", {
  data <- withr::with_seed(2, {
    data <- data.frame(class = 1:2, a = stats::rnorm(60), f = gl(3, 20), s = stats::rexp(60))
    data$b <- 10 + data$a + stats::rnorm(60, sd = 0.3)
    transform(data, y = 0.6 * a * (class == 1) + 0.6 * (f == 2) + 0.3 * s + stats::rnorm(60))
  })
  prior <- mix_prior(mean = 0, variance = 4, shape = 1e6, rate = 1e6, nonzero = 2, slab_scale = 0.5)
  fit <- quick_fit(y ~ a + b + f, data, 2, shared = ~ s, anchors = class, prior = prior,
                   draws = 5000, thin = 1)
  terms <- Map(list, name = c(rep(c("a", "b", "f"), each = 2), "s"),
               class = c(rep(1:2, 3), list(1:2)))
  exact <- exact_posterior(data, terms, 2, 5, 0.5)
  columns <- c(sprintf("beta[%d,%s]", 1:2, rep(c("a", "b", "f2"), each = 2)), "beta[s]")
  # At least 2,000 effective draws leave a standard error of at most 0.011.
  expect_lt(max(abs(colMeans(as.matrix(fit)[, columns] != 0) - exact)), 0.035)
  expect_gt(diff(range(exact)), 0.3)
})

wide <- many_predictors(100, 150)
wide$copy <- 3 * wide$x2 - wide$x3
wide$constant <- 1
wide_fit <- quick_fit(y ~ . - class, wide, 2, prior = sparse, anchors = anchor_em(starts = 10),
                      draws = 150)

test_that("the classes are found among more predictors than rows, some collinear", {
  beta <- coef(wide_fit)[order(coef(wide_fit)[, "x1"]), ]
  truth <- 0 * beta
  truth[, c("x1", "x150")] <- c(-2, 2, 1, 1)
  expect_lt(sum((beta - truth)^2), 0.1)
  expect_equal(unname(beta[, "constant"]), c(0, 0))
  points <- anchor_points(wide_fit)
  expect_equal(abs(stats::cor(as.integer(points$component), wide$class[points$row])), 1)
  expect_equal(attr(logLik(wide_fit), "df"), 8)
  expect_length(setdiff(names(fit_problems(wide_fit)), "rhat"), 0)
})

test_that("the summary and the plots lead with the terms that matter", {
  terms <- summary(wide_fit)$terms
  expect_equal(terms$term[terms$matters], c("x1", "x150"))
  expect_equal(terms$term[terms$differs], "x1")
  expect_output(print(summary(wide_fit)), "2 of the 152 slopes matter: `x1` and `x150`")
  expect_lt(length(utils::capture.output(print(wide_fit))), 30)
  skip_if_not_installed("ggplot2")
  expect_equal(levels(plot(wide_fit, type = "coefficients")$data$panel),
               c("x1 (differs)", "x150", "(Intercept)"))
  backward <- quick_fit(y ~ x2 + x3 + x1, small, 2, prior = sparse, anchors = class)
  expect_equal(plot(backward)$labels$x, "x1")
  expect_true("beta[j,x150]" %in% plot(wide_fit, type = "trace")$data$panel)
})

test_that("a default fit with too few rows says so, and still leads with what matters", {
  fit <- quick_fit(y ~ . - class, many_predictors(100, 14), 2, anchors = class)
  expect_match(problem_of(fit, "rows"), "about 50 for 15.*mix_prior\\(nonzero")
  expect_equal(summary(fit)$terms$term[1:2], c("x1", "x14"))
  enough <- quick_fit(y ~ . - class, many_predictors(160, 14), 2, anchors = class, draws = 5)
  expect_length(problem_of(enough, "rows"), 0)
  expect_refusal(mixanchor(y ~ ., wide, 2), "only 100 rows", "mix_prior(nonzero")
})

test_that("units, origins and threads change nothing", {
  fit <- function(data, threads) {
    quick_fit(y ~ x1 * x2 + x3 + f, data, 2, prior = sparse, anchors = few_starts,
              threads = threads, thin = 1)
  }
  moved <- transform(small, x1 = 1000 * x1 + 5e4, x3 = x3 / 64, y = 8 * y + 3)
  expect_equal(8 * fitted(fit(small, 1)) + 3, fitted(fit(moved, 2)), tolerance = 1e-6)
})

test_that("the prior is the same whichever level comes first, in an interaction too", {
  gaps <- function(levels) {
    data <- transform(small, f = factor(f, levels))
    drawn <- simulate(sparse, 4000, 1, y ~ f * x1, data, 1)
    x <- stats::model.matrix(~ f * x1, data.frame(f = factor(letters[1:3], levels), x1 = 2))
    means <- attr(drawn, "parameters")[, 1:6] %*% t(x)
    gaps <- abs(means[, c(1, 1, 2)] - means[, c(2, 3, 3)])
    c(colMeans(gaps < 1e-9), colMeans(gaps > 1))
  }
  expect_lt(max(abs(gaps(c("a", "b", "c")) - gaps(c("c", "a", "b")))), 0.035)
})

test_that("a matrix's columns are terms, a curve's are one, and a named term is kept", {
  data <- small
  data$m <- as.matrix(small[c("x1", "x2")])
  design <- response_design(read_design(y ~ m * f + poly(x3, 2), data, caller = environment()))
  parts <- sparse_terms(mix_prior(nonzero = 1, variance = c(mx2 = 1)), design)
  named <- function(sets) vapply(sets, function(set) toString(colnames(design$x)[set]), "")
  expect_equal(named(parts$terms), c(
    "mx1", "fb, fc", "poly(x3, 2)1, poly(x3, 2)2", "mx1:fb, mx1:fc", "mx2:fb, mx2:fc"
  ))
  expect_equal(named(parts$margins[5]), "(Intercept), mx2, fb, fc")
  expect_equal(named(list(parts$spared)), "(Intercept), mx2")
})

test_that("it finds the terms under each other option", {
  withr::local_options(mixanchor.check_groups = FALSE)
  data <- transform(
    small, rating = cut(y, c(-Inf, -1, 1, Inf), ordered_result = TRUE), time = exp(-y),
    count = round(exp(1 + y / 2)), n = rep(1:2, each = 6, length.out = 90)
  )
  by_id <- function(response) stats::as.formula(paste(response, "~ x1 + x2 + x3 | id"))
  options <- list(
    list(by_id("y"), shared = ~ x3, variance = "component", concomitant = ~ n),
    list(by_id("y"), component_terms = list(~ x1 + x3, ~ .), subject_weights = data$n),
    list(by_id("rating"), family = mix_ordinal()),
    list(by_id("rating"), family = mix_categorical()),
    list(by_id("y"), family = mix_transformed(3)),
    list(by_id("count"), family = poisson(), zero_inflated = ~ 1),
    list(y ~ x1 + x2 + x3 + (1 | id)),
    list(list(y = by_id("y"), count = mix_response(count ~ 1 | id, family = poisson())))
  )
  for (option in options) {
    fit <- do.call(quick_fit, c(option, list(
      data = data, k = 2, prior = sparse, anchors = data$class, chains = 1, thin = 1
    )))
    terms <- summary(fit)$terms
    expect_setequal(sub(".*:", "", terms$term[terms$matters]), c("x1", "x3"))
  }
})

test_that("the prior in use gives the same draws, and every anchor method works", {
  fit <- function(prior, anchors) {
    quick_fit(y ~ x1 + x2 + x3, small, 2, prior = prior, anchors = anchors, thin = 1)
  }
  first <- fit(sparse, anchor_cdw())
  expect_equal(sort(unname(coef(first)[, "x1"])), c(-2, 2), tolerance = 0.1)
  known <- fit(sparse, small$class)
  expect_equal(as.matrix(fit(known$prior_in_use, small$class)), as.matrix(known), tolerance = 1e-6)
  expect_equal(count_anchors(fit(sparse, anchor_em(2:1, starts = 4))), 2:1)
  expect_equal(count_anchors(fit(sparse, anchor_random(2))), c(2, 2))
})

test_that("compare_k() samples each k, and a fit says when one component will do", {
  table <- compare_k(y ~ x1 + x2 + x3, small, 1:3, prior = sparse, chains = 1, draws = 200,
                     warmup = 50, thin = 1, seed = 1)
  expect_equal(which.min(table$BIC), 2)
  expect_gt(table$LOOIC[1], table$LOOIC[2] + 50)
  one <- quick_fit(y ~ x1 + x2 + x3, small[small$class == 1, ], 2, prior = sparse,
                   anchors = few_starts)
  expect_length(problem_of(one, "coincide"), 1)
})

test_that("what it cannot do is refused by name", {
  expect_refusal(mix_prior(nonzero = 0), "`nonzero`")
  expect_refusal(mix_prior(slab_scale = 1), "`slab_scale`", "`nonzero`")
  refused <- function(formula, ..., message) {
    expect_refusal(mixanchor(formula, small, 2, prior = sparse, ...), "`nonzero`", message)
  }
  refused(y ~ x1, message = "only 1 coefficient")
  refused(y ~ 0 + x1 + x2 + x3, message = "intercept")
  expect_refusal(mixanchor(y ~ x1 + x2, small, 2, prior = sparse, sampling_weights = class),
                 "`nonzero`", "`sampling_weights`")
  expect_refusal(case_influence(y ~ x1 + x2, small, prior = sparse), "case_influence()")
  expect_refusal(compare_k(y ~ x1 + x2, small, prior = sparse, bootstrap = 9), "`bootstrap`")
  skip_if_not_installed("survival")
  refused(survival::Surv(exp(y) / 2, exp(y), x2 > -1) ~ x1 + x3, message = "Late entry")
})
