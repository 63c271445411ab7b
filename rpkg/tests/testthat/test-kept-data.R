visits <- withr::with_seed(1, {
  class <- rep(rep(1:2, 20), each = 4)
  data.frame(
    id = rep(sprintf("P%02d", 1:40), each = 4), class, t = 0:3,
    site = rep(c("North", "South"), each = 80),
    y = 5 * class + c(1, -1)[class] * 0:3 + rnorm(160, 0, 0.5)
  )
})
typed <- function(name, rows, values, data = visits) {
  replace(data, name, list(replace(data[[name]], rows, values)))
}
by_site <- function(data, ...) quick_fit(y ~ t | id, data, 2, shared = ~site, anchors = list(1, 5))
clean <- by_site(visits)

# What reading the data says, with no search and no sampling.
said <- function(formula, data, ...) {
  texts <- character()
  note <- function(condition) {
    texts <<- c(texts, conditionMessage(condition))
    tryInvokeRestart("muffleWarning")
    tryInvokeRestart("muffleMessage")
  }
  withCallingHandlers(
    select_anchors(formula, data, 1, ...),
    message = note, mixanchor_warning_data = note
  )
  paste(texts, collapse = "\n")
}
expect_said <- function(text, ...) {
  for (part in c(...)) testthat::expect_match(text, part, fixed = TRUE)
}

test_that("stray spaces of any kind give the clean data's fit and predictions", {
  spaced <- typed("site", c(1, 100), c(" North", "South\u00a0"), typed("id", 2, "P01 \u200b"))
  expect_said(said(y ~ site | id, spaced), "\" North\" was read as \"North\"", "1 and 100")
  factors <- transform(spaced, site = factor(site, unique(site)), id = factor(id))
  for (data in list(spaced, factors)) {
    expect_identical(as.matrix(suppressMessages(by_site(data))), as.matrix(clean))
    expect_identical(membership(clean, data), membership(clean, visits))
  }
  expect_equal(nobs(suppressMessages(quick_fit(y ~ t, spaced, 1, subset = site == "South"))), 80)
  expect_length(coef(suppressMessages(quick_fit(spaced$y ~ spaced$site, k = 1))), 2)
})

test_that("values that differ by case, and blank ones, are named with their rows", {
  expect_said(said(y ~ site, typed("site", 20, "north")), "\"North\" beside \"north\"", "row 20")
  expect_said(said(y ~ factor(site), typed("site", 20, "north")), "`site`", "level")
  expect_said(said(y ~ t | id, typed("id", 6:7, c("p02", "P 02"))), "subject", "rows 6 and 7")
  expect_said(said(y ~ site, typed("site", 3:4, c("", "n/a"))), "\"\" or \"n/a\" in rows 3 and 4")
  expect_said(said(y ~ t | id, typed("id", 3, "#N/A")), "\"#N/A\" in row 3", "subject")
  expect_refusal(by_site(typed("id", c(10, 12), c("", " "))), "`id` is blank in rows 10 and 12")
  expect_equal(said(y ~ site, typed("site", 20, "north"), subset = -20), "")
  for (levels in list(c("AA", "Aa", "aa"), c("+", "-"), c("1 11", "11 1"), c("K", "Na"))) {
    expect_equal(said(y ~ site, typed("site", 1:160, rep_len(levels, 160))), "")
  }
})

test_that("the marks that a file leaves through read.csv() are named", {
  lines <- capture.output(write.csv(visits, row.names = FALSE, quote = FALSE))
  read <- function(lines) read.csv(text = lines)
  expect_said(said(y ~ site, read(gsub(",", ", ", lines))), "`site`", "strip.white")
  expect_said(said(y ~ site, typed("site", 2, "<b>North</b>&nbsp;")), "markup", "row 2")
  expect_refusal(mixanchor(y ~ t, read(chartr(",", ";", lines)), 2), "read.csv2()")
  expect_refusal(mixanchor(site ~ t, read(c("Visits,,,,", lines)), 2), "skip = 1")
})

test_that("Latin-1 text is read, and said to be", {
  skip_if_not(l10n_info()[["UTF-8"]])
  latin <- transform(visits, site = ifelse(site == "North", "Gen\xe8ve", "Z\xfcrich"))
  expect_message(fit <- by_site(latin), "`site`.*Latin-1.*fileEncoding")
  expect_equal(colnames(coef(fit))[3], "siteZ\u00fcrich")
  expect_equal(predict(fit, latin), predict(clean))
})

