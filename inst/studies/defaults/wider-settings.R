# Settings beyond the paper's, in the form of inst/studies/paper/settings.R, which must be
# sourced first.

varied <- function(setting, ...) utils::modifyList(setting, list(...))

# k lines in a fan, a unit apart at the mean predictor.
fan <- function(k) {
  varied(new_setting(cbind(seq_len(k), seq(0.2, 0.8, length.out = k)), sigma = 0.2), n = 50 * k)
}

wider_settings <- list(
  "weights 60, 30, 10%" = varied(paper_settings$A1, weights = c(0.6, 0.3, 0.1)),
  "weights 80, 15, 5%" = varied(paper_settings$A1, weights = c(0.8, 0.15, 0.05), n = 300),
  "weights 95, 5%, crossing" = varied(
    new_setting(rbind(c(0, 1), c(0.5, -1)), sigma = 0.2),
    weights = c(0.95, 0.05), n = 200
  ),
  "k = 2" = fan(2),
  "k = 4" = fan(4),
  "k = 6" = fan(6),
  "two lines cross" = new_setting(rbind(c(0, 0.5), c(0, -0.5)), sigma = 0.25),
  "three share an intercept" = new_setting(rbind(c(1, -0.6), c(1, 0.1), c(1, 0.8)), sigma = 0.2),
  "n = 30" = varied(paper_settings$A1, n = 30),
  "n = 500" = varied(paper_settings$A2, n = 500),
  "n = 5,000" = varied(paper_settings$A2, n = 5000),
  "other units" = varied(paper_settings$A2, other_units = TRUE)
)
