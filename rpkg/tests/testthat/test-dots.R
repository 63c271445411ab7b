test_that("no method swallows an argument", {
  home <- asNamespace("mixanchor")
  methods <- unique(getNamespaceInfo(home, "S3methods")[, 3])
  swallows <- function(name) {
    method <- get(name, home)
    "..." %in% names(formals(method)) && !"..." %in% all.names(body(method))
  }
  # Printing changes no result. The others are called with all the arguments of their own callers.
  exempt <- paste0(
    "^(print|format|emm_basis|recover_data|find_algorithm|find_formula|get_data|link_function|",
    "link_inverse|get_coef|set_coef|get_vcov|get_predict\\.|autoplot.mixanchor_prior$)"
  )
  expect_identical(Filter(swallows, methods[!grepl(exempt, methods)]), character())
})

test_that("arguments that would change the answer are refused, and idle ones pass", {
  fit <- model_fit("plain")
  for (method in c(coef, sigma, vcov, nobs, glance, as.matrix, as.array, weights, formula)) {
    expect_refusal(method(fit, newdata = model_data), "no argument `newdata`")
  }
  expect_refusal(logLik(fit, model_data), "unnamed")
  expect_refusal(logLik(fit, REML = TRUE), "`REML`")
  expect_identical(logLik(fit, REML = FALSE), logLik(fit))
  expect_identical(vcov(fit, complete = FALSE), vcov(fit))
  expect_identical(nobs(fit, use.fallback = TRUE), nobs(fit))
  expect_s3_class(data.frame(ranef(model_fit("slope"))), "data.frame")
})
