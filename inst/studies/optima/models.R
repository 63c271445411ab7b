# Mixtures of regressions on real data sets, by the name of the data.

real_model <- function(package, name, formula, family = stats::gaussian()) {
  found <- new.env()
  utils::data(list = name, package = package, envir = found)
  data <- stats::na.omit(as.data.frame(found[[name]])[all.vars(formula)])
  stats::setNames(list(list(formula = formula, data = data, family = family)), name)
}

poisson <- stats::poisson()
binomial <- stats::binomial()

# The search was tuned on these,
tuning_models <- c(
  real_model("MASS", "quine", Days ~ Eth + Sex + Age + Lrn, poisson),
  real_model("MASS", "Boston", medv ~ lstat + rm + crim + chas),
  real_model("MASS", "birthwt", bwt ~ lwt + factor(race) + smoke),
  real_model("MASS", "epil", y ~ lbase + trt + lage | subject, poisson),
  real_model("MASS", "UScrime", log(y) ~ Po1 + Ineq),
  real_model("AER", "CPS1985", log(wage) ~ education + experience + gender),
  real_model("AER", "RecreationDemand", trips ~ quality + ski + income, poisson),
  real_model("AER", "Journals", log(subs) ~ log(price / citations)),
  real_model("lme4", "grouseticks", TICKS ~ YEAR + cHEIGHT, poisson),
  real_model("lme4", "cbpp", cbind(incidence, size - incidence) ~ period, binomial),
  real_model("pscl", "bioChemists", art ~ fem + kid5 + ment, poisson),
  real_model("flexmix", "patent", Patents ~ lgRD + RDS, poisson),
  real_model("mixtools", "tonedata", tuned ~ stretchratio)
)

# and not on these.
other_models <- c(
  real_model("MASS", "Cars93", log(Price) ~ Horsepower + Origin),
  real_model("MASS", "ships", incidents ~ log(service + 1) + period, poisson),
  real_model("MASS", "cats", Hwt ~ Bwt + Sex),
  real_model("MASS", "Traffic", y ~ limit + factor(year), poisson),
  real_model("AER", "CASchools", read ~ log(income) + english + lunch),
  real_model("AER", "Affairs", affairs ~ yearsmarried + religiousness + rating, poisson),
  real_model("AER", "HousePrices", log(price) ~ log(lotsize) + bathrooms + aircon),
  real_model("lme4", "sleepstudy", Reaction ~ Days | Subject),
  real_model("lme4", "cake", angle ~ temp + recipe),
  real_model("pscl", "prussian", y ~ year, poisson),
  real_model("flexmix", "betablocker", cbind(Deaths, Total - Deaths) ~ Treatment, binomial),
  real_model("mixtools", "NOdata", Equivalence ~ NO)
)
