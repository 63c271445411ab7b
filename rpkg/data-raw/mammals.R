# Rscript data-raw/mammals.R, in the package's directory. The data's source is in ?mammals.

mammals <- utils::read.csv("data-raw/mammals.csv", na.strings = "")
mammals$order <- factor(mammals$order)
mammals$suborder <- factor(mammals$suborder)
save(mammals, file = "data/mammals.rda", compress = "xz")
