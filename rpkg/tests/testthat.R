library(testthat)
library(mixanchor)

test_check("mixanchor")
