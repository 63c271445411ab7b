quick_fit <- function(formula, data, k = 2, ...) {
  suppressWarnings(mixanchor(
    formula, data, k, ...,
    anchors = anchor_em(starts = 10), chains = 1, draws = 20, warmup = 20, seed = 1, threads = 1
  ), classes = "mixanchor_warning")
}

doubt_of <- function(...) c(quick_fit(...)$one_group, "")[1]

# Each response but `two` is of one group.
shapes <- withr::with_seed(1, {
  id <- rep(1:80, each = 5)
  x <- runif(400)
  class <- rbinom(80, 1, 0.4)[id]
  data.frame(
    id, x, class, z = rnorm(400), w = rnorm(400),
    tails = x + rt(400, 3), skew = rgamma(400, 2, 2 / exp(x)),
    counts = rnbinom(400, mu = exp(1 + x), size = 1.5),
    zeros = rpois(400, exp(1.5 + x)) * rbinom(400, 1, 0.7),
    both = rnbinom(400, mu = exp(3 + x), size = 5) * rbinom(400, 1, 0.7),
    hits = rbinom(400, 30, plogis(x + rnorm(400))),
    subjects = x + rnorm(80)[id] + rnorm(400, 0, 0.5),
    slopes = 4 * rnorm(80)[id] * (x - 0.5) + rnorm(400, 0, 0.3),
    curve = 8 * (x - 0.5)^2 + rnorm(400, 0, 0.3), floor = pmax(0, x + rnorm(400)),
    two = 10 + x + 4 * class + rnorm(400)
  )
})

test_that("one group with serial correlation, or with random slopes of counts, is caught", {
  series <- withr::with_seed(1, {
    rows <- expand.grid(week = 0:7, id = 1:60)
    within(rows, {
      y <- 0.3 * week + rnorm(60)[id] + c(replicate(60, arima.sim(list(ar = 0.7), 8)))
      walk <- ave(rnorm(480), id, FUN = cumsum) + rnorm(480, 0, 0.3)
      count <- rpois(480, exp(2 + rnorm(60, 0, 0.3)[id] + rnorm(60, 0, 0.15)[id] * (week - 3)))
    })
  })
  expect_match(doubt_of(y ~ week + (week | id), series), "serial = ~ ar1(week)", fixed = TRUE)
  expect_match(doubt_of(walk ~ factor(week) | id, series), "serial = ~ [a-z1]+\\(week\\)")
  expect_match(doubt_of(count ~ week + (1 | id), series, family = poisson()), "random slopes")
  shuffled <- read_design(y ~ poly(week, 2) | id, series[480:1, ], caller = environment())
  sampled <- keep_units(response_design(shuffled), c(2, 9))
  expect_equal(checked_time(sampled)$values, rep(7:0, 2))
})

test_that("a fit to one group names the cause and the argument to try", {
  expect_match(doubt_of(tails ~ x, shapes, variance = "component"), "heavy tails.*mix_student()")
  expect_match(doubt_of(skew ~ x, shapes), "skewed.*Gamma\\(link = \"log\"\\)")
  expect_match(doubt_of(counts ~ x, shapes, family = poisson()), "overdisp.*mix_negbinomial")
  expect_match(doubt_of(zeros ~ x, shapes, family = poisson()), "zero_inflated = TRUE")
  expect_match(
    doubt_of(both ~ x, shapes, 4, family = poisson()),
    "overdispersion and excess zeros|excess zeros and overdispersion"
  )
  expect_match(doubt_of(cbind(hits, 30 - hits) ~ x, shapes, family = binomial()), "\\(1 \\| row\\)")
  expect_match(doubt_of(subjects ~ x | id, shapes), "subject effects.*\\(1 \\| id\\)")
  expect_match(doubt_of(slopes ~ x | id, shapes), "random slopes.*\\(1 \\+ x \\| id\\)")
  expect_match(doubt_of(slopes ~ x + (1 | id), shapes), "\\(1 \\+ x \\| id\\)")
  expect_match(doubt_of(curve ~ z + x + w, shapes), "a curve in x.*I\\(x\\^2\\) in the formula")
  expect_match(doubt_of(curve ~ 1, shapes, shared = ~x), "I\\(x\\^2\\) in `shared`")
  dated <- transform(shapes, day = as.Date("2020-01-01") + 900 * x)
  expect_match(doubt_of(curve ~ day, dated), "I(as.numeric(day)^2)", fixed = TRUE)
  expect_match(doubt_of(floor ~ x, shapes), paste(sum(shapes$floor == 0), "rows.*c\\(0, Inf\\)"))
})

