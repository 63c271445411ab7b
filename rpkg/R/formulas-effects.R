# lme4's terms for random effects, such as (1 + t | id).

# The names that lme4 and glmmTMB put before such a term, for its covariance matrix.
covariance_structures <- c(
  "us", "diag", "homdiag", "cs", "homcs", "ar1", "hetar1", "toep", "homtoep", "ou", "exp", "gau",
  "mat", "rr", "propto", "equalto"
)

is_effect_term <- function(expression) {
  is_call_to(expression, c("(", covariance_structures)) && length(expression) > 1 &&
    is_call_to(expression[[2]], c("|", "||"))
}

# A formula's right side as its `fixed` part, NULL if nothing is left, a list of the random effects'
# terms as `written`, and a list of the `bars` inside those.
split_effects <- function(expression) {
  if (is_effect_term(expression)) {
    return(list(written = list(expression), bars = list(expression[[2]])))
  }
  if (!is_call_to(expression, c("+", "-")) || length(expression) != 3) {
    return(list(fixed = expression))
  }
  left <- split_effects(expression[[2]])
  adds <- is_call_to(expression, "+")
  right <- if (adds) split_effects(expression[[3]]) else list(fixed = expression[[3]])
  sides <- c(left$fixed, right$fixed)
  list(
    fixed = if (adds && length(sides) < 2) sides[[1]] else as.call(c(expression[[1]], sides)),
    written = c(left$written, right$written), bars = c(left$bars, right$bars)
  )
}

# The result of split_group(), with the random effects taken out of its formula. It gains their
# terms as `effects`, and for the intercept and each of those terms its group of correlated ones.
# The attribute `diagonal` lists any groups whose columns are uncorrelated too.
with_effect_terms <- function(parts) {
  found <- split_effects(parts$formula[[3]])
  parts$formula[[3]] <- if (is.null(found$fixed)) 1 else found$fixed
  refuse_bars(parts$formula[[3]], "formula")
  if (length(found$bars) == 0) {
    return(parts)
  }
  lapply(found$written, check_structure)
  one_sided <- function(side) stats::as.formula(call("~", side), environment(parts$formula))
  parts$group <- one_sided(effect_subject(found$bars, parts$group))
  own <- lapply(found$bars, function(bar) read_bar(bar, one_sided(bar[[2]])))
  keys <- lapply(own, keys_with_intercept)
  if (anyDuplicated(unlist(keys))) {
    fail(
      "`formula` has the random effect `", unlist(keys)[anyDuplicated(unlist(keys))], "` twice. ",
      "For uncorrelated effects, write (1 + t || id) or (1 | id) + (0 + t | id)."
    )
  }
  parts$effects <- stats::terms(stats::reformulate(
    c("1", unlist(lapply(own, attr, "term.labels"))),
    intercept = "(Intercept)" %in% unlist(keys), env = environment(parts$formula)
  ))
  term <- rep(seq_along(keys), lengths(keys))
  diagonal <- vapply(found$written, is_call_to, NA, "diag")[term]
  group <- cumsum(!duplicated(term) | vapply(found$bars, is_call_to, NA, "||")[term])
  parts$effect_terms <- structure(
    group[match(c("(Intercept)", term_keys(parts$effects)), unlist(keys))],
    diagonal = if (any(diagonal)) unique(group[diagonal])
  )
  parts
}

check_structure <- function(term) {
  if (!is_call_to(term, c("(", "us", "diag")) || length(term) > 2) {
    fail(
      "`formula` has the term ", deparse1(term), ", but mixanchor has no such covariance ",
      "structure. Random effects are freely correlated, as in (1 + t | id), or uncorrelated with ",
      "a variance each, as in diag(1 + t | id).",
      if (is_call_to(term, c("ar1", "ou"))) " For errors correlated in time, use serial = ~ ar1(t)."
    )
  }
}

keys_with_intercept <- function(terms) {
  c(if (attr(terms, "intercept") == 1) "(Intercept)", term_keys(terms))
}

read_bar <- function(bar, formula) {
  refuse_bars(bar[[2]], "formula")
  terms <- tryCatch(stats::terms(formula), error = function(error) NULL)
  if (length(attr(terms, "offset")) > 0 || is.null(terms) || !length(keys_with_intercept(terms))) {
    fail(
      "`formula` has the term (", deparse1(bar), "), but the left of the bar must name the ",
      "random effects, as in (1 + t | id)."
    )
  }
  terms
}

# The one grouping factor of all the bars.
effect_subject <- function(bars, group) {
  subjects <- unique(c(lapply(bars, `[[`, 3), group[[2]]))
  if (length(subjects) > 1 || !is_one_grouping(subjects[[1]])) {
    fail(
      "`formula` groups the rows by ", listed(backticked(vapply(subjects, deparse1, ""))),
      ", but nested and crossed random effects are not supported. Keep the one factor whose ",
      "levels belong to components, and put any other in `shared`. To combine several into one, ",
      "use interaction()."
    )
  }
  subjects[[1]]
}
