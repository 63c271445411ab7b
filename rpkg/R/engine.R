# The bridge to the Java engine, and the only file that speaks to rJava.

# `process` is the one in which the engine was loaded; `ours`, whether it started Java too.
java <- new.env(parent = emptyenv())

start_java <- function() {
  if (identical(java$process, Sys.getpid())) {
    return(invisible())
  }
  doubtful <- could_be_old_default() && !isTRUE(java$own_heap)
  given <- user_parameters()
  tryCatch(loadNamespace("rJava"), error = fail_without_java)
  running <- rJava::.jniInitialized
  if (running && (!is.null(java$process) || is_forked())) {
    fail_in_fork()
  }
  if (!running) {
    if (doubtful) explain_old_default()
    try_parameters(given)
    tryCatch(rJava::.jinit(parameters = java_parameters(given)), error = fail_without_java)
  }
  check_java_version(java_property("java.specification.version"))
  rJava::.jaddClassPath(system.file("java", "mixanchor.jar", package = "mixanchor"))
  java$ours <- !running
  java$process <- Sys.getpid()
  invisible()
}

can_start_java <- function() is.null(tryCatch(start_java(), mixanchor_error = identity))

java_property <- function(name) rJava::.jcall("java/lang/System", "S", "getProperty", name)

java_facts <- function() {
  start_java()
  runtime <- rJava::.jcall("java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime")
  list(
    version = java_property("java.version"),
    home = java_property("java.home"),
    heap = rJava::.jcall(runtime, "J", "maxMemory"),
    processors = rJava::.jcall(runtime, "I", "availableProcessors"),
    ours = java$ours
  )
}

default_threads <- function() getOption("mixanchor.threads", 2)

# Runs one of the facade's entry points, and returns its report and arrays in one list. Integer
# arrays are indices: they count from 1 here, and from 0 in Java. NULLs are left out.
run_engine <- function(task, arrays, settings, threads = default_threads(),
                       progress = interactive()) {
  settings$threads <- check_threads(threads)
  check_flag(progress, "progress")
  json <- as_json(settings)
  force(arrays)
  start_java()
  job <- NULL
  on.exit(if (!is.null(job)) stop_job(job))
  tryCatch(
    {
      job <- start_job(task, arrays, json)
      await_job(job, progress)
      collect_job(job)
    },
    OutOfMemoryError = function(error) fail_out_of_memory("Java ran out of memory.")
  )
}

# jsonlite writes 15 digits at most, and a limit must equal the responses at it to the last bit.
as_json <- function(settings) {
  exactly <- function(values) {
    if (!all(is.finite(values))) {
      return(values)
    }
    text <- toString(sprintf("%.17g", values))
    structure(if (length(values) == 1) text else paste0("[", text, "]"), class = "json")
  }
  settings <- rapply(settings, exactly, "numeric", how = "replace")
  as.character(jsonlite::toJSON(settings, auto_unbox = TRUE, null = "null", json_verbatim = TRUE))
}

start_job <- function(task, arrays, json) {
  engine <- rJava::.jnew("org/mixanchor/Mixanchor")
  # R's collector does not feel Java's memory, so the arrays are let go of at once.
  on.exit(rJava::.jcall(engine, "V", "clear"))
  for (name in names(arrays)[lengths(arrays) > 0]) {
    rJava::.jcall(engine, "Lorg/mixanchor/Mixanchor;", "set", name, engine_values(arrays[[name]]))
  }
  rJava::.jcall(engine, "Lorg/mixanchor/Job;", task, json)
}

engine_values <- function(values) {
  if (inherits(values, "jobjRef")) {
    return(values)
  }
  # rJava takes a plain array as its values, so one of doubles need not be copied first.
  if (is.integer(values)) {
    values <- unclass(values) - 1L
  } else if (!is.double(values) || is.object(values)) {
    values <- as.double(values)
  }
  # rJava passes a vector of one as a scalar.
  if (length(values) == 1) rJava::.jarray(values) else values
}

# An array that is copied to Java once, for several calls of run_engine().
java_array <- function(values) {
  start_java()
  tryCatch(
    rJava::.jarray(engine_values(values)),
    OutOfMemoryError = function(error) fail_out_of_memory("Java ran out of memory.")
  )
}

await_job <- function(job, progress) {
  bar <- NULL
  while (!rJava::.jcall(job, "Z", "await", 100L)) {
    # R acts on Ctrl-C here.
    Sys.sleep(0.001)
    if (progress) {
      if (is.null(bar)) {
        bar <- cli::cli_progress_bar(
          total = 101, format = "{cli::pb_status} {cli::pb_bar} {cli::pb_percent}"
        )
      }
      cli::cli_progress_update(
        id = bar, set = floor(100 * rJava::.jcall(job, "D", "progress")),
        status = rJava::.jcall(job, "S", "phase")
      )
    }
  }
}

collect_job <- function(job) {
  status <- rJava::.jcall(job, "S", "status")
  if (status != "done") {
    reason <- rJava::.jcall(job, "S", "error")
    switch(status,
      invalid = fail(reason),
      "out of memory" = fail_out_of_memory(reason),
      fail("The engine failed, which is a fault in mixanchor. Please report it. (", reason, ")")
    )
  }
  result <- jsonlite::parse_json(rJava::.jcall(job, "S", "report"))
  for (name in result$doubles) {
    result[[name]] <- rJava::.jcall(job, "[D", "doubles", name)
  }
  for (name in result$ints) {
    result[[name]] <- rJava::.jcall(job, "[I", "ints", name) + 1L
  }
  result
}

# After an interrupt, the threads end before R goes on.
stop_job <- function(job) {
  rJava::.jcall(job, "V", "close")
  rJava::.jcall(job, "Z", "await", 500L)
}
