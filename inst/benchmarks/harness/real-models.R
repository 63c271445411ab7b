# Mixtures that people have published or would fit, on real data from R packages.

package_data <- function(package, name) {
  found <- new.env()
  utils::data(list = name, package = package, envir = found)
  as.data.frame(found[[name]])
}

# The arguments of mixanchor().
real_fit <- function(data, formula, k, ...) list(formula = formula, data = data, k = k, ...)

negbinomial <- mixanchor::mix_negbinomial()
student <- mixanchor::mix_student()
log_gamma <- stats::Gamma("log")
liver <- transform(survival::pbcseq, years = day / 365.25)
boston <- package_data("MASS", "Boston")
nmes <- package_data("AER", "NMES1988")
wages <- package_data("AER", "CPS1985")

# The sampler was tuned on these,
tuned_on <- list(
  mammals = real_fit(mixanchor::mammals, log(brain_g) ~ log(body_g), 3),
  NMES1988 = real_fit(
    nmes,
    visits ~ health + chronic + adl + region + age + afam + gender + married + school + income +
      employed + insurance + medicaid,
    2, family = negbinomial, variance = "component"
  ),
  Boston = real_fit(boston, log(medv) ~ ., 3, variance = "component"),
  bioChemists = real_fit(
    package_data("pscl", "bioChemists"), art ~ fem + mar + kid5 + phd + ment, 3, family = "poisson"
  ),
  quine = real_fit(
    package_data("MASS", "quine"), Days ~ Eth + Sex + Age + Lrn, 2, family = negbinomial
  ),
  CPS1985 = real_fit(
    wages, log(wage) ~ education + experience + I(experience^2) + gender, 2,
    variance = "component", concomitant = ~union
  ),
  pbcseq = real_fit(liver, log(bili) ~ years + (years | id), 3, covariance = "proportional"),
  epil = real_fit(
    package_data("MASS", "epil"), y ~ period + lbase + (1 | subject), 2,
    family = "poisson", shared = ~ trt + lage
  ),
  betablocker = real_fit(
    package_data("flexmix", "betablocker"), cbind(Deaths, Total - Deaths) ~ Treatment | Center, 4,
    family = "binomial"
  ),
  HousePrices = real_fit(
    package_data("AER", "HousePrices"), price ~ log(lotsize) + bathrooms + stories + aircon, 2,
    family = log_gamma, variance = "component"
  ),
  CASchools = real_fit(
    package_data("AER", "CASchools"), read ~ log(income) + english + lunch, 2, family = student
  ),
  Affairs = real_fit(
    package_data("AER", "Affairs"), affairs ~ age + yearsmarried + religiousness + rating, 2,
    limits = c(0, 12)
  ),
  VerbAgg = real_fit(package_data("lme4", "VerbAgg"), r2 ~ 0 + item | id, 3, family = "binomial"),
  Milk = real_fit(
    package_data("nlme", "Milk"), protein ~ factor(Time) * Diet | Cow, 3, variance = "component"
  )
)