test_that("true groups, the mammals and known labels get no such warning", {
  expect_equal(doubt_of(two ~ x, shapes), "")
  expect_equal(doubt_of(two ~ x | id, shapes), "")
  expect_equal(doubt_of(waiting ~ 1, faithful), "")
  expect_equal(doubt_of(log(brain_g) ~ log(body_g), mammals, 3), "")
  labels <- replace(shapes$skew > 1.5, -(1:100), NA)
  known <- suppressWarnings(mixanchor(skew ~ x, shapes, 2, anchors = labels, draws = 20, seed = 1))
  expect_null(known$one_group)
})

test_that("the warning has a class, stays in the fit, and can be turned off", {
  fit_skew <- function() mixanchor(skew ~ x, shapes, 2, chains = 1, draws = 500, seed = 1)
  expect_warning(fit <- fit_skew(), "may not be real", class = "mixanchor_warning_groups")
  expect_output(print(fit), "may not be real")
  expect_output(print(summary(fit)), "may not be real")
  expect_match(fit$one_group, sprintf("against %.1f with 6", logLik(fit)), fixed = TRUE)
  expect_null(refit(fit, 2, fit$anchoring, fit$prior, 1, 1)$one_group)
  withr::local_options(mixanchor.check_groups = FALSE)
  expect_silent(unchecked <- fit_skew())
  expect_identical(unchecked$draws, fit$draws)
  expect_silent(compare_k(skew ~ x, shapes, 1:2, starts = 5, seed = 1))
  withr::local_options(mixanchor.check_groups = "no")
  expect_error(fit_skew(), "mixanchor.check_groups.*TRUE or FALSE")
})

single_log_lik <- function(formula, ...) {
  checked <- check_groups(quick_fit(formula, shapes, 1, ...), threads = 1)
  stats::setNames(checked$logLik, checked$model)
}

test_that("one component of each wider model has the likelihood that others find", {
  skip_if_not_installed("MASS")
  found <- single_log_lik(skew ~ x)
  expect_equal(found[["gaussian()"]], c(logLik(lm(skew ~ x, shapes))))
  expect_equal(found[["I(x^2)"]], c(logLik(lm(skew ~ x + I(x^2), shapes))))
  gamma <- glm(skew ~ x, Gamma("log"), shapes)
  shape <- MASS::gamma.shape(gamma)$alpha
  expect_equal(
    found[["Gamma(link = \"log\")"]],
    sum(dgamma(shapes$skew, shape, shape / fitted(gamma), log = TRUE))
  )
  expect_equal(
    single_log_lik(counts ~ x, family = poisson(), offset = z / 9)[["mix_negbinomial()"]],
    c(logLik(MASS::glm.nb(counts ~ x + offset(z / 9), shapes)))
  )
  found <- single_log_lik(slopes ~ x | id)
  mixed <- function(random) c(logLik(nlme::lme(slopes ~ x, shapes, random, method = "ML")))
  expect_equal(found[["(1 | id)"]], mixed(~ 1 | id), tolerance = 1e-6)
  expect_equal(found[["(1 + x | id)"]], mixed(~ 1 + x | id), tolerance = 1e-6)
})

test_that("no model is listed whose likelihood is on another scale, or that the data rule out", {
  expect_named(single_log_lik(floor ~ 1), c("gaussian()", "mix_student()"))
  expect_named(
    single_log_lik(floor ~ 1, limits = c(0, Inf)), c("gaussian()", "mix_student()", "zero_inflated")
  )
  expect_named(
    single_log_lik(skew ~ x + I(x^2), offset = z, family = mix_student(4)),
    c("mix_student(df = 4)", "mix_student()")
  )
  expect_named(single_log_lik(class ~ 1, family = binomial()), "binomial()")
})

test_that("every model can be checked, and its own rows are those of compare_k()", {
  for (name in model_names) {
    fit <- model_fit(name)
    checked <- check_groups(fit, starts = 3, threads = 1)
    expect_false(any(checked$status == "failed"), label = name)
    expect_equal(checked$df[count_components(fit)], fit$df, label = name)
    expect_output(print(checked), "BIC (prefers|than)")
  }
  checked <- check_groups(model_fit("everything"), starts = 10)
  compared <- compare_k(
    y ~ x | id, model_data, 1:2,
    variance = "component", shared = ~z, concomitant = ~w, weights = times, starts = 10, seed = 1
  )
  columns <- c("k", "logLik", "df", "AIC", "BIC")
  expect_equal(tidy(checked)[1:2, columns], tidy(compared)[columns])
})

