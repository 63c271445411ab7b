# The columns of the result of compare_k().

optima_field <- function(optima, name, absent = NA_real_) {
  vapply(optima, function(optimum) c(optimum[[name]], absent)[1], absent, USE.NAMES = FALSE)
}

# Under a survey design, each parameter gains the design effect times as much by chance.
effective_df <- function(optima) {
  optima_field(optima, "df") * optima_field(optima, "design_effect", 1)
}

criteria_table <- function(k, optima, n) {
  log_lik <- optima_field(optima, "logLik")
  df <- optima_field(optima, "df", NA_integer_)
  charged <- effective_df(optima)
  data.frame(
    k = k, logLik = log_lik, df = df, AIC = -2 * log_lik + 2 * charged,
    BIC = -2 * log_lik + log(n) * charged,
    ICL = -2 * optima_field(optima, "classified") + log(n) * charged,
    status = optima_field(optima, "status", "failed")
  )
}

# What the GRoLTS checklist asks a paper to report of each model.
reported_columns <- function(table, optima, design) {
  units <- sum(unit_counts(design))
  penalised <- function(n) -2 * table$logLik + log(n) * effective_df(optima)
  columns <- data.frame(
    entropy = optima_field(optima, "entropy"),
    # Up to 22 units, it would reward each parameter.
    SABIC = if (units > 22) penalised((units + 2) / 24) else NA_real_,
    smallest = optima_field(optima, "smallest")
  )
  columns$BIC_subjects <- if (is_grouped(design)) penalised(units)
  columns
}

# `pointwise` has each model's summaries by unit, and a unit counts `copies` times.
loo_table <- function(pointwise, copies) {
  column <- function(name) {
    values <- lapply(pointwise, function(one) if (is.null(one)) NA * copies else one[, name])
    matrix(unlist(values, use.names = FALSE), length(copies))
  }
  looic <- -2 * column("elpd_loo")
  totals <- colSums(copies * looic)
  # Models err on the same rows, so a difference is far surer than either of its terms.
  gaps <- looic - looic[, order(totals)[1]]
  n <- sum(copies)
  squares <- colSums(copies * sweep(gaps, 2, colSums(copies * gaps) / n)^2)
  data.frame(
    LOOIC = totals, se_diff = sqrt(n / (n - 1) * squares),
    high_pareto_k = colSums(column("high"))
  )
}
