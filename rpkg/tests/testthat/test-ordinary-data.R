rows <- transform(
  on_lines(),
  count = rep(1:6, 10), flag = z > 0.5, f = factor(g, c("c", "unused", "a", "b")), o = ordered(g),
  day = as.Date("2020-01-01") + 1:60, time = as.POSIXct("2020-01-01", tz = "UTC") + 3600 * (1:60),
  wait = as.difftime(z, units = "hours")
)
rows$`body mass` <- exp(rows$x)
rows$summed <- C(factor(rows$g), contr.sum)
rows$gaps <- addNA(factor(replace(rows$g, 15:20, NA), c("a", "unused", "b", "c")))
power <- 3
bent <- function(value) pmax(value, 0)^power

formulas <- c(
  y ~ x, y ~ 1, y ~ 0 + x, y ~ 0 + g, y ~ count + flag, y ~ g + z, y ~ f, y ~ o, y ~ summed,
  y ~ day, y ~ time, y ~ wait, y ~ log(`body mass`), y ~ `body mass` * g, y ~ x * z, y ~ g / x,
  y ~ (x + z + flag)^2, y ~ poly(x, 3), y ~ poly(x, z, degree = 2), y ~ scale(x), scale(y) ~ x,
  y ~ splines::ns(x, 3), y ~ splines::bs(z, df = 4):flag, y ~ factor(count), y ~ bent(x),
  y ~ I(x - mean(x)), y ~ I(scale(z)^2), y ~ relevel(factor(g), "b"), y ~ as.numeric(factor(g)),
  y ~ cut(z, quantile(z, 0:3 / 3), include.lowest = TRUE), y ~ x + offset(z), y ~ I(flag | x > 0),
  y ~ sapply(x, function(value) value^power), y ~ factor(line, labels = c("u", "v")),
  y ~ gaps, y ~ addNA(replace(g, x > 1, NA))
)

# A flat prior, under which the mode of one regression is its maximum likelihood.
flat <- mix_prior(mean = 0, variance = 1e30)

test_that("formulas give the columns and the fit that lm() gives", {
  for (formula in formulas) {
    fit <- quick_fit(formula, rows, k = 1, prior = flat)
    reference <- lm(formula, rows)
    expect_equal(c(model.matrix(fit)), c(model.matrix(reference)), info = deparse1(formula))
    expect_equal(colnames(coef(fit)), colnames(model.matrix(reference)))
    expect_equal(
      unname(fit$mode[seq_along(coef(fit))]), as.vector(coef(reference)),
      tolerance = 1e-6, info = deparse1(formula)
    )
  }
})

test_that("one new row predicts as it does among the fitted ones", {
  for (formula in formulas) {
    fit <- quick_fit(formula, rows, k = 1)
    alone <- expect_no_warning(predict(fit, droplevels(rows[17, ])))
    expect_equal(alone, predict(fit)[17], info = deparse1(formula))
  }
})

test_that("an unseen level is refused at any depth of a term", {
  for (formula in c(y ~ factor(g), y ~ relevel(factor(g), "b"), y ~ factor(g, labels = 1:3))) {
    fit <- quick_fit(formula, rows, 1)
    expect_refusal(predict(fit, data.frame(g = c("a", "q"))), "\"q\" in row 2")
  }
})

test_that("a term that depends on the other rows warns for new rows", {
  expect_warning(predict(quick_fit(y ~ rank(x), rows, 1), rows[1:5, ]), "`rank\\(x\\)` depends")
})

test_that("one regression of counts or proportions has the mode of glm()", {
  models <- list(
    list(count ~ x + g + offset(z), poisson), list(flag ~ x + g, binomial),
    list(factor(flag) ~ x, binomial), list(cbind(count, 6 - count) ~ x * z, binomial)
  )
  for (model in models) {
    fit <- quick_fit(model[[1]], rows, 1, model[[2]], prior = flat, weights = line)
    reference <- coef(glm(model[[1]], model[[2]], rows, weights = line))
    expect_equal(unname(fit$mode[seq_along(reference)]), unname(reference), tolerance = 1e-4)
  }
})

