# Rscript inst/studies/groups/run.R [caught] [alarms] [responses] [bootstrap] [--smoke]
#   [--only=REGEX]
# How often a fit's check of its groups is right, and the level of the bootstrap test.
# `make groups` runs it. --smoke takes three data sets of each kind, to show that it works.
# --only takes the kinds whose names match.

source("inst/studies/paper/settings.R")
source("inst/studies/groups/cases.R")
source("inst/studies/groups/responses.R")

arguments <- commandArgs(trailingOnly = TRUE)
only <- sub("^--only=", "", c(grep("^--only=", arguments, value = TRUE), "")[1])
arguments <- arguments[!startsWith(arguments, "--only=")]
parts <- c("caught", "alarms", "responses", "bootstrap")
if (!all(arguments %in% c(parts, "--smoke"))) {
  stop("The arguments are ", toString(parts), ", --only and --smoke.", call. = FALSE)
}
if (any(arguments %in% parts)) {
  parts <- intersect(parts, arguments)
}
options(mixanchor.threads = 1)

# A matrix with a column for each data set. Each has a seed of its own, from the kind's name.
replicated <- function(name, times, run) {
  first <- 1e4 * sum(utf8ToInt(name) * seq_len(nchar(name)))
  seeds <- first + seq_len(if ("--smoke" %in% arguments) 3 else times)
  do.call(cbind, lapply(seeds, function(seed) {
    set.seed(seed)
    run(seed)
  }))
}

# A call's `value`, and its warning about the groups as `doubt`, or "".
with_doubt <- function(fun, arguments) {
  doubt <- ""
  value <- withCallingHandlers(do.call(fun, arguments), mixanchor_warning = function(warning) {
    if (inherits(warning, "mixanchor_warning_groups")) doubt <<- conditionMessage(warning)
    invokeRestart("muffleWarning")
  })
  list(value = value, doubt = doubt)
}

# The check reads the posterior mode, and not the draws, so a short chain changes nothing.
fit_doubt <- function(model, seed) {
  arguments <- c(model, chains = 1, draws = 10, warmup = 0, seed = seed)
  suppressMessages(with_doubt(mixanchor::mixanchor, arguments))$doubt
}

show <- function(title, rows) {
  cat("\n", title, "\n\n", sep = "")
  if (length(rows) > 0) writeLines(knitr::kable(do.call(rbind, rows), format = "pipe", digits = 1))
}

each <- function(cases, summarise) {
  cases <- cases[grepl(only, names(cases))]
  Map(summarise, cases, names(cases))
}

caught <- function(case, name, n, times = 100) {
  found <- replicated(paste(name, n), times, function(seed) {
    doubt <- fit_doubt(case$draw(n), seed)
    right <- any(vapply(case$remedy, grepl, NA, doubt, fixed = TRUE))
    c(warned = nzchar(doubt), "with the right remedy" = right)
  })
  100 * rowMeans(found)
}

cautioned <- function(case, name) {
  found <- replicated(paste(name, "BIC"), 100, function(seed) {
    model <- utils::modifyList(case$draw(400), list(k = 1:4, starts = 5, seed = seed))
    compared <- with_doubt(mixanchor::compare_k, model)
    bic <- replace(compared$value$BIC, compared$value$status == "degenerate", NA)
    several <- which.min(bic) > 1
    c("BIC chose k > 1" = several, "and no warning" = several && !nzchar(compared$doubt))
  })
  100 * rowMeans(found)
}

if ("caught" %in% parts) {
  five <- one_group[1:5]
  show("One group in 400 rows: % of 100 fits", each(one_group, function(...) caught(..., 400)))
  show("One group in 120 rows: % of 100 fits", each(five, function(...) caught(..., 120)))
  show("One group in 400 rows, compare_k() with k = 1:4: % of 100", each(five, cautioned))
}

alarms <- function(draw, name, times = 100) {
  found <- replicated(name, times, function(seed) nzchar(fit_doubt(draw(seed), seed)))
  c(warned = 100 * mean(found))
}

if ("alarms" %in% parts) {
  show("The paper's settings: % of 100 fits", each(paper_settings, function(setting, name) {
    alarms(function(seed) {
      data <- simulate_setting(setting, seed)
      list(formula = y ~ ., data = data[names(data) != "component"], k = 3)
    }, name)
  }))
  show(
    "True mixtures in 200 to 800 rows: % of 100 fits",
    each(c(true_mixtures, overlapping_mixtures), function(draw, name) {
      alarms(function(seed) draw(sample(200:800, 1)), name)
    })
  )
}

if ("responses" %in% parts) {
  show("One group of 400 units: % of 50 fits", each(correlated_groups, function(draw, name) {
    caught(list(draw = draw, remedy = "in a list of formulas"), name, 400, 50)
  }))
  show("True mixtures of 200 to 800 units: % of 50 fits", each(true_profiles, function(draw, name) {
    alarms(function(seed) draw(sample(200:800, 1)), name, 50)
  }))
}

# With 19 samples, p = 0.05 when the data's ratio is the largest of 20.
if ("bootstrap" %in% parts) {
  show("The bootstrap test of a true k at the 5% level", each(true_nulls, function(draw, name) {
    p <- replicated(name, 600, function(seed) {
      model <- draw()
      # The test's default search for the larger model; the table's is longer, and not needed here.
      settings <- list(starts = 5 * model$k, bootstrap = 19, seed = seed)
      do.call(mixanchor::compare_k, c(model, settings))$p_value
    })
    tested <- sum(!is.na(p))
    c(
      "data sets" = tested, "% rejected" = 100 * mean(p <= 0.05, na.rm = TRUE),
      "its SE" = 100 * sqrt(0.05 * 0.95 / tested),
      "% with p <= 0.25" = 100 * mean(p <= 0.25, na.rm = TRUE)
    )
  }))
}
