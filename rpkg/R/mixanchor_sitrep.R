#' Show the set-up
#'
#' Reports the Java, the heap and the threads that mixanchor uses, and what to do if they are wrong.
#' It starts Java if nothing has yet.
#'
#' The first call that needs Java starts it with a heap that may grow to half of the machine's
#' memory. To choose another size, set `options(java.parameters = "-Xmx8g")` before any package uses
#' Java. If another package started Java first, mixanchor works within that one's heap.
#'
#' @return Invisibly, a list with `java` (its version), `java_home`, `heap_mb`, `processors`,
#'   `threads`, and `problems`, a character vector that is empty if all is well. What is unknown
#'   because Java does not start is `NA`.
#' @examples
#' mixanchor_sitrep()
#' @export
mixanchor_sitrep <- function() {
  facts <- tryCatch(java_facts(), mixanchor_error = function(error) {
    list(
      version = NA_character_, home = NA_character_, heap = NA_real_, processors = NA_integer_,
      problem = conditionMessage(error)
    )
  })
  report <- list(
    java = facts$version, java_home = facts$home, heap_mb = round(facts$heap / 2^20),
    processors = facts$processors, threads = default_threads(),
    problems = as.character(c(
      facts$problem,
      if (isTRUE(facts$heap < 1e9)) {
        paste("The heap is small for data of a million rows.", heap_advice)
      }
    ))
  )
  say(paste0("mixanchor ", utils::packageVersion("mixanchor"), " on R ", getRversion()))
  if (is.null(facts$problem)) {
    starter <- if (facts$ours) "mixanchor" else "another package"
    writeLines(c(
      paste0("Java:    ", report$java, " in ", report$java_home, ", started by ", starter),
      paste0("Heap:    up to ", with_commas(report$heap_mb), " MB"),
      paste0(
        "Threads: up to ", report$threads, " on ", counted(report$processors, "processor"),
        "; options(mixanchor.threads = ) changes it"
      )
    ))
  }
  say(if (length(report$problems) > 0) report$problems else "All is well.")
  invisible(report)
}
