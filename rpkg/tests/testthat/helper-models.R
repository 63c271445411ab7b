# Small fitted models that between them use every option. Each is fitted on first use, and kept.

# Two well-separated components; 40 subjects of 3 rows, each subject in one component.
model_data <- withr::with_seed(1, {
  id <- rep(1:40, each = 3)
  w <- rnorm(40)[id]
  truth <- 1 + rbinom(40, 1, plogis(1.5 * unique(w)))[id]
  x <- runif(120, -1, 1)
  z <- rnorm(120)
  eta <- c(-1.5, 1.5)[truth] + c(0.5, -0.5)[truth] * x
  exposure <- runif(120, 5, 10)
  trials <- sample(10:20, 120, replace = TRUE)
  hit <- rbinom(120, 1, plogis(2 * eta))
  data.frame(
    id = sprintf("s%02d", id), truth, x, z, w, exposure, trials, hit,
    y = eta + 0.2 * z + rnorm(120, sd = c(0.3, 0.5)[truth]),
    count = rpois(120, exposure * exp(eta)),
    successes = rbinom(120, trials, plogis(eta)),
    answer = factor(c("no", "yes")[hit + 1]),
    times = sample(1:3, 120, replace = TRUE),
    gappy = replace(x, c(5, 50), NA),
    row.names = paste0("r", 1:120)
  )
})

# Responses for the wider families. Those with zeros have them by row, or for every fifth subject.
model_data <- withr::with_seed(2, within(model_data, {
  heavy <- c(-1.5, 1.5)[truth] + 0.5 * x + 0.2 * z + 0.3 * rt(120, 3)
  skewed <- exposure * exp(c(-1.5, 1.5)[truth] + 0.5 * x) * rgamma(120, 6, 6)
  clumped <- rpois(120, skewed)
  capped <- pmin(pmax(y, -1.7), 1.7)
  floored <- pmax(y + 1.6, 0)
  row_kept <- rbinom(120, 1, plogis(1 + w))
  subject_kept <- rep(1:40 %% 5 != 0, each = 3)
}))

model_arguments <- list(
  plain = alist(y ~ x),
  variances = alist(y ~ x, variance = "component"),
  binomial = alist(cbind(successes, trials - successes) ~ x, family = binomial()),
  binary = alist(hit ~ x | id, family = binomial()),
  logical = alist(hit == 1 ~ x | id, family = binomial()),
  factor = alist(answer ~ x | id, family = binomial()),
  poisson = alist(count ~ x + offset(log(exposure)), family = poisson()),
  grouped = alist(y ~ x | id),
  shared = alist(y ~ x, shared = ~z),
  concomitant = alist(y ~ x, concomitant = ~w),
  weights = alist(y ~ x, weights = times),
  excluded = alist(y ~ gappy, na.action = na.exclude),
  one = alist(y ~ x, k = 1),
  none = alist(y ~ x, anchors = anchor_none()),
  cdw = alist(y ~ x, anchors = anchor_cdw()),
  random = alist(y ~ x, anchors = anchor_random()),
  given = alist(y ~ x, anchors = list(high = first_rows_in(2), low = first_rows_in(1))),
  everything = alist(
    y ~ x | id, variance = "component", shared = ~z, concomitant = ~w, weights = times
  ),
  counts = alist(
    count ~ x | id, family = poisson(), offset = log(exposure), shared = ~z, concomitant = ~w,
    anchors = anchor_none()
  )
)

first_rows_in <- function(j) which(model_data$truth == j)[1:2]

model_names <- names(model_arguments)

