# One component with random effects or serial correlation, against peers and a fine grid.

# The engine's own maximum, whose estimates compare_k() does not show.
maximum_likelihood <- function(formula, data, ...) {
  design <- mixanchor:::read_design(formula, as.data.frame(data), ..., caller = environment())
  mixanchor:::maximise(design, k = 1, starts = 1, seed = 1, threads = 1)
}

linear_cases <- list(
  list(Reaction ~ Days + (Days | Subject), lme4::sleepstudy),
  list(Reaction ~ Days + (Days || Subject), lme4::sleepstudy),
  list(Reaction ~ Days + (0 + Days | Subject), lme4::sleepstudy),
  list(Reaction ~ poly(Days, 3) + (poly(Days, 3) | Subject), lme4::sleepstudy),
  list(Yield ~ 1 + (1 | Batch), lme4::Dyestuff),
  list(Yield ~ 1 + (1 | Batch), lme4::Dyestuff2),
  list(strength ~ 1 + (1 | sample), lme4::Pastes),
  list(distance ~ age * Sex + (age | Subject), nlme::Orthodont),
  list(height ~ age + I(age^2) + (age + I(age^2) | Subject), nlme::Oxboys),
  list(weight ~ Time * Diet + (Time | Rat), nlme::BodyWeight),
  list(protein ~ Time + Diet + (Time | Cow), nlme::Milk),
  list(score ~ Machine + (Machine | Worker), nlme::Machines),
  list(travel ~ 1 + (1 | Rail), nlme::Rail),
  list(pixel ~ day + I(day^2) + (day | Dog), nlme::Pixel),
  list(follicles ~ sin(2 * pi * Time) + (sin(2 * pi * Time) | Mare), nlme::Ovary),
  list(MathAch ~ SES + MEANSES + (SES | School), nlme::MathAchieve)
)

for (case in linear_cases) {
  test_that(paste("the maximum is lmer()'s:", deparse1(case[[1]])), {
    control <- lme4::lmerControl("bobyqa", check.conv.singular = "ignore")
    theirs <- logLik(lme4::lmer(case[[1]], case[[2]], REML = FALSE, control = control))
    ours <- compare_k(case[[1]], case[[2]], k = 1, seed = 1, threads = 1)
    expect_lt(abs(ours$logLik - c(theirs)), 0.001)
    expect_equal(ours$df, attr(theirs, "df"))
    expect_equal(ours$status, "ok")
  })
}

generalised_cases <- list(
  list(cbind(incidence, size - incidence) ~ period + (1 | herd), lme4::cbpp, binomial()),
  list(r2 ~ Anger + btype + (1 | id), subset(lme4::VerbAgg, as.integer(id) <= 40), binomial()),
  list(TICKS ~ YEAR + scale(HEIGHT) + (1 | BROOD), lme4::grouseticks, poisson()),
  list(follicles ~ cos(2 * pi * Time) + (1 | Mare), nlme::Ovary, poisson()),
  list(y ~ lbase * trt + V4 + (1 | subject), MASS::epil, poisson())
)

for (case in generalised_cases) {
  test_that(paste("the estimates are glmer()'s on 20 nodes:", deparse1(case[[1]])), {
    control <- lme4::glmerControl("bobyqa")
    theirs <- lme4::glmer(case[[1]], case[[2]], case[[3]], control, nAGQ = 20)
    ours <- maximum_likelihood(case[[1]], case[[2]], family = case[[3]])$mode
    errors <- sqrt(diag(as.matrix(vcov(theirs))))
    expect_lt(max(abs(ours[seq_along(errors)] - lme4::fixef(theirs)) / errors), 0.01)
    expect_equal(ours[length(ours)], unname(lme4::getME(theirs, "theta")), tolerance = 0.001)
  })
}

test_that("the posterior's effects are near lme4's predictions of them", {
  formula <- distance ~ age + (1 | Subject)
  theirs <- lme4::ranef(lme4::lmer(formula, nlme::Orthodont))$Subject
  ours <- ranef(mixanchor(formula, nlme::Orthodont, k = 1, seed = 1))$Subject
  expect_equal(ours[rownames(theirs), 1], theirs[, 1], tolerance = 0.03)
})

test_that("a quadratic class beside a linear one reaches lcmm's maximum from any seed", {
  liver <- transform(survival::pbcseq, years = day / 365.25)
  terms <- list(low = ~years, high = ~.)
  design <- read_design(
    log(bili) ~ years + I(years^2) | id, liver, component_terms = terms, caller = environment()
  )
  for (seed in 1:10) {
    found <- maximise(design, 2, starts = 20, seed, threads = 1)
    expect_gt(found$logLik, -2245.165 - 0.001)
    expect_equal(found$df, 7)
  }
})

