release <- "20a7953"

heading(
  paste("Against release", release), "That release is built from the repository's history, and",
  "each call has a fresh process. The million rows are setting D with every default; the anchors",
  "are chosen for 5,000 rows on one thread, after a small call that lets Java compile."
)

measure_call <- function(name, library) {
  loadNamespace("mixanchor", c(library, .libPaths()))
  anchors <- function(n, k, p) {
    model <- random_planes(n, k, p)
    timed(mixanchor::select_anchors(model_formula(model), model$data, k, seed = 1, threads = 1))
  }
  million <- function(family) {
    data <- setting_d(sized(1e6, 5000))$data
    if (family == "poisson") {
      data$y <- stats::rpois(nrow(data), exp(6 + data$y / 2))
    }
    timed(mixanchor::mixanchor(y ~ x1 + x2 + x3, data, 3, family, seed = 1))
  }
  suppressWarnings({
    anchors(1000, 3, 10)
    switch(name,
      wide = anchors(sized(5000, 600), 3, sized(100, 20)),
      many = anchors(sized(5000, 600), sized(15, 5), 4),
      million(name)
    )$seconds
  })
}

calls <- c(
  gaussian = "a default fit of a million rows", wide = "anchors at p = 100",
  many = "anchors at k = 15"
)
each <- function(names, library) {
  vapply(names, function(name) in_fresh_process(measure_call, name, library), 0)
}
now <- each(c(names(calls), "poisson"), NULL)
then <- rep_len(peer("release", each(names(calls), install_release(release))), length(calls))

print_table(data.frame(
  call = c(calls, "a million Poisson counts"), seconds = now, "the release's" = c(then, NA),
  check.names = FALSE
))
print_targets(
  at_most(paste0(calls, ", over the release's time"), now[names(calls)] / then, c(0.5, 0.2, 0.2)),
  at_most("the Poisson fit, over the Gaussian's time", now[["poisson"]] / now[["gaussian"]], 2.5)
)
