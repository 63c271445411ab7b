# The wider families' maximum likelihood, against MASS, survival, pscl and stats, on public data.

peer_data <- function(name, package) {
  get(utils::data(list = name, package = package, envir = environment()))
}

maximum <- function(formula, data, k = 1, seed = 1, ...) {
  mixanchor::compare_k(formula, data, k = k, seed = seed, threads = 1, progress = FALSE, ...)
}

# `theirs` is a model, or a log likelihood with its `df`.
expect_maximum <- function(ours, theirs, df = attr(stats::logLik(theirs), "df")) {
  value <- if (is.numeric(theirs)) theirs else stats::logLik(theirs)
  testthat::expect_lt(abs(ours$logLik - c(value)), 0.001)
  testthat::expect_equal(ours$df, df)
  testthat::expect_equal(ours$status, "ok")
}

nmes <- peer_data("NMES1988", "AER")
visits <- visits ~ health + chronic + gender + school + insurance + medicaid
affairs <- peer_data("Affairs", "AER")
articles <- peer_data("bioChemists", "pscl")

test_that("the negative binomial reaches MASS's maximum", {
  expect_maximum(maximum(visits, nmes, family = "negbinomial"), MASS::glm.nb(visits, nmes))
  absence <- Days ~ Sex / (Age + Eth * Lrn)
  expect_maximum(
    maximum(absence, MASS::quine, family = mix_negbinomial()), MASS::glm.nb(absence, MASS::quine)
  )
  fixed <- MASS::negative.binomial(1.23456789)
  expect_maximum(maximum(absence, MASS::quine, family = fixed), glm(absence, fixed, MASS::quine))
  ships <- transform(subset(MASS::ships, service > 0), times = rep_len(1:3, 34))
  expect_maximum(
    mixanchor::compare_k(
      incidents ~ period + offset(log(service)), ships, 1, family = "negbinomial", weights = times
    ),
    MASS::glm.nb(incidents ~ period + offset(log(service)), ships, weights = times)
  )
})

gamma_maximum <- function(formula, data) {
  model <- stats::glm(formula, stats::Gamma("log"), data, control = list(epsilon = 1e-12))
  shape <- MASS::gamma.shape(model, it.lim = 50, eps.max = 1e-8)$alpha
  sum(stats::dgamma(model$y, shape, shape / stats::fitted(model), log = TRUE))
}

test_that("the gamma reaches the maximum of glm() with MASS's shape", {
  cases <- list(
    list(Volume ~ log(Girth) + log(Height), trees, 4), list(time ~ ag * log(wbc), MASS::leuk, 5),
    list(Ozone ~ Temp + Wind, na.omit(airquality), 4), list(area ~ 1, data.frame(area = islands), 2)
  )
  for (case in cases) {
    ours <- maximum(case[[1]], case[[2]], family = Gamma("log"))
    expect_maximum(ours, gamma_maximum(case[[1]], case[[2]]), case[[3]])
  }
})

# survreg() takes a censored value as an interval with one end missing.
survival_fit <- function(formula, data, limits = c(-Inf, Inf), df = NULL) {
  y <- eval(formula[[2]], data)
  data$interval <- survival::Surv(
    replace(y, y == limits[1], NA), replace(y, y == limits[2], NA), type = "interval2"
  )
  survival::survreg(
    stats::update(formula, interval ~ .), data,
    dist = if (is.null(df)) "gaussian" else "t", parms = df, maxiter = 200
  )
}

test_that("t errors and limits reach survival's maximum", {
  affairs$capped <- pmin(affairs$affairs, 4)
  tobit <- affairs ~ age + yearsmarried + religiousness + occupation + rating
  cases <- list(
    list(stack.loss ~ Air.Flow + Water.Temp + Acid.Conc., stackloss, df = 4),
    list(time ~ dist + climb, MASS::hills, df = 3),
    list(tobit, affairs, limits = c(0, Inf)),
    list(tobit, affairs, limits = c(0, Inf), df = 5),
    list(update(tobit, capped ~ .), affairs, limits = c(0, 4)),
    list(durable ~ age + quant, survival::tobin, limits = c(0, Inf)),
    list(medv ~ rm + lstat, MASS::Boston, limits = c(-Inf, 50)),
    list(medv ~ rm + lstat, MASS::Boston, limits = c(-Inf, 50), df = 3)
  )
  for (case in cases) {
    family <- if (is.null(case$df)) gaussian() else mix_student(case$df)
    ours <- maximum(case[[1]], case[[2]], family = family, limits = case$limits)
    expect_maximum(ours, do.call(survival_fit, case))
  }
})

test_that("estimated degrees of freedom reach the top of survival's profile", {
  for (limits in list(c(-Inf, Inf), c(-Inf, 50))) {
    homes <- medv ~ rm + crim + ptratio
    profile <- function(df) survival_fit(homes, MASS::Boston, limits, df)$loglik[2]
    top <- optimize(profile, c(2.01, 30), maximum = TRUE)
    ours <- maximum(homes, MASS::Boston, family = "student", limits = limits)
    expect_gt(top$maximum, 2.05)
    expect_maximum(ours, top$objective, 6)
  }
})

test_that("zero-inflated counts reach pscl's maximum", {
  for (family in c("poisson", "negbinomial")) {
    theirs <- function(formula, data) {
      pscl::zeroinfl(formula, data, dist = substr(family, 1, if (family == "poisson") 7 else 6))
    }
    ours <- function(...) maximum(..., family = family, zero_inflated = TRUE)
    expect_maximum(
      ours(art ~ fem + kid5 + ment, articles, concomitant = ~ment),
      theirs(art ~ fem + kid5 + ment | ment, articles)
    )
    expect_maximum(ours(affairs ~ rating, affairs), theirs(affairs ~ rating | 1, affairs))
    expect_maximum(
      ours(visits ~ health + chronic, nmes, concomitant = ~ chronic + insurance),
      theirs(visits ~ health + chronic | chronic + insurance, nmes)
    )
  }
})

