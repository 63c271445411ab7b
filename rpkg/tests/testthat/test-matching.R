# However the rows are shuffled, subsetted and retyped, each keeps its own result.

# Round ids, which R writes as 1e+05 if they are doubles, and a factor whose codes matter.
visits <- withr::with_seed(1, {
  subject <- rep(1:24, each = 4)
  class <- 1 + subject %% 2
  data.frame(
    id = 100000L * subject, site = c(1, 2, 3)[1 + subject %% 3], t = 0:3,
    wave = factor(c("one", "two", "three", "four"), c("one", "two", "three", "four")),
    times = sample(1:3, 96, replace = TRUE), age = rnorm(24, 1 + 1:24 %% 2)[subject],
    y = 1.5 * class + 0.5 * 0:3 + rnorm(24, 0, 0.4)[subject] + rnorm(96, 0, 0.6),
    later = rnorm(24, 1:24 %% 2)[subject], key = 1:96
  )
})
visits$y[c(7, 50)] <- NA

fits <- suppressMessages(list(
  rows = quick_fit(y ~ as.numeric(wave), visits, 2, concomitant = ~age),
  subjects = quick_fit(y ~ I(t > 1) | id, visits, 2, weights = times),
  effects = quick_fit(y ~ as.numeric(wave) + (1 | id), visits, 2, weights = times),
  sites = quick_fit(y ~ t + (1 | interaction(site, id)), transform(visits, id = id + 0), 2)
))

# The same data as another program, or another trip through a file, would give them.
retyped <- function(data) {
  pick <- function(...) sample(list(...), 1)[[1]]
  shuffled_levels <- function(values) factor(values, sample(unique(as.character(values))))
  data$id <- pick(
    identity, as.double, as.character, shuffled_levels, function(id) factor(as.double(id)),
    function(id) paste0(id, " ")
  )(data$id)
  data$wave <- pick(identity, droplevels, as.character, shuffled_levels)(data$wave)
  data$t <- pick(identity, as.double)(data$t)
  data$site <- pick(identity, as.integer, as.character)(data$site)
  data[sample(names(data))]
}

# Some subjects' rows, or all, in any order.
disturbed <- function(whole = FALSE, renumber = runif(1) < 0.5) {
  kept <- whole | visits$id %in% sample(unique(visits$id), sample(1:6, 1))
  data <- retyped(visits[sample(which(kept)), ])
  if (renumber) `rownames<-`(data, NULL) else data
}

# Each gives a matrix with a row for each row of `newdata`.
by_new_row <- list(
  predict = function(fit, new) predict(fit, new, interval = "credible"),
  component = function(fit, new) predict(fit, new, type = "component"),
  membership = function(fit, new) membership(fit, new, by = "row"),
  allocation = function(fit, new) as.integer(allocation(fit, new, by = "row")),
  augment = function(fit, new) augment(fit, newdata = new)[c(".fitted", ".resid", ".prob_1")],
  posterior_epred = function(fit, new) t(rstantools::posterior_epred(fit, new, ndraws = 3)),
  posterior_linpred = function(fit, new) {
    t(rstantools::posterior_linpred(fit, newdata = new, ndraws = 3, component = 2))
  },
  get_predicted = function(fit, new) c(insight::get_predicted(fit, new, include_random = TRUE))
)

for (name in names(fits)) {
  fit <- fits[[name]]

  test_that(paste("each new row keeps its own result:", name), {
    skip_if_not_installed("rstantools")
    skip_if_not_installed("insight")
    withr::local_seed(1)
    expected <- lapply(by_new_row, function(use) as.matrix(use(fit, visits)))
    expect_values(expected$predict[fit$design$rows, 1], fitted(fit))
    for (again in 1:4) {
      new <- disturbed()
      for (use in names(by_new_row)) {
        found <- as.matrix(by_new_row[[use]](fit, new))
        expect_equal(c(found), c(expected[[use]][new$key, ]), info = paste(use, again))
      }
    }
  })

  test_that(paste("the likelihood of new rows is that of the same rows in order:", name), {
    skip_if_not_installed("rstantools")
    withr::local_seed(2)
    total <- function(new) rowSums(rstantools::log_lik(fit, new, ndraws = 3), na.rm = TRUE)
    at_mode <- function(new) suppressMessages(logLik(fit, newdata = new))
    expect_equal(at_mode(disturbed(whole = TRUE)), logLik(fit))
    for (again in 1:3) {
      new <- disturbed()
      expect_equal(total(new), total(visits[sort(new$key), ]))
      expect_equal(c(at_mode(new)) + c(at_mode(visits[-new$key, ])), c(logLik(fit)))
    }
  })
}

