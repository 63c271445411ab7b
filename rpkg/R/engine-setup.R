# How Java is started, and what to tell a user for whom it does not work.

least_java <- 17

# Before 1.0-13, rJava sets this option when it is loaded, if the user has set none.
old_default <- "-Xmx512m"

could_be_old_default <- function() {
  identical(getOption("java.parameters"), old_default) && isNamespaceLoaded("rJava") &&
    package_version(getNamespaceVersion("rJava")) < "1.0-13"
}

# An option that is there before rJava is the user's own.
note_own_heap <- function() {
  if (!isNamespaceLoaded("rJava")) {
    java$own_heap <- identical(getOption("java.parameters"), old_default)
  }
}

# To rJava, NA asks for the default.
user_parameters <- function() {
  note_own_heap()
  if (could_be_old_default() && !isTRUE(java$own_heap)) {
    return(character())
  }
  given <- as.character(getOption("java.parameters"))
  given[!is.na(given)]
}

explain_old_default <- function() {
  message(
    "java.parameters is \"", old_default, "\", which this version of rJava sets by itself, so ",
    "mixanchor allows a larger heap. If you meant it, restart R and write \"-Xmx512M\"."
  )
}

# Java reads options from these environment variables too.
environment_parameters <- function() {
  values <- Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"))
  values[nzchar(values)]
}

# The user's options, with ours where they are silent.
java_parameters <- function(given) {
  all <- c(given, environment_parameters())
  unless <- function(pattern, parameter) if (!any(grepl(pattern, all))) parameter
  c(
    # A Java too old to know our options must still start, so that its version can be read.
    "-XX:+IgnoreUnrecognizedVMOptions",
    unless("-Xmx|MaxHeapSize|MaxRAM", "-XX:MaxRAMPercentage=50"),
    # The serial collector starts fastest, and uses no threads beyond those that the user allows.
    unless("-XX:\\+Use\\w+GC", "-XX:+UseSerialGC"),
    # Java would take a dozen threads to compile on a large machine, whatever the user allows.
    unless("CICompilerCount", "-XX:CICompilerCount=2"),
    # Ctrl-C stays with R.
    "-Xrs",
    given
  )
}

# The `java` program of the runtime that rJava loads, or NA.
java_program <- function() {
  libraries <- strsplit(Sys.getenv("LD_LIBRARY_PATH"), ":", fixed = TRUE)[[1]]
  libraries <- libraries[file.exists(file.path(libraries, "libjvm.so"))]
  homes <- c(dirname(dirname(libraries)), setdiff(Sys.getenv("JAVA_HOME"), ""))
  programs <- Sys.which(c(file.path(homes, "bin", "java"), "java"))
  unname(programs[nzchar(programs)][1])
}

# An option that Java rejects would hang R or end it, so the user's are tried in another process.
try_parameters <- function(given) {
  inherited <- environment_parameters()
  program <- if (length(c(given, inherited)) > 0) java_program() else NA
  if (is.na(program)) {
    return(invisible())
  }
  output <- suppressWarnings(system2(
    program, c(shQuote(given[startsWith(given, "-")]), "-version"),
    stdout = TRUE, stderr = TRUE, timeout = 20
  ))
  # 124 is a time-out, as when a debugging option waits for its debugger.
  if (!c(attr(output, "status"), 0)[1] %in% c(0, 124)) {
    sources <- c(
      if (length(given) > 0) paste0("options(java.parameters = ", deparse1(given), ")"),
      paste0(names(inherited), "=", inherited, recycle0 = TRUE)
    )
    fail(
      "Java cannot start with ", listed(sources), ". Correct that and try again; a heap of 8 GB ",
      "is \"-Xmx8g\".\nJava said: ", paste(output[nzchar(output)], collapse = " ")
    )
  }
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
    "\nThe cause: ", conditionMessage(error)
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
