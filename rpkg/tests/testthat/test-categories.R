# Ordinal and categorical responses, against their formulas in plain R.

grades <- c("poor", "fair", "good", "great")
answers <- withr::with_seed(1, {
  truth <- rep(1:2, c(25, 35))[rep(1:60, each = 5)]
  t <- rep(0:4, 60)
  latent <- c(0, 4)[truth] + c(0.4, -0.2)[truth] * t + rlogis(300)
  data.frame(
    id = rep(1:60, each = 5), truth, t, z = rnorm(300), w = rep(rnorm(60), each = 5),
    times = sample(2, 300, TRUE),
    grade = cut(latent, c(-Inf, 0.5, 2, 3.5, Inf), grades, ordered_result = TRUE)
  )
})

# Five items of two classes. The first class never answers "z" to `a`.
items <- withr::with_seed(2, {
  truth <- rep(1:2, c(120, 180))
  item <- function(first, second) {
    values <- utils::tail(letters, length(first))
    ifelse(truth == 1, sample(values, 300, TRUE, first), sample(values, 300, TRUE, second))
  }
  data.frame(
    truth, w = rnorm(300, truth), a = item(c(8, 2, 0), c(1, 2, 7)), b = item(c(9, 1), c(1, 9)),
    c = replace(item(c(1, 1, 8), c(7, 2, 1)), 1:30 * 10, NA), d = item(c(2, 8), c(9, 1))
  )
})

short_fit <- function(..., k = 2) {
  suppressMessages(suppressWarnings(
    mixanchor(..., k = k, chains = 2, draws = 50, warmup = 150, thin = 1, seed = 1),
    classes = "mixanchor_warning"
  ))
}

# Draws by rows by levels, in component j.
levels_by_hand <- function(fit, j, data) {
  draws <- as.matrix(fit)
  column <- function(kind, term) {
    draws[, intersect(sprintf("%s[%s%s]", kind, c(paste0(j, ","), ""), term), colnames(draws))]
  }
  x <- cbind("(Intercept)" = 1, as.matrix(data[c("t", "z")]))
  eta <- function(prefix) sapply(paste0(prefix, colnames(x)), column, kind = "beta") %*% t(x)
  if (family(fit)$family == "categorical") {
    odds <- c(list(0 * eta("fair:") + 1), lapply(lapply(paste0(grades[-1], ":"), eta), exp))
    return(simplify2array(lapply(odds, `/`, Reduce(`+`, odds))))
  }
  cuts <- list(-Inf, 0, column("threshold", "fair|good"), column("threshold", "good|great"), Inf)
  distribution <- switch(family(fit)$link, logit = plogis, probit = pnorm)
  below <- lapply(cuts, function(cut) distribution(cut - eta("")))
  simplify2array(Map(`-`, below[-1], below[-5]))
}

level_fits <- list(
  logit = short_fit(grade ~ t | id, answers, family = mix_ordinal(), shared = ~z),
  probit = short_fit(
    grade ~ t + z | id, answers, family = mix_ordinal("probit"), variance = "component",
    weights = times, anchors = anchor_cdw()
  ),
  categorical = short_fit(
    grade ~ t | id, answers, family = mix_categorical(), shared = ~z, anchors = anchor_random(m = 3)
  )
)

test_that("probabilities, the likelihood and simulations are those of the formulas", {
  given <- cbind(seq_len(300), as.integer(answers$grade))
  for (name in names(level_fits)) {
    fit <- level_fits[[name]]
    each <- lapply(1:2, levels_by_hand, fit = fit, data = answers)
    weights <- as.matrix(fit)[, c("weight[1]", "weight[2]")]
    mixture <- each[[1]] * weights[, 1] + each[[2]] * weights[, 2]
    expect_equal(dimnames(predict(fit)), list(rownames(answers), grades))
    expect_values(predict(fit), colMeans(mixture))
    expect_values(fitted(fit, "component")[, , "2"], colMeans(each[[2]]))
    expect_values(residuals(fit), outer(given[, 2], 1:4, `==`) - colMeans(mixture))
    limits <- predict(fit, answers[1:3, ], "component", "credible", level = 0.8)
    expect_values(limits[, , "1", "upr"], apply(each[[1]][, 1:3, ], 2:3, quantile, 0.9))
    times <- if (name == "probit") answers$times else 1
    density <- function(j) {
      weights[, j] * exp(t(rowsum(times * log(apply(each[[j]], 1, `[`, given)), answers$id)))
    }
    expect_values(rstantools::log_lik(fit), log(density(1) + density(2)))
    expect_values(rstantools::posterior_epred(fit), mixture)
    simulated <- unlist(simulate(fit, 100, seed = 1))
    expect_equal(levels(simulated), grades)
    expect_equal(c(prop.table(table(simulated))), colMeans(predict(fit)), tolerance = 0.05)
    expect_equal(range(rstantools::posterior_predict(fit, seed = 1)), c(1, 4))
    expect_equal(augment(fit)$.fitted, ordered(grades[max.col(predict(fit), "first")], grades))
  }
})

