test_that("the citation credits the method's authors, and then the package", {
  cited <- utils::citation("mixanchor")
  expect_length(cited, 3)

  method <- cited[[1]]
  expect_equal(format(method$author), c("Deborah Kunkel", "Mario Peruggia"))
  expect_equal(method$year, "2019")
  expect_match(method$title, "^Statistical inference with anchored .* allometric data$")
  expect_equal(method$note, "arXiv:1905.04389")

  expect_equal(cited[[2]]$note, "arXiv:1805.08304")

  package <- cited[[3]]
  expect_equal(format(package$author), "Mixanchor Developers")
  expect_match(package$year, "^[0-9]{4}$")
  expect_equal(package$note, paste("R package version", utils::packageVersion("mixanchor")))
})