# nlme's process and nugget share one variance, which is the same model.
serial_cases <- list(
  list(follicles ~ sin(2 * pi * Time), ~ 1 | Mare, nlme::Ovary, "Time"),
  list(weight ~ Time * Diet, ~ Time | Rat, nlme::BodyWeight, "Time"),
  list(protein ~ Time + Diet, ~ 0 | Cow, nlme::Milk, "Time")
)

for (case in serial_cases) {
  test_that(paste("the maximum with AR(1) errors is nlme's:", deparse1(case[[1]])), {
    bar <- case[[2]][[2]]
    data <- as.data.frame(case[[3]])
    within <- stats::as.formula(paste("~", case[[4]], "|", bar[[3]]))
    errors <- nlme::corExp(form = within, nugget = TRUE)
    formula <- case[[1]]
    if (identical(bar[[2]], 0)) {
      theirs <- nlme::gls(formula, data, errors, method = "ML")
      formula[[3]] <- call("|", formula[[3]], bar[[3]])
    } else {
      theirs <- nlme::lme(formula, data, case[[2]], errors, method = "ML")
      formula[[3]] <- call("+", formula[[3]], call("(", bar))
    }
    serial <- stats::reformulate(paste0("ar1(", case[[4]], ")"))
    ours <- compare_k(formula, data, k = 1, serial = serial, seed = 1, threads = 1)
    expect_lt(abs(ours$logLik - c(logLik(theirs))), 0.001)
    expect_equal(ours$df, attr(logLik(theirs), "df"))
    expect_equal(ours$status, "ok")
  })
}

test_that("the maxima with serial correlation are those that lcmm 2.1.0 finds", {
  visits <- transform(survival::pbcseq, years = day / 365.25)
  found <- vapply(c(~ ar1(years), ~ brownian(years)), FUN.VALUE = 0, function(serial) {
    compare_k(log(bili) ~ years + (years | id), visits, 1, serial = serial, seed = 1)$logLik
  })
  expect_lt(max(abs(found - c(-1442.905, -1443.107))), 0.001)
})

test_that("the maximum of a transformed response with Brownian errors is lcmm's", {
  skip_if_not_installed("lcmm")
  visits <- subset(transform(survival::pbcseq, years = day / 365.25, y = log(bili)), id <= 60)
  knots <- unname(stats::quantile(visits$y, 1:3 / 4))
  theirs <- lcmm::lcmm(
    y ~ years, random = ~1, cor = BM(years), subject = "id", link = "5-manual-splines",
    intnodes = knots, data = visits
  )
  ours <- compare_k(y ~ years + (1 | id), visits, 1, mix_transformed(knots),
                    serial = ~ brownian(years), seed = 1)
  expect_lt(abs(ours$logLik - theirs$loglik), 0.001)
})

# With an intercept and a slope of `t`. `density(rows, eta, at)` gives the rows' log densities.
expect_grid_maximum <- function(formula, data, density, ...) {
  ours <- maximum_likelihood(formula, data, ...)
  # Hundreds of seizures fix a patient's intercept to within 0.06 of the effects' deviation.
  grid <- t(expand.grid(seq(-6, 6, 0.04), seq(-6, 6, 0.25)))
  prior <- proportions(exp(-colSums(grid^2) / 2))
  on_grid <- function(at) {
    own <- function(kind) at[ours$layout$kind == kind]
    lines <- own("beta") + own("sd") * t(chol(stats::toeplitz(c(1, own("cor"))))) %*% grid
    sum(vapply(split(data, data$id), FUN.VALUE = 0, function(rows) {
      terms <- density(rows$y, cbind(1, rows$t) %*% lines, own)
      log(sum(prior * exp(colSums(matrix(terms, nrow(rows))))))
    }))
  }
  height <- on_grid(ours$mode)
  testthat::expect_lt(abs(ours$logLik - height), 0.01)
  # The top of the parabola along each parameter is no higher.
  for (at in which(ours$layout$kind != "weight")) {
    nudge <- 0.01 * (seq_along(ours$mode) == at)
    sides <- c(on_grid(ours$mode - nudge), on_grid(ours$mode + nudge))
    testthat::expect_lt(diff(sides)^2 / 8 / abs(2 * height - sum(sides)), 0.001)
  }
}

test_that("the maxima with random slopes are a fine grid's", {
  seizures <- with(MASS::epil, data.frame(id = subject, t = period - 2.5, y))
  expect_grid_maximum(y ~ t + (t | id), seizures, family = poisson(), function(y, eta, own) {
    y * eta - exp(eta) - lgamma(y + 1)
  })
  jaws <- with(nlme::Orthodont, data.frame(id = Subject, t = age - 11, y = pmin(distance, 26)))
  expect_grid_maximum(y ~ t + (t | id), jaws, limits = c(-Inf, 26), function(y, eta, own) {
    z <- (y - eta) / own("sigma")
    z[y == 26, ] <- stats::pnorm(-z[y == 26, ], log.p = TRUE)
    z[y < 26, ] <- -z[y < 26, ]^2 / 2 - log(sqrt(2 * pi) * own("sigma"))
    z
  })
})