test_that("fits print, plot, relabel and take their own prior again", {
  for (fit in level_fits) {
    drawn <- ggplot2::layer_data(plot(fit), 3)
    expect_equal(nlevels(drawn$PANEL), 4)
    expect_values(tapply(drawn$y, paste(drawn$x, drawn$colour), sum), rep(1, nrow(drawn) / 4))
    expect_equal(dim(as.matrix(relabel_draws(fit))), dim(as.matrix(fit)))
  }
  prior <- rstantools::prior_summary(level_fits$categorical)
  again <- short_fit(grade ~ t | id, answers, family = "categorical", shared = ~z, prior = prior)
  expect_equal(rstantools::prior_summary(again), prior)
  expect_output(print(level_fits$probit), "poor\\|fair +fair\\|good +good\\|great\n1 +0")
  expect_equal(colnames(model.matrix(level_fits$categorical)), c("(Intercept)", "t", "z"))
  expect_equal(rstantools::prior_summary(level_fits$probit)$gap_scale, 1.5)
})

test_that("latent classes have their shares, with missing answers and a level that one lacks", {
  fit <- short_fit(cbind(a, b, c, d) ~ 1, items, family = mix_categorical(), concomitant = ~w)
  first <- as.character(allocation(fit)[1:20])
  first <- names(which.max(table(first)))
  expect_gt(mean((allocation(fit) == first) == (items$truth == 1)), 0.93)
  shares <- level_probabilities(response_fit(fit, "a"))
  expect_equal(unname(shares[, first]), c(0.8, 0.2, 0), tolerance = 0.15)
  expect_values(predict(response_fit(fit, "a"), items[1, ], "component")[1, , ], shares)
  expect_output(print(fit), paste0("a: z +", sprintf("%.3f", shares["z", 1])))
  expect_equal(nobs(fit), 300)
  profile <- plot(fit, "fit")$data
  expect_equal(profile$y[profile$item == "a: z"], unname(shares["z", ]), tolerance = 1e-6)
})

test_that("one common factor is seen through levels that have no order", {
  data <- withr::with_seed(1, {
    z <- rnorm(500)
    item <- function() sample(letters[1:4])[cut(1.5 * z + rlogis(500), c(-Inf, -1.5, 0, 1.5, Inf))]
    as.data.frame(replicate(5, item()))
  })
  formula <- cbind(V1, V2, V3, V4, V5) ~ 1
  expect_warning(
    compare_k(formula, data, 1:2, family = "categorical", starts = 3, seed = 1),
    "one group with a common factor"
  )
})

test_that("the prior of a categorical response is the same whichever level comes first", {
  # The prior covariance of the log odds of "y" and "z" against "x".
  covariance <- function(levels, contrasts) {
    data <- transform(items, a = factor(a, levels))
    prior <- rstantools::prior_summary(short_fit(a ~ 1, data, k = 1, family = mix_categorical()))
    root <- contrasts %*% (sqrt(prior$variance) * attr(prior, "form")$factor)
    unname(tcrossprod(root))
  }
  expect_equal(
    covariance(c("z", "x", "y"), rbind(c(-1, 1), c(-1, 0))), covariance(c("x", "y", "z"), diag(2))
  )
})

test_that("factors with unused levels, numbers and labelled codes are one model", {
  codes <- c(1, 2, 4, 7)[answers$grade]
  forms <- list(
    unused = factor(answers$grade, c("none", "poor", "fair", "middling", "good", "great")),
    numbers = codes,
    labelled = haven::labelled(codes, c(poor = 1, great = 7, refused = 9))
  )
  wanted <- as.matrix(level_fits$logit)
  for (name in names(forms)) {
    data <- answers
    data$grade <- forms[[name]]
    fit <- short_fit(grade ~ t | id, data, family = mix_ordinal(), shared = ~z)
    expect_equal(unname(as.matrix(fit)), unname(wanted))
    expect_values(membership(fit, data[11:20, ]), membership(level_fits$logit, answers[11:20, ]))
  }
  expect_equal(colnames(predict(fit, data[1, ])), c("poor", "2", "4", "great"))
  expect_error(membership(fit, transform(answers, grade = 9)), "level \"9\" in row 1")
  data$grade[1:9] <- 9
  expect_warning(
    read_design(grade ~ t, data, mix_ordinal(), caller = environment()),
    "\"refused\", which was fitted as a step"
  )
})