# and not on these.
not_tuned_on <- list(
  Cars93 = real_fit(
    package_data("MASS", "Cars93"), log(Price) ~ Horsepower + Weight + Origin, 2,
    variance = "component"
  ),
  NOdata = real_fit(
    package_data("mixtools", "NOdata"), Equivalence ~ NO, 3, variance = "component"
  ),
  "NMES1988, Poisson" = real_fit(
    nmes, visits ~ health + chronic + gender + school + insurance + medicaid, 3,
    family = "poisson", concomitant = ~ age + medicaid
  ),
  RecreationDemand = real_fit(
    package_data("AER", "RecreationDemand"), trips ~ quality + ski + income + costS, 2,
    family = negbinomial, zero_inflated = TRUE
  ),
  patent = real_fit(
    package_data("flexmix", "patent"), Patents ~ lgRD, 3, family = "poisson", concomitant = ~RDS
  ),
  birthwt = real_fit(
    package_data("MASS", "birthwt"), bwt ~ age + lwt + factor(race) + smoke + ht + ui, 2
  ),
  ChickWeight = real_fit(
    datasets::ChickWeight, log(weight) ~ Time + I(Time^2) + (Time | Chick), 3,
    variance = "component"
  ),
  sleepstudy = real_fit(
    package_data("lme4", "sleepstudy"), Reaction ~ Days + (Days | Subject), 2,
    covariance = "component"
  ),
  bacteria = real_fit(
    package_data("MASS", "bacteria"), y ~ week + trt + (1 | ID), 2,
    family = "binomial", shared = ~trt
  ),
  PSID1976 = real_fit(
    package_data("AER", "PSID1976"), hours ~ education + experience + youngkids, 2,
    family = log_gamma, zero_inflated = TRUE, variance = "component",
    concomitant = ~ education + youngkids
  ),
  "pbcseq, albumin" = real_fit(
    liver, albumin ~ years + I(years^2) + age | id, 4, family = student, variance = "component"
  ),
  "CPS1985, all terms" = real_fit(wages, log(wage) ~ . - age, 3),
  PSID7682 = real_fit(
    package_data("AER", "PSID7682"),
    log(wage) ~ year * (experience + education + weeks + occupation + industry + south + smsa +
      married + gender + union + ethnicity) | id,
    4
  ),
  "Boston, crime" = real_fit(
    boston, crim ~ dis + lstat, 2, family = "lognormal", variance = "component"
  ),
  "Boston, lower status" = real_fit(
    boston, lstat / 100 ~ rm + age, 2, family = "beta", variance = "component"
  ),
  "betablocker, probit" = real_fit(
    package_data("flexmix", "betablocker"), cbind(Deaths, Total - Deaths) ~ Treatment | Center, 3,
    family = stats::binomial("probit"), shared = ~Treatment
  ),
  "cbpp, cloglog" = real_fit(
    package_data("lme4", "cbpp"), cbind(incidence, size - incidence) ~ period | herd, 2,
    family = stats::binomial("cloglog"), shared = ~period
  ),
  Fatalities = real_fit(
    package_data("AER", "Fatalities"),
    fatal ~ beertax + unemp + log(income) + year + offset(log(pop)) | state, 3,
    family = negbinomial
  ),
  "pbcseq, transformed" = real_fit(
    liver, bili ~ years + (years | id), 2, family = "transformed"
  ),
  Salamanders = real_fit(
    package_data("glmmTMB", "Salamanders"), count ~ cover | site, 2,
    family = "poisson", shared = ~spp, zero_inflated = ~Wtemp
  ),
  soup = real_fit(
    package_data("ordinal", "soup"), SURENESS ~ PROD | RESP, 3, family = "ordinal"
  ),
  "VerbAgg, three answers" = real_fit(
    package_data("lme4", "VerbAgg"), resp ~ btype | id, 3, family = "categorical",
    shared = ~ situ + mode
  ),
  housing = real_fit(
    package_data("MASS", "housing"), cbind(Sat, Infl, Type, Cont) ~ 1, 2, family = "categorical",
    weights = quote(Freq)
  ),
  "pbcseq, with death" = real_fit(
    transform(survival::pbcseq, years = day / 365.25, followed = futime / 365.25),
    list(log(bili) ~ years + (years | id), Surv(followed, status == 2) ~ 1), 3,
    covariance = "proportional"
  ),
  mgus2 = real_fit(
    survival::mgus2, list(hgb ~ sex, Surv(age - 20, age - 20 + futime / 12, death) ~ sex), 2,
    concomitant = ~age
  )
)

real_models <- c(tuned_on, not_tuned_on)

fit_real <- function(name, ...) {
  suppressMessages(suppressWarnings(
    do.call(mixanchor::mixanchor, c(real_models[[name]], list(threads = 1, ...)))
  ))
}