# Between them, the models of each family have every anchor method and every option.
family_arguments <- list(
  student = alist(heavy ~ x, family = mix_student()),
  student_fixed = alist(
    heavy ~ x | id, family = mix_student(4), variance = "component", shared = ~z,
    concomitant = ~w, weights = times, offset = log(exposure), anchors = anchor_cdw()
  ),
  negbinomial = alist(clumped ~ x + offset(log(exposure)), family = mix_negbinomial()),
  negbinomial_all = alist(
    clumped ~ x | id, family = "negbinomial", variance = "component", shared = ~z,
    concomitant = ~w, weights = times, offset = log(exposure), anchors = anchor_cdw()
  ),
  gamma = alist(skewed ~ x, family = Gamma("log"), anchors = anchor_random()),
  gamma_all = alist(
    skewed ~ x | id, family = Gamma("log"), variance = "component", shared = ~z,
    concomitant = ~w, weights = times, offset = log(exposure)
  ),
  lognormal = alist(
    skewed * subject_kept ~ x | id, family = mix_lognormal(), variance = "component", shared = ~z,
    concomitant = ~w, weights = times, offset = log(exposure), zero_inflated = TRUE
  ),
  beta = alist(
    plogis(y) * row_kept ~ x, family = mix_beta(), variance = "component", shared = ~z,
    concomitant = ~w, weights = times, zero_inflated = TRUE, anchors = anchor_cdw()
  ),
  cloglog = alist(
    cbind(successes, trials - successes) ~ x | id, family = binomial("cloglog"), shared = ~z,
    anchors = anchor_cdw()
  ),
  terms = alist(
    y ~ x, component_terms = list(flat = ~ . - x, sloping = ~.), shared = ~z, concomitant = ~w
  ),
  limits = alist(capped ~ x, limits = c(-1.7, 1.7), weights = times, anchors = anchor_cdw()),
  limits_student = alist(
    floored ~ x | id, family = mix_student(), limits = c(0, Inf), variance = "component",
    shared = ~z, concomitant = ~w, offset = log(exposure)
  ),
  zero_poisson = alist(
    count * row_kept ~ x, family = poisson(), zero_inflated = TRUE, offset = log(exposure),
    concomitant = ~w
  ),
  zero_one = alist(
    clumped * row_kept ~ x, k = 1, family = mix_negbinomial(2), zero_inflated = TRUE,
    concomitant = ~w
  ),
  zero_subjects = alist(
    clumped * subject_kept ~ x | id, family = mix_negbinomial(), zero_inflated = TRUE,
    variance = "component", shared = ~z, weights = times, anchors = anchor_none()
  ),
  row_zeros = alist(
    count * row_kept ~ x | id, family = poisson(), zero_inflated = ~z, offset = log(exposure),
    concomitant = ~w, weights = times, anchors = anchor_cdw()
  ),
  row_zeros_gamma = alist(skewed * row_kept ~ x, family = Gamma("log"), zero_inflated = ~z),
  zero_binary = alist(hit ~ x | id, family = binomial(), zero_inflated = TRUE),
  zero_gamma = alist(
    skewed * row_kept ~ x, family = Gamma("log"), zero_inflated = TRUE, weights = times,
    anchors = anchor_cdw()
  ),
  zero_gaussian = alist(
    y * subject_kept ~ x | id, zero_inflated = TRUE, concomitant = ~w, anchors = anchor_random()
  ),
  zero_limits = alist(
    floored * row_kept ~ x, zero_inflated = TRUE, limits = c(0, Inf),
    anchors = list(high = which(model_data$y > 1 & model_data$row_kept)[1:2], low = NULL)
  )
)

# Responses in which each subject has an intercept of its own, and in `grown` a slope too.
model_data <- withr::with_seed(3, within(model_data, {
  lift <- rep(rnorm(40, sd = 0.45), each = 3)
  grown <- y + lift + x * rep(rnorm(40, sd = 0.5), each = 3)
  tally <- rpois(120, exposure * exp(c(-1, 1.5)[truth] + 0.5 * x + lift))
}))

# These are slow to work out by hand, so they have few draws, thinned so that none repeats.
effect_arguments <- lapply(FUN = c, draws = 25, thin = 9, list(
  slope = alist(grown ~ x + (x | id)),
  slope_free = alist(
    grown ~ x + (x | id), covariance = "component", variance = "component", shared = ~z,
    concomitant = ~w, weights = times, offset = log(exposure), anchors = anchor_cdw()
  ),
  slope_proportional = alist(
    grown * subject_kept ~ x + (x || id), covariance = "proportional", zero_inflated = TRUE,
    anchors = anchor_random()
  ),
  # Under the default prior an empty component's sd can reach 10, and then no simulation could show
  # its mean, exp(sd^2 / 2).
  intercept_poisson = alist(
    tally * subject_kept ~ x + (1 | id), family = poisson(), offset = log(exposure),
    zero_inflated = TRUE, covariance = "component", concomitant = ~w, anchors = anchor_none(),
    prior = mix_prior(sd_scale = 0.25)
  ),
  intercept_limits = alist(
    pmax(grown, -2) ~ x + (1 | id), limits = c(-2, Inf), shared = ~z,
    anchors = list(high = first_rows_in(2)[1], low = first_rows_in(1)[1])
  )
))

model_arguments <- c(model_arguments, family_arguments, effect_arguments)

fitted_models <- new.env()

# Runs this short can warn that their chains disagree.
model_fit <- function(name) {
  if (is.null(fitted_models[[name]])) {
    arguments <- model_arguments[[name]]
    usual <- alist(data = model_data, k = 2, chains = 2, draws = 200, warmup = 200, seed = 1)
    arguments <- c(arguments, usual[setdiff(names(usual), names(arguments))])
    fitted_models[[name]] <- suppressMessages(
      suppressWarnings(do.call(mixanchor, arguments), classes = "mixanchor_warning")
    )
  }
  fitted_models[[name]]
}