test_that("a table that cannot identify the model says so", {
  withr::local_options(mixanchor.check_groups = FALSE)
  reason <- function(formula, k, df, data = items, family = mix_categorical(), ...) {
    design <- suppressMessages(read_design(formula, data, family, ..., caller = environment()))
    too_few_answers(design, k, df)
  }
  expect_match(reason(cbind(b, d) ~ 1, 2, 5), "5 parameters.*at most 3,")
  expect_null(reason(cbind(a, b, d) ~ 1, 2, 9))
  # Goodman's cases, in which there are cells enough.
  binary <- transform(items, a = a == "x", c = c == "x")
  expect_match(reason(cbind(a, b, c, d) ~ 1, 3, 14, binary), "at most 13,")
  expect_match(reason(cbind(a, b, c, d) ~ 1, 3, 14, binary, mix_ordinal()), "at most 13,")
  wide <- data.frame(a = rep(1:4, 16), b = rep(1:4, each = 16))
  expect_match(reason(cbind(a, b) ~ 1, 2, 13, wide), "at most 11,")
  expect_null(reason(cbind(b, d) ~ 1, 2, 6, concomitant = ~w))
  expect_match(reason(a ~ w, 2, 9), "may not be identified")
  expect_null(reason(grade ~ z, 2, 7, answers, mix_ordinal()))
  expect_null(reason(grade ~ 1 | id, 3, 11, answers))
  expect_warning(
    compare_k(cbind(a, b, d) ~ 1, items, 1:3, family = mix_categorical(), starts = 2, seed = 1),
    "For k = 3: This mixture is not identified: it has 14", class = "mixanchor_warning_unidentified"
  )
  lone <- short_fit(a ~ 1, items, family = mix_categorical())
  expect_match(problem_of(lone, "unidentified"), "at most 2,")
})

test_that("a response leads to its family", {
  expect_error(mixanchor(grade ~ t, answers, 2), "ordered levels use family = mix_ordinal")
  expect_error(mixanchor(a ~ w, items, 2), "Use family = mix_categorical")
  expect_error(mixanchor(a ~ w, items, 2, binomial()), "takes two. Use family = mix_categorical")
  expect_error(mixanchor(as.integer(grade) ~ t, answers, 2, binomial()), "mix_ordinal")
  expect_match(
    problem_of(short_fit(as.integer(grade) ~ t, answers), "family"),
    "only the values 1, 2, 3 and 4.*mix_ordinal"
  )
  expect_error(mixanchor(a ~ w, items, 2, mix_ordinal()), "is text.*ordered = TRUE")
  expect_warning(
    read_design(factor(a) ~ w, items, mix_ordinal(), caller = environment()), "order: x < y < z"
  )
})

test_that("blank and misspelt answers are not taken for levels in silence", {
  read <- function(values) {
    data <- data.frame(way = c(rep(c("bus", "car", "train"), 10), values))
    read_design(way ~ 1, data, mix_categorical(), caller = environment())
  }
  expect_warning(read(c("", "")), "counts as a level like any other")
  expect_warning(read("Bus"), "\"Bus\"")
})

test_that("what these families lack is refused by name", {
  refused <- function(pattern, formula, family, ...) {
    expect_error(mixanchor(formula, answers, 2, family, ...), pattern, class = "mixanchor_error")
  }
  refused("no random effects for mix_categorical", grade ~ t + (1 | id), mix_categorical())
  refused("takes no `offset`", grade ~ t + offset(z), mix_categorical())
  refused("`variance`", grade ~ t, mix_categorical(), variance = "component")
  for (family in list(mix_ordinal(), mix_categorical())) {
    refused("`zero_inflated` is not for", grade ~ t, family, zero_inflated = TRUE)
    refused("no such model", grade ~ t, family, zero_inflated = ~t)
    refused("`limits` is for", grade ~ t, family, limits = c(0, 3))
    refused("need an intercept", grade ~ 0 + t, family)
    refused("300 values", z ~ t, family)
    refused("is constant \\(TRUE\\)", t < 9 ~ z, family)
  }
  expect_error(mix_ordinal("cauchit"), "`link` must be")
  expect_error(predict(level_fits$logit, interval = "prediction"), "not for mix_ordinal")
})
