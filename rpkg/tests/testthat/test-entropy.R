test_that("entropy runs from even memberships to certain ones, and counts copies", {
  expect_equal(relative_entropy(diag(3)), 1)
  expect_equal(relative_entropy(matrix(1 / 3, 5, 3)), 0)
  expect_identical(relative_entropy(matrix(1, 5, 1)), NA_real_)
  # One row has one bit of doubt, and the other none.
  half <- rbind(c(0.5, 0.5), c(0, 1))
  expect_equal(relative_entropy(half), 0.5)
  expect_equal(relative_entropy(half, c(3, 1)), 0.25)
})