test_that("four Poisson classes are shown to be two negative binomial ones", {
  counts <- withr::with_seed(1, data.frame(y = rnbinom(600, mu = c(4, 60), size = 6)))
  checked <- check_groups(quick_fit(y ~ 1, counts, 4, family = poisson()), starts = 10)
  best <- checked[which.min(checked$BIC), ]
  expect_equal(c(best$model, best$k), c("mix_negbinomial()", "2"))
  expect_match(groups_advice(checked), "as many as 4: try k = 2 and family = mix_negbinomial")
  expect_equal(ggplot2::layer_data(plot(checked), 2)$y^2, checked$BIC - best$BIC)
  expect_identical(class(tidy(checked)), "data.frame")
  expect_output(print(checked[5:6, ]), "lowest BIC *$")
  expect_output(print(checked["k"]), "k")
  expect_error(plot(checked["k"]), "no column `model`", class = "mixanchor_error")
})

test_that("the advice claims no more than the table shows", {
  advice <- function(bic) {
    table <- data.frame(model = rep(c("own", "t"), each = 2), k = 1:2, BIC = bic, status = "ok")
    checked <- list(model = "own", k = 2, cause = c(t = "tails"), remedy = c(t = "t"))
    groups_advice(structure(table, checked = checked))
  }
  expect_match(advice(c(50, 10, 30, 15)), "by 20.0.*one group with tails.*does not prove")
  expect_match(advice(c(50, 10, 11, 15)), "only 1.0, so these data cannot tell")
  expect_match(advice(c(50, 10, 9, 15)), "only 1.0, so these data cannot tell")
  expect_match(advice(c(5, 10, 9, 15)), "one group of the same model.*try k = 1\\.")
  expect_match(advice(c(50, 30, 40, 15)), "groups remain.*try t\\.")
  expect_match(advice(c(50, 30, 16, 15)), "do not show separate groups")
  expect_output(print(check_groups(quick_fit(floor ~ x, shapes), starts = 2)), "check\\s+again")
})

test_that("heaps are told from rounding, and their advice can be followed as written", {
  heap <- function(y, ...) {
    design <- read_design(y ~ 1, data.frame(y), ..., caller = environment())
    c(heap_caution(response_design(design)), "")[1]
  }
  normal <- qnorm(ppoints(500))
  for (step in c(0.01, 0.3, 1, 2)) expect_equal(heap(step * round(normal / step)), "")
  expect_equal(heap(rep(1:7, 50)), "")
  expect_match(heap(pmin(1, pmax(-1, normal))), "floor of -1.*ceiling of 1.*limits = c\\(-1, 1\\)")
  expect_match(heap(pmin(1, pmax(-1, normal)), limits = c(-1, Inf)), "limits = c\\(-1, 1\\)")
  expect_equal(heap(pmax(0, normal), limits = c(0, Inf)), "")
  expect_match(heap(c(normal, rep(0, 50))), "exactly 0.*Try zero_inflated = TRUE\\.")
  expect_equal(heap(c(normal, rep(0, 50)), zero_inflated = TRUE), "")
  expect_match(heap(pmin(3, exp(normal)), family = Gamma("log")), "with family = gaussian")
  expect_match(heap(normal, weights = c(100, rep(1, 499))), "100 rows")
  detected <- pmax(log(0.3), normal)
  limits <- eval(str2lang(sub(".*limits = (.*)\\.$", "\\1", heap(detected))))
  expect_identical(limits, c(log(0.3), Inf))
  expect_equal(heap(detected, limits = limits), "")
  censored <- function(y, limit) compare_k(y ~ 1, data.frame(y), 1, limits = c(limit, Inf))$logLik
  expect_equal(censored(detected, log(0.3)), censored(detected - log(0.3), 0))
})

test_that("many rows are checked on a sample, unless it loses a level", {
  many <- withr::with_seed(1, data.frame(y = rgamma(30000, 2), site = "a"))
  doubt <- function(formula) {
    design <- read_design(formula, many, caller = environment())
    one_group_doubt(design, 2, replace(maximise(design, 2, 2, 1, 1), "df", 5), 1, 1)
  }
  expect_match(doubt(y ~ 1), "skewed.*sampled rows")
  many$site[setdiff(1:30000, scattered(30000, 20000))[1:5]] <- "b"
  expect_match(doubt(y ~ site), "skewed.* with 5\\)")
})

test_that("the mixture is taken at its mode, with its weights", {
  for (name in c("weights", "everything", "counts")) {
    fit <- model_fit(name)
    singles <- single_components(response_design(fit$design), 1, 2, 2, fit$mode)
    expect_equal(singles$mixture, c(logLik(fit)))
  }
})

test_that("bad arguments are named", {
  expect_error(check_groups(lm(two ~ x, shapes)), "`fit` must be a fit")
  expect_error(check_groups(model_fit("plain"), starts = 0), "`starts` must be")
  expect_error(check_groups(model_fit("plain"), threads = 0), "`threads` must be")
  expect_error(check_groups(model_fit("plain"), seed = "a"), "`seed` must be")
})
