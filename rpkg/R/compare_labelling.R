#' Compare anchoring with relabelling
#'
#' Makes Kunkel and Peruggia's comparison on your own data. It fits the same model with no anchors,
#' relabels those draws by each method of [relabel_draws()], and sets the results beside the
#' anchored fit, with their components matched to its own.
#'
#' Where the components are well apart, all should agree. Where they overlap, the anchored intervals
#' are usually the narrower, partly because anchors chosen from the data use the data twice.
#' Narrower is then not better in itself: a conclusion that holds in every row is the one to trust.
#'
#' The unanchored fit has the same data, prior and length of run. A fit does not record its time, so
#' the anchored one is run once more to measure it. A method that cannot be used, such as SJW above
#' 16 components, gets a warning and a row of `NA`.
#'
#' @inheritParams random_baseline
#' @param fit An anchored fit from [mixanchor()].
#' @param truth The true classes, if they are known: one for each row of the data, or for each
#'   subject, with `NA` where it is not known. Any labels will do.
#' @param methods Some of the methods of [relabel_draws()]; `NULL` for all eight.
#' @param level The probability of the intervals.
#' @return A data frame of class `mixanchor_labellings`, with a row for the anchored fit and one for
#'   each relabelling:
#' * `method`: `"anchored"`, or the relabelling's name.
#' * `seconds`: to choose the anchors and sample, or to sample and relabel.
#' * `width`: the mean width of the intervals of the components' own coefficients.
#' * `agreement`: the share of rows, or subjects, in the same class as in the anchored fit.
#' * `rand`, if `truth` is given: the Rand index, the share of pairs that the classes and the truth
#'   both put together or both put apart.
#'
#' `tidy()` gives the plain table, or with `intervals = TRUE` each method's estimates and intervals.
#' `plot()` and `autoplot()` return a ggplot of those.
#' @inherit mixanchor-package references
#' @examples
#' fit <- mixanchor(log(brain_g) ~ log(body_g), mammals, k = 3, draws = 500, seed = 1)
#' comparison <- compare_labelling(fit, methods = c("ECR", "AIC"))
#' comparison
#' plot(comparison)
#' @order 1
#' @export
compare_labelling <- function(fit, truth = NULL, methods = NULL, level = 0.9, seed = NULL,
                              threads = getOption("mixanchor.threads", 2)) {
  fit <- check_fit(fit)
  k <- count_components(fit)
  if (k == 1) {
    fail("`fit` has one component, so it has no labels to compare.")
  }
  if (!has_anchors(fit)) {
    fail("`fit` has no anchors. Give the anchored fit, and the unanchored one is made from it.")
  }
  known <- setdiff(names(relabelling_parts), "USER-PERM")
  methods <- if (is.null(methods)) known else check_relabelling_methods(methods, "methods", known)
  truth <- true_classes(truth, fit$design)
  level <- check_level(level)
  seed <- refit_seed(seed, fit)
  before <- options(mixanchor.threads = check_threads(threads))
  on.exit(options(before))

  free <- timed(refit(fit, k, anchor_none(), fit$prior, seed, threads))
  anchors <- if (fit$anchoring$method$method == "given") fit$anchoring else fit$anchoring$method
  seconds <- timed(refit(fit, k, anchors, fit$prior, seed, threads))$seconds
  reference <- unit_membership(fit)
  judge <- function(model, method, seconds) {
    judge_labelling(model, method, seconds, reference, truth, level)
  }
  judged <- c(list(judge(fit, "anchored", seconds)), lapply(methods, function(method) {
    run <- timed(try_relabelling(free$value, method, seed))
    if (!is.null(run$value)) judge(run$value, method, free$seconds + run$seconds)
  }))
  table <- do.call(rbind, lapply(judged, `[[`, "row"))
  table <- table[match(c("anchored", methods), table$method), ]
  table$method <- c("anchored", methods)
  structure(
    result_table(table, "mixanchor_labellings"),
    intervals = do.call(rbind, lapply(judged, `[[`, "intervals")), level = level
  )
}

try_relabelling <- function(fit, method, seed) {
  tryCatch(relabel_draws(fit, method, seed = seed), mixanchor_error = function(error) {
    caution(method, " is left out. ", conditionMessage(error))
    NULL
  })
}

# A class or NA for each unit.
true_classes <- function(truth, design) {
  if (is.null(truth)) {
    return(NULL)
  }
  by_row <- spread_over_rows(truth, design, "truth")
  if (!is.atomic(by_row) || !length(by_row) %in% c(design$n_data, last_row(design))) {
    fail(
      "`truth` must have a class for each of the ", counted(design$n_data, "row"),
      if (is_grouped(design)) paste(" or the", counted(count_units(design), "subject")), ", not ",
      described(truth), "."
    )
  }
  classes <- as.integer(factor(by_row))[design$rows]
  unit <- unit_of_row(design)[!is.na(classes)]
  classes <- classes[!is.na(classes)]
  by_unit <- classes[match(seq_len(count_units(design)), unit)]
  clash <- unit[classes != by_unit[unit]]
  if (length(clash) > 0) {
    fail("`truth` has two classes for subject ", quoted(unit_names(design)[clash[1]]), ".")
  }
  if (sum(!is.na(by_unit)) < 2) {
    fail("`truth` must be known for at least two of the fitted ", unit_noun(design), "s.")
  }
  by_unit
}

# One labelled fit's `row` of the table and its `intervals`, under the labels of `reference`, the
# anchored fit's membership probabilities.
judge_labelling <- function(fit, method, seconds, reference, truth, level) {
  own <- seq_len(count_components(fit))
  copies <- unit_weights(fit$design)
  members <- unit_membership(fit)
  matching <- best_matching(crossprod(copies * reference[, own], members[, own]))
  members[, own] <- members[, matching]
  classes <- max.col(members, "first")

  layout <- fit_layout(fit)
  # The gammas are contrasts with a first component that differs between the fits.
  shown <- layout$component %in% own & layout$kind != "gamma"
  estimates <- tidy(fit, conf.int = TRUE, conf.level = level)[shown, ]
  layout <- layout[shown, ]
  labels <- colnames(reference)[own]
  intervals <- data.frame(
    method, parameter = (if (has_several(fit$design)) quantity_names else interval_titles)(layout),
    component = factor(labels[match(layout$component, matching)], labels),
    estimates[c("estimate", "conf.low", "conf.high")]
  )
  row <- data.frame(
    method, seconds,
    width = mean((intervals$conf.high - intervals$conf.low)[layout$kind == "beta"]),
    agreement = stats::weighted.mean(classes == max.col(reference, "first"), copies)
  )
  row$rand <- if (!is.null(truth)) rand_index(classes, truth, copies)
  sorted <- order(match(intervals$parameter, intervals$parameter), intervals$component)
  list(row = row, intervals = intervals[sorted, ])
}

rand_index <- function(one, other, copies) {
  counts <- tapply(copies, list(one, other), sum, default = 0)
  pairs <- function(sizes) sum(choose(sizes, 2))
  differing <- pairs(rowSums(counts)) + pairs(colSums(counts)) - 2 * pairs(counts)
  1 - differing / pairs(sum(counts))
}
