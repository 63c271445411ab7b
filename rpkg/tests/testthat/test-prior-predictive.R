test_that("a prior that is given is drawn from as it stands", {
  prior <- mix_prior(mean = c(1, -2, 3), variance = c(4, 0.25, 1), shape = 3, rate = 2,
                     concentration = 2)
  shifted <- transform(model_data, z = 10 + z + x)
  found <- simulate(prior, 2000, seed = 1, y ~ x, shifted, k = 3, shared = ~z)
  draws <- attr(found, "parameters")
  means <- draws[, paste0("beta[", 1:3, ",(Intercept)]")] +
    shifted$x[1] * draws[, paste0("beta[", 1:3, ",x]")] + shifted$z[1] * draws[, "beta[z]"]
  weights <- draws[, paste0("weight[", 1:3, "]")]
  uniforms <- cbind(
    pnorm(draws[, "beta[2,(Intercept)]"], 1, 2), pnorm(draws[, "beta[3,x]"], -2, 0.5),
    pnorm(draws[, "beta[z]"], 3), pgamma(draws[, "sigma"]^-2, 3, 2),
    pbeta(draws[, "weight[1]"], 2, 4),
    rowSums(weights * pnorm(unlist(found[1, ]), means, draws[, "sigma"]))
  )
  expect_gt(min(apply(uniforms, 2, function(u) ks.test(u, "punif")$p.value)), 1e-4)
})

test_that("a fit's prior is the one that could be seen before it", {
  before <- simulate(mix_prior(), 3, seed = 1, y ~ x | id, model_data, k = 2,
                     variance = "component", shared = ~z, concomitant = ~w, weights = times)
  expect_identical(simulate(model_fit("everything"), 3, seed = 1, prior = TRUE), before)
  plot <- ggplot2::autoplot(mix_prior(), y ~ x, model_data, k = 2, weights = times)
  expect_equal(plot$data, plot(model_fit("weights"), "prior")$data)
  expect_equal(plot$data$y[plot$data$group == "Observed"], model_data$y)
  expect_draws(plot)
})

test_that("every family's responses are possible ones", {
  for (name in c("factor", "binomial", "student", "zero_subjects", "zero_gamma", "limits")) {
    fit <- model_fit(name)
    found <- simulate(fit, 50, seed = 1, prior = TRUE)
    expect_equal(colnames(attr(found, "parameters")), colnames(as.matrix(fit)))
    expect_equal(class(found$sim_1), class(simulate(fit)$sim_1))
    expect_true(all(is.finite(unlist(found))))
    expect_equal(nlevels(plot(fit, "prior")$data$group), 9)
  }
  expect_equal(range(unlist(found)), c(-1.7, 1.7))
})

test_that("pp_check() can look at the prior", {
  skip_if_not_installed("bayesplot")
  fit <- quick_fit(y ~ x, model_data, 2, prior = mix_prior(mean = c(50, 0), variance = 1e-4))
  fit$draws[, "beta[1,(Intercept)]"] <- 0
  plotted <- bayesplot::pp_check(fit, ndraws = 5, seed = 1, prior = TRUE)$data
  expect_equal(median(plotted$value[!plotted$is_y]), 50, tolerance = 0.02)
})

test_that("bad arguments are named", {
  expect_refusal(plot(mix_prior()), "`formula` is missing")
  expect_refusal(simulate(mix_prior(), formula = y ~ x, data = model_data), "`k`")
  expect_refusal(plot(mix_prior(), y ~ x, model_data, 2, nsim = 100), "`nsim`")
  expect_refusal(plot(mix_prior(mean = 1:3), y ~ x, model_data, 2), "`mean` has 3 values")
  expect_refusal(simulate(model_fit("plain"), prior = mix_prior()), "`prior` must be TRUE")
})
