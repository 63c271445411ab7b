heading(
  "The bootstrap test, and the check of the groups", "Two lines against one, with a common",
  "variance and 99 samples, on one thread. compare_k() is timed whole, with its table. It gives",
  "each sample 10 starts; boot.comp() gives it one, and LR_test() one from the data's solution.",
  "The peers' times are scaled up from fewer samples."
)

samples <- sized(99, 4)

# The seconds for `samples`, from a run of so many. Both peers fit the data too, as one more.
scaled <- function(taken, expression) {
  set.seed(1)
  timed(utils::capture.output(expression))$seconds * (samples + 1) / (taken + 1)
}

measure_boot_comp <- function(data, taken) {
  scaled(taken, mixtools::boot.comp(
    data$y, data$x,
    max.comp = 1, B = taken, mix.type = "regmix", arbvar = FALSE, hist = FALSE
  ))
}

# With a common variance LR_test() fails on every sample, so it has one for each component.
measure_lr_test <- function(data, taken) {
  set.seed(1)
  fit <- flexmix::stepFlexmix(y ~ x, data = data, k = 2, verbose = FALSE)
  scaled(taken, flexmix::LR_test(fit, R = taken, alternative = "less"))
}

compare_tests <- function(name, data) {
  test <- function(seed, ...) {
    mixanchor::compare_k(y ~ x, data, 2, ..., bootstrap = samples, seed = seed, threads = 1)
  }
  seconds <- c(
    "compare_k()" = time_warm(test, times = 3)[["seconds"]],
    "with one start" = time_warm(function(seed) test(seed, starts = 1), warm = 1)[["seconds"]],
    "boot.comp()" = peer(paste0(name, "-boot-comp"), measure_boot_comp(data, sized(19, 1))),
    "LR_test()" = peer(paste0(name, "-lr-test"), measure_lr_test(data, sized(49, 2)))
  )
  print_table(data.frame(test = paste0(name, ": ", names(seconds)), seconds = unname(seconds)))
  at_least(paste0(name, ", times as fast as ", names(seconds)[3:4]), seconds[3:4] / seconds[1], 100)
}

# The check is timed on each fit, straight after it, as a user meets it.
share_of_check <- function(name, times, ...) {
  pairs <- vapply(seq_len(sized(times, 1)), function(seed) {
    fit <- withr::with_options(
      list(mixanchor.check_groups = FALSE),
      timed(suppressWarnings(mixanchor::mixanchor(..., seed = seed)))
    )
    c(fit$seconds, timed(mixanchor:::check_own_groups(fit$value, threads = 2))$seconds)
  }, c(0, 0))
  data.frame(fit = name, seconds = stats::median(pairs[1, ]), check = stats::median(pairs[2, ]))
}

utils::data("tonedata", package = "mixtools")
tests <- rbind(
  compare_tests("mammals", with(mixanchor::mammals, data.frame(x = log(body_g), y = log(brain_g)))),
  compare_tests("tones", with(tonedata, data.frame(x = stretchratio, y = tuned)))
)

checks <- rbind(
  share_of_check("32 cars", 15, mpg ~ hp, datasets::mtcars, 2),
  share_of_check("mammals", 15, log(brain_g) ~ log(body_g), mixanchor::mammals, 3),
  share_of_check("50 chicks", 9, weight ~ Time | Chick, datasets::ChickWeight, 2),
  share_of_check("146 counts", 5, Days ~ Eth + Age, MASS::quine, 2, family = stats::poisson()),
  share_of_check("10,000 rows", 3, y ~ x1 + x2 + x3, setting_d(sized(1e4, 500))$data, 3),
  share_of_check("100,000 rows", 1, y ~ x1 + x2 + x3, setting_d(sized(1e5, 500))$data, 3)
)
print_table(checks)
print_targets(
  tests,
  at_most(paste0(checks$fit, ", % that the check adds"), 100 * checks$check / checks$seconds, 15)
)
