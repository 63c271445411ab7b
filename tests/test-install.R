checkout <- normalizePath("..")
tarball <- Sys.glob(file.path(checkout, "build", "mixanchor_*.tar.gz"))

fit_mammals <- function(library) {
  loadNamespace("mixanchor", lib.loc = library)
  fit <- mixanchor::mixanchor(log(brain_g) ~ log(body_g), mixanchor::mammals, k = 3, seed = 1)
  list(home = normalizePath(dirname(find.package("mixanchor"))), coefficients = coef(fit))
}

expect_working_install <- function(library) {
  result <- callr::r(fit_mammals, list(library), wd = library)
  testthat::expect_equal(result$home, normalizePath(library))
  testthat::expect_equal(dim(result$coefficients), c(3, 2))
  testthat::expect_equal(result$coefficients, fit_mammals(.libPaths())$coefficients)
}

# Maven shares its directory with programs that R needs, so the rest are linked into a new one.
install_without_maven <- function(source, library) {
  programs <- list.files(strsplit(Sys.getenv("PATH"), ":")[[1]], full.names = TRUE)
  programs <- programs[!duplicated(basename(programs)) & !startsWith(basename(programs), "mvn")]
  path <- withr::local_tempdir()
  file.symlink(programs, path)
  callr::rcmd(
    "INSTALL", c(paste0("--library=", library), source),
    env = c(callr::rcmd_safe_env(), PATH = path), wd = library
  )
}

unpack_without_jar <- function(directory) {
  utils::untar(tarball, exdir = directory)
  unlink(file.path(directory, "mixanchor", "inst", "java"), recursive = TRUE)
  file.path(directory, "mixanchor")
}

test_that("the tarball has the jar, its sources and the licences, and no build output", {
  expect_length(tarball, 1)
  expect_lt(file.size(tarball), 5e6)
  directory <- withr::local_tempdir()
  utils::untar(tarball, exdir = directory)
  withr::local_dir(file.path(directory, "mixanchor"))
  expect_setequal(list.files("java"), c("pom.xml", "src"))
  expect_setequal(
    list.files("java/src/main", recursive = TRUE),
    list.files(file.path(checkout, "java/src/main"), recursive = TRUE)
  )
  expect_true(file.exists("inst/COPYRIGHTS"))
  entries <- utils::unzip("inst/java/mixanchor.jar", list = TRUE)$Name
  notices <- paste0("META-INF/", c("LICENSE", "LICENSE.txt", "NOTICE", "NOTICE.txt"))
  expect_setequal(intersect(entries, notices), notices)
  expect_match(grep("\\.class$", entries, value = TRUE), "^org/mixanchor/")
})

test_that("the tarball installs with no Maven, and fits the mammals", {
  library <- withr::local_tempdir()
  installation <- install_without_maven(tarball, library)
  expect_equal(installation$status, 0, info = installation$stderr)
  expect_working_install(library)
})

test_that("with neither the jar nor Maven, the installation says what to do", {
  source <- unpack_without_jar(withr::local_tempdir())
  installation <- install_without_maven(source, withr::local_tempdir())
  expect_gt(installation$status, 0)
  expect_match(paste(installation$stdout, installation$stderr), "Install Maven")
})

test_that("a link that Git checked out as a text file is followed, or explained", {
  directory <- withr::local_tempdir()
  source <- unpack_without_jar(directory)
  file.rename(file.path(source, "java"), file.path(directory, "engine"))
  cat("../java", file = file.path(source, "java"))
  withr::local_dir(source)
  configure <- function() system2("sh", "configure.win", stdout = TRUE, stderr = TRUE)
  expect_match(suppressWarnings(configure()), "build = FALSE", all = FALSE)
  file.rename(file.path(directory, "engine"), file.path(directory, "java"))
  configure()
  expect_true(file.exists("inst/java/mixanchor.jar"))
})

test_that("a git URL installs, building the jar, and fits the mammals", {
  # A repository of the working tree, so that changes not yet committed are tested too.
  repository <- withr::local_tempdir(fileext = ".git")
  git <- function(...) {
    settings <- c("user.name=test", "user.email=test@example.org", "commit.gpgsign=false")
    arguments <- c(rbind("-c", settings), "-C", checkout, "--git-dir", repository, ...)
    expect_equal(system2("git", shQuote(arguments), stdout = FALSE), 0)
  }
  git("init", "--quiet", "--bare")
  git("--work-tree", checkout, "add", "rpkg", "java")
  git("--work-tree", checkout, "commit", "--message", "Snapshot")

  library <- withr::local_tempdir()
  callr::r(
    function(url, library) {
      remotes::install_git(
        url,
        subdir = "rpkg", git = "external", lib = library, dependencies = FALSE, upgrade = "never"
      )
    },
    list(paste0("file://", repository), library),
    wd = library
  )
  expect_working_install(library)
})

test_that("make install leaves the vignettes that the README names", {
  readme <- readLines(file.path(checkout, "README.md"))
  named <- unlist(regmatches(readme, gregexpr('(?<=vignette\\(")[^"]+', readme, perl = TRUE)))
  expect_gt(length(named), 0)
  for (name in named) {
    found <- vignette(name, package = "mixanchor")
    expect_true(file.exists(file.path(found$Dir, "doc", found$PDF)))
  }
})
