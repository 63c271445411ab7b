# Draws that are given what each subject's responses tell of its component and its random effects,
# as lme4, rstanarm and brms give under `re.form = NULL`.

# The `...` of a method that takes the spellings of both lme4 and brms, as tidybayes passes them.
# nolint start: object_name_linter.
effects_wanted <- function(..., .default = NA, re_formula = .default, re.form = re_formula,
                           allow_new_levels = TRUE, allow.new.levels = allow_new_levels,
                           dpar = NULL) {
  check_no_dots(...)
  if (!is.null(dpar)) {
    fail("`dpar` must be NULL. For one component, use `component` in posterior_linpred().")
  }
  list(form = re.form, allow_new = check_flag(allow.new.levels, "allow.new.levels"))
}
# nolint end

# Draws by rows, of expected responses in component j or the mixture, or of new responses, which
# for a binomial row are counts. `design` is grouped, and is that of `newdata`.
subject_draws <- function(fit, design, newdata, ndraws, seed, responses, j = NULL,
                          allow_new = TRUE) {
  seed <- check_seed(seed)
  draw_rows <- function(fit, rows) {
    # Fitted subjects and new ones are drawn apart, and must not share their random numbers.
    seed <<- seed %% 1000000000L + 1L
    if (responses && !is_grouped(rows)) {
      return(t(replicates(fit, design, ndraws, seed)))
    }
    type <- if (responses) "ownResponses" else if (is_grouped(rows)) "ownMeans" else "draws"
    settings <- c(component_setting(j), list(type = type, seed = seed))
    values <- apply_draws("predict", fit, rows, ndraws, settings, is_grouped(rows))$values
    values <- matrix(values, nrow = nrow(rows$x), byrow = TRUE)
    if (responses && has_trials(rows)) round(values * row_trials(rows)) else values
  }
  t(if (is.null(newdata)) {
    draw_rows(fit, design)
  } else {
    interval <- if (responses) "prediction" else "credible"
    predict_subjects(fit, design, newdata, draw_rows, interval, allow_new)
  })
}
