test_that("with one component, the likelihood and the model's parts are lm()'s", {
  fit <- model_fit("one")
  line <- lm(y ~ x, model_data)
  # The weak prior moves the mode from the maximum by a small part of a standard error.
  expect_lt(abs(AIC(fit) - AIC(line)), 0.2)
  expect_equal(BIC(fit) - AIC(fit), BIC(line) - AIC(line))
  expect_equal(model.matrix(fit), model.matrix(line), ignore_attr = "assign")
  expect_equal(model.frame(fit), model.frame(line), ignore_attr = "terms")
  expect_identical(attr(terms(fit), "term.labels"), "x")
  expect_null(weights(fit))
  expect_equal(weights(model_fit("weights")), model_data$times)
  expect_identical(family(model_fit("binary"))$link, "logit")
})

test_that("df counts the free parameters", {
  df <- function(name) attr(logLik(model_fit(name)), "df")
  expect_equal(
    vapply(c("plain", "variances", "poisson", "shared", "concomitant", "everything"), df, 1),
    c(plain = 6, variances = 7, poisson = 5, shared = 7, concomitant = 7, everything = 9)
  )
})

test_that("posterior and coda keep the chains apart", {
  skip_if_not_installed("posterior")
  skip_if_not_installed("coda")
  fit <- model_fit("everything")
  second <- as.matrix(fit)[201:400, "beta[z]"]
  for (convert in paste0("as_draws", c("", "_array", "_df", "_list", "_matrix"))) {
    draws <- getExportedValue("posterior", convert)(fit)
    expect_identical(posterior::variables(draws), colnames(as.matrix(fit)))
    expect_values(unclass(posterior::as_draws_array(draws))[, 2, "beta[z]"], second)
  }
  expect_values(as.numeric(posterior::summarise_draws(fit)$rhat), summary(fit)$parameters$rhat)
  variables <- posterior::as_draws_rvars(fit)
  expect_identical(posterior::nchains(variables), 2L)
  expect_equal(mean(variables$sigma), sigma(fit), ignore_attr = TRUE)
  expect_values(mean(variables$gamma)["2", "w"], mean(as.matrix(fit)[, "gamma[2,w]"]))

  chains <- coda::as.mcmc.list(fit)
  expect_values(as.numeric(chains[[2]][, "beta[z]"]), second)
  expect_equal(start(chains), 201)
  expect_equal(coda::niter(coda::as.mcmc(fit)), 400)
})

# From loo 2.10 a comparison is a data frame, with the names in a column.
models_in <- function(compared) if (is.data.frame(compared)) compared$model else rownames(compared)

test_that("loo() compares several fits, and warns if their responses differ", {
  skip_if_not_installed("loo")
  one <- model_fit("one")
  two <- model_fit("plain")
  expect_identical(loo::loo(one, two), loo::loo_compare(loo::loo(one), loo::loo(two)))
  expect_identical(
    loo::waic(one, two, ndraws = 100), loo::loo_compare(loo::waic(one, 100), loo::waic(two, 100))
  )
  expect_refusal(loo::loo(one, two, r_eff = 1), "no argument `r_eff`")
  expect_warning(loo::waic(two, model_fit("poisson")), "same y variable")
  repeated <- quick_fit(y ~ x, model_data[rep(1:120, model_data$times), ], 1)
  expect_no_warning(loo::waic(repeated, model_fit("weights")))
})

test_that("loo's own functions take the results", {
  skip_if_not_installed("loo")
  one <- model_fit("one")
  two <- model_fit("plain")
  table <- by_hand("plain")$log_lik
  theirs <- suppressWarnings(loo::loo(table, r_eff = rep(1, 120), cores = 1))
  expect_equal(loo::pareto_k_values(loo::loo(two)), loo::pareto_k_values(theirs), tolerance = 1e-4)
  compared <- loo::loo_compare(loo::loo(one), loo::loo(two))
  expect_identical(models_in(compared), c("two", "one"))
  expect_values(compared[1, "elpd_loo"], theirs$estimates["elpd_loo", "Estimate"])
  expect_identical(models_in(loo::loo_compare(loo::waic(one), loo::waic(two))), c("two", "one"))
  expect_identical(loo::loo(two, cores = 1), loo::loo(two))
  expect_output(print(loo::loo(two)), "400 by 120")
  expect_warning(loo::loo(two, ndraws = 10), class = "mixanchor_warning_pareto")
})

