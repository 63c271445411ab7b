#' Times to an event
#'
#' A response written `Surv(time, event)` is a time to an event, censored where `event` is 0.
#' `Surv(entry, time, event)` is for subjects who came under observation late, as when time is age.
#' Alone it gives a mixture of survival regressions. Beside other responses it gives the joint
#' latent class model, in which a subject's class explains both its trajectory and its risk.
#'
#' The hazard in component `j` is `exp(x'beta_j)` times a baseline, so the coefficients are log
#' hazard ratios. Those of covariates differ by component unless they are `shared`. The baseline is
#' common, which makes the classes' hazards proportional, unless `variance = "component"`.
#'
#' * `mix_weibull()`, the default for `Surv()`, has the cumulative hazard
#'   `exp(x'beta) * (t / reference)^shape`. The intercept is the log cumulative hazard at the time
#'   `reference`. The log of `shape` has a normal prior about 0, with a standard deviation of 1.5.
#' * `mix_piecewise()` has a constant hazard between `cuts`. The intercept is the log hazard up to
#'   the first cut, and each `baseline` is a later piece's hazard over that. The log ratio of two
#'   neighbours has the same normal prior.
#'
#' @section The data:
#' The status is read as by [survival::Surv()]: 1 or `TRUE` for an event, or 2 if the codes are 1
#' and 2. For any other coding, say which value is the event, as in `Surv(time, status == 2)`.
#'
#' A subject has one time. In long data it may be repeated on each row, with its covariates, and is
#' counted once; or it may come from a table of its own, through [mix_response()]. There are no
#' recurrent events, covariates that change over time, random effects, or left or interval
#' censoring.
#'
#' Competing risks are a response for each cause, with the same times:
#' `list(death = Surv(t, cause == 1) ~ x, transplant = Surv(t, cause == 2) ~ x)`.
#'
#' With late entry the mixing weights are those of the population at time zero, not of those who
#' survived to enter. If few of a class survive so long, its weight is uncertain. So count time from
#' near the earliest entry, as in `age - 60`. That takes the subjects to be the survivors of one
#' population. If the classes' shares change with the time of entry for other reasons, the fit
#' warns, with the class `mixanchor_warning_entry`: add that time to `concomitant`.
#'
#' @section What a fit gives:
#' * [summary()] and `tidy(exponentiate = TRUE)` give hazard ratios, also between the classes.
#' * `plot(type = "survival")` draws each class's curve over its Kaplan-Meier curve.
#' * `predict(type = "survival")` and `"incidence"` give a subject's prognosis from its visits so
#'   far: see [predict.mixanchor()].
#' * [residuals()] are martingale residuals. [fitted()], the other types of `predict()` and
#'   [simulate()] describe the time of the event if nothing censored it, which can lie far beyond
#'   the follow-up.
#'
#' The model assumes that within a class, the other responses say no more of the risk. A fit warns,
#' with the class `mixanchor_warning_association`, if a score test rejects that at the 1% level.
#' For classes that the event does not help to define, see [distal_outcome()].
#'
#' @param shape A value at which to fix the shape, such as 1 for a constant hazard. `NULL` estimates
#'   it.
#' @param reference The time at which the intercept is the log cumulative hazard. `NULL` takes the
#'   median time of the events, which makes the prior the same in any units of time.
#' @param cuts Up to 30 rising times, after each of which the hazard changes. `NULL` takes the
#'   quintiles of the events' times, or fewer quantiles if there are under 50 events.
#' @return A family object, for the `family` argument of [mixanchor()] or [mix_response()].
#' @examples
#' visits <- transform(survival::pbcseq, years = day / 365.25, followed = futime / 365.25)
#' \donttest{
#' fit <- mixanchor(
#'   list(bili = log(bili) ~ years + (years | id), death = Surv(followed, status == 2) ~ 1 | id),
#'   visits, k = 2, seed = 1
#' )
#' tidy(fit, exponentiate = TRUE, conf.int = TRUE, response = "death")
#' plot(fit, type = "survival")
#' predict(fit, subset(visits, id %in% c(2, 4)), type = "survival", landmark = 3, times = c(5, 10))
#' }
#' @name mix_hazards
NULL

#' @rdname mix_hazards
#' @export
mix_weibull <- function(shape = NULL, reference = NULL) {
  if (!is.null(reference) && (!are_numbers(reference) || reference <= 0)) {
    fail("`reference` must be one positive time, not ", described(reference), ".")
  }
  if (!is.null(check_fixed(shape, "shape", 0.01)) && shape > 400) {
    fail("`shape` must be at most 400, not ", described(shape), ".")
  }
  family_object(
    "weibull", "log",
    shape = check_fixed(shape, "shape", 0.01), reference = if (!is.null(reference)) reference + 0
  )
}

families$weibull <- new_family(
  quote(mix_weibull()), "log", "Weibull",
  read = function(...) read_events(...),
  learn = function(design) {
    design$reference <- c(design$settings$reference, event_quantiles(design, 0.5))[1]
    design
  },
  options = function(design) list(reference = design$reference),
  describe = function(design) {
    paste0(
      describe_events(design), "; the intercepts are log cumulative hazards at time ",
      signif(design$reference, 4)
    )
  },
  cumulative = function(design, values, times) {
    shape <- if (is.null(design$fixed)) drop(values("shape")) else design$fixed$shape
    outer(rep_len(shape, nrow(values("beta"))), times / design$reference, function(a, t) t^a)
  },
  dispersion = "shape", fixable = "shape", settings = list(reference = NULL), takes_effects = FALSE
)