for (name in names(fits)) {
  fit <- fits[[name]]

  test_that(paste("simulated responses are about their own rows' predictions:", name), {
    skip_if_not_installed("rstantools")
    withr::local_seed(3)
    means <- predict(fit, visits)
    limits <- rstantools::predictive_interval(fit, 0.5, visits)
    for (again in 1:2) {
      new <- disturbed()
      for (draw in c(rstantools::posterior_predict, rstantools::posterior_epred)) {
        draws <- draw(fit, new, re_formula = NULL)
        error <- apply(draws, 2, sd) / sqrt(nrow(draws))
        expect_lt(max(abs(colMeans(draws) - means[new$key]) / error), 5)
      }
      # A quartile of 8,000 new responses, whose sd is under 1, has a standard error under 0.016.
      expect_lt(max(abs(rstantools::predictive_interval(fit, 0.5, new) - limits[new$key, ])), 0.1)
    }
  })

  test_that(paste("data given again are joined rightly, or refused:", name), {
    withr::local_seed(4)
    added <- c(".fitted", ".resid", ".component", ".prob_1")
    later <- function(data) {
      suppressWarnings(classes = "mixanchor_warning", suppressMessages(cbind(
        as.matrix(distal_outcome(fit, later ~ 1, data, ndraws = 20)),
        as.matrix(class_predictors(fit, ~later, data, ndraws = 20)),
        as.matrix(class_profile(fit, ~later, data, ndraws = 20))
      )))
    }
    expected <- list(rows = augment(fit, visits)[added], later = later(visits))
    for (again in 1:3) {
      data <- disturbed(whole = TRUE, renumber = FALSE)
      expect_equal(augment(fit, data)[added], expected$rows[data$key, ])
      expect_equal(later(data), expected$later)
      rownames(data) <- NULL
      expect_refusal(augment(fit, data), "does not line up", "use `newdata`")
      if (name == "rows") {
        expect_refusal(later(data), "does not line up")
      } else {
        expect_equal(later(data[!duplicated(data$id), c("id", "site", "later")]), expected$later)
      }
    }
  })
}

test_that("a model is the same whatever the order of its rows and the type of its ids", {
  withr::local_seed(5)
  formula <- y ~ t + (1 | id)
  maxima <- function(data) {
    suppressMessages(compare_k(formula, data, 1:2, weights = times, starts = 5, seed = 1))$logLik
  }
  known <- function(data) {
    anchors <- list(low = "200000", high = "1e+05")
    fit <- suppressMessages(quick_fit(formula, data, 2, weights = times, anchors = anchors))
    c(logLik(fit), sum(data$key[anchor_points(fit)$row]))
  }
  for (again in 1:3) {
    data <- disturbed(whole = TRUE)
    expect_equal(maxima(data), maxima(visits), tolerance = 1e-6)
    expect_equal(known(data), known(visits), tolerance = 1e-5)
  }
})

