heading(
  "Categories against poLCA and lcmm", "Three latent classes of the 12 items of poLCA's election",
  "data, and two classes of geepack's koch ratings, on one thread. The peers' time is in",
  "proportion to their random starts. Ours has a fixed part, and from 20 starts on includes a",
  "search near the best maxima; 100 is the default."
)

data_of <- function(package, name) get(utils::data(list = name, package = package))

# Processor time, since a search here is too short to repeat until the clock is steady.
with_seconds <- function(log_lik) c(seconds = sum(system.time(log_lik)[1:2]), logLik = log_lik)

ours <- function(starts, ...) {
  search <- function(seed) {
    with_seconds(suppressMessages(
      mixanchor::compare_k(..., starts = starts, seed = seed, threads = 1)$logLik
    ))
  }
  # Java has compiled the search after so many calls, however busy the machine is.
  lapply(seq_len(sized(if (starts < 20) 15 else 3, 1)), search)
  apply(sapply(seq_len(sized(5, 1)), search), 1, stats::median)
}

compare <- function(name, theirs, starts, target, ...) {
  found <- rbind(ours(starts, ...), ours(100, ...), theirs)
  each <- found[, 1] / c(starts, 100, starts)
  print_table(data.frame(
    search = c("compare_k()", "compare_k()", name), starts = c(starts, 100, starts),
    seconds = found[, 1], "ms a start" = 1000 * each,
    "log likelihood" = sprintf("%.3f", found[, 2]), check.names = FALSE
  ))
  gain <- function(row) {
    what <- sprintf("times as fast as %s, at %d starts", name, c(starts, 100)[row])
    at_least(what, each[3] / each[row], target)
  }
  print_targets(gain(1), gain(2))
}

starts <- sized(19, 1)
set.seed(1)

if (is_installed("poLCA")) {
  election <- data_of("poLCA", "election")
  items <- stats::as.formula(sprintf("cbind(%s) ~ 1", toString(names(election)[1:12])))
  theirs <- peer("categories-poLCA", with_seconds(poLCA::poLCA(
    items, election, 3, na.rm = FALSE, nrep = starts, calc.se = FALSE, verbose = FALSE
  )$llik))
  compare("poLCA", theirs, starts, 20, items, election, 3, family = "categorical")
} else {
  cat("Not run: the latent classes need the package poLCA.\n\n")
}

if (is_installed("lcmm")) {
  koch <- transform(data_of("geepack", "koch"), id = as.integer(id))
  one <- lcmm::lcmm(y ~ day, random = ~ -1, subject = "id", link = "thresholds", data = koch)
  theirs <- peer("categories-lcmm", with_seconds(max(replicate(starts, lcmm::lcmm(
    y ~ day, mixture = ~day, random = ~ -1, subject = "id", ng = 2, link = "thresholds",
    data = koch, B = random(one)
  )$loglik))))
  probit <- mixanchor::mix_ordinal("probit")
  compare("lcmm", theirs, starts, 100, y ~ day | id, koch, 2, family = probit)
} else {
  cat("Not run: the ratings need the package lcmm.\n\n")
}
