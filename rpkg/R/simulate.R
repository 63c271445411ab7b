#' Simulate responses from a fit
#'
#' Draws from the posterior predictive distribution: each simulation takes one posterior draw at
#' random, a new component for every row or subject, anchors too, and then a response for every row.
#'
#' With random effects, each subject's are drawn afresh too, unless `re.form = NULL`.
#'
#' @inheritParams predict.mixanchor
#' @param nsim The number of simulations.
#' @param seed `NULL` to use R's random stream, or a whole number, which leaves it as it was.
#' @param prior Whether to draw the parameters from the fit's prior instead: see [prior_predictive].
#' @param re.form As in lme4: `NA` for new subjects, or `NULL` to draw each fitted subject's
#'   component and random effects given its responses. It matters only with random effects.
#' @return As [stats::simulate()] describes: a data frame with a column for each simulation, and the
#'   attribute `seed`. Each column has the response's own form, such as a factor, or a matrix of
#'   successes and failures. Several responses give a named list of such data frames, whose columns
#'   of one name share their draw and their classes.
#' @seealso [posterior_predict.mixanchor()] for new rows.
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, seed = 1)
#' head(simulate(fit, nsim = 3, seed = 1))
#' @importFrom stats simulate
#' @export
simulate.mixanchor <- function(object, nsim = 1, seed = NULL, ..., prior = FALSE,
                               re.form = NA, response = NULL) { # nolint: object_name_linter.
  fit <- check_fit(object)
  check_no_dots(...)
  nsim <- check_whole(nsim, "nsim")
  own <- !is_drawn_jointly(fit, response, re.form, NULL) &&
    wants_own_effects(re.form, response_design(fit$design, response), NULL)
  if (check_flag(prior, "prior")) {
    if (own) {
      fail("The prior knows nothing of the fitted subjects, so `prior = TRUE` needs re.form = NA.")
    }
    return(simulate_prior(fit$design, component_labels(fit), fit$prior, nsim, seed, response))
  }
  with_simulation_seed(seed, {
    total <- nrow(fit$draws)
    fit <- with_draws(fit, sample.int(total, nsim, replace = nsim > total))
    simulation_frames(fit, response, own)
  })
}

# Evaluates `code` under the seed, and records that as stats::simulate() does.
with_simulation_seed <- function(seed, code) {
  if (is.null(seed)) {
    if (is.null(random_state())) stats::runif(1)
    state <- random_state()
  } else {
    before <- random_state()
    set.seed(check_seed(seed))
    on.exit(restore_random_state(before))
    state <- structure(seed, kind = as.list(RNGkind()))
  }
  result <- code
  attr(result, "seed") <- state
  result
}

# A column of new responses for each of the model's draws, in a data frame for each response.
simulation_frames <- function(model, response, own_effects = FALSE) {
  if (own_effects) {
    view <- response_fit(model, response)
    table <- subject_draws(view, view$design, NULL, NULL, NULL, responses = TRUE)
    return(simulation_frame(table, view$design))
  }
  tables <- joint_replicates(model, model$design, NULL, NULL)
  picked_result(Map(simulation_frame, tables, response_designs(model$design)), response, model)
}

simulation_frame <- function(table, design) {
  nsim <- nrow(table)
  restore <- family_of(design)$restore
  columns <- lapply(seq_len(nsim), function(t) pad_rows(design, restore(table[t, ], design)))
  rows <- names(pad_rows(design, stats::setNames(nm = rownames(design$frame))))
  structure(
    lapply(columns, function(column) if (is.matrix(column)) column else unname(column)),
    names = paste0("sim_", seq_len(nsim)), row.names = rows, class = "data.frame"
  )
}

random_state <- function() get0(".Random.seed", globalenv(), inherits = FALSE)

restore_random_state <- function(state) {
  if (is.null(state)) {
    rm(".Random.seed", envir = globalenv())
  } else {
    assign(".Random.seed", state, globalenv()) # nolint: object_name_linter.
  }
}

# Draws by rows. A binomial row's values are counts of successes.
replicates <- function(fit, design, ndraws, seed) {
  settings <- list(type = "replicates", seed = check_seed(seed))
  matrix(apply_draws("predict", fit, design, ndraws, settings)$values, ncol = nrow(design$x))
}

# A new count of successes needs the row's trials, which only the response tells.
design_to_simulate <- function(design, newdata, grouped = FALSE) {
  if (is.null(design$trials) || is.null(newdata)) {
    return(new_design(design, newdata, grouped = grouped))
  }
  columns <- names(check_newdata(newdata))
  lacking <- lacked(design, list(design$terms$mean[[2]]), columns)
  if (length(lacking) > 0) {
    fail(
      "`newdata` has no column ", listed(backticked(lacking), "or"), ". New responses need each ",
      "row's trials: give any successes and failures that add up to them."
    )
  }
  grouped <- grouped && can_evaluate(design, design$terms$group, columns)
  new_design(design, newdata, "needed", grouped)
}
