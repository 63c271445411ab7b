test_that("a Turkish session, whose capital of i is not I, fits and relabels", {
  skip_if(!nzchar(Sys.which("localedef")), "No locale can be built here.")
  locales <- withr::local_tempdir()
  arguments <- c("-i", "tr_TR", "-f", "UTF-8", shQuote(file.path(locales, "tr_TR.UTF-8")))
  skip_if(system2("localedef", arguments, stderr = FALSE) != 0, "The Turkish locale is missing.")
  session <- in_new_session(function(draws) {
    fit <- mixanchor::mixanchor(mpg ~ wt, datasets::mtcars, 2, draws = 20, seed = 1)
    list(
      capital = utf8ToInt(toupper("i")), fitted = draws(),
      method = mixanchor::relabel_draws(fit, "aic")$relabelled
    )
  }, mammal_draws, env = c(LOCPATH = locales, LC_ALL = "tr_TR.UTF-8"))
  expect_equal(session$value$capital, 0x130)
  expect_identical(session$value$fitted, mammal_draws())
  expect_equal(session$value$method, "AIC")
})
