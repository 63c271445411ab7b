# Runs a function in a new R process. Returns its `value`, and in `output` all that the process
# printed, on either stream and from R or from Java.
in_new_session <- function(fun, ..., env = character()) {
  log <- withr::local_tempfile()
  value <- callr::r(
    fun, list(...),
    stdout = log, stderr = "2>&1", env = c(callr::rcmd_safe_env(), env), timeout = 300
  )
  list(value = value, output = readLines(log))
}

# A function that can be passed to a new process, and fits the mammals there.
mammal_draws <- function(...) {
  fit <- mixanchor::mixanchor(log(brain_g) ~ log(body_g), mixanchor::mammals, 3, seed = 1, ...)
  as.matrix(fit)
}
environment(mammal_draws) <- globalenv()

# The names of the engine's live threads, once those that are ending have had time to.
engine_threads <- function() {
  for (attempt in 1:200) {
    traces <- rJava::J("java.lang.Thread")$getAllStackTraces()
    threads <- rJava::.jcall(traces$keySet(), "[Ljava/lang/Object;", "toArray")
    names <- vapply(threads, rJava::.jcall, "", "S", "toString")
    names <- grep("mixanchor", names, value = TRUE)
    if (length(names) == 0) break
    Sys.sleep(0.05)
  }
  names
}
environment(engine_threads) <- globalenv()

# The home of the newest JDK that is installed in the usual place, or NULL.
newest_java <- function() {
  homes <- dirname(Sys.glob("/usr/lib/jvm/*/release"))
  homes <- homes[file.exists(file.path(homes, "lib", "server", "libjvm.so"))]
  versions <- vapply(homes, function(home) {
    line <- grep("^JAVA_VERSION=", readLines(file.path(home, "release")), value = TRUE)
    as.integer(sub("^[^0-9]*([0-9]+).*", "\\1", line))
  }, integer(1))
  if (length(homes) > 0) list(home = homes[which.max(versions)], version = max(versions))
}

# The environment in which R loads the Java of that home. R's start-up script has already put the
# usual one on this process's library path.
with_java_home <- function(home) {
  c(JAVA_HOME = home, R_JAVA_LD_LIBRARY_PATH = file.path(home, "lib", "server"),
    LD_LIBRARY_PATH = "", R_LD_LIBRARY_PATH = "")
}
