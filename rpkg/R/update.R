#' Fit again with changes
#'
#' Repeats the call that made a fit, where `update()` is called, with some arguments changed. The
#' data must be found there, or be given again.
#'
#' @param object A fit from [mixanchor()].
#' @param formula. A formula in which `.` stands for that side of the old one. A right side with a
#'   `.` keeps any `| id`, unless it names another; one with no `.` is taken as it stands.
#' @param ... Arguments of [mixanchor()], by name. `NULL` restores an argument's default.
#' @param evaluate Whether to fit, or only to return the call.
#' @return A new fit, or its call.
#' @examples
#' fit <- mixanchor(weight ~ Time | Chick, ChickWeight, k = 2, seed = 1)
#' update(fit, . ~ . + I(Time^2), variance = "component")
#' @importFrom stats update
#' @export
update.mixanchor <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name_linter.
  fit <- response_fit(check_fit(object))
  call <- updated_call(fit$call, as.list(substitute(list(...)))[-1])
  formula <- fit$design$formula
  home <- parent.frame()
  if (!missing(formula.)) {
    change <- tryCatch(stats::as.formula(formula., home), error = function(error) NULL)
    if (length(change) < 2) {
      fail("`formula.` must be a formula such as . ~ . + z, not ", described(formula.), ".")
    }
    formula <- updated_formula(fit$design, change)
    home <- if (is.null(environment(change))) home else environment(change)
  }
  # The fit kept the constants and functions that its formula uses, but not where it found them.
  environment(formula) <- list2env(as.list(environment(fit$design$formula), TRUE), parent = home)
  call$formula <- formula
  if (check_flag(evaluate, "evaluate")) eval(call, parent.frame()) else call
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
