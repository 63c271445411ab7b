# How cleanly a mixture sorts its units, from 0 (every class is as likely as any other) to 1:
# 1 + sum(p log p) / (n log k). `membership` has a row a unit and a column a class, and a unit
# counts `copies` times. With one class there is nothing to sort, and it is NA.
relative_entropy <- function(membership, copies = rep(1, nrow(membership))) {
  if (ncol(membership) == 1) {
    return(NA_real_)
  }
  terms <- membership * log(pmax(membership, .Machine$double.xmin))
  max(0, 1 + sum(copies * terms) / (sum(copies) * log(ncol(membership))))
}