test_that("a dot stands for the other columns, but not for the subject", {
  columns <- function(formula, data) colnames(coef(quick_fit(formula, data, 1)))
  expect_equal(columns(y ~ ., rows[1:4]), names(coef(lm(y ~ ., rows[1:4]))))
  dated <- transform(rows[1:2], day = format(rows$day))
  expect_equal(columns(y ~ . - day, dated), c("(Intercept)", "x"))
  expect_equal(columns(y ~ . - z | g, rows[1:4]), c("(Intercept)", "x"))
})

test_that("tibbles, data.tables, lists and labelled columns fit as data frames do", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  skip_if_not_installed("haven")
  plain <- rows[c("y", "x", "count", "g")]
  labelled <- plain
  labelled$count <- haven::labelled(plain$count, c(few = 1L))
  labelled$y <- haven::labelled(plain$y, label = "Outcome")
  expected <- quick_fit(y ~ x + count, plain, 2, subset = g != "c")
  forms <- list(tibble::as_tibble(plain), data.table::as.data.table(plain), as.list(plain))
  for (data in c(forms, list(labelled))) {
    fit <- quick_fit(y ~ x + count, data, 2, subset = g != "c")
    expect_identical(as.matrix(fit), as.matrix(expected))
    expect_identical(membership(fit, data), membership(expected, plain))
  }
})

test_that("names with accents reach the results and the engine's messages", {
  skip_if_not(l10n_info()[["UTF-8"]])
  name <- "gr\u00f6\u00dfe"
  data <- setNames(rows[c("y", "x")], c("y", name))
  expect_equal(colnames(coef(quick_fit(y ~ ., data, 2)))[2], name)
  expect_refusal(quick_fit(y ~ ., transform(data, twice = 2 * data[[2]]), 2), name, "`twice`")
})

test_that("other units, origins and orders of rows give the same components in the same order", {
  data <- on_lines(90, c(0, 3, 6), c(1, 0, -1))
  moved <- transform(data, y = 1e9 * y + 1e12, x = as.POSIXct("2020-01-01", tz = "UTC") + 60 * x)
  for (method in list(anchor_em(), anchor_cdw())) {
    fit <- quick_fit(y ~ x, data, 3, anchors = method)
    other <- quick_fit(y ~ x, moved, 3, anchors = method)
    expect_equal(anchor_points(other), anchor_points(fit))
    expect_equal(coef(other)[, 2] * 60 / 1e9, coef(fit)[, 2], tolerance = 1e-4)
  }
  order <- withr::with_seed(1, sample(90))
  chosen <- anchor_points(select_anchors(y ~ x, data, 3, seed = 1))
  shuffled <- anchor_points(select_anchors(y ~ x, data[order, ], 3, seed = 2))
  sets <- lapply(split(order[shuffled$row], shuffled$component), sort)
  expect_equal(sets, split(chosen$row, chosen$component))
  expect_equal(as.integer(chosen$component), data$line[chosen$row])
})

test_that("frequency weights give the posterior of repeated rows", {
  data <- transform(on_lines(40, sd = 1), times = c(1, 1, rep_len(0:4, 38)))
  data$count <- round(exp(data$y / 2))
  repeated <- data[rep(1:40, data$times), ]
  models <- list(
    list(y ~ x), list(y ~ x, variance = "component", concomitant = ~z),
    list(count ~ x, family = poisson)
  )
  for (model in models) {
    model <- c(model, list(k = 2, anchors = list(1, 2), draws = 2000, warmup = 300))
    expect_same_posterior(
      do.call(quick_fit, c(model, list(data = data, weights = quote(times)))),
      do.call(quick_fit, c(model, list(data = repeated, seed = 2)))
    )
  }
})

test_that("a decimal comma in printing changes no result", {
  expected <- quick_fit(y ~ I(x - 0.5), rows, 2, prior = mix_prior(rate = 0.25))
  withr::local_options(OutDec = ",")
  fit <- quick_fit(y ~ I(x - 0.5), rows, 2, prior = mix_prior(rate = 0.25))
  expect_identical(as.matrix(fit), as.matrix(expected))
  expect_no_warning(expect_output(print(summary(fit)), "sigma"))
  expect_refusal(quick_fit(y ~ x, rows, 2.5), "not 2.5")
})