test_that("zeros in a continuous response give a logistic regression and one of the rest", {
  women <- peer_data("PSID1976", "AER")
  working <- subset(women, hours > 0)
  zeros <- c(logLik(glm(hours == 0 ~ youngkids + age, binomial, women)))
  ours <- function(family) {
    maximum(
      hours ~ education, women, family = family, zero_inflated = TRUE,
      concomitant = ~ youngkids + age
    )
  }
  expect_maximum(ours(Gamma("log")), zeros + gamma_maximum(hours ~ education, working), 6)
  expect_maximum(ours(gaussian()), zeros + logLik(lm(hours ~ education, working)), 6)
})

test_that("a zero class of subjects reaches the maximum that optim() finds", {
  bacteria <- transform(MASS::bacteria, clear = as.numeric(y == "n"))
  never <- tapply(bacteria$clear == 0, bacteria$ID, all)
  log_likelihood <- function(at) {
    rows <- dbinom(bacteria$clear, 1, plogis(at[1] + at[2] * bacteria$week))
    sum(log(plogis(at[3]) * never + plogis(-at[3]) * tapply(rows, bacteria$ID, prod)))
  }
  top <- optim(c(0, 0, 0), log_likelihood, control = list(fnscale = -1, reltol = 1e-12))
  ours <- maximum(clear ~ week | ID, bacteria, family = binomial(), zero_inflated = TRUE)
  expect_maximum(ours, top$value, 3)
})

# The doctor visits have lesser maxima at -12154.060 and -12157.602. Their likelihood also rises to
# about -12148.56 as two coefficients of a small component go to infinity, which some seeds find.
test_that("the best known maxima of two components are reached from each of several seeds", {
  tones <- peer_data("tonedata", "mixtools")
  for (seed in 1:4) {
    two <- function(...) maximum(..., k = 2, seed = seed, variance = "component")
    expect_maximum(two(tuned ~ stretchratio, tones, family = mix_student(2)), 217.644, 7)
    found <- two(visits, nmes, family = mix_negbinomial())$logLik
    expect_true(found > -12149.05 && found < -12148.5, label = sprintf("%d: %.3f", seed, found))
  }
})

test_that("the probit and complementary log-log links reach glm()'s maxima", {
  for (link in c("probit", "cloglog")) {
    family <- binomial(link)
    births <- low ~ age + lwt + smoke + factor(race)
    expect_maximum(
      maximum(births, MASS::birthwt, family = family), glm(births, family, MASS::birthwt)
    )
    onset <- cbind(Menarche, Total - Menarche) ~ Age
    theirs <- suppressWarnings(glm(onset, family, MASS::menarche, control = list(epsilon = 1e-12)))
    expect_maximum(maximum(onset, MASS::menarche, family = family), theirs)
  }
})

test_that("the lognormal reaches the maxima of survreg() and, with a random slope, of lme4", {
  theirs <- survival::survreg(survival::Surv(time) ~ ag * log(wbc), MASS::leuk, dist = "lognormal")
  expect_maximum(maximum(time ~ ag * log(wbc), MASS::leuk, family = mix_lognormal()), theirs)
  logs <- lme4::lmer(log(Reaction) ~ Days + (Days | Subject), lme4::sleepstudy, REML = FALSE)
  expect_maximum(
    maximum(Reaction ~ Days + (Days | Subject), lme4::sleepstudy, family = mix_lognormal()),
    c(logLik(logs)) - sum(log(lme4::sleepstudy$Reaction)), df = 6
  )
})

test_that("the beta reaches glmmTMB's maxima, with zeros too", {
  skip_if_not_installed("glmmTMB")
  compare <- function(formula, data, zeros = NULL) {
    theirs <- glmmTMB::glmmTMB(
      formula, data, glmmTMB::beta_family(), ziformula = if (is.null(zeros)) ~0 else zeros
    )
    ours <- maximum(formula, data, family = mix_beta(), zero_inflated = c(zeros, FALSE)[[1]])
    expect_maximum(ours, theirs)
  }
  petrol <- transform(MASS::petrol, yield = Y / 100)
  compare(yield ~ No + EP, petrol)
  schools <- transform(peer_data("CASchools", "AER"), learners = english / 100)
  compare(learners ~ log(income) + lunch, schools, ~ log(students))
})

# glmmTMB's Laplace approximation is off by 0.02 here.
test_that("the beta with a random intercept reaches the maximum over a fine grid", {
  petrol <- transform(MASS::petrol, yield = Y / 100, heat = (EP - 330) / 70)
  grid <- seq(-6, 6, 0.02)
  log_lik <- function(at) {
    mean <- plogis(outer(at[1] + at[2] * petrol$heat, exp(at[3]) * grid, `+`))
    rows <- dbeta(petrol$yield, exp(at[4]) * mean, exp(at[4]) * (1 - mean), log = TRUE)
    sum(log(exp(rowsum(rows, petrol$No)) %*% (0.02 * dnorm(grid))))
  }
  best <- optim(c(-1.5, 0.7, -0.5, 5), log_lik, control = list(fnscale = -1, reltol = 1e-10))
  expect_maximum(maximum(yield ~ heat + (1 | No), petrol, family = mix_beta()), best$value, 4)
})
