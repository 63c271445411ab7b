expected <- mammal_draws()

test_that("library() loads no Java or plots, and the first fit starts Java quietly", {
  session <- in_new_session(function(draws) {
    library(mixanchor)
    attached <- loadedNamespaces()
    fitted <- draws()
    loaded <- loadedNamespaces()
    printed <- utils::capture.output(report <- mixanchor_sitrep())
    # The bean knows of a container's limit, as the JVM does.
    system <- rJava::J("java.lang.management.ManagementFactory")$getOperatingSystemMXBean()
    memory <- rJava::.jcall(system, "J", "getTotalMemorySize") / 2^20
    mget(c("attached", "fitted", "loaded", "printed", "report", "memory"))
  }, mammal_draws)
  found <- session$value
  expect_equal(session$output, character())
  expect_false(any(c("rJava", "ggplot2") %in% found$attached))
  expect_false(any(c("ggplot2", "posterior", "loo", "future") %in% found$loaded))
  expect_identical(found$fitted, expected)
  expect_equal(found$report$heap_mb / found$memory, 0.5, tolerance = 0.05)
  expect_equal(found$report$threads, 2)
  expect_match(found$printed, "started by mixanchor", all = FALSE)
})

test_that("a mistyped option is refused, and the corrected heap is used", {
  session <- in_new_session(function(draws) {
    refusals <- lapply(c("-Xmx8gb", "-Xmx1k"), function(option) {
      options(java.parameters = option)
      tryCatch(draws(), mixanchor_error = conditionMessage)
    })
    options(java.parameters = "-Xmx200m")
    utils::capture.output(report <- mixanchor::mixanchor_sitrep())
    list(refusals = refusals, report = report, fitted = draws())
  }, mammal_draws)
  found <- session$value
  expect_equal(session$output, character())
  expect_match(found$refusals[[1]], "Java cannot start with .*-Xmx8gb")
  expect_match(found$refusals[[2]], "Java cannot start with .*-Xmx1k")
  expect_equal(found$report$heap_mb, 200, tolerance = 0.05)
  expect_match(found$report$problems, "heap is small")
  expect_identical(found$fitted, expected)
})

# Empty classes with the names of the libraries' own, as another version's would seem.
compile_impostors <- function(directory) {
  classes <- c(
    "com.google.gson.Gson", "com.google.gson.JsonParser", "com.google.gson.JsonObject",
    "org.apache.commons.math3.special.Gamma", "org.apache.commons.math3.special.Erf",
    "org.apache.commons.math3.util.FastMath", "org.ejml.data.DMatrixRMaj"
  )
  names <- sub(".*\\.", "", classes)
  sources <- file.path(directory, paste0(names, ".java"))
  packages <- sub("\\.\\w+$", "", classes)
  Map(writeLines, sprintf("package %s; public class %s {}", packages, names), sources)
  system2("javac", shQuote(c("-d", directory, sources)))
}

test_that("it works in another package's JVM, beside other versions of its libraries", {
  directory <- withr::local_tempdir()
  expect_equal(compile_impostors(directory), 0)
  session <- in_new_session(function(draws, directory) {
    rJava::.jinit(classpath = directory, parameters = NULL)
    fitted <- draws()
    list(
      fitted = fitted, printed = utils::capture.output(mixanchor::mixanchor_sitrep()),
      theirs = length(rJava::.jfindClass("com.google.gson.Gson")$getDeclaredMethods())
    )
  }, mammal_draws, directory)
  expect_equal(session$output, character())
  expect_identical(session$value$fitted, expected)
  expect_equal(session$value$theirs, 0)
  expect_match(session$value$printed, "started by another package", all = FALSE)
})

test_that("it works quietly on the newest JDK", {
  java <- newest_java()
  skip_if(is.null(java), "No JDK is in /usr/lib/jvm.")
  session <- in_new_session(function(draws) {
    utils::capture.output(report <- mixanchor::mixanchor_sitrep())
    list(version = report$java, fitted = draws())
  }, mammal_draws, env = with_java_home(java$home))
  expect_equal(session$output, character())
  expect_match(session$value$version, paste0("^", java$version))
  expect_equal(session$value$fitted, expected)
})

