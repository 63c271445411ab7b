# ggeffects asks insight for the predictions of a model that it does not know. It passes on neither
# the level nor the kind of interval that its user chose, yet labels the result with them.

# The arguments of get_predicted() that a running ggpredict() stands for. NULL if none is running.
asked_by_ggpredict <- function(fit) {
  frame <- running_frame("ggeffects", "ggpredict")
  if (is.null(frame)) {
    return(NULL)
  }
  if (!frame$type[1] %in% c("fe", "fixed", "count", "re", "random")) {
    fail(
      "ggpredict() has no type = ", quoted(frame$type[1]), " for a mixture: it gives each ",
      "component's mean. For the mixture's own, with any class of zeros, use predict()."
    )
  }
  subject <- all.vars(fit$design$terms$group)
  own <- frame$type[1] %in% c("re", "random") && any(subject %in% sub(" *\\[.*", "", frame$terms))
  list(
    ci = c(frame[["ci_level"]], frame[["ci.lvl"]])[1], include_random = own,
    predict = if (identical(frame$interval, "prediction")) "prediction" else "expectation"
  )
}
