# How often ordinary data draw a word on tied values, unseen levels, identification or medians:
# models of real data from Debian's R packages, and the true mixtures of cases.R.
#
#   Rscript inst/studies/groups/ordinary.R [simulated data sets of each kind]

library(mixanchor)
source(file.path("inst", "studies", "groups", "cases.R"))
repeats <- as.integer(c(commandArgs(trailingOnly = TRUE), 10)[1])

real <- function(package, name, formula, ...) {
  data <- tryCatch(getExportedValue(package, name), error = function(error) {
    get(utils::data(list = name, package = package, envir = environment()))
  })
  data <- utils::head(as.data.frame(data), 2000)
  stats::setNames(list(list(formula = formula, data = data, ...)), name)
}

own <- "component"
gamma <- Gamma("log")
models <- c(
  real("mixanchor", "mammals", log(brain_g) ~ log(body_g)),
  real("datasets", "faithful", waiting ~ 1, variance = own),
  real("datasets", "iris", Petal.Width ~ Sepal.Length, variance = own),
  real("datasets", "mtcars", mpg ~ wt + factor(am)),
  real("datasets", "airquality", Ozone ~ Temp + factor(Month), family = gamma),
  real("datasets", "ToothGrowth", len ~ supp + factor(dose)),
  real("datasets", "warpbreaks", breaks ~ wool + tension, family = poisson()),
  real("datasets", "InsectSprays", count ~ spray, family = poisson()),
  real("datasets", "quakes", mag ~ stations + depth, variance = own),
  real("datasets", "swiss", Fertility ~ Education + Catholic),
  real("datasets", "ChickWeight", weight ~ factor(Time) | Chick),
  real("datasets", "CO2", uptake ~ log(conc) + Type + (1 | Plant)),
  real("datasets", "esoph", cbind(ncases, ncontrols) ~ alcgp, family = binomial()),
  real("MASS", "Boston", log(medv) ~ lstat + rm + chas, variance = own),
  real("MASS", "birthwt", bwt ~ lwt + smoke + factor(race), variance = own),
  real("MASS", "cats", Hwt ~ Bwt + Sex, family = gamma, variance = own),
  real("MASS", "geyser", waiting ~ duration, variance = own),
  real("MASS", "crabs", FL ~ CL + sex, variance = own),
  real("MASS", "quine", Days ~ Eth + Age, family = mix_negbinomial()),
  real("MASS", "epil", y ~ factor(period) + lbase | subject, family = poisson()),
  real("MASS", "Insurance", Claims ~ Age + offset(log(Holders)), family = poisson()),
  real("MASS", "Sitka", size ~ factor(Time) + (1 | tree)),
  real("MASS", "bacteria", y ~ week | ID, family = binomial()),
  real("MASS", "whiteside", Gas ~ Temp, family = mix_student()),
  real("nlme", "Orthodont", distance ~ factor(age) + (1 | Subject)),
  real("nlme", "Oxboys", height ~ age + (age | Subject), covariance = own),
  real("nlme", "Milk", protein ~ factor(Time) + (1 | Cow)),
  real("nlme", "BodyWeight", weight ~ Time + (1 | Rat)),
  real("lme4", "sleepstudy", Reaction ~ Days + (Days | Subject), covariance = "proportional"),
  real("lme4", "cbpp", cbind(incidence, size - incidence) ~ period | herd, family = binomial()),
  real("lme4", "grouseticks", TICKS ~ YEAR + cHEIGHT, family = mix_negbinomial()),
  real("survival", "pbcseq", log(bili) ~ splines::ns(day, 3) + sex + (1 | id)),
  real("survival", "veteran", time ~ karno + celltype, family = gamma),
  real("carData", "Prestige", prestige ~ education + type, variance = own),
  real("carData", "Salaries", log(salary) ~ rank + yrs.service, variance = own),
  real("carData", "Davis", repwt ~ weight, variance = own),
  real("carData", "Blackmore", log(exercise + 0.1) ~ age + group + (1 | subject)),
  real("carData", "Vocab", vocabulary ~ education + sex, variance = own),
  real("AER", "CPS1985", log(wage) ~ education + experience + gender, variance = own),
  real("AER", "CASchools", read ~ income + english, variance = own),
  real("AER", "HousePrices", price ~ log(lotsize) + aircon, family = gamma, variance = own),
  real("AER", "NMES1988", visits ~ health + chronic + gender, family = mix_negbinomial()),
  real("AER", "TeachingRatings", eval ~ beauty + gender, variance = own),
  real("pscl", "bioChemists", art ~ fem + ment, family = poisson(), zero_inflated = TRUE),
  real("flexmix", "NPreg", yp ~ x, family = poisson()),
  real("flexmix", "betablocker", cbind(Deaths, Total - Deaths) ~ Treatment | Center,
       family = binomial()),
  real("flexmix", "patent", Patents ~ lgRD, family = poisson()),
  real("flexmix", "trypanosome", Dead ~ 1, shared = ~ log(Dose), family = binomial()),
  real("mixtools", "tonedata", tuned ~ stretchratio, variance = own),
  real("mixtools", "NOdata", Equivalence ~ NO, variance = own)
)

# What a fit, its fitted values and its plot say, of the kinds that are counted here.
words_on <- function(model, seed) {
  said <- character()
  hear <- function(condition) {
    kind <- sub("mixanchor_(warning|message)_", "", class(condition)[1])
    if (grepl("as if by design", conditionMessage(condition))) kind <- "design"
    said <<- c(said, intersect(kind, c("tied", "design", "unseen", "unidentified", "median")))
    invokeRestart(if (inherits(condition, "warning")) "muffleWarning" else "muffleMessage")
  }
  withCallingHandlers(warning = hear, message = hear, {
    fit <- do.call(mixanchor, c(model, list(chains = 2, draws = 1000, seed = seed)))
    tidy(fit)
    fitted(fit)
    moved <- grepl("As in the data", plot(fit, max_points = 10)$labels$caption)
  })
  toString(unique(c(said, if (moved) "moves with the axis")))
}

cat("Real data:", length(models), "models, each with k = 2 and 3\n")
for (name in names(models)) {
  for (k in 2:3) {
    said <- words_on(c(models[[name]], k = k), 1)
    if (said != "") cat(" ", name, "k =", k, ":", said, "\n")
  }
}

# A factor whose levels have nothing to do with the classes, and a response kept to one decimal.
plainer <- function(model) {
  subject <- if (is.null(model$data$id)) seq_len(nrow(model$data)) else model$data$id
  model$data$site <- factor(sample(4, max(subject), TRUE, 4:1))[subject]
  if (is.null(model$data$id)) {
    model$formula <- stats::update(model$formula, . ~ . + site)
  } else {
    model$formula <- do.call(substitute, list(model$formula, list(t = quote(factor(t)))))
  }
  if (is.null(model$limits)) {
    model$data$y <- if (all(model$data$y > 0)) signif(model$data$y, 3) else round(model$data$y, 1)
  }
  model
}

kinds <- c(true_mixtures, overlapping_mixtures)
cat("Simulated data:", repeats * length(kinds), "true mixtures\n")
for (name in names(kinds)) {
  for (seed in seq_len(repeats)) {
    set.seed(1000 * match(name, names(kinds)) + seed)
    model <- kinds[[name]](sample(200:800, 1))
    said <- words_on(if (seed %% 2 == 0) plainer(model) else model, seed)
    if (said != "") cat(" ", name, "seed", seed, ":", said, "\n")
  }
}