test_that("the locale changes no result", {
  for (locale in list(c("tr", "TR"), c("de", "DE"))) {
    session <- in_new_session(function(draws, locale) {
      options(java.parameters = paste0(c("-Duser.language=", "-Duser.country="), locale))
      options(OutDec = ",")
      # A name in Latin-1, which the C locale cannot show.
      data <- data.frame(y = c(1, 3, 2, 5, 4), a = 1:5, b = 2 * 1:5)
      names(data)[2] <- rawToChar(as.raw(c(0x67, 0x72, 0xf6, 0xdf, 0x65)))
      list(
        fitted = draws(), language = rJava::J("java.util.Locale")$getDefault()$getLanguage(),
        large = tryCatch(draws(draws = 1e9), mixanchor_error = conditionMessage),
        accented = dim(stats::coef(mixanchor::mixanchor(y ~ ., data[1:2], 1, seed = 1))),
        collinear = tryCatch(mixanchor::mixanchor(y ~ ., data, 1), error = conditionMessage)
      )
    }, mammal_draws, locale, env = c(LC_ALL = "C", LANGUAGE = locale[1]))
    expect_equal(session$output, character())
    expect_equal(session$value$language, locale[1])
    expect_identical(session$value$fitted, expected)
    expect_match(session$value$large, "2,000,000,000")
    expect_equal(session$value$accented, c(1, 2))
    expect_match(session$value$collinear, "`b` is collinear with `gr")
  }
})

test_that("with no Java, the message says what to install, and a saved fit still prints", {
  skip_on_os(c("windows", "mac"))
  session <- in_new_session(function(draws, path) {
    if (requireNamespace("rJava", quietly = TRUE)) {
      return(NULL)
    }
    utils::capture.output(report <- mixanchor::mixanchor_sitrep())
    list(
      refusal = tryCatch(draws(), mixanchor_error = conditionMessage), report = report,
      printed = utils::capture.output(summary(readRDS(path)))
    )
  }, mammal_draws, "saved/format-1/plain.rds", env = with_java_home(withr::local_tempdir()))
  skip_if(is.null(session$value), "rJava finds Java without R's help.")
  expect_match(session$value$refusal, "Install a JDK, version 17 or newer")
  expect_match(session$value$report$problems, "Install a JDK")
  expect_true(is.na(session$value$report$java))
  expect_match(session$value$printed, "sigma", all = FALSE)
})

test_that("with too old a Java, the message says what to install", {
  session <- in_new_session(function(draws) {
    rJava::.jinit()
    lapply(c("1.8", "11"), function(version) {
      rJava::J("java.lang.System")$setProperty("java.specification.version", version)
      tryCatch(draws(), mixanchor_error = conditionMessage)
    })
  }, mammal_draws)
  expect_match(session$value[[1]], "Java 8, which is too old.*version 17 or newer")
  expect_match(session$value[[2]], "Java 11, which is too old")
})

test_that("a forked child works before Java has started, and gets advice after", {
  skip_on_os("windows")
  session <- in_new_session(function(draws) {
    forked <- function() {
      attempt <- function(child) tryCatch(draws(), mixanchor_error = conditionMessage)
      parallel::mclapply(1:2, attempt, mc.cores = 2)
    }
    before <- forked()
    rJava::.jinit()
    after_theirs <- forked()
    fitted <- draws()
    list(before = before, after = c(after_theirs, forked()), parent = list(fitted, draws()))
  }, mammal_draws)
  expect_identical(session$value$before, list(expected, expected))
  expect_match(unlist(session$value$after), "forked copy.*makeCluster")
  expect_identical(session$value$parent, list(expected, expected))
})

test_that("a user's own 512 MB is kept, rJava's is not, and NA is no option", {
  heap <- function(before, after = NULL) {
    in_new_session(function(before, after) {
      eval(before)
      loadNamespace("mixanchor")
      eval(after)
      utils::capture.output(report <- mixanchor::mixanchor_sitrep())
      report$heap_mb
    }, as.expression(before), as.expression(after))
  }
  own <- heap(quote(options(java.parameters = "-Xmx512m")), quote(loadNamespace("rJava")))
  expect_equal(own$value, 512, tolerance = 0.05)
  expect_equal(own$output, character())
  usual <- heap(quote(options(java.parameters = NA)))
  expect_equal(usual$output, character())
  theirs <- heap(quote(loadNamespace("rJava")))
  expect_equal(theirs$value, usual$value)
  expect_equal(any(grepl("-Xmx512M", theirs$output)), packageVersion("rJava") < "1.0-13")
})

test_that("Java compiles on two threads, however many processors it sees", {
  session <- in_new_session(function(draws) {
    options(java.parameters = "-XX:ActiveProcessorCount=32")
    draws()
    bean <- rJava::J("java.lang.management.ManagementFactory")$getPlatformMXBean(
      rJava::J("com.sun.management.HotSpotDiagnosticMXBean")$class
    )
    option <- rJava::.jcall(
      rJava::.jcast(bean, "com/sun/management/HotSpotDiagnosticMXBean"),
      "Lcom/sun/management/VMOption;", "getVMOption", "CICompilerCount"
    )
    rJava::.jcall(option, "S", "getValue")
  }, mammal_draws)
  expect_equal(session$value, "2")
})
