#' Fit again with changes
#'
#' Repeats the call that made a fit, where `update()` is called, with some arguments changed. The
#' data must be found there, or be given again.
#'
#' @param object A fit from [mixanchor()].
#' @param formula. A formula in which `.` stands for that side of the old one. A right side with a
#'   `.` keeps any `| id`, unless it names another; one with no `.` is taken as it stands.
#'   With several responses it changes each, or a list takes the place of all.
#' @param response The name or number of the one response that `formula.` is to change.
#' @param ... Arguments of [mixanchor()], by name. `NULL` restores an argument's default.
#' @param evaluate Whether to fit, or only to return the call.
#' @return A new fit, or its call.
#' @examples
#' fit <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 2, seed = 1)
#' update(fit, . ~ . + I(Time^2), variance = "component")
#' @importFrom stats update
#' @export
update.mixanchor <- function(object, formula., ..., evaluate = TRUE, # nolint: object_name_linter.
                             response = NULL) {
  fit <- check_fit(object)
  call <- updated_call(fit$call, as.list(substitute(list(...)))[-1])
  views <- response_designs(fit$design)
  home <- parent.frame()
  changed <- names(views)[if (is.null(response)) TRUE else check_response(response, fit$design)]
  if (!missing(formula.) && is.list(formula.)) {
    call$formula <- substitute(formula.)
  } else {
    change <- if (!missing(formula.)) check_change(formula., home, length(changed))
    responses <- lapply(views, function(view) {
      written_response(view, if (view$name %in% changed) change, home)
    })
    call$formula <- if (length(views) > 1) as.call(c(quote(list), responses)) else responses[[1]]
  }
  if (check_flag(evaluate, "evaluate")) eval(call, parent.frame()) else call
}

check_change <- function(formula, home, responses) {
  change <- tryCatch(stats::as.formula(formula, home), error = function(error) NULL)
  if (length(change) < 2) {
    fail("`formula.` must be a formula such as . ~ . + z, not ", described(formula), ".")
  }
  if (responses > 1 && length(change) == 3 && !"." %in% all.vars(change[[2]])) {
    fail("`formula.` would give every response one left side. Choose one with `response`.")
  }
  change
}

# A response's formula, or its call of mix_response(), with any change made.
written_response <- function(view, change, home) {
  formula <- if (is.null(change)) view$formula else updated_formula(view, change)
  if (!is.null(change) && !is.null(environment(change))) {
    home <- environment(change)
  }
  # The fit kept the constants and functions that its formula uses, but not where it found them.
  environment(formula) <- list2env(as.list(environment(view$formula), TRUE), parent = home)
  if (is.null(view$call)) {
    return(formula)
  }
  own <- Filter(Negate(is.null), list(formula = formula, prior = view$prior))
  replace(view$call, names(own), own)
}

updated_call <- function(call, changes) {
  if (is.null(call)) {
    fail("This fit was not made by a call to mixanchor(), so it has no call to update.")
  }
  if (sum(nzchar(names(changes))) < length(changes)) {
    fail("Every argument after the formula needs a name, as in update(fit, k = 3).")
  }
  for (name in names(changes)) {
    if (!is.null(changes[[name]]) || name %in% names(call)) call[[name]] <- changes[[name]]
  }
  call
}

# update.formula() would take `x | id` for one term.
updated_formula <- function(design, change) {
  old <- split_group(design$formula)
  if ("." %in% all.vars(old$formula)) {
    bars <- split_effects(old$formula[[3]])$written
    old$formula <- stats::formula(design$terms$mean)
    old$formula[[3]] <- Reduce(function(sum, bar) call("+", sum, bar), bars, old$formula[[3]])
  }
  if (length(change) == 2) {
    change <- stats::as.formula(call("~", quote(.), change[[2]]))
  }
  right <- change[[3]]
  if (is_call_to(right, "|") && identical(right[[3]], quote(.))) {
    change[[3]] <- right[[2]]
  }
  new <- split_group(change)
  group <- if (is.null(new$group) && "." %in% all.vars(right)) old$group else new$group
  formula <- stats::update.formula(old$formula, new$formula)
  if (!is.null(group)) {
    formula[[3]] <- call("|", formula[[3]], group[[2]])
  }
  formula
}
