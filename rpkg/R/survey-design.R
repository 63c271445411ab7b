# How a design's units were sampled. Its `sampling` has:
#
#   survey     the survey package's design, without its variables. With `sampling_weights` there is
#              none, and the units are taken to have been drawn one by one, with replacement.
#   options    that package's options for the variance, as they were when the data were read
#   df         the design's degrees of freedom, among the rows in use

is_sampled <- function(design) !is.null(design$sampling)

is_survey <- function(data) inherits(data, c("survey.design", "svyrep.design"))

survey_variables <- function(data) {
  if (!is_survey(data)) {
    return(data)
  }
  if (!inherits(data, c("survey.design2", "svyrep.design")) || is.null(data$variables)) {
    fail(
      "`data` is a survey design of class ", class(data)[1], ", which is not supported. Give one ",
      "from svydesign() or svrepdesign() that holds its data, with one phase, and with no `pps` ",
      "but \"brewer\"."
    )
  }
  data$variables
}

# The `sampling` so far of `data`; NULL if it is not a survey design.
read_survey <- function(data, sampling_weights) {
  if (!is_survey(data)) {
    return(NULL)
  }
  if (!is.null(sampling_weights)) {
    fail("`data` is a survey design, which has its own weights. Leave out `sampling_weights`.")
  }
  data$variables <- as.data.frame(survey_variables(data))[0]
  data$call <- NULL
  require_survey()
  names <- c("survey.lonely.psu", "survey.adjust.domain.lonely", "survey.ultimate.cluster")
  list(survey = data, options = lapply(stats::setNames(nm = names), getOption))
}

require_survey <- function() {
  if (!requireNamespace("survey", quietly = TRUE)) {
    fail("A survey design needs the survey package. Install it with install.packages(\"survey\").")
  }
}

survey_weights <- function(survey) as.double(unlist(stats::weights(survey, "sampling")))

has_replicates <- function(survey) inherits(survey, "svyrep.design")

# Whatever is wrong with the design is told before any fitting.
settle_sampling <- function(sampling, design) {
  survey <- sampling$survey
  if (is.null(survey)) {
    return(list(df = count_units(design) - 1))
  }
  refuse_split_subjects(survey, design)
  design$sampling <- sampling
  total_variance(design, cbind(seq_len(count_units(design))))
  sampling$df <- survey::degf(suppressWarnings(survey[unique(design$rows), ]))
  if (sampling$df < 1) {
    fail(
      "The rows in use have no more clusters than strata, so the survey design gives them no ",
      "variance. Use a wider subset, or merge strata."
    )
  }
  sampling
}

# The stages that add to the variance. With no population sizes, the first has it all.
sampling_stages <- function(sampling) {
  survey <- sampling$survey
  first_only <- is.null(survey$fpc$popsize) || isTRUE(sampling$options$survey.ultimate.cluster)
  seq_len(if (first_only) 1 else ncol(survey$cluster))
}

refuse_split_subjects <- function(survey, design) {
  if (!is_grouped(design)) {
    return()
  }
  places <- if (has_replicates(survey)) {
    stats::weights(survey, "analysis")
  } else {
    stages <- sampling_stages(list(survey = survey))
    cbind(row_patterns(cbind(survey$strata[stages], survey$cluster[stages])))
  }
  places <- places[design$rows, , drop = FALSE]
  first <- first_row_of_unit(design)[design$group]
  split <- flagged_rows(abs(places - places[first, ]) > 1e-9 * abs(places))[1]
  if (!is.na(split)) {
    fail(
      "Subject ", quoted(design$subjects[design$group[split]]), " has ",
      if (has_replicates(survey)) "different replicate weights" else "different clusters or strata",
      " in ", numbered("row", design$rows[c(first[split], split)]), ". A subject is sampled as a ",
      "whole. If subjects were sampled directly, make them the design's clusters, with ids = ~ ",
      deparse1(design$terms$group[[2]], backtick = TRUE), "."
    )
  }
}

