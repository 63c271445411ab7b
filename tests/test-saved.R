objects <- objects_to_save()
formats <- Sys.glob("saved/format-*")

errors_in <- function(results) {
  unlist(lapply(Filter(function(result) inherits(result, "error"), results), conditionMessage))
}

test_that("every format is stored, and the newest has the layout that is written today", {
  expect_setequal(basename(formats), paste0("format-", seq_len(objects$plain$format_version)))
  # Every method does without these, as the stored objects show.
  optional <- c("sampler", "unseen", "dropped_units", "copies", "sampling", "design_effect")
  fields <- function(object) {
    parts <- c(object[c("design", "anchoring", "layout")], object$design$responses, list(object))
    lapply(parts, function(part) sort(setdiff(names(part), optional)))
  }
  newest <- paste0("saved/format-", objects$plain$format_version)
  for (name in setdiff(names(objects), "data")) {
    stored <- readRDS(file.path(newest, paste0(name, ".rds")))
    expect_equal(fields(objects[[name]]), fields(stored), info = name)
  }
})

test_that("an older format's design and layout become those that are written today", {
  for (path in Sys.glob("saved/format-[12]/*.rds")) {
    name <- sub(".rds", "", basename(path), fixed = TRUE)
    if (name == "data") next
    migrated <- mixanchor:::up_to_date(readRDS(path), "fit")
    expect_equal(migrated$layout, objects[[name]]$layout, info = path)
    request <- function(object) {
      list(mixanchor:::engine_settings(object$design, 2), mixanchor:::engine_arrays(object$design))
    }
    expect_equal(request(migrated), request(objects[[name]]), info = path)
    expect_identical(names(migrated$design$responses), names(objects[[name]]$design$responses))
  }
})

test_that("stored objects give the values that they gave when they were saved", {
  for (format in formats) {
    read <- function(name) readRDS(file.path(format, paste0(name, ".rds")))
    values <- dget(file.path(format, "values.txt"))
    for (name in names(values)) {
      found <- expect_no_warning(suppressMessages(lasting_values(read(name), read("data"))))
      expect_equal(found, values[[name]], tolerance = 1e-6, info = paste(format, name))
    }
    fit <- mixanchor(y ~ x | id, read("data"), 2, anchors = read("selection"), seed = 1)
    expect_equal(anchor_points(fit), values$selection$anchors)
  }
})

test_that("saved objects work with every method in a new session, as they did before", {
  fresh <- withr::local_tempfile()
  saveRDS(objects$everything, fresh)
  stored <- c(outer(formats, c("everything.rds", "selection.rds"), file.path))
  others <- c("1/plain", "2/growth", "2/zeros", "2/censored")
  stored <- c(stored, paste0("saved/format-", others, ".rds"))
  session <- in_new_session(function(use, paths, data) {
    lapply(paths, function(path) use(readRDS(path), data))
  }, use_every_way, c(fresh, stored), objects$data)
  expect_null(unlist(lapply(session$value, errors_in)))
  there <- session$value[[1]]
  expect_true(all(c("tidy.mixanchor", "loo.mixanchor", "membership") %in% names(there)))
  withr::local_options(width = 80, cli.unicode = FALSE)
  here <- use_every_way(objects$everything, objects$data)
  numbers <- function(lines) unlist(regmatches(lines, gregexpr("[0-9]+\\.[0-9]+", lines)))
  expect_equal(lapply(lapply(there, numbers), sort), lapply(lapply(here, numbers), sort))
})

test_that("every method refuses a newer format, and says what to do", {
  for (object in objects[c("plain", "selection")]) {
    object$format_version <- object$format_version + 1L
    results <- use_every_way(object, objects$data)
    errors <- errors_in(results)
    expect_equal(names(errors), names(results))
    expect_match(errors, "saved by a newer mixanchor.*Update mixanchor")
  }
  selection <- replace(objects$selection, "format_version", 99L)
  expect_error(mixanchor(y ~ x | id, objects$data, 2, anchors = selection), "newer mixanchor")
})
