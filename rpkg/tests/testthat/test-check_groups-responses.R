checked_fit <- function(formula, data, k = 2, ...) {
  suppressMessages(suppressWarnings(classes = "mixanchor_warning", mixanchor(
    formula, data, k, ...,
    anchors = anchor_em(starts = 6), chains = 1, draws = 10, warmup = 0, seed = 1
  )))
}

markers <- withr::with_seed(1, local({
  class <- rep(0:1, 150)
  a <- rnorm(300)
  error <- rnorm(300)
  data.frame(
    a, b = 0.7 * a + 0.7 * rnorm(300), noise = rnorm(300), count = rpois(300, exp(1 + a / 2)),
    tailed = rt(300, 2), floored = pmax(rnorm(300), -0.5),
    u = 5 * class + error, v = -5 * class + 0.6 * error + 0.8 * rnorm(300), w = 4 * class + a
  )
}))

test_that("one correlated group is named, and its cure is fitted as lm() fits it", {
  fit <- checked_fit(cbind(a, noise, b) ~ 1, markers)
  correlation <- sprintf("%.2f", cor(markers$a, markers$b))
  expect_match(fit$one_group, paste(correlation, "between `a` and `b`.*Try b ~ a,"))
  table <- check_groups(fit, starts = 3)
  chain <- logLik(lm(a ~ 1, markers)) + logLik(lm(noise ~ 1, markers)) + logLik(lm(b ~ a, markers))
  expect_equal(table$logLik[table$model == "b ~ a" & table$k == 1], c(chain))
  expect_output(print(table), "do not show separate groups")
  expect_null(checked_fit(list(a ~ 1, noise ~ 1, b ~ a), markers)$one_group)
  expect_warning(compare_k(cbind(a, b) ~ 1, markers, 1:2, starts = 3, seed = 1), "b ~ a")
})

test_that("the cure makes no loop, and serves any family and missing values", {
  expect_match(checked_fit(list(b ~ w, w ~ 1, a ~ b), markers[-1, ])$one_group, "a ~ b \\+ w")
  holed <- transform(markers, a = replace(a, 1:30, NA))
  expect_match(checked_fit(cbind(a, b) ~ 1, holed)$one_group, "Try a ~ b")
  holed$count[31:70] <- NA
  fit <- checked_fit(list(a ~ 1, mix_response(count ~ 1, poisson())), holed)
  table <- check_groups(fit, starts = 3)
  imputed <- replace(holed$a, 1:30, mean(holed$a[-(1:70)]))
  chain <- logLik(lm(a ~ 1, holed)) + logLik(glm(count ~ imputed, poisson, holed))
  expect_equal(table$logLik[table$model == "count ~ a" & table$k == 1], c(chain))
})

test_that("true groups pass, unless their responses are correlated within them", {
  expect_null(checked_fit(cbind(u, w, noise) ~ 1, markers)$one_group)
  within <- cor(resid(lm(cbind(u, v) ~ rep(0:1, 150), markers)))[1, 2]
  fit <- checked_fit(cbind(u, v, w) ~ 1, markers)
  told <- sub(".*still a correlation of (.*) between `u` and `v`.*", "\\1", fit$one_group)
  # It is told to two places.
  expect_lt(abs(as.numeric(told) - within), 0.01)
  expect_output(print(check_groups(fit, starts = 3)), "the groups remain")
})

test_that("each response gets the checks that it would get alone", {
  expect_match(
    checked_fit(cbind(noise, tailed) ~ 1, markers, variance = "component")$one_group,
    "heavy tails in `tailed`.*mix_student\\(\\) for `tailed`"
  )
  expect_match(checked_fit(cbind(u, floored) ~ 1, markers)$one_group, "`floored`.*-0.5, Inf")
})

test_that("subjects' correlated levels are cured by the mean that the advice gives", {
  visits <- withr::with_seed(1, {
    level <- rep(rnorm(100), each = 3)
    own <- function() level + rep(rnorm(100, sd = 0.5), each = 3) + rnorm(300)
    data.frame(id = rep(1:100, each = 3), a = own(), b = own())
  })
  table <- check_groups(checked_fit(cbind(a, b) ~ (1 | id), visits), starts = 3)
  cured <- compare_k(list(a ~ (1 | id), b ~ (1 | id) + ave(a, id)), visits, 1)
  expect_output(print(table), "ave\\(a,\\s+id\\)")
  expect_equal(min(table$BIC), cured$BIC)
})

test_that("many responses with a common factor are caught", {
  items <- withr::with_seed(1, data.frame(matrix(rnorm(200) + rnorm(2400), 200)))
  expect_match(
    checked_fit(lapply(names(items), reformulate, termlabels = "1"), items, 3)$one_group,
    "common factor.*X2 ~ X1, X3 ~ X1 \\+ X2 and so on"
  )
})

test_that("a table of frequencies is judged as its rows are", {
  answers <- data.frame(1 * (markers[c("a", "b", "w")] > 0.3))
  table <- aggregate(n ~ ., cbind(answers, n = 1), sum)
  singles <- function(data, ...) {
    formulas <- list(a ~ 1, b ~ 1, w ~ 1)
    design <- read_design(formulas, data, binomial(), ..., caller = environment())
    found <- single_components(design, 1, 1)
    list(found$logLik, lapply(found$changes, `[[`, "cause"))
  }
  expect_equal(singles(table, weights = n), singles(answers))
})

test_that("a sample of many rows keeps a response that few have", {
  many <- withr::with_seed(1, data.frame(a = rnorm(30000), b = NA_real_))
  many$b[setdiff(1:30000, scattered(30000, 20000))[1:10]] <- 1:10 / 7
  design <- suppressMessages(read_design(cbind(a, b) ~ 1, many, caller = environment()))
  expect_equal(checked_rows(design)$responses$b$y, 1:10 / 7)
})

test_that("one group of a model with terms by component has all the terms", {
  terms <- mix_response(b ~ a, component_terms = list(~1, ~.))
  table <- check_groups(checked_fit(list(terms, u ~ 1), markers), starts = 1)
  expect_equal(table$logLik[1], c(logLik(lm(b ~ a, markers)) + logLik(lm(u ~ 1, markers))))
})
