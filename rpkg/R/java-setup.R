# How Java is started, and what to tell a user for whom it does not work.

least_java <- 17

# The user's options, with ours where they are silent. Call it before rJava is loaded, which sets
# a heap of 512 MB if there are none.
java_parameters <- function() {
  given <- getOption("java.parameters")
  if (isNamespaceLoaded("rJava") && identical(given, "-Xmx512m")) {
    given <- NULL
  }
  all <- c(given, Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")))
  unless <- function(pattern, parameter) if (!any(grepl(pattern, all))) parameter
  c(
    unless("-Xmx|MaxHeapSize|MaxRAM", "-XX:MaxRAMPercentage=50"),
    # The serial collector starts fastest, and uses no threads beyond those that the user allows.
    unless("-XX:\\+Use\\w+GC", "-XX:+UseSerialGC"),
    # Ctrl-C stays with R.
    "-Xrs",
    given
  )
}

# parallel knows whether it forked this process, but does not export the fact.
is_forked <- function() {
  is_child <- if (isNamespaceLoaded("parallel")) get0("isChild", asNamespace("parallel"))
  is.function(is_child) && is_child()
}

install_advice <- function() {
  paste0(
    "Install a JDK, version ", least_java, " or newer (on Debian or Ubuntu, ",
    "`sudo apt install default-jdk`; elsewhere, Eclipse Temurin). Then ",
    if (.Platform$OS.type == "windows") {
      "set JAVA_HOME to its folder"
    } else {
      "run `R CMD javareconf` in a terminal"
    },
    ", and restart R."
  )
}

fail_without_java <- function(error) {
  fail(
    "mixanchor needs Java, and R could not start it. ", install_advice(),
    " If Java is installed, check options(java.parameters).\nThe cause: ", conditionMessage(error)
  )
}

# Java 8 calls itself 1.8.
check_java_version <- function(specification) {
  version <- as.integer(sub("^1\\.", "", specification))
  if (version < least_java) {
    fail("R is using Java ", version, ", which is too old for mixanchor. ", install_advice())
  }
}

fail_in_fork <- function() {
  fail(
    "Java cannot run in a forked copy of an R session that has already used it, as under ",
    "parallel::mclapply() or future::plan(multicore). Use parallel::parLapply() on ",
    "makeCluster(), or future::plan(multisession)."
  )
}

heap_advice <- paste(
  "To give Java more, restart R and run options(java.parameters = \"-Xmx8g\"), for 8 GB,",
  "before any package uses Java."
)

fail_out_of_memory <- function(reason) fail(reason, " ", heap_advice)