test_that("rstantools' generics take new rows", {
  skip_if_not_installed("rstantools")
  fit <- model_fit("excluded")
  new <- model_data[4:6, ]
  table <- rstantools::log_lik(fit, new)
  expect_values(table[, c("r4", "r6")], by_hand("excluded")$log_lik[, 4:5])
  expect_true(all(is.na(table[, "r5"])))
  expect_refusal(rstantools::log_lik(fit, new["gappy"]), "no column `y`")
  expect_identical(colnames(rstantools::log_lik(model_fit("grouped"), new)), "s02")
  expect_identical(
    rstantools::posterior_predict(fit, new, seed = 2),
    rstantools::posterior_predict(fit, new, seed = 2)
  )
  expect_equal(
    rstantools::posterior_interval(fit, 0.8), rstantools::posterior_interval(as.matrix(fit), 0.8)
  )
})

test_that("under na.exclude, the tables of draws have the same columns", {
  skip_if_not_installed("rstantools")
  fit <- model_fit("excluded")
  used <- rownames(model_data)[-c(5, 50)]
  for (name in c("log_lik", "posterior_predict", "posterior_epred", "posterior_linpred")) {
    table <- getExportedValue("rstantools", name)
    expect_identical(colnames(table(fit)), used)
    expect_identical(colnames(table(fit, newdata = model_data)), rownames(model_data))
  }
  expect_identical(rownames(rstantools::predictive_interval(fit)), used)
})

test_that("linear predictors, predictive intervals and R-squared are as defined", {
  skip_if_not_installed("rstantools")
  fit <- model_fit("poisson")
  beta <- as.matrix(fit)[, c("beta[2,(Intercept)]", "beta[2,x]")]
  eta <- t(cbind(1, model_data$x) %*% t(beta) + log(model_data$exposure))
  expect_values(rstantools::posterior_linpred(fit, component = "2"), eta)
  expect_values(rstantools::posterior_linpred(fit, TRUE, component = 2), exp(eta))
  expect_values(rstantools::posterior_linpred(fit), log(by_hand("poisson")$mixture))
  expect_refusal(rstantools::posterior_linpred(fit, component = 3), "`component` must be")

  expect_values(
    rstantools::bayes_R2(fit), rstantools::bayes_R2(by_hand("poisson")$mixture, model_data$count)
  )
  copies <- rep(1:120, model_data$times)
  expect_values(
    rstantools::bayes_R2(model_fit("weights")),
    rstantools::bayes_R2(by_hand("weights")$mixture[, copies], model_data$y[copies])
  )

  limits <- rstantools::predictive_interval(model_fit("binomial"), 0.8)
  drawn <- rstantools::posterior_predict(model_fit("binomial"), seed = 2)
  theirs <- rstantools::predictive_interval(drawn, 0.8)
  expect_identical(dimnames(limits), dimnames(theirs))
  # Two samples of counts out of 10 to 20 trials.
  expect_lt(mean(abs(limits - theirs)), 0.5)
})

test_that("bayesplot's diagnostics are posterior's", {
  skip_if_not_installed("bayesplot")
  skip_if_not_installed("posterior")
  fit <- model_fit("plain")
  theirs <- posterior::summarise_draws(fit)
  expect_values(bayesplot::rhat(fit), as.numeric(theirs$rhat))
  expect_values(bayesplot::neff_ratio(fit), as.numeric(theirs$ess_bulk) / 400)
  expect_named(bayesplot::rhat(fit, "sigma"), "sigma")
})

test_that("commas and shared terms survive any format of draws on the way to rvars", {
  skip_if_not_installed("posterior")
  data <- transform(model_data, town = rep(c("Paris, FR", "Paris, TX"), 60))
  fit <- quick_fit(
    y ~ poly(x, 2), data, 2,
    shared = ~town, anchors = list("a, b" = first_rows_in(1), c = first_rows_in(2))
  )
  for (format in c("", "_array", "_df", "_list", "_matrix", "_rvars")) {
    draws <- getExportedValue("posterior", paste0("as_draws", format))(fit)
    variables <- expect_no_warning(posterior::as_draws_rvars(draws))
    expect_equal(mean(variables$beta), coef(fit))
    expect_equal(mean(variables$weight), mixing_weights(fit), ignore_attr = TRUE)
    expect_identical(posterior::nchains(variables), 2L)
  }
  expect_identical(posterior::variables(posterior::as_draws_df(fit)), colnames(as.matrix(fit)))
})

