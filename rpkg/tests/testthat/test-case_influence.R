influence_of <- function(..., data = model_data) case_influence(..., data = data, seed = 1)

test_that("residuals and Cook's distances are lm()'s, at the rows as passed", {
  cases <- suppressMessages(influence_of(y ~ gappy + offset(w), shared = ~z, subset = -(1:2)))$cases
  model <- lm(y ~ gappy + z + offset(w), model_data, subset = -(1:2))
  expect_named(cases, c("row", "variance", "residual", "cook"))
  expect_equal(cases$row, setdiff(3:120, c(5, 50)))
  expect_equal(cases$residual, unname(residuals(model)), tolerance = 1e-6)
  expect_equal(cases$cook, unname(cooks.distance(model)), tolerance = 1e-6)
})

test_that("they are glm()'s for counts and proportions", {
  formulas <- list(
    poisson = count ~ x + offset(log(exposure)),
    binomial = cbind(successes, trials - successes) ~ x + z, binomial = answer ~ x
  )
  for (at in seq_along(formulas)) {
    family <- names(formulas)[at]
    cases <- expect_silent(influence_of(formulas[[at]], family = family))$cases
    model <- glm(formulas[[at]], family, model_data, control = list(epsilon = 1e-14))
    expect_equal(cases$residual, unname(residuals(model, "pearson")), tolerance = 1e-5)
    expect_equal(cases$cook, unname(cooks.distance(model)), tolerance = 1e-5)
  }
})

test_that("a weighted row loses one copy, and a subject all its rows", {
  copies <- rep(1:120, model_data$times)
  repeated <- cooks.distance(lm(y ~ x, model_data[copies, ]))[!duplicated(copies)]
  expect_equal(influence_of(y ~ x, weights = times)$cases$cook, unname(repeated), tolerance = 1e-6)

  cases <- influence_of(y ~ x | id)$cases
  model <- lm(y ~ x, model_data)
  deleted <- vapply(cases$subject, function(subject) {
    change <- coef(model) - coef(lm(y ~ x, model_data[model_data$id != subject, ]))
    drop(change %*% solve(vcov(model), change)) / 2
  }, numeric(1), USE.NAMES = FALSE)
  expect_equal(cases$cook, deleted, tolerance = 1e-6)
  expect_equal(cases$residual, as.vector(tapply(residuals(model), model_data$id, mean)))
})

test_that("variances and principal components are those of the dense matrix", {
  # Exact draws under the reference prior, which this flat one approaches.
  model <- lm(y ~ x, model_data)
  log_weights <- withr::with_seed(1, {
    sigma <- sqrt(deviance(model) / rchisq(20000, 118))
    noise <- matrix(rnorm(40000), ncol = 2) %*% chol(summary(model)$cov.unscaled)
    means <- model.matrix(model) %*% (coef(model) + t(noise * sigma))
    t(-dnorm(model_data$y - means, sd = rep(sigma, each = 120), log = TRUE))
  })
  covariance <- cov(log_weights)
  flat <- mix_prior(variance = 1e6, shape = 1e-6, rate = 1e-6)
  # Four standard errors of a near-normal variance from 5,000 draws against one from 20,000.
  tolerance <- 4 * sqrt(2 / 5000 + 2 / 20000)
  for (type in c("cov", "cor")) {
    influence <- influence_of(y ~ x, type = type, prior = flat)
    dense <- if (type == "cov") covariance else cov2cor(covariance)
    expect_equal(influence$cases$variance, unname(diag(covariance)), tolerance = tolerance)
    expect_lt(norm(tcrossprod(influence$scores) - dense, "F") / norm(dense, "F"), tolerance)
    values <- eigen(dense, symmetric = TRUE, only.values = TRUE)$values
    expect_lt(max(abs(influence$eigenvalues[1:3] / values[1:3] - 1)), tolerance)
    expect_equal(crossprod(influence$scores), diag(influence$eigenvalues), ignore_attr = TRUE)
  }
})

test_that("the anchors are those of anchor_cdw() for the same seed", {
  for (name in c("plain", "binomial", "poisson", "excluded", "weights", "everything")) {
    arguments <- c(model_arguments[[name]], list(data = model_data, k = 3, seed = 7))
    type <- if (name %in% c("plain", "poisson")) "cov" else "cor"
    suppressMessages({
      influence <- do.call(case_influence, c(arguments, type = type, m = 2))
      selection <- do.call(select_anchors, c(arguments, list(method = anchor_cdw(2, type))))
    })
    expect_identical(influence$anchors, anchor_points(selection))
    anchored <- influence$cases[!is.na(influence$cases$anchor), ]
    expect_setequal(
      paste(anchored[[1]], anchored$anchor),
      paste(influence$anchors[[names(anchored)[1]]], influence$anchors$component)
    )
  }
})

test_that("the plots show the cases, coloured by cluster with solid anchors", {
  influence <- influence_of(y ~ x, k = 2)
  cases <- influence$cases
  shown <- list(
    pca = influence$scores[, 1:2], data = model_data[c("x", "y")],
    cook = cbind(cases$residual, sqrt(cases$cook))
  )
  for (type in names(shown)) {
    plot <- ggplot2::autoplot(influence, type)
    points <- drawn_points(plot)
    rows <- match(points$x, shown[[type]][, 1])
    expect_setequal(rows, 1:120)
    expect_equal(points$y, shown[[type]][rows, 2])
    expect_equal(points$hue, component_colours(2)[cases$cluster[rows]])
    expect_setequal(rows[points$shape != 1], influence$anchors$row)
    expect_draws(plot)
    expect_draws(plot(influence_of(y ~ x | id), type))
  }
  thinned <- plot(influence, "cook", max_points = 10)$data$row
  expect_lte(length(thinned), 16)
  expect_true(all(c(which.max(cases$cook), influence$anchors$row) %in% thinned))
})

test_that("printing names the most influential row and the anchors", {
  influence <- case_influence(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
  text <- capture.output(print(influence))
  rows <- as.integer(sub(" *([0-9]+) .*", "\\1", grep("^ +[0-9]+ ", text, value = TRUE)))
  expect_equal(mammals$species[rows[1]], "Homo sapiens")
  expect_equal(rows[-(1:5)], influence$anchors$row)
})

test_that("separation is warned of, and bad arguments are named", {
  expect_warning(influence_of(x > 0 ~ x, family = binomial()), "separation")
  expect_error(influence_of(y ~ x, m = 2), "needs `k`")
  expect_error(influence_of(y ~ x, k = 0), "`k` must be")
  expect_error(influence_of(y ~ x, type = "pca"), "`type` must be")
  expect_error(influence_of(y ~ x, k = 50), "Lower `m` or `k`")
  expect_error(plot(influence_of(y ~ x), predictor = "x"), "`predictor` is for type = \"data\"")
})
