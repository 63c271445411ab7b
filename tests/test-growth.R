# One component with random effects, against lme4 on its own data and nlme's.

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
