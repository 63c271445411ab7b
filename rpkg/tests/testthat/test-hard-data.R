hard_data <- list(
  ties = function(data) transform(data, x = round(x), y = round(y / 2)),
  repeated = function(data) data[rep(1:4, 10), ],
  one_exact_line = function(data) transform(data, y = 1 + 2 * x),
  two_exact_lines = function(data) transform(data, y = line + x),
  outlying_response = function(data) transform(data, y = replace(y, 5, 1e12)),
  outlying_predictor = function(data) transform(data, x = replace(x, 5, 1e12)),
  few_rows = function(data) data[1:7, ]
)

all_finite <- function(fit) {
  all(is.finite(c(as.matrix(fit), membership(fit), unlist(anchor_strength(fit)))))
}

test_that("hard data give finite results for every seed and method", {
  methods <- list(anchor_em(starts = 5), anchor_cdw(2), anchor_random(2), anchor_none())
  for (name in names(hard_data)) {
    for (seed in 1:8) {
      fit <- quick_fit(
        y ~ x + z, hard_data[[name]](on_lines(40, seed = seed)), 3,
        anchors = methods[[1 + seed %% 4]], variance = if (seed > 4) "component" else "common",
        seed = seed
      )
      expect_true(all_finite(fit), info = paste(name, seed))
    }
  }
})

test_that("exact lines are recovered", {
  fit <- quick_fit(y ~ x, hard_data$two_exact_lines(on_lines(40)), 2)
  expect_equal(as.integer(allocation(fit)), rep(1:2, 20))
  fit <- quick_fit(y ~ x, hard_data$one_exact_line(on_lines(40)), 1)
  expect_equal(as.vector(coef(fit)), c(1, 2), tolerance = 1e-5)
})

test_that("huge counts, rare counts and separation stay finite", {
  for (seed in 1:3) {
    data <- transform(on_lines(40, seed = seed), hits = 10 * (x > 0), rare = c(1, rep(0, 39)))
    expect_true(all_finite(quick_fit(round(exp(13 + y)) ~ x, data, 2, poisson, seed = seed)))
    expect_true(all_finite(quick_fit(rare ~ x, data, 2, poisson, seed = seed)))
    expect_true(all_finite(quick_fit(cbind(hits, 10 - hits) ~ x, data, 2, binomial, seed = seed)))
    expect_true(all_finite(quick_fit(y ~ x, data, 2, concomitant = ~line, seed = seed)))
  }
})
