# Ordinal and categorical responses, against other packages' maxima and JAGS's posteriors.

peer_data <- function(package, name) {
  testthat::skip_if_not_installed(package)
  get(utils::data(list = name, package = package, envir = environment()))
}

expect_maximum <- function(peer, ..., k = 1, starts = 10) {
  ours <- suppressMessages(suppressWarnings(
    mixanchor::compare_k(..., k = k, starts = starts, seed = 1), classes = "mixanchor_warning"
  ))
  testthat::expect_lt(abs(ours$logLik - as.numeric(peer)), 0.001)
  testthat::expect_equal(ours$df, attr(peer, "df"))
}

test_that("one component has the maximum of polr(), clmm() and multinom()", {
  housing <- MASS::housing
  for (link in c("logit", "probit")) {
    peer <- MASS::polr(
      Sat ~ Infl + Type * Cont, housing, Freq, method = sub("logit", "logistic", link)
    )
    expect_maximum(
      logLik(peer), Sat ~ Infl + Type * Cont, housing, family = mix_ordinal(link), weights = Freq
    )
  }
  peer <- nnet::multinom(Type ~ Infl + Sat, housing, Freq, trace = FALSE, reltol = 1e-12)
  expect_maximum(
    logLik(peer), Type ~ Infl + Sat, housing, family = mix_categorical(), weights = Freq
  )
  wine <- peer_data("ordinal", "wine")
  formula <- rating ~ temp + contact + (1 | judge)
  peer <- ordinal::clmm(formula, wine, nAGQ = 20)
  expect_maximum(logLik(peer), formula, wine, family = mix_ordinal())
})

test_that("two classes of ratings have lcmm's maximum", {
  koch <- peer_data("geepack", "koch")
  expect_maximum(
    structure(-248.552, df = 6), y ~ day | id, koch, family = mix_ordinal("probit"), k = 2
  )
})

test_that("latent classes have poLCA's maxima, with missing answers and concomitants", {
  skip_if_not_installed("poLCA")
  lca <- function(formula, data, k, concomitant = NULL) {
    withr::local_seed(1)
    peer <- poLCA::poLCA(
      stats::update(formula, c(concomitant, ~1)[[1]]), data, k,
      na.rm = FALSE, nrep = 2, calc.se = FALSE, verbose = FALSE
    )
    expect_maximum(
      structure(peer$llik, df = peer$npar), formula, data,
      family = mix_categorical(), concomitant = concomitant, k = k
    )
  }
  lca(cbind(A, B, C, D, E, F, G) ~ 1, peer_data("poLCA", "carcinoma"), 3) # nolint: T_and_F_symbol.
  election <- peer_data("poLCA", "election")[1:300, ]
  lca(cbind(MORALG, CARESG, LEADG, MORALB, CARESB, LEADB) ~ 1, election, 2)
  cheating <- subset(peer_data("poLCA", "cheating"), !is.na(GPA))
  lca(cbind(LIEEXAM, LIEPAPER, FRAUD, COPYEXAM) ~ 1, cheating, 2, ~GPA)
})

# inst/studies/categories has more.
for (name in c("ordinal", "latent_classes")) {
  test_that(paste("the", name, "model matches JAGS"), {
    found <- withr::with_seed(1, compare_answers_with_jags(answer_cases[[name]], 500))
    expect_gt(found$ess, 200)
    expect_lt(max(abs(found$errors)), most_errors, label = names(which.max(abs(found$errors))))
  })
}
