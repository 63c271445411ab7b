# Several responses against the peers' maxima. inst/studies/optima/responses.R takes ten seeds.

for (name in names(known_maxima)) {
  test_that(paste("the maximum is reached for", name), {
    known <- known_maxima[[name]]
    found <- find_maximum(known, seed = 1, starts = 15)
    expect_equal(found$status, "ok")
    expect_equal(found$df, known$df)
    expect_gt(found$logLik, known$logLik - 1e-3)
    # A wrong constant in the likelihood would be far more than this.
    expect_lt(found$logLik, known$logLik + 0.5)
  })
}
