source("inst/studies/growth/drop-out.R")

heading(
  "A hundred thousand subjects", "Ten rows each, three classes, and a random intercept and slope,",
  "with every default. Each fit has a fresh process, and its memory is the peak of R and Java",
  "together beyond the data."
)

cohort_of <- function(subjects) {
  drop_out_cohort(subjects, visits = 10, leaves = function(y) 0)[c("id", "time", "y")]
}

print_growth_with_subjects(cohort_of, y ~ time + (time | id), k = 3)
