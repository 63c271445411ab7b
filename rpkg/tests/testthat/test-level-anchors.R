# Two parallel lines, four sigmas either side of the middle, in each of six levels.
layered <- withr::with_seed(1, {
  n <- 360
  data <- data.frame(x = rnorm(n), g = gl(6, n / 6), upper = rbinom(n, 1, 0.5))
  data$y <- 2 * data$upper + 0.5 * data$x + c(0, 3, -1, 1, 0.5, 2)[data$g] + rnorm(n, sd = 0.25)
  data
})

test_that("the default anchors hold the labels within each level of a factor", {
  for (seed in 1:3) {
    expect_silent(fit <- mixanchor(y ~ x + g, layered, k = 2, draws = 500, seed = seed))
    points <- anchor_points(fit)
    expect_true(all(table(layered$g[points$row], points$component) >= 1))
    expect_equal(as.integer(allocation(fit)) - 1, layered$upper)
  }
})

test_that("a dummy and a factor between subjects count as factors", {
  two <- transform(layered, dummy = as.numeric(g == 2))[layered$g %in% 1:2, ]
  points <- anchor_points(select_anchors(y ~ x + dummy, two, k = 2, seed = 1))
  expect_true(all(table(two$dummy[points$row], points$component) >= 1))

  grouped <- transform(layered, id = interaction(g, upper, seq_along(g) %% 5))
  points <- anchor_points(select_anchors(y ~ x + g | id, grouped, k = 2, seed = 1))
  expect_true(all(table(grouped$g[points$row], points$component) >= 1))
})

test_that("a shared factor, or a stated m, takes no more anchors", {
  count <- function(...) nrow(anchor_points(select_anchors(y ~ x + g, layered, 2, ..., seed = 1)))
  expect_equal(count(shared = ~g), 2)
  expect_equal(count(anchor_em(m = 2)), 4)
})