test_that("every function that joins `data` or `newdata` to a fit is tried here", {
  home <- asNamespace("mixanchor")
  names <- c(getNamespaceExports(home), getNamespaceInfo(home, "S3methods")[, 3])
  takes_rows <- function(name) any(c("data", "newdata") %in% names(formals(get(name, home))))
  tried <- c(
    names(by_new_row), "logLik", "log_lik", "posterior_predict", "predictive_interval",
    "distal_outcome", "class_predictors", "class_profile", "mixanchor", "compare_k",
    # These read their rows as mixanchor() does. For emmeans and marginaleffects, see their tests.
    "select_anchors", "case_influence", "simulate.mixanchor_prior", "plot.mixanchor_prior",
    "recover_data", "get_predict", "mix_response",
    # It hands `data` to the user's own function.
    "relabel_draws"
  )
  expect_identical(setdiff(sub("[.]mixanchor$", "", Filter(takes_rows, names)), tried), character())
})

test_that("rows that only look like the fitted ones are refused", {
  fit <- fits$effects
  expect_refusal(augment(fit, visits[c(1, 1, 3:96), ]), "lacks the fitted row \"2\"")
  long <- transform(visits, id = 4e12 + id / 1e5)
  fit <- suppressMessages(quick_fit(y ~ t | id, long, 1))
  expect_refusal(augment(fit, data.frame(id = rev(long$id))), "`id` has another value")
  backwards <- suppressMessages(quick_fit(y ~ t, visits[96:1, ], 2))
  expect_equal(augment(backwards, visits), augment(backwards, visits[96:1, ])[96:1, ])
})

test_that("ids that look like the fit's are pointed out", {
  padded <- transform(visits, id = sprintf("P%03d", id / 100000))
  fit <- suppressMessages(quick_fit(y ~ t + (1 | id), padded, 2))
  new <- data.frame(id = c("P1", "p002", "P025"), t = 1)
  expect_message(predict(fit, new), "\"p002\".*not in the fit but like its.*\"P002\"")
  expect_silent(predict(fit, new[3, ]))
  padded$id[1] <- "P1"
  expect_warning(
    suppressMessages(select_anchors(y ~ t | id, padded, 1)), "\"P001\" beside \"P1\"",
    class = "mixanchor_warning_data"
  )
})

test_that("an accent is one however it is encoded", {
  named <- transform(na.omit(visits), id = paste("caf\u00e9", id))
  split <- transform(named, id = sub("\u00e9", "e\u0301", id))
  fit <- quick_fit(y ~ t + (1 | id), named, 2)
  expect_equal(predict(fit, split), predict(fit))
  named$id[1:2] <- split$id[1:2]
  expect_message(mixed <- quick_fit(y ~ t + (1 | id), named, 2), "accent.*rows 1 and 2")
  expect_identical(membership(mixed), membership(fit))
})

test_that("a variable inside a term is read as it was fitted", {
  expect_refusal(predict(fits$effects, data.frame(wave = "five")), "`wave` has the level \"five\"")
  expect_equal(
    predict(fits$subjects, data.frame(t = c("0", "10", "-3"))),
    predict(fits$subjects, data.frame(t = c(0, 10, -3)))
  )
  expect_refusal(predict(fits$subjects, data.frame(t = "late")), "`t` is of class character")
  timed <- transform(na.omit(visits), since = as.difftime(t, units = "weeks"))
  fit <- quick_fit(y ~ as.numeric(since) + I(wave == "two"), timed, 1)
  new <- data.frame(since = as.difftime(14, units = "days"), wave = "five")
  expect_values(predict(fit, new), sum(coef(fit) * c(1, 2, 0)))
})

test_that("a new row's weight repeats it", {
  fit <- fits$subjects
  repeated <- transform(visits[rep(1:96, visits$times), ], times = 1)
  expect_equal(membership(fit, visits), membership(fit, repeated))
  expect_message(membership(fit, visits[c("y", "t", "id")]), "counts once.*times")
  expect_values(membership(fit, transform(visits[1:4, ], times = 0)), mixing_weights(fit))
  expect_refusal(membership(fit, transform(visits, times = 0.5)), "whole numbers")
  stranger <- transform(visits[1:4, ], id = 1)
  copies <- transform(stranger[rep(1:4, stranger$times), ], times = 1)
  expect_equal(predict(fits$effects, stranger)[[1]], predict(fits$effects, copies)[[1]])
})
