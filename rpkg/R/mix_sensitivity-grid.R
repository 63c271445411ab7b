# The refits that mix_sensitivity() makes. A case has a `prior` and `anchors`, a label for each, and
# `m`, the mean anchors a component if that is known beforehand.

grid_cases <- function(fit, priors = NULL, methods = NULL, m = NULL) {
  priors <- if (is.null(priors)) list("as fitted" = fit$prior) else labelled_priors(priors, fit)
  methods <- if (is.null(methods)) own_anchors(fit) else labelled_methods(methods)
  if (!is.null(m)) {
    methods <- with_counts(methods, unique(check_m(m, several = TRUE)))
  }
  grid <- expand.grid(method = seq_along(methods), prior = seq_along(priors))
  Map(function(prior, method) {
    counts <- methods[[method]][["m"]]
    list(
      prior = priors[[prior]], prior_label = names(priors)[prior],
      anchors = methods[[method]], anchors_label = names(methods)[method],
      m = if (is.null(counts)) NA_real_ else mean(counts)
    )
  }, grid$prior, grid$method)
}

one_change_cases <- function(fit) {
  wider <- fit$prior_in_use
  wider$concomitant_variance <- if (!is.null(fit$design$concomitant)) 4 * wider$concomitant_variance
  c(
    prior_cases(fit), anchor_cases(fit),
    if (!is.null(fit$design$concomitant)) grid_cases(fit, list("wider concomitants" = wider))
  )
}

prior_cases <- function(fit) {
  in_use <- fit$prior_in_use
  scaled <- function(by) {
    change_each_prior(in_use, function(prior) {
      for (name in intersect(names(by), names(prior))) {
        prior[[name]] <- by[[name]] * prior[[name]]
      }
      prior
    })
  }
  views <- Filter(function(view) "rate" %in% prior_arguments(view), response_designs(fit$design))
  dispersions <- unique(unlist(lapply(views, function(view) family_of(view)$dispersion)))
  priors <- list("wider coefficients" = scaled(c(variance = 4, slab_scale = 2)))
  priors[["half as many nonzero"]] <- scaled(c(nonzero = 0.5))
  if (length(views) > 0) {
    priors[[paste("vaguer", listed(dispersions))]] <- scaled(c(shape = 0.1, rate = 0.1))
  }
  for (name in names(prior_constants())) {
    priors[[paste("larger", name)]] <- scaled(stats::setNames(4, name))
  }
  grid_cases(fit, Filter(function(prior) !identical(prior, in_use), priors))
}

anchor_cases <- function(fit) {
  own <- fit$anchoring$method
  if (own$method == "given" || count_components(fit) == 1) {
    return(NULL)
  }
  most <- min(3, count_units(fit$design) %/% count_components(fit))
  counts <- Filter(function(m) any(count_anchors(fit) != m), seq_len(most))
  others <- list(anchor_em(most), anchor_cdw(most, "cor"), anchor_cdw(most, "cov"))
  c(
    if (own$method != "none" && length(counts) > 0) grid_cases(fit, m = counts),
    grid_cases(fit, methods = others[vapply(others, format, "") != format(own)])
  )
}

own_anchors <- function(fit) {
  method <- fit$anchoring$method
  stats::setNames(list(if (method$method == "given") fit$anchoring else method), format(method))
}

labelled_priors <- function(priors, fit) {
  priors <- check_list_of(priors, "prior", "mixanchor_prior", "a prior from mix_prior()")
  lapply(priors, engine_settings, design = fit$design, k = 1)
  with_labels(priors, paste("prior", seq_along(priors)))
}

labelled_methods <- function(methods) {
  methods <- check_list_of(methods, "anchors", "mixanchor_method", "a method such as anchor_em()")
  with_labels(methods, vapply(methods, format, ""))
}

check_list_of <- function(values, name, class, kind) {
  if (inherits(values, class)) {
    return(list(values))
  }
  is_list <- is.list(values) && !is.object(values) && length(values) > 0
  wrong <- if (is_list) which(!vapply(values, inherits, logical(1), class))
  if (!is_list || length(wrong) > 0) {
    fail(
      "`", name, "` must be ", kind, ", or a list of them, ",
      if (is_list) paste("but its element", wrong[1], "is ") else "not ",
      described(if (is_list) values[[wrong[1]]] else values), "."
    )
  }
  values
}

with_labels <- function(values, labels) {
  named <- which(nzchar(names(values)) & !is.na(names(values)))
  labels[named] <- names(values)[named]
  stats::setNames(values, labels)
}

with_counts <- function(methods, counts) {
  takes_count <- vapply(methods, function(method) "m" %in% names(method), logical(1))
  if (!any(takes_count)) {
    fail("`m` needs a method that chooses anchors. Give one too, as in `anchors = anchor_em()`.")
  }
  at <- rep(seq_along(methods), ifelse(takes_count, length(counts), 1))
  varied <- methods[at]
  varied[takes_count[at]] <- Map(
    function(method, m) utils::modifyList(method, list(m = m)), varied[takes_count[at]], counts
  )
  varied
}