test_that("tidy() takes broom.mixed's effects, and augment() refuses a misspelt argument", {
  fit <- model_fit("shared")
  expect_identical(tidy(fit, effects = "fixed"), tidy(fit)[1:7, ])
  expect_identical(tidy(fit, effects = "ran_pars")$parameter, "sigma")
  expect_refusal(tidy(fit, effects = "ran_vals"), "`effects` must be")
  expect_refusal(augment(fit, new_data = model_data), "no argument `new_data`")
})

test_that("pp_check() passes on a variable for the fitted rows", {
  skip_if_not_installed("bayesplot")
  fit <- model_fit("excluded")
  expect_s3_class(bayesplot::pp_check(fit), "ggplot")
  used <- na.omit(model_data$gappy)
  expect_values(bayesplot::pp_check(fit, "intervals", x = "gappy")$data$x, used)
  expect_values(bayesplot::pp_check(fit, "intervals", x = model_data$gappy)$data$x, used)
  expect_refusal(bayesplot::pp_check(fit, "stat_grouped", group = 1:3), "`group` must be")
  expect_refusal(bayesplot::pp_check(fit, "pie"), "`type` must be")
})

test_that("tidy() gives rate ratios on request, and refuses a misspelt argument", {
  fit <- model_fit("poisson")
  plain <- tidy(fit, conf.int = TRUE)
  ratios <- tidy(fit, conf.int = TRUE, exponentiate = TRUE)
  beta <- plain$kind == "beta"
  expect_equal(ratios$estimate[beta], exp(c(t(coef(fit)))))
  expect_equal(ratios$conf.low[beta], exp(plain$conf.low[beta]))
  expect_equal(ratios[!beta, ], plain[!beta, ])
  expect_error(tidy(fit, level = 0.5), "no argument `level`", class = "mixanchor_error")
})

test_that("tidy() says which component and term each row is", {
  table <- tidy(model_fit("shared"), conf.int = TRUE, conf.level = 0.8)
  expect_identical(table$term, c(rep(c("(Intercept)", "x"), 2), "z", "weight", "weight", "sigma"))
  expect_identical(table$parameter, colnames(as.matrix(model_fit("shared"))))
  expect_identical(table$kind, rep(c("beta", "weight", "sigma"), c(5, 2, 1)))
  expect_identical(table$component, factor(c(1, 1, 2, 2, NA, 1, 2, NA)))
  expect_values(table$conf.high, apply(as.matrix(model_fit("shared")), 2, quantile, 0.9))
})

test_that("augment() lines up with the data as passed, and with new rows", {
  fit <- update(model_fit("plain"), subset = 11:120)
  expect_identical(rownames(augment(fit)), paste0("r", 11:120))
  expect_identical(which(is.na(augment(fit, model_data)$.component)), 1:10)
  expect_refusal(augment(fit, model_data[11:120, ]), "use `newdata`")
  expect_false(".resid" %in% names(augment(fit, newdata = data.frame(x = 1))))

  new <- model_data[c(4, 1, 5), ]
  new$y[1] <- NA
  augmented <- augment(model_fit("grouped"), newdata = new)
  expect_identical(is.na(augmented$.resid), c(TRUE, FALSE, FALSE))
  expect_values(augmented$.prob_1, membership(model_fit("grouped"), new)[c(2, 1, 2), 1])
})

test_that("fixef(), posterior's diagnostics and lmtest's tables take a fit", {
  skip_if_not_installed("posterior")
  skip_if_not_installed("lmtest")
  fit <- model_fit("everything")
  table <- summary(fit)$parameters
  expect_identical(fixef(fit), coef(fit))
  expect_equal(posterior::rhat(fit), setNames(table$rhat, colnames(as.matrix(fit))))
  expect_values(posterior::ess_bulk(fit, pars = 2:3), table$ess_bulk[2:3])
  expect_identical(posterior::variables(fit), colnames(as.matrix(fit)))
  expect_equal(c(posterior::ndraws(fit), posterior::nchains(fit)), c(400, 2))
  rows <- grep("^(beta|gamma)", colnames(as.matrix(fit)))
  tests <- lmtest::coeftest(fit)
  expect_identical(rownames(tests), colnames(as.matrix(fit))[rows])
  expect_values(tests[, "z value"], (table$mean / table$sd)[rows])
  expect_equal(lmtest::coefci(fit, level = 0.8), confint(fit, rows, 0.8))
  expect_refusal(lmtest::coeftest(fit, vcov. = vcov), "`vcov.`")
})
