heading(
  "A million rows", "Setting D with every default, and no JVM option. Each call has a fresh",
  "process, and its memory is the peak of R and Java together beyond the data, or beyond the fit",
  "that it is given. flexmix's 150 iterations are scaled up from 6."
)

sizes <- sized(c(1e5, 1e6), c(500, 5000))
formula <- y ~ x1 + x2 + x3

# The fit comes first, and is saved for those that follow.
measure_call <- function(call, data_file, fit_file) {
  input <- if ("fit" %in% all.vars(call)) list(fit = readRDS(fit_file)) else readRDS(data_file)
  loadNamespace("mixanchor")
  loadNamespace("loo")
  figures <- time_and_memory(result <- eval(call, input, globalenv()))
  if (inherits(result, "mixanchor")) {
    saveRDS(result, fit_file, compress = FALSE)
  }
  figures
}

calls <- list(
  fit = bquote(mixanchor::mixanchor(.(formula), data, k = 3, seed = 1)),
  CDW = bquote(mixanchor::select_anchors(.(formula), data, 3, mixanchor::anchor_cdw(), seed = 1)),
  "membership()" = quote(mixanchor::membership(fit)),
  "predict()" = quote(predict(fit)),
  "loo()" = quote(loo::loo(fit))
)

measure_size <- function(n) {
  files <- c(tempfile(), tempfile())
  on.exit(unlink(files))
  saveRDS(list(data = setting_d(n)$data[all.vars(formula)]), files[1], compress = FALSE)
  t(vapply(calls, function(call) in_fresh_process(measure_call, call, files[1], files[2]), c(0, 0)))
}

# Two short runs differ by their iterations alone, and not by flexmix's set-up.
flexmix_iterations <- function(n, iterations) {
  data <- setting_d(n)$data
  run <- function(most) {
    control <- list(iter.max = most, tolerance = 0, minprior = 0)
    call <- timed(flexmix::flexmix(formula, data, k = 3, control = control))
    c(call$seconds, call$value@iter)
  }
  loadNamespace("flexmix")
  short <- run(2)
  extra <- run(8) - short
  iterations * extra[1] / extra[2]
}

# Case-deletion weights as their definition has them, with the n by n matrix.
dense_cdw <- function(n, draws) {
  single <- stats::lm(formula, setting_d(n)$data, x = TRUE, y = TRUE)
  timed({
    sigmas <- sqrt(stats::deviance(single) / stats::rchisq(draws, single$df.residual))
    normals <- matrix(stats::rnorm(single$rank * draws), single$rank)
    beta <- stats::coef(single) + t(t(backsolve(qr.R(single$qr), normals)) * sigmas)
    log_weights <- (t(single$y - single$x %*% beta) / sigmas)^2 / 2 + log(sigmas)
    correlation <- crossprod(scale(log_weights)) / (draws - 1)
    clusters <- stats::kmeans(correlation, 3, iter.max = 50, nstart = 10)$cluster
    for (rows in split(seq_len(n), clusters)) {
      stats::kmeans(correlation[rows, ], 3, iter.max = 50, nstart = 10)
    }
  })$seconds
}

small <- measure_size(sizes[1])
large <- measure_size(sizes[2])
flexmix <- peer("million-flexmix", flexmix_iterations(sizes[2], 150))
dense <- peer("dense-cdw", dense_cdw(sized(2000, 200), 5000))

measured <- data.frame(names(calls), small[, 1], large[, 1], small[, 2], large[, 2])
names(measured) <- c("call", paste(rep(c("seconds at", "MB at"), each = 2), figure(sizes)))
print_table(measured)
print_table(data.frame(
  peer = c("150 iterations of flexmix", "dense CDW in R, on 2,000 rows"),
  seconds = c(flexmix, dense)
))
print_targets(
  at_most("the fit's time, as a share of flexmix's", large["fit", 1] / flexmix, 1),
  at_most("the fit's memory beyond the data, MB", large["fit", 2], 1000),
  at_most("CDW's time, as a share of the dense method's", large["CDW", 1] / dense, 1),
  at_most(paste0(names(calls), ", growth in time"), large[, 1] / small[, 1], 12),
  at_most(paste0(names(calls), ", growth in memory"), large[, 2] / small[, 2], 12)
)
