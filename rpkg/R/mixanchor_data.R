#' How data are read
#'
#' Columns are read as [lm()] reads them, except where that would misread a file as people keep it.
#' What has one meaning is mended, with a message. What would be a guess is fitted as it stands,
#' with a warning of class `mixanchor_warning_data`, or is refused. Only the columns that the model
#' uses are looked at, and new rows are read as the fitted ones were.
#'
#' @section Text:
#' | in the data | what happens |
#' |---|---|
#' | `"South"` and `"South "`, with spaces of any kind | one level or subject |
#' | a name with its accent as part of the letter, and as a character of its own | one too |
#' | `"South"` and `"south"`, or `"P01"` and `"P 01"` | two, with a warning |
#' | the ids `"007"` and `"7"` | two, with a warning, or in new rows a message |
#' | a level such as `""`, `"n/a"` or `"."` | a level, with a warning |
#' | a blank subject | an error |
#' | text that is not valid UTF-8 | read as Latin-1 |
#' | numbers or dates that were read as text | an error |
#'
#' @section Numbers:
#' | in the data | what happens |
#' |---|---|
#' | a code such as -999 or 99, far from the rest of its column | a number, with a warning |
#' | a last row that is the sum of those above it | a row, with a warning |
#' | ids of 16 digits, or of class `integer64` | every digit counts |
#' | ids beyond 2^53 that were read as numbers, and so rounded | a warning |
#'
#' @section Data given again:
#' `newdata`, and the `data` of `augment()`, [distal_outcome()] and [class_predictors()], may hold
#' the rows in any order. Subjects are matched by their ids, whether those are integers, doubles,
#' text or factors. Rows are matched by their names, or else by position, and any fitted variable
#' that they have must hold the fitted values. So sort a tibble, which has no row names, afterwards.
#'
#' @section SPSS and Stata:
#' Values that are declared missing, as the haven package reads them, are missing. A predictor whose
#' values all have labels is a factor with those labels as levels; write `as.numeric(x)` for a
#' slope. One with only some labels is a number, and `factor(x)` takes the labels that there are.
#' A number whose label is such as "refused" or "don't know" gets a warning.
#'
#' @examples
#' typed <- mammals
#' typed$body_g[c(3, 50)] <- -999
#' fit <- tryCatch(mixanchor(log(brain_g) ~ body_g, typed, k = 2), warning = conditionMessage)
#' fit
#' @name mixanchor_data
NULL