test_that("long ids keep every digit", {
  number <- as.integer(factor(visits$id))
  long <- transform(visits, id = 4e15 + number)
  fit <- by_site(long)
  expect_identical(as.matrix(fit), as.matrix(clean))
  expect_equal(rownames(membership(fit, long[5, ])), "4000000000000002")
  expect_equal(nrow(membership(quick_fit(y ~ t | interaction(id, site), long, 1))), 40)
  expect_said(said(y ~ t | id, transform(visits, id = 4e17 + 100 * number)), "`id`", "colClasses")
  skip_if_not_installed("bit64")
  long$id <- bit64::as.integer64("9000000000000000000") + number
  long$t <- bit64::as.integer64(long$t)
  fit <- expect_no_warning(by_site(long))
  expect_identical(as.matrix(fit), as.matrix(clean))
  expect_equal(rownames(membership(fit, long[5, ])), "9000000000000000002")
})

test_that("declared missing values are missing", {
  skip_if_not_installed("haven")
  coded <- typed("y", 2:3, 99, typed("t", 7:8, c(-8, haven::tagged_na("a"))))
  coded$y <- haven::labelled_spss(coded$y, c(refused = 99), na_values = 99)
  coded$t <- haven::labelled_spss(coded$t, na_range = c(-9, -1))
  expect_message(fit <- by_site(coded), "rows 2, 3, 7 and 8")
  expect_identical(unname(coef(fit)), unname(coef(quick_fit(
    y ~ t | id, visits, 2, shared = ~site, anchors = list(1, 5), subset = -c(2, 3, 7, 8)
  ))))
  coded$t <- haven::labelled(replace(visits$t, 9, 4), c("Don't know" = 4))
  expect_said(said(y ~ t, coded), "`t` is 4 (\"Don't know\") in row 9")
})

test_that("value labels name the levels, and new rows may give codes or labels", {
  skip_if_not_installed("haven")
  coded <- visits
  coded$site <- haven::labelled(rep(c(1, 5), each = 80), c(North = 1, South = 5, West = 7))
  fit <- expect_silent(by_site(coded))
  expect_identical(as.matrix(fit), as.matrix(clean))
  for (new in list(coded, visits, transform(visits, site = rep(c(1, 5), each = 80)))) {
    expect_equal(predict(fit, new[c(1, 160), ]), predict(clean)[c(1, 160)])
  }
  expect_refusal(predict(fit, data.frame(t = 0, site = 7)), "\"7\" in row 1")
  coded$t <- haven::labelled(visits$t, c(first = 0, last = 3))
  columns <- function(formula) colnames(coef(quick_fit(formula, coded, 1)))[-1]
  expect_equal(columns(y ~ t + as.numeric(site)), c("t", "as.numeric(site)"))
  expect_equal(columns(y ~ factor(t)), paste0("factor(t)", c(1, 2, "last")))
  coded$t <- haven::labelled(visits$t, c(a = 0, b = 1, c = 2, d = 3))
  expect_said(said(y ~ t, coded), "is a factor", "as.numeric(t)")
})

test_that("codes for missing values are named with their column and rows", {
  expect_said(said(y ~ t, typed("t", c(3, 50), -999)), "`t` is -999 in rows 3 and 50", "0 to 3")
  expect_said(said(log(y) ~ t, typed("y", 1:2, c(998, 999))), "`y` is 998 or 999 in rows 1 and 2")
  expect_said(said(y ~ 1, typed("t", 3:4, 9), concomitant = ~t), "`t` is 9")
  income <- transform(visits, x = 1000 * (1:160))
  expect_said(said(y ~ x, typed("x", 7, -99, income)), "`x` is -99 in row 7")
  for (x in list(20:99, -1:6, c(0, 1, 3, 9), c(-1, 1), 840:999)) {
    expect_equal(said(y ~ x, data.frame(y = visits$y, x = x)), "")
  }
  expect_equal(said(y ~ factor(t) | class, typed("class", 1:4, 999, typed("t", 1:3, 99))), "")
})

test_that("a row of totals is named, even if rounded or followed by empty rows", {
  numbers <- visits[c("t", "y")]
  expect_said(said(y ~ t, rbind(numbers, colSums(numbers))), "last row, 161", "`y` and `t`")
  expect_said(said(y ~ t, rbind(numbers, c(1, round(sum(numbers$y))), NA)), "161", "in `y`.")
  expect_equal(said(y ~ t, rbind(numbers, colSums(numbers)), subset = -161), "")
  expect_equal(said(y ~ x, data.frame(y = visits$y[1:15], x = 2^(1:15))), "")
})