# The design's covariance matrix of the weighted totals of `values`, which has a row for each unit.
total_variance <- function(design, values) {
  values <- design$copies * values
  survey <- design$sampling$survey
  if (is.null(survey)) {
    return(nrow(values) * stats::cov(values))
  }
  require_survey()
  before <- options(design$sampling$options)
  on.exit(options(before))
  # A subject's value is shared among its rows. The other rows are outside the domain, and add zero.
  unit <- unit_of_row(design)
  weights <- survey_weights(survey)
  by_row <- matrix(0, length(weights), ncol(values))
  by_row[unique(design$rows), ] <- rowsum(
    values[unit, , drop = FALSE] / (tabulate(unit)[unit] * weights[design$rows]), design$rows,
    reorder = FALSE
  )
  variance <- tryCatch(stats::vcov(survey::svytotal(by_row, survey)), error = refuse_survey)
  if (!all(is.finite(variance))) {
    fail("The survey package gives this design no variance. Check its strata and its weights.")
  }
  matrix(variance, ncol(values))
}

# The p-value that the columns of `values` have a mean of zero in the population, by an F test.
wald_test <- function(values, design) {
  totals <- colSums(design$copies * values)
  variance <- qr(total_variance(design, values), tol = 1e-8)
  df <- design$sampling$df - variance$rank + 1
  if (variance$rank == 0 || df < 1) {
    return(1)
  }
  statistic <- sum(totals * qr.coef(variance, totals), na.rm = TRUE) / variance$rank
  stats::pf(statistic * df / design$sampling$df, variance$rank, df, lower.tail = FALSE)
}

refuse_survey <- function(error) {
  fail(
    "The survey package cannot find this design's variance: ", conditionMessage(error), ".",
    if (grepl("only one PSU", conditionMessage(error), fixed = TRUE)) {
      paste(
        " Merge a stratum that has one cluster with another, or set",
        "options(survey.lonely.psu = \"adjust\")."
      )
    }
  )
}

# Stops where the units were sampled by a design. `what` is refused for this `reason`.
refuse_under_design <- function(design, what, reason) {
  if (is_sampled(design)) {
    fail(
      what, " is not valid with sampling weights or a survey design: ", reason,
      class = "mixanchor_error_design"
    )
  }
}

refuse_pointwise_criterion <- function(design, what) {
  refuse_under_design(design, what, paste(
    "it takes the units to be independent and equally likely to be sampled, and the draws to be",
    "from their posterior. Use AIC() or BIC(), or those of compare_k(), which allow for the design."
  ))
}

refuse_predictive_check <- function(design, what) {
  refuse_under_design(design, what, paste(
    "the model is of the population, so its replicates need not look like the sample. Use plot(),",
    "whose observed means are weighted, and check_groups()."
  ))
}

describe_sampling <- function(design) {
  if (!is_sampled(design)) {
    return(NULL)
  }
  survey <- design$sampling$survey
  count <- function(columns) max(row_patterns(columns[design$rows, , drop = FALSE]))
  parts <- if (has_replicates(survey)) {
    counted(length(survey$rscales), "replicate")
  } else if (!is.null(survey)) {
    strata <- count(survey$strata[1])
    clusters <- count(cbind(survey$strata[1], survey$cluster[1]))
    c(
      if (strata > 1) paste(with_commas(strata), "strata"),
      if (clusters < count_units(design)) counted(clusters, "cluster")
    )
  }
  range <- as_typed(signif(range(design$copies), 2))
  weights <- if (range[1] == range[2]) {
    "equal weights"
  } else {
    paste("weights from", range[1], "to", range[2], "times their mean")
  }
  paste0(
    "Survey design: ", toString(c(weights, parts)), "; ", counted(design$sampling$df, "degree"),
    " of freedom"
  )
}
