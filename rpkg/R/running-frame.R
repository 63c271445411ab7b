# The frame of the innermost running call to one of another package's functions, or NULL. It is for
# those that keep from a fit's methods what these need to know.
running_frame <- function(package, names) {
  if (!isNamespaceLoaded(package)) {
    return(NULL)
  }
  functions <- mget(names, asNamespace(package), ifnotfound = list(NULL))
  for (frame in rev(seq_len(sys.nframe()))) {
    if (any(vapply(functions, identical, NA, sys.function(frame)))) {
      return(sys.frame(frame))
    }
  }
}