test_that("R's own data sets raise no alarm", {
  sets <- Filter(is.data.frame, as.list(as.environment("package:datasets")))
  expect_gt(length(sets), 40)
  for (data in sets) {
    data <- as.data.frame(data)
    data$.y <- sin(seq_len(nrow(data)))
    # attenu's stations are ids, which as a predictor are refused as numbers read as text.
    varying <- names(Filter(function(column) length(unique(column)) > 1, data))
    for (name in setdiff(varying, c(".y", "station"))) {
      formula <- reformulate(paste0("`", name, "`"), ".y")
      expect_no_match(said(formula, data[!is.na(data[[name]]), ]), ".", info = name)
    }
  }
})

test_that("known labels are found in the data, and 0 is not taken for unknown in silence", {
  data <- transform(visits, known = replace(class, -(1:16), NA), m = 1)
  expected <- as.matrix(quick_fit(y ~ t, data, 2, anchors = data$known))
  expect_identical(as.matrix(quick_fit(y ~ t, data, 2, anchors = known)), expected)
  fit <- quick_fit(y ~ t, data, 2, anchors = ifelse(seq_along(t) <= 16, class, NA))
  expect_identical(as.matrix(fit), expected)
  zeros <- typed("known", -(1:16), 0, data)
  expect_refusal(mixanchor(y ~ t, zeros, 2, anchors = known), "label 0 in rows 17", "NA, not 0")
  warned <- function(code) tryCatch(code, mixanchor_warning_data = conditionMessage)
  expect_said(warned(mixanchor(y ~ t, zeros, 3, anchors = known)), "NA, not 0")
  expect_refusal(mixanchor(y ~ t, data, 2, anchors = knwon), "Did you mean `known`?")
  m <- 2
  expect_equal(nrow(anchor_points(quick_fit(y ~ t, data, 2, anchors = anchor_em(m)))), 4)
  known <- data$known
  expect_said(warned(mixanchor(y ~ t, zeros, 2, anchors = known)), "Those outside were used")
})

test_that("a fit's anchor points can anchor another", {
  fit <- quick_fit(y ~ t | id, visits, 2, anchors = list(low = 1, high = c(5, 13)))
  again <- quick_fit(y ~ t | id, visits, 2, anchors = anchor_points(fit))
  expect_identical(as.matrix(again), as.matrix(fit))
  expect_refusal(
    mixanchor(y ~ t | id, visits[160:1, ], 2, anchors = anchor_points(fit)), "\"P01\"", "\"P40\""
  )
})

test_that("na.action() and the model matrix's attributes are those of lm()", {
  gappy <- typed("t", c(3, 50), NA)
  fit <- suppressMessages(quick_fit(y ~ site * t, gappy, 1, na.action = na.exclude))
  reference <- lm(y ~ site * t, gappy, na.action = na.exclude)
  expect_identical(na.action(fit), na.action(reference))
  expect_equal(model.matrix(fit), model.matrix(reference))
  expect_null(na.action(clean))
  shared <- quick_fit(y ~ site + t, visits, 1, shared = ~site)
  expect_equal(attr(model.matrix(shared), "assign"), c(0, 2, 1))
})

test_that("the habits of brms and lcmm get our spelling", {
  expect_refusal(mixanchor(y ~ t, visits, 2, iter = 100, cores = 2), "`draws`", "use `threads`")
  expect_refusal(
    mixanchor(y ~ t, mixture = ~t, subject = "id", ng = 2, classmb = ~site, data = visits),
    "`shared`", "y ~ x | id", "use `k`", "use `concomitant`"
  )
  expect_refusal(select_anchors(y ~ t, visits, ng = 2), "use `k`")
  expect_refusal(compare_k(y ~ t, visits, subject = "id"), "y ~ x | id")
  expect_refusal(compare_k(y ~ t, visits, iter = 10), "use `draws`")
  expect_refusal(update(clean, cores = 2), "use `threads`")
  expect_refusal(summary(clean, prob = 0.9), "use `level`")
  expect_error(fitted(clean, prob = 0.9), "no argument `prob`.$")
  expect_refusal(mixanchor(t | trials(3) ~ y, visits, 2, binomial), "cbind(t, 3 - t)")
  expect_refusal(mixanchor(y | weights(t) ~ 1, visits, 2), "weights = t")
  expect_equal(nobs(quick_fit(t > 2 | is.na(site) ~ y, visits, 1, binomial)), 160)
})
