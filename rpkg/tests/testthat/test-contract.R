# Every generic, under every option, against the same model worked out in plain R.

hand_membership <- function(hand) {
  do.call(cbind, lapply(hand$joint, function(joint) colMeans(exp(joint - hand$log_lik))))
}

# Each column's mean, or under a log link the median of one with a heavy tail.
hand_centres <- function(draws, fit) {
  posterior_centres(draws, rep(family(fit)$link == "log", ncol(draws)))$centre
}

for (name in names(model_arguments)) {
  fit <- model_fit(name)
  hand <- by_hand(name)
  at_mode <- by_hand(name, t(fit$mode))$log_lik
  rows <- hand$rows
  labels <- rownames(coef(fit))
  k <- length(labels)
  classes <- c(labels, if (isTRUE(fit$call$zero_inflated)) "zero")
  means <- vapply(hand$own_means, hand_centres, numeric(length(rows)), fit)
  probabilities <- na.omit(membership(fit))

  test_that(paste("predictions, fitted values and residuals:", name), {
    expect_named(predict(fit), rownames(model_data))
    expect_values(predict(fit)[rows], hand_centres(hand$own_mixture, fit))
    expect_values(predict(fit, re.form = NA)[rows], hand_centres(hand$mixture, fit))
    expect_identical(fitted(fit), predict(fit))
    expect_equal(predict(fit, model_data), predict(fit))
    expect_values(predict(fit, type = "component")[rows, ], means)
    expect_values(residuals(fit, "component")[rows, ], hand$y / hand$trials - means)
    own <- max.col(probabilities, "first")[hand$unit]
    expect_values(fitted(fit, "own")[rows], means[cbind(seq_along(own), own)])

    limits <- predict(fit, type = "component", interval = "credible", level = 0.8, re.form = NA)
    expect_values(limits[rows, k, "upr"], apply(hand$means[[k]], 2, quantile, 0.9))
    expect_equal(
      predict(fit, model_data[7, ], interval = "prediction", re.form = NA),
      predict(fit, interval = "prediction", re.form = NA)[7, , drop = FALSE]
    )
  })

  test_that(paste("membership and diagnostics:", name), {
    expected <- hand_membership(hand)
    expect_values(na.omit(membership(fit, model_data)), expected)
    expect_identical(colnames(probabilities), classes)
    expect_named(mixing_weights(fit), classes)
    anchors <- anchor_points(fit)
    anchored <- hand$unit[match(rownames(model_data)[anchors$row], rows)]
    free <- setdiff(seq_along(hand$copies), anchored)
    expect_values(probabilities[free, ], expected[free, ])
    single <- hand$copies[anchored] == 1
    expect_true(all(probabilities[cbind(anchored, as.integer(anchors$component))][single] == 1))
    expect_equal(unname(rowSums(anchor_strength(fit)$mixing)), rep(1, k))
    expect_output(print(summary(fit)), "rhat")
  })

  test_that(paste("the model's parts and likelihood:", name), {
    expect_equal(nobs(fit), sum(hand$times))
    expect_identical(rownames(model.frame(fit)), rows)
    columns <- grep("^zero:", colnames(coef(fit)), value = TRUE, invert = TRUE)
    expect_identical(dimnames(model.matrix(fit)), list(rows, columns))
    expect_equal(diag(vcov(fit)), apply(as.matrix(fit), 2, var))
    expect_values(logLik(fit)[1], sum(hand$copies * at_mode))
    again <- suppressMessages(suppressWarnings(update(fit, . ~ .)))
    expect_identical(as.matrix(again), as.matrix(fit))
  })

  test_that(paste("simulations:", name), {
    simulated <- simulate(fit, 4000, seed = 1)
    response <- model.response(model.frame(fit))
    expect_identical(rownames(simulated), rownames(model_data))
    expect_identical(levels(simulated$sim_1), levels(response))
    expect_identical(dim(simulated$sim_1), dim(response))
    expect_identical(mode(simulated$sim_1), mode(response))
    first <- function(column) as.numeric(column)[1:120] - is.factor(column)
    values <- na.omit(vapply(simulated, first, numeric(120)))
    error <- rowMeans(values) - hand$trials * colMeans(hand$new_mixture)
    expect_lt(max(abs(error) / apply(values, 1, sd)) * sqrt(4000), 5)
  })

  test_that(paste("tidy, glance and augment:", name), {
    centres <- colMeans(as.matrix(fit))
    heavy <- median_parameters(fit)
    centres[heavy] <- vapply(heavy, function(name) median(as.matrix(fit)[, name]), 0)
    expect_equal(suppressMessages(tidy(fit))$estimate, unname(centres))
    expect_equal(glance(fit)$BIC, BIC(fit))
    augmented <- augment(fit, model_data)
    expect_equal(augmented$.resid, unname(residuals(fit)))
    added <- paste0(".prob_", classes)
    expect_values(as.matrix(augmented[rows, added]), probabilities[hand$unit, ])
    added <- c(".fitted", ".resid")
    expect_equal(augment(fit, newdata = model_data)[added], augmented[added])
  })

  test_that(paste("loo and rstantools:", name), {
    skip_if_not_installed("loo")
    skip_if_not_installed("rstantools")
    table <- hand$log_lik[, rep(seq_along(hand$copies), hand$copies)]
    expect_values(rstantools::log_lik(fit), table)
    expect_values(rstantools::posterior_epred(fit)[, rows], hand$mixture)
    expect_identical(dim(rstantools::posterior_predict(fit, model_data[1:6, ], 5)), c(5L, 6L))
    expect_s3_class(rstantools::prior_summary(fit), "mixanchor_prior")
    suppressWarnings({
      theirs <- loo::loo(table, r_eff = rep(1, ncol(table)), cores = 1)
      expect_equal(loo::loo(fit)$estimates, theirs$estimates, tolerance = 1e-6)
      expect_equal(loo::waic(fit)$estimates, loo::waic(table)$estimates, tolerance = 1e-6)
    })
  })

  test_that(paste("posterior, coda and bayesplot:", name), {
    skip_if_not_installed("posterior")
    skip_if_not_installed("coda")
    skip_if_not_installed("bayesplot")
    expect_values(unclass(posterior::as_draws_matrix(fit)), as.matrix(fit))
    expect_equal(mean(posterior::as_draws_rvars(fit)$beta), coef(fit))
    expect_equal(as.matrix(coda::as.mcmc.list(fit)), as.matrix(fit))
    shown <- bayesplot::pp_check(fit, "intervals", ndraws = 5, seed = 1)$data
    expect_equal(shown$y_obs, rep(hand$y, hand$times))
  })

  test_that(paste("the hand-off and relabelling:", name), {
    arrays <- as_label_switching(fit)
    expect_values(colMeans(arrays$mcmc)[, seq_len(ncol(coef(fit)))], coef(fit))
    free <- setdiff(seq_along(hand$copies), fit$anchoring$unit)
    # The zero class is no part of the hand-off, whose probabilities are given the other classes.
    within <- log(Reduce(`+`, lapply(hand$joint[1:k], exp)))
    free <- free[is.finite(within[1, free])]
    expect_values(arrays$p[, free, k], exp(hand$joint[[k]] - within)[, free])
    z <- arrays$z[9, ]
    joint <- vapply(hand$joint, function(joint) joint[9, ], hand$copies)
    terms <- hand$copies * joint[cbind(seq_along(z), z)]
    complete <- function(z) arrays$complete(arrays$data, z, matrix(arrays$mcmc[9, , ], k))
    if (all(is.finite(terms))) {
      expect_values(complete(z), sum(terms))
    } else {
      # Structural zeros add a constant.
      moved <- replace(z, free, 1)
      gains <- hand$copies * joint[, 1] - terms
      expect_values(complete(moved) - complete(z), sum(gains[free]))
    }
    # The models take the methods in turn. None may change the mixture of any draw, or of the mode.
    turn <- match(name, names(model_arguments))
    relabelled <- relabel_draws(fit, names(relabelling_parts)[turn %% 8 + 1])
    after <- by_hand(name, rbind(as.matrix(relabelled)[1:30, ], relabelled$mode))$log_lik
    expect_values(after, rbind(hand$log_lik[1:30, ], at_mode))
    in_components <- sum(hand$copies * probabilities[, labels])
    anchored <- if (fit$anchoring$all_copies) hand$copies else rep(1, length(hand$copies))
    expect_values(sum(relabelled$free_units), in_components - sum(anchored[fit$anchoring$unit]))
  })
}
