#' Families for ratings and for categories
#'
#' `mix_ordinal()` is for answers that have an order, such as a rating or the stage of a disease.
#' `mix_categorical()` is for answers that have none. With several responses and no predictors, as
#' in `cbind(A, B, C) ~ 1`, it gives latent class analysis.
#'
#' The response is a factor, a labelled column from haven, or numbers, with 2 to 50 values. For
#' `mix_categorical()` it can be text too. A level that no row has is left out, while one that only
#' some classes give is ordinary. With several responses, a missing answer leaves out that answer
#' alone.
#'
#' @section Ordinal responses:
#' In a component, the probability of an answer up to level `c` is `F(threshold[c] - eta)`, where
#' `eta` is the linear predictor and `F` the logistic or normal distribution function. So a positive
#' coefficient makes higher answers more likely.
#'
#' The first threshold is 0, and each component has an intercept. The others are named for the
#' levels that they part, as in `threshold[mild|severe]`. The cut points of `MASS::polr()` are the
#' thresholds less the intercept. Thresholds are common to the components, unless
#' `variance = "component"`. The gaps between them have half-t priors: see `gap_scale` in
#' [mix_prior()].
#'
#' @section Categorical responses:
#' Each level after the first has its own coefficients, of its log odds against the first, as in
#' `nnet::multinom()`. They are named for the level and the column, as in `beta[1,bus:income]`, and
#' the prior is the same whichever level comes first. There can be no random effects and no offset.
#'
#' @section Results:
#' [predict()][predict.mixanchor()], `fitted()` and `posterior_epred()` give each level's
#' probability, and `residuals()` takes that from 1 for the level given and from 0 for the rest.
#' `plot()` draws the probabilities, and a fit with no predictors prints them. `simulate()` gives
#' answers in the response's own form, and `posterior_predict()` numbers a factor's levels from 1.
#' Neither family takes `zero_inflated` or
#' `limits`.
#'
#' A fit warns, as does [compare_k()], if the model has more parameters than its table of answers
#' can identify. One answer from each row seldom identifies classes: give several responses, or
#' group a subject's answers with `y ~ t | id`.
#'
#' @param link `"logit"`, for proportional odds, or `"probit"`.
#' @return A family object, for the `family` argument of [mixanchor()].
#' @seealso [mix_response()] for several responses, and [mix_families] for other families.
#' @examples
#' visits <- ChickWeight
#' visits$size <- cut(visits$weight, c(0, 60, 120, 200, Inf), c("tiny", "small", "medium", "large"))
#' fit <- mixanchor(size ~ Time | Chick, visits, k = 2, family = mix_ordinal(), seed = 1)
#' fit
#' predict(fit, data.frame(Time = c(6, 18)), type = "component")
#' \donttest{
#' plot(fit)
#'
#' # Latent classes, from a table of counts.
#' people <- as.data.frame(Titanic)
#' mixanchor(cbind(Class, Sex, Age, Survived) ~ 1, people, k = 2, family = mix_categorical(),
#'           weights = Freq, seed = 1)
#' }
#' @export
mix_ordinal <- function(link = "logit") {
  family_object("ordinal", check_choice(link, "link", families$ordinal$links))
}

families$ordinal <- new_family(
  quote(mix_ordinal()), c("logit", "probit"), "ordinal",
  as_levels = function(...) as_ordered_levels(...), read = function(...) read_levels(...),
  restore = function(...) restore_levels(...), learn = function(design) learn_ordinal(design),
  suggest = function(y) if (is_rating(y)) "mix_ordinal()",
  options = function(design) c(list(link = family_of(design)$link), level_options(design)),
  positions = function(design) threshold_names(design)[-1],
  probabilities = function(...) ordinal_probabilities(...),
  dispersion = "threshold", discrete = TRUE, prior = c(gap_scale = "threshold"),
  constants = list(gap_scale = c(engine = "gap", what = "an ordinal response's later thresholds"))
)

# Whether the values are a few whole numbers, each given many times.
is_rating <- function(y, most = 7) {
  values <- unique(y)
  length(values) %in% 3:most && all(values == round(values)) && length(y) >= 5 * length(values)
}

as_ordered_levels <- function(column, name) {
  if (is.character(column) && length(unique(column)) > 2) {
    fail(
      "The response `", name, "` is text, such as ", quoted(column[1]), ", which has no order. ",
      "Write factor(", name, ", levels = c(...), ordered = TRUE), with the lowest level first, or ",
      "use family = mix_categorical()."
    )
  }
  column <- as_levels(column, name)
  levels <- levels(column)
  numbered <- all(grepl("^[-(\\[]*[0-9]", levels))
  if (!is.ordered(column) && length(levels) > 2 && !numbered && !is.unsorted(levels)) {
    caution_of_data(
      "The levels of `", name, "` are taken in their alphabetical order: ",
      paste(levels, collapse = " < "), ". To set or confirm the order, make it an ordered factor."
    )
  }
  unanswered <- levels[is_unanswered(levels)]
  if (length(unanswered) > 0) {
    caution_of_data(
      "`", name, "` has the level ", listed(quoted(unanswered)), ", which was fitted as a step of ",
      "the scale. If it stands for no answer, make it NA."
    )
  }
  column
}

# Two levels have no threshold to estimate.
learn_ordinal <- function(design) {
  if (length(design$levels) == 2) {
    design$variance <- "common"
  }
  check_level_options(design)
}

# Draws by levels, from draws of a component's intercept and of its later thresholds.
ordinal_probabilities <- function(beta, thresholds, design) {
  below <- stats::make.link(family_of(design)$link)$linkinv(cbind(0, thresholds) - drop(beta))
  cbind(below, 1) - cbind(0, below)
}

print_thresholds <- function(fit, digits) {
  layout <- fit_layout(fit)
  columns <- which(layout$kind == "threshold")
  if (length(columns) > 0) {
    own <- !anyNA(layout$component[columns])
    means <- matrix(
      parameter_centres(fit, columns)$centre, byrow = TRUE, ncol = length(fit$design$levels) - 2
    )
    names <- list(if (own) component_labels(fit) else "", threshold_names(fit$design))
    cat("\nThresholds:\n")
    print(structure(cbind(0, means), dimnames = names), digits = digits)
  }
}

threshold_names <- function(design) paste0(utils::head(design$levels, -1), "|", design$levels[-1])
