# What brms, rstanarm, JAGS, lcmm, flexmix and pscl call the things that have another name here.

# For each of their arguments: ours, which the function must have for the advice to apply.
other_spellings <- local({
  advice <- function(theirs, ours, text = paste0("use `", ours, "`")) {
    data.frame(theirs, ours, text)
  }
  rbind(
    advice("iter", "draws", "use `draws`, the number kept from each chain after `warmup`"),
    advice("cores", "threads"),
    advice(c("n.chains", "nchains"), "chains"),
    advice(c("burnin", "n.burnin", "n.adapt"), "warmup"),
    advice(c("refresh", "silent", "verbose"), "progress"),
    advice(c("prob", "probs"), "level", "use `level`, the probability inside the interval"),
    advice(c("nsamples", "draws"), "ndraws"),
    advice("fixed", "shared", "use `formula`, and `shared` for terms that all classes share"),
    advice("subject", "shared", "name the subject in the formula, as in y ~ x | id"),
    advice("ng", "k", "use `k`, the number of components"),
    advice("mixture", "shared", paste(
      "put the terms that differ by class in `formula`, and those that do not in `shared`"
    )),
    advice("classmb", "concomitant", "use `concomitant`, as in concomitant = ~ w"),
    advice("random", "shared", "write random effects in the formula, as in y ~ t + (1 + t | id)"),
    advice("idiag", "shared", "write (1 + t || id) in the formula"),
    advice("nwg", "covariance", "use covariance = \"proportional\""),
    advice(c("cor", "correlation", "autocor"), "serial", "use `serial`, as in serial = ~ ar1(t)"),
    advice("model", "family", "use `family`, as in family = poisson(), and `shared`"),
    advice("nrep", "starts"),
    advice("re_formula", "re.form"),
    advice("allow_new_levels", "allow.new.levels"),
    advice("exponentiate", "level", "use tidy(fit, conf.int = TRUE, exponentiate = TRUE)"),
    advice("nrep", "anchors", "use `starts`, as in anchors = anchor_em(starts = 100)")
  )
})

# Advice on those of the unknown arguments that the package's functions now running know otherwise.
spelling_advice <- function(unknown) {
  running <- lapply(seq_len(sys.nframe()), sys.function)
  running <- Filter(function(fun) identical(environment(fun), topenv()), running)
  arguments <- unlist(lapply(running, function(fun) names(formals(fun))))
  found <- other_spellings[other_spellings$ours %in% arguments, ]
  found <- found[match(intersect(unknown, found$theirs), found$theirs), ]
  if (nrow(found) > 0) paste0(" For `", found$theirs, "`, ", found$text, ".", collapse = "")
}

# R would read brms's y | trials(n) as a logical or.
refuse_response_additions <- function(response) {
  if (!is_call_to(response, "|")) {
    return()
  }
  y <- deparse1(response[[2]])
  addition <- response[[3]]
  while (is_call_to(addition, "+")) {
    addition <- addition[[2]]
  }
  if (!is.call(addition) || length(addition) < 2) {
    return()
  }
  value <- addition[[2]]
  advice <- switch(sub("^(brms::)?(resp_)?", "", deparse1(addition[[1]])),
    trials = paste0(
      "Write cbind(", y, ", ", deparse1(call("-", value, response[[2]])), "), the successes and ",
      "the failures, with family = binomial()."
    ),
    weights = paste0("For frequencies, use weights = ", deparse1(value), "."),
    rate = paste0("Add offset(log(", deparse1(value), ")) to the right side."),
    cens = "For a response that is censored at a floor or a ceiling, use `limits`.",
    mi = "For missing values, see ?mixanchor_mice.",
    se = , trunc = "There is no such model here."
  )
  if (!is.null(advice)) {
    fail("`formula` has the response ", deparse1(response), ", as brms writes it. ", advice)
  }
}

# In pscl, y ~ x | w gives the zero class's predictors. Here w would be taken for the subject.
warn_of_zero_part <- function(design) {
  if (design$zero_inflated && is_grouped(design) && !has_effects(design)) {
    name <- frame_names(design$terms$group)
    if (count_units(design) <= 5 || name %in% all.vars(design$terms$mean)) {
      caution(
        "After the |, `", name, "` names the subjects, of which there are ", count_units(design),
        ". To let it predict the zeros, as in pscl, use concomitant = ~ ", name, "."
      )
    }
  }
  design
}
