# Models of several responses on real data, with the best log likelihood that a peer reached and
# its number of parameters. Also used by inst/studies/optima/responses.R.

known_maxima <- list(
  "crabs, flexmix" = list(
    logLik = 1705.513, df = 51,
    model = list(
      cbind(log(FL), log(RW), log(CW), log(BD)) ~ log(CL), MASS::crabs, 4,
      variance = "component"
    )
  ),
  "iris, mclust's VVI" = list(
    logLik = -307.181, df = 26,
    model = list(
      cbind(Sepal.Length, Sepal.Width, Petal.Length, Petal.Width) ~ 1, datasets::iris, 3,
      variance = "component"
    )
  ),
  "iris, mclust's VVV" = list(
    logLik = -180.186, df = 44,
    model = list(
      list(
        Sepal.Length ~ 1, Sepal.Width ~ Sepal.Length, Petal.Length ~ Sepal.Length + Sepal.Width,
        Petal.Width ~ Sepal.Length + Sepal.Width + Petal.Length
      ),
      datasets::iris, 3,
      variance = "component"
    )
  ),
  "pbcseq, mpjlcmm" = list(
    logLik = -2529.772, df = 13,
    model = list(cbind(log(bili), albumin) ~ I(day / 365.25) + (1 | id), survival::pbcseq, 2)
  )
)

find_maximum <- function(known, seed, ...) {
  do.call(mixanchor::compare_k, c(known$model, seed = seed, list(...)))
}
