.onLoad <- function(libname, pkgname) {
  note_own_heap()
  register_with_marginaleffects()
}
