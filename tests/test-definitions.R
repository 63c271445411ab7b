test_that("no name is defined twice in the package, where the later would silently win", {
  files <- list.files("../rpkg/R", full.names = TRUE)
  statements <- unlist(lapply(files, function(file) as.list(parse(file))))
  assignments <- Filter(function(code) is.call(code) && code[[1]] == quote(`<-`), statements)
  names <- vapply(assignments, function(code) deparse1(code[[2]]), character(1))
  expect_true("mixanchor" %in% names)
  expect_identical(names[duplicated(names)], character())
})
