overlapping <- transform(on_lines(90, sd = 1.5), times = rep(1:3, each = 30))

test_that("the figures follow their definitions, with weights as repeated rows", {
  fit <- quick_fit(y ~ x, overlapping, 2, weights = times)
  p <- membership(fit)[rep(1:90, overlapping$times), ]
  best <- apply(p, 1, which.max)
  found <- classification(fit)
  expect_equal(found$entropy, 1 + sum(log(p^p)) / (180 * log(2)))
  means <- rbind(colMeans(p[best == 1, ]), colMeans(p[best == 2, ]))
  expect_equal(found$table, means, ignore_attr = TRUE)
  expect_equal(found$components$n, tabulate(best))
  expect_equal(found$components$share, tabulate(best) / 180)
  expect_equal(found$components$appa, diag(means))
  expect_equal(found$components$occ, unname(exp(qlogis(diag(means)) - qlogis(mixing_weights(fit)))))
  expect_equal(tidy(found), found$components, ignore_attr = TRUE)
  expect_equal(c(glance(fit)$entropy, summary(fit)$entropy), rep(found$entropy, 2))
  expect_output(print(summary(fit)), sprintf("Entropy: %.3f", found$entropy))
  expect_output(print(found), "Classification of 180 rows; entropy")
})

test_that("subjects and the zero class are counted, and one class has no entropy", {
  expect_equal(sum(classification(model_fit("everything"))$components$n), 40)
  zeros <- transform(overlapping, y = replace(y, 1:20, 0))
  found <- classification(quick_fit(y ~ x, zeros, 1, zero_inflated = TRUE))
  expect_equal(found$components$n, c(70, 20))
  expect_equal(found$entropy, 1)
  one <- classification(model_fit("one"))
  expect_identical(c(one$entropy, one$components$occ), c(NA_real_, NA_real_))
  expect_output(print(one), "120 rows\n")
})

test_that("labels that switch have no classification", {
  expect_refusal(classification(model_fit("none")), "relabel_draws()")
  expect_identical(glance(model_fit("none"))$entropy, NA_real_)
  expect_gt(classification(relabel_draws(model_fit("none")))$entropy, 0.9)
})
