# Prediction of held-out rows, against flexmix's lasso.

# Each has the response `y`, and numbers for predictors.
real_data <- function() {
  meats <- as.data.frame(modeldata::meats)
  ames <- Filter(is.numeric, as.data.frame(modeldata::ames))
  products <- stats::model.matrix(~ .^2, as.data.frame(scale(MASS::Boston[-14])))[, -1]
  list(
    "Boston house prices" = data.frame(y = log(MASS::Boston$medv), products),
    "fat in meat" = data.frame(y = meats$fat, meats[startsWith(names(meats), "x_")]),
    "Ames house prices" = data.frame(y = log(ames$Sale_Price), ames[names(ames) != "Sale_Price"])
  )
}

# The mean log density of the held-out rows, and the root mean squared error.
held_out_scores <- function(density, predicted, y) {
  c(density = mean(density), error = sqrt(mean((predicted - y)^2)))
}

lasso_scores <- function(train, test, adaptive) {
  fit <- tryCatch(
    suppressWarnings(flexmix::flexmix(
      y ~ ., train,
      k = 2, model = flexmix::FLXMRglmnet(adaptive = adaptive, foldid = rep_len(1:5, nrow(train))),
      control = list(iter.max = 25)
    )),
    error = function(error) NULL
  )
  if (is.null(fit)) {
    return(c(density = -Inf, error = Inf))
  }
  parameters <- as.matrix(flexmix::parameters(fit))
  means <- stats::model.matrix(y ~ ., test) %*% utils::head(parameters, -1)
  sigma <- rep(parameters[nrow(parameters), ], each = nrow(test))
  terms <- t(t(stats::dnorm(test$y - means, 0, sigma, log = TRUE)) + log(fit@prior))
  top <- apply(terms, 1, max)
  held_out_scores(top + log(rowSums(exp(terms - top))), means %*% fit@prior, test$y)
}

# Like flexmix, each component has its own variance. It trains on 300 rows, or two thirds if fewer.
compare_held_out <- function(data, prior) {
  rows <- sample(nrow(data), min(300, round(2 / 3 * nrow(data))))
  data <- data[vapply(data[rows, ], stats::sd, 0) > 0]
  train <- data[rows, ]
  test <- data[-rows, ]
  fit <- suppressWarnings(mixanchor::mixanchor(
    y ~ ., train, 2,
    prior = prior, variance = "component", chains = 2, draws = 500, thin = 2, seed = 1
  ))
  log_lik <- rstantools::log_lik(fit, test)
  top <- apply(log_lik, 2, max)
  density <- top + log(colMeans(exp(t(t(log_lik) - top))))
  lassos <- sapply(c(FALSE, TRUE), lasso_scores, train = train, test = test)
  c(
    held_out_scores(density, stats::predict(fit, test), test$y),
    flexmix.density = max(lassos["density", ], na.rm = TRUE),
    flexmix.error = min(lassos["error", ], na.rm = TRUE)
  )
}
