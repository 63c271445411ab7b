# Fits three lines to the mammals, prints the summary and writes the plot. `make demo` runs it.

library(mixanchor)

fit <- mixanchor(log(brain_g) ~ log(body_g), data = mammals, k = 3, seed = 1)
print(summary(fit))

file <- file.path("build", "mammals.png")
dir.create(dirname(file), showWarnings = FALSE)
ggplot2::ggsave(file, plot(fit), width = 7, height = 4.5, dpi = 120)
cat("\nThe plot is in ", file, "\n", sep = "")
