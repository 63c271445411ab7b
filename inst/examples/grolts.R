# The GRoLTS checklist's tables and figures, by item, for serum bilirubin in the Mayo Clinic's trial
# in primary biliary cirrhosis. The figures go to build/grolts. This script is item 16.
library(mixanchor)
library(ggplot2)
dir.create("build/grolts", showWarnings = FALSE, recursive = TRUE)
figure <- function(item, p) ggsave(paste0("build/grolts/", item, ".png"), p, width = 6, height = 4)
d <- transform(subset(survival::pbcseq, day < 2000), years = day / 365.25)
d$wave <- ifelse(d$years < 0.75, round(2 * d$years) / 2, round(d$years))
aggregate(years ~ wave, d, function(t) round(c(n = length(t), mean = mean(t), var = var(t)), 3)) # 2
aggregate(bili ~ visits, transform(d, visits = tabulate(id)[id])[d$day == 0, ], median) # 3
figure("4", ggplot(d, aes(factor(wave), log(bili))) + geom_violin() + xlab("Year") + theme_bw())
citation("mixanchor") # 5
growth <- log(bili) ~ years + (1 + years | id) # 1
compare <- function(formula, ...) compare_k(formula, d, k = 1:3, starts = 20, seed = 1, ...) # 9, 10
compare(log(bili) ~ years | id) # 6a
compare(growth) # 6b
compare(growth, covariance = "proportional") # 6b, 11
compare(log(bili) ~ years + I(years^2) + (1 + years | id), covariance = "proportional") # 7
fits <- lapply(1:3, function(k) {
  mixanchor(growth, d, k, covariance = "proportional", draws = 1000, seed = 1)
})
lapply(fits, classification) # 12, 13
for (k in 1:3) figure(paste0("14b-", k), plot(fits[[k]]))
fit <- name_components(fits[[2]], c("stable", "rising"))
figure("14a", plot(fit))
figure("14c", plot(fit, facet = TRUE, max_points = Inf))
summary(fit) # 9, 15
class_predictors(fit, ~ age + sex + trt, d) # 8
